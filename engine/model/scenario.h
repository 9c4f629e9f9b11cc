#pragma once

#include <map>
#include <string>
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

    [[nodiscard]] bool covers(Time time) const { return start <= time && time < end; }
    bool operator==(const Disruption&) const = default;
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
