#include "engine/evaluation/assumptions.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "engine/dispatch/waits.h"
#include "engine/rules/running_times.h"
#include "engine/rules/station_calls.h"

namespace turnback::detail {
namespace {

constexpr std::size_t kMostAssumptions = 4;
/// A guess weighs as much as the number of trains that it touches. So much waiting counts as one train.
constexpr Seconds kWaitOfOneTrain = minutes(10);

enum class Reliance : std::uint8_t { Turns, CannotTurn, FewPlatforms, ManyPlatforms, Sidings, Yard };

using Reliances = std::map<std::pair<StationId, Reliance>, double>;

void weighTurning(const Situation& situation, const Plan& plan, const StationCalls& calls, Reliances& weights) {
    const Network& network = situation.network();
    for (const Train& train : plan.trains) {
        const std::size_t open = situation.firstOpenCall(train);
        for (std::size_t call = open; call < train.legCount() && !train.isBus(); ++call) {
            const Train* unit = call == 0 ? calls.unitOf(train) : nullptr;
            const bool turns = unit != nullptr ? unit->calls[unit->legCount() - 1].station == train.calls[1].station
                                               : reversesUnplanned(train, call);
            if (turns && network[train.calls[call].station].guessed.canTurn)
                ++weights[{train.calls[call].station, Reliance::Turns}];
        }
    }
}

/// A train that ends short could have served the stops up to the disruption, if it could turn at the last of them.
void weighEndingShort(const Situation& situation, const Plan& plan, Reliances& weights) {
    const Network& network = situation.network();
    for (const Train& train : plan.trains) {
        if (train.isExtra() || train.isBus() || !situation.endsShort(train)) continue;
        const Train& planned = situation.originalOf(train);
        std::optional<StationId> lastStop;
        for (std::size_t call = *train.calls.back().plannedCall + 1; call < planned.legCount(); ++call) {
            if (situation.isHindered(planned, call - 1)) break;
            if (planned.calls[call].stop) lastStop = planned.calls[call].station;
            if (situation.isHindered(planned, call) && lastStop && !network[*lastStop].canTurn &&
                network[*lastStop].guessed.canTurn)
                ++weights[{*lastStop, Reliance::CannotTurn}];
        }
    }
}

int mostSetsAt(const Situation& situation, const StationCalls& calls, StationId station) {
    std::vector<std::pair<Time, int>> steps;
    calls.forEachAt(station, [&](const Train& train, std::size_t call) {
        if (call > 0 || train.isReserve()) steps.emplace_back(train.calls[call].arrival, 1);
        if (call < train.legCount()) steps.emplace_back(clearOf(train, call), -1);
    });
    std::ranges::sort(steps);
    int sets = situation.stabling().morningSetsAt(station);
    int most = 0;
    for (const auto& [time, step] : steps) {
        sets += step;
        if (time >= situation.now()) most = std::max(most, sets);
    }
    return most;
}

void weighRoom(const Situation& situation, const Plan& plan, const StationCalls& calls, Reliances& weights) {
    const Network& network = situation.network();
    for (const Wait& wait : waitsOf(situation, plan)) {
        const StationId next = wait.train->calls[wait.call + 1].station;
        if (wait.cause == Wait::Cause::Platform && network[next].guessed.platforms)
            weights[{next, Reliance::FewPlatforms}] += inMinutes(wait.lost) / inMinutes(kWaitOfOneTrain);
    }
    for (const StationId id : calls.changedStations()) {
        const Station& station = network[id];
        if (!station.platforms || station.guessed == Guesses()) continue;
        const int sets = mostSetsAt(situation, calls, id);
        const int beyond = sets - std::max(situation.stabling().roomAt(id).plannedPeak, 2);
        if (beyond <= 0) continue;
        if (sets <= *station.platforms) {
            if (station.guessed.platforms) weights[{id, Reliance::ManyPlatforms}] += beyond;
        } else if (station.yard ? station.guessed.yard : station.guessed.sidings) {
            weights[{id, station.yard ? Reliance::Yard : Reliance::Sidings}] += beyond;
        }
    }
}

std::string counted(int number, std::string_view noun) {
    return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

Assumption assumptionAbout(const Network& network, StationId id, Reliance reliance) {
    const Station& station = network[id];
    Assumption result{.station = id, .corrected = station, .confirmed = station};
    Station& corrected = result.corrected;
    std::string claim;
    switch (reliance) {
        case Reliance::Turns:
        case Reliance::CannotTurn:
            claim = station.canTurn ? "can turn trains" : "cannot turn trains";
            corrected.canTurn = !station.canTurn;
            result.correction = corrected.canTurn ? "It can" : "It cannot";
            corrected.guessed.canTurn = result.confirmed.guessed.canTurn = false;
            break;
        case Reliance::FewPlatforms:
        case Reliance::ManyPlatforms:
            claim = (reliance == Reliance::FewPlatforms ? "has only " : "has ") +
                    counted(*station.platforms, "platform track");
            *corrected.platforms += reliance == Reliance::FewPlatforms ? 1 : -1;
            result.correction = fmt::format("It has {}", *corrected.platforms);
            corrected.guessed.platforms = result.confirmed.guessed.platforms = false;
            break;
        case Reliance::Sidings:
            claim = "has " + counted(station.sidings, "siding");
            result.correction = --corrected.sidings == 0 ? "It has none" : fmt::format("It has {}", corrected.sidings);
            corrected.guessed.sidings = result.confirmed.guessed.sidings = false;
            break;
        case Reliance::Yard:
            claim = "has a yard";
            corrected.yard = false;
            result.correction = "It has none";
            corrected.guessed.yard = result.confirmed.guessed.yard = false;
            break;
    }
    result.text = fmt::format("Assumes that {} {}.", station.label(), claim);
    return result;
}

}  // namespace

std::vector<Assumption> assumptionsOf(const Situation& situation, const Plan& plan) {
    const Network& network = situation.network();
    if (std::ranges::all_of(network.stations(), [](const Station& one) { return one.guessed == Guesses(); })) return {};
    const StationCalls calls(situation, plan);
    Reliances weights;
    weighTurning(situation, plan, calls, weights);
    weighEndingShort(situation, plan, weights);
    weighRoom(situation, plan, calls, weights);
    std::vector<std::pair<std::pair<StationId, Reliance>, double>> ranked(weights.begin(), weights.end());
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.second; });
    std::vector<Assumption> assumptions;
    for (const auto& [about, weight] : ranked) {
        const auto& [station, reliance] = about;
        // A plan that breaks the rules may turn where it cannot, or stand on sidings that are not there.
        const bool isSo = reliance == Reliance::Turns ? network[station].canTurn
                                                      : reliance != Reliance::Sidings || network[station].sidings > 0;
        if (isSo && weight >= 1 && assumptions.size() < kMostAssumptions)
            assumptions.push_back(assumptionAbout(network, station, reliance));
    }
    return assumptions;
}

}  // namespace turnback::detail
