#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "engine/model/feed_source.h"
#include "engine/model/fleet.h"
#include "engine/model/network.h"
#include "engine/model/settings.h"
#include "engine/model/signalling.h"
#include "engine/model/train.h"

namespace turnback {

inline constexpr double kMostPassengersInRow = 1e7;

/// Passengers who want to make the same trip at the same time.
struct DemandRow {
    StationId origin;
    StationId destination;
    Time desiredDeparture;
    double passengers = 0;
    bool operator==(const DemandRow&) const = default;
};

/// Tracks of one link are lost from `start` up to but not at `end`.
struct Disruption {
    LinkId link;
    Time start;
    Time end;
    int tracksLeft = 0;
    /// If this is set, `end` is the median forecast, and one time in ten the disruption lasts beyond this time. The
    /// rules go by `end`.
    std::optional<Time> latestEnd;

    [[nodiscard]] bool covers(Time time) const { return start <= time && time < end; }
    bool operator==(const Disruption&) const = default;

    /// A disruption was released with four members, so a structured binding goes on giving those four.
    template <std::size_t kIndex>
    [[nodiscard]] auto& get() {
        return std::get<kIndex>(std::tie(link, start, end, tracksLeft));
    }
    template <std::size_t kIndex>
    [[nodiscard]] const auto& get() const {
        return std::get<kIndex>(std::tie(link, start, end, tracksLeft));
    }
};

/// A railway on one day: what is planned, who travels, and what has gone wrong.
struct Scenario {
    std::string name;
    /// Where the data come from, shown with every result.
    std::string note;
    Network network;
    IdVector<TrainId, Train> trains;
    std::vector<DemandRow> demand;
    std::vector<Disruption> disruptions;
    Settings settings;
    FeedSource feed;
    Fleet fleet;
    Signalling signalling;
    /// The colours that the operator gives its lines, as 0xRRGGBB. A line need not have one.
    std::map<std::string, std::uint32_t, std::less<>> lineColours;

    /// Adds a planned train, marking it and its calls as their own originals.
    TrainId addTrain(Train train, FeedTrip source = {});
    /// The time at which the disruption becomes known. It is `Settings::now`, but never later than the start of the
    /// first disruption.
    [[nodiscard]] Time now() const;
    [[nodiscard]] Timetable plannedTimetable() const;
    [[nodiscard]] double passengerCount() const;
    /// The least time that passengers need to change trains at the station.
    [[nodiscard]] Seconds transferTimeAt(StationId station) const {
        return network[station].transferTime.value_or(settings.minTransfer);
    }

    bool operator==(const Scenario&) const = default;
};

/// Words a disruption, as in "Vevey–Montreux blocked 05:30–06:30".
std::string describe(const Network& network, const Disruption& disruption);

}  // namespace turnback

template <>
struct std::tuple_size<turnback::Disruption> : std::integral_constant<std::size_t, 4> {};
template <std::size_t kIndex>
struct std::tuple_element<kIndex, turnback::Disruption>
    : std::tuple_element<kIndex, std::tuple<turnback::LinkId, turnback::Time, turnback::Time, int>> {};
