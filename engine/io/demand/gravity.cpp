#include "engine/io/demand/gravity.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <queue>

#include <fmt/core.h>

#include "engine/io/demand/day_profile.h"
#include "engine/io/input_error.h"
#include "engine/io/text.h"
#include "engine/model/random.h"

namespace turnback {
namespace {

constexpr int kMostGroups = 100'000;
constexpr int kSmallestGroup = 4;

/// Few take a train for a few minutes' walk, and few travel for hours.
double attractionOf(Seconds runningTime) {
    return std::pow(inMinutes(runningTime) + 20, -2);
}

IdVector<StationId, Seconds> runningTimesTo(const Network& network, StationId destination) {
    IdVector<StationId, Seconds> times(network.stations().size());
    std::ranges::fill(times, Seconds::max());
    using Reached = std::pair<Seconds, StationId>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> open;
    for (open.emplace(0, destination); !open.empty();) {
        const auto [time, station] = open.top();
        open.pop();
        if (times[station] != Seconds::max()) continue;
        times[station] = time;
        for (const Network::Neighbour& next : network.neighbours(station))
            open.emplace(std::min(time + network[next.link].runningTime, kLatestTime.time_since_epoch()), next.station);
    }
    return times;
}

class Gravity {
public:
    Gravity(const Scenario& scenario, const GravityOptions& options)
        : scenario_(scenario),
          profile_(options.profile),
          random_(options.seed),
          stops_(scenario.network.stations().size()),
          firstDeparture_(stops_.size()) {
        std::ranges::fill(firstDeparture_, kLatestTime);
        for (const TrainId id : scenario.trains.ids()) {
            const Train& train = scenario.trains[id];
            for (const Call& call : train.calls) {
                stops_[call.station] += call.stop ? train.capacity : 0;
                if (&call == &train.calls.back()) continue;
                legs_.push_back({&call, id});
                if (call.board) firstDeparture_[call.station] = std::min(firstDeparture_[call.station], call.departure);
            }
        }
        std::ranges::stable_sort(legs_, std::greater<>(), [](const Leg& leg) { return leg.from->departure; });
    }

    /// Each destination draws groups in proportion to the places on its trains. They have no passengers yet.
    std::vector<DemandRow> drawGroups(int groups) {
        const double allStops = std::accumulate(stops_.begin(), stops_.end(), 0.0);
        std::vector<DemandRow> rows;
        double due = random_.unit();
        for (const StationId destination : stops_.ids()) {
            if (stops_[destination] <= 0) continue;
            due += groups * stops_[destination] / allStops;
            if (due >= 1 && addGroupsTo(destination, static_cast<int>(due), rows)) due -= std::floor(due);
        }
        return rows;
    }

private:
    struct Leg {
        const Call* from;
        TrainId train;
    };

    /// By one scan of the legs, from the end of the day back.
    [[nodiscard]] IdVector<StationId, std::optional<Time>> lastDeparturesTo(StationId destination) const {
        // Latest first.
        IdVector<StationId, std::vector<Time>> departures(stops_.size());
        const auto connects = [&](const Call& call) {
            const std::vector<Time>& onward = departures[call.station];
            const auto next =
                std::ranges::lower_bound(onward, call.arrival + scenario_.settings.maxTransfer, std::greater<>());
            return next != onward.end() && *next >= call.arrival + scenario_.transferTimeAt(call.station);
        };
        std::vector<bool> getsThere(scenario_.trains.size());
        IdVector<StationId, std::optional<Time>> last(stops_.size());
        for (const auto& [from, train] : legs_) {
            const Call& to = *std::next(from);
            if (!getsThere[train.index()])
                getsThere[train.index()] = to.alight && (to.station == destination || connects(to));
            if (!getsThere[train.index()] || !from->board || from->station == destination) continue;
            departures[from->station].push_back(from->departure);
            last[from->station] = departures[from->station].front();
        }
        return last;
    }

    bool addGroupsTo(StationId destination, int groups, std::vector<DemandRow>& rows) {
        const auto last = lastDeparturesTo(destination);
        const auto times = runningTimesTo(scenario_.network, destination);
        const auto firstAt = [&](StationId origin) { return std::max(Time(), firstDeparture_[origin] - minutes(10)); };
        std::vector<double> reached;
        double total = 0;
        for (const StationId origin : last.ids()) {
            if (last[origin])
                total += stops_[origin] * attractionOf(times[origin]) *
                         profile_.shareBetween(firstAt(origin), *last[origin]);
            reached.push_back(total);
        }
        if (total <= 0) return false;
        for (int group = 0; group < groups; ++group) {
            const double drawn = std::min(total * (group + random_.unit()) / groups, std::nextafter(total, 0.0));
            const StationId origin(
                static_cast<std::size_t>(std::ranges::upper_bound(reached, drawn) - reached.begin()));
            rows.push_back(
                {origin, destination, profile_.timeAt(random_.unit(), firstAt(origin), last[origin].value())});
        }
        return true;
    }

    const Scenario& scenario_;
    detail::demand::DayProfile profile_;
    Random random_;
    /// Places on the trains that stop there.
    IdVector<StationId, double> stops_;
    IdVector<StationId, Time> firstDeparture_;
    std::vector<Leg> legs_;
};

}  // namespace

int plausiblePassengers(const Scenario& scenario) {
    constexpr double kPerPlace = 0.2;
    double places = 0;
    for (const Train& train : scenario.trains) places += train.capacity;
    const double passengers = std::clamp<double>(places * kPerPlace, 1, GravityOptions::kMostPassengers);
    const double step = std::pow(10, std::max(0.0, std::floor(std::log10(passengers)) - 1));
    return static_cast<int>(std::round(passengers / step) * step);
}

DemandImport gravityDemand(const Scenario& scenario, const GravityOptions& options) {
    const int groups = std::clamp(options.passengers / kSmallestGroup, 1, kMostGroups);
    DemandImport result{.rows = Gravity(scenario, options).drawGroups(groups), .isSynthetic = true};
    std::vector<DemandRow>& rows = result.rows;
    if (rows.empty())
        throw InputError(scenario.name, 0, "its timetable offers no journey in the profile's hours",
                         "Add trains with some capacity, or ask for more passengers");
    const auto placedBy = [&](std::size_t row) {
        return static_cast<std::size_t>(options.passengers) * row / rows.size();
    };
    for (std::size_t row = 0; row < rows.size(); ++row)
        rows[row].passengers = static_cast<double>(placedBy(row + 1) - placedBy(row));
    std::ranges::stable_sort(rows, {}, &DemandRow::desiredDeparture);
    result.report = {fmt::format("{} synthetic passengers in {} groups, from a gravity model. They are not counts.",
                                 formatCount(options.passengers), formatCount(static_cast<double>(rows.size())))};
    return result;
}

}  // namespace turnback
