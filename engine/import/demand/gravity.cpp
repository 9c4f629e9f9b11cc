#include "engine/import/demand/gravity.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/random.h"
#include "engine/base/text.h"
#include "engine/import/demand/day_profile.h"
#include "engine/model/shortest_paths.h"

// A gravity model that makes up demand from the timetable alone.
//
// A station's mass is the summed capacity of the trains that stop there. The passengers are split into groups of nearly
// equal size, and each destination receives groups in proportion to its mass. A group's origin is drawn with a weight
// that is the product of three things: the origin's mass, a decay with the running time between the two, and the share
// of the day profile that falls between the origin's first train and its last connection to the destination. Its
// departure time is drawn from the profile within those hours.

namespace turnback {
namespace {

constexpr int kMostGroups = 100'000;
constexpr int kSmallestGroup = 4;

/// The gravity model's decay with distance: the inverse square of the running time. The 20 minutes added keep
/// neighbouring stations from dominating, since few people take a train for a few minutes' walk.
double attractionOf(Seconds runningTime) {
    return std::pow(inMinutes(runningTime) + 20, -2);
}

IdVector<StationId, Seconds> runningTimesTo(const Network& network, StationId destination) {
    const auto extend = [&](Seconds time, const Network::Neighbour& next) {
        return std::min(time + network[next.link].runningTime, kLatestTime.time_since_epoch());
    };
    return detail::shortestPathsFrom(network, destination, Seconds::max(), extend).lengths;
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

    /// Shares the groups out among the destinations by mass. The caller fills in the rows' passengers.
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

    /// Returns, for each station, the last departure from which the destination can still be reached; unset if there is
    /// none. It is a connection scan over the legs, from the end of the day backwards.
    [[nodiscard]] IdVector<StationId, std::optional<Time>> lastDeparturesTo(StationId destination) const {
        // For each station, the departures found so far that lead to the destination, latest first.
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

    /// Draws origins by stratified sampling: one from each equal slice of the summed weights. Returns false, and adds
    /// nothing, if no origin has any weight.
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
    /// Each station's mass: the summed capacity of the trains that stop there.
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
