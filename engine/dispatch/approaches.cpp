#include "engine/dispatch/approaches.h"

#include <algorithm>
#include <map>
#include <set>

namespace turnback::detail {
namespace {

double hoursDisrupted(const Situation& situation, LinkId link) {
    const std::span<const Disruption> disruptions = situation.disruptionsOn(link);
    const Seconds length =
        std::ranges::max(disruptions, {}, &Disruption::end).end - std::max(situation.now(), disruptions.front().start);
    return std::max(0.25, inMinutes(length) / 60);
}

std::vector<StationId> turningStationsOf(const Situation& situation, const Approach& approach) {
    struct Tally {
        std::size_t trains = 0;
        bool hasArrivals = false;
        Seconds toTheGap{};
    };
    std::map<StationId, Tally> tallies;
    for (const TrainId id : approach.trains) {
        const Train& train = situation.scenario().trains[id];
        const std::size_t gap = *firstHinderedLeg(situation, train);
        for (std::size_t call = 0; call <= gap; ++call) {
            const Call& at = train.calls[call];
            if (!at.stop || !situation.network()[at.station].canTurn) continue;
            Tally& tally = tallies[at.station];
            ++tally.trains;
            tally.hasArrivals |= call > 0;
            tally.toTheGap = train.calls[gap].departure - at.departure;
        }
    }
    std::vector<StationId> stations;
    for (const auto& [station, tally] : tallies) {
        if (tally.hasArrivals && 2 * tally.trains >= approach.trains.size()) stations.push_back(station);
    }
    std::ranges::stable_sort(stations, {}, [&](StationId station) { return tallies[station].toTheGap; });
    return stations;
}

/// How many trains an hour call at the station or pass it while the disruption lasts, and do not meet it.
double otherTrainsPerHour(const Situation& situation, StationId station, const std::set<TrainId>& hindered) {
    const Seconds window = std::max(situation.allClear() - situation.now(), minutes(15));
    const auto count = std::ranges::count_if(situation.stabling().callsAt(station), [&](PlannedCall at) {
        const Time time = situation.scenario().trains[at.train].calls[at.call].arrival;
        return !hindered.contains(at.train) && time >= situation.now() && time < situation.now() + window;
    });
    return static_cast<double>(count) * 60 / inMinutes(window);
}

}  // namespace

std::optional<std::size_t> firstHinderedLeg(const Situation& situation, const Train& train) {
    for (std::size_t leg = situation.firstOpenCall(train); leg < train.legCount(); ++leg) {
        if (situation.isHindered(train, leg)) return leg;
    }
    return std::nullopt;
}

std::vector<Approach> approachesOf(const Situation& situation) {
    std::vector<Approach> approaches;
    std::set<TrainId> seen;
    for (const PlannedLeg& leg : situation.plannedLegs()) {
        const Train& train = situation.scenario().trains[leg.train];
        if (!leg.isDisrupted || !situation.isHindered(train, leg.leg) || !seen.insert(leg.train).second) continue;
        const auto same = std::ranges::find_if(approaches, [&](const Approach& other) {
            return other.line == train.line && other.link == leg.link && other.from == leg.from;
        });
        (same != approaches.end() ? *same : approaches.emplace_back(Approach{train.line, leg.link, leg.from}))
            .trains.push_back(leg.train);
    }
    for (Approach& approach : approaches) {
        approach.turningStations = turningStationsOf(situation, approach);
        approach.trainsPerHour = static_cast<double>(approach.trains.size()) / hoursDisrupted(situation, approach.link);
    }
    std::ranges::stable_sort(approaches, std::greater(), &Approach::trainsPerHour);
    return approaches;
}

std::vector<std::optional<StationId>> spreadTurning(const Situation& situation, const std::vector<Approach>& approaches,
                                                    double utilisation) {
    // A train that turns mostly has to wait a little longer than it needs, for the path of the train that it forms.
    constexpr double kMinutesForAPath = 3;
    const Settings& settings = situation.settings();
    const double passing = inMinutes(settings.headway);
    std::set<TrainId> hindered;
    for (const Approach& approach : approaches) hindered.insert(approach.trains.begin(), approach.trains.end());
    // The minutes of each hour for which each station's platforms are in use, added up.
    std::map<StationId, double> used;
    for (const Approach& approach : approaches) {
        for (const StationId station : approach.turningStations) {
            if (!used.contains(station)) used[station] = passing * otherTrainsPerHour(situation, station, hindered);
        }
    }
    std::vector<std::optional<StationId>> chosen;
    for (const Approach& approach : approaches) {
        std::optional<StationId>& choice = chosen.emplace_back();
        for (const StationId station : approach.turningStations) {
            const Station& place = situation.network()[station];
            const double turning = inMinutes(settings.turn) + (place.yard || place.sidings > 0 ? 0 : kMinutesForAPath);
            const double load = approach.trainsPerHour * (choice ? 2 * passing : turning);
            if (!choice && used[station] + load > utilisation * 60 * situation.stabling().roomAt(station).platforms)
                continue;
            used[station] += load;
            choice = choice.value_or(station);
        }
    }
    return chosen;
}

}  // namespace turnback::detail
