#include <algorithm>

#include "engine/dispatch/connections.h"
#include "engine/dispatch/edits.h"
#include "engine/rules/running_times.h"
#include "engine/search/operators/operators.h"

namespace turnback::detail {
namespace {

/// Whether the station of this pass may have lost a service: the plan changes a touched train that was to stop there
/// within `maxTransfer` of the pass.
bool hasLostService(const Move& move, const Call& pass) {
    return std::ranges::any_of(move.timed.trains, [&](const Train& train) {
        return train.original && move.reach.isTouched(*train.original) &&
               std::ranges::any_of(move.situation.originalOf(train).calls, [&](const Call& planned) {
                   return planned.stop && planned.station == pass.station &&
                          std::chrono::abs(planned.departure - pass.departure) <= move.situation.settings().maxTransfer;
               });
    });
}

}  // namespace

bool holdForConnection(const Move& move) {
    const Situation& situation = move.situation;
    const Train* feeder =
        move.pickFrom(move.timed, [&](const Train& t) { return t.isExtra() || move.reach.isTouched(*t.original); });
    if (feeder == nullptr) return false;
    const std::size_t feederCall = move.random.chance(0.4) ? feeder->legCount() : move.pickOpenCall(*feeder) + 1;
    if (!isUnusualArrival(situation, *feeder, feederCall)) return false;
    const Call& arrival = feeder->calls[feederCall];
    const Time changed = changeCompleted(situation, arrival);

    std::vector<std::pair<const Train*, std::size_t>> missed;
    for (const Train* train : situation.timetable(move.timed)) {
        for (std::size_t index = 0; index < train->legCount() && train != feeder; ++index) {
            const Call& call = train->calls[index];
            const bool goesBack = train->calls[index + 1].station == feeder->calls[feederCall - 1].station;
            if (call.station == arrival.station && call.board && !goesBack && call.departure < changed &&
                changed - call.departure <= kLongestHoldForConnection) {
                missed.emplace_back(train, index);
            }
        }
    }
    if (missed.empty()) return false;
    const auto [train, call] = move.random.pick(missed);
    return hold(situation, move.requested(), train->name, call, changed);
}

bool holdTrain(const Move& move) {
    const Train* wanted = move.pickTouched();
    const Train* train = wanted != nullptr ? move.situation.findRunning(move.timed, wanted->name) : nullptr;
    if (train == nullptr || move.situation.firstOpenCall(*train) == train->legCount()) return false;
    std::size_t call = move.random.chance(0.5) ? move.situation.firstOpenCall(*train) : move.pickOpenCall(*train);
    // Holds just before a disrupted link are favoured, since on a single line they change who goes first.
    for (std::size_t leg = 0; leg < train->legCount(); ++leg) {
        if (move.situation.isHindered(*train, leg) && move.random.chance(0.6)) call = leg;
    }
    return hold(move.situation, move.requested(), train->name, call,
                train->calls[call].departure + move.pickMinutes(30));
}

bool releaseTrain(const Move& move) {
    const Train* train = move.pickFrom(move.requested(), [&](const Train& t) {
        return t.original && !runsOnTime(move.situation, t, t.legCount() - 1);
    });
    if (train == nullptr) return false;
    const std::size_t call = move.random.chance(0.5) ? move.situation.firstOpenCall(*train) : move.pickOpenCall(*train);
    return release(move.situation, move.requested(), std::string(train->name), call);
}

bool changeStop(const Move& move) {
    if (move.random.chance(0.4)) {
        const Train* train = move.pickFrom(move.requested(), [](const Train& t) { return !t.isBus(); });
        if (train == nullptr) return false;
        const std::string name = train->name;
        const std::size_t call = move.pickOpenCall(*train);
        return removeStop(move.situation, move.requested(), name, call) ||
               addStop(move.situation, move.requested(), name, call);
    }
    std::vector<std::pair<const Train*, std::size_t>> passes;
    for (const TrainId id : move.reach.involved()) {
        const Train* train = move.situation.findRunning(move.timed, move.situation.scenario().trains[id].name);
        for (std::size_t call = 0; train != nullptr && call < train->legCount(); ++call) {
            if (!train->calls[call].stop) passes.emplace_back(train, call);
        }
    }
    if (passes.empty()) return false;
    const auto [train, call] = move.random.pick(passes);
    return hasLostService(move, train->calls[call]) && addStop(move.situation, move.requested(), train->name, call);
}

bool changeFlights(const Move& move) {
    const Seconds patience = minutes(move.random.between(0, 20));
    return std::exchange(move.decisions.precedence.patience, patience) != patience;
}

bool changeSetPolicy(const Move& move) {
    if (!move.reach.keepsSets()) return false;
    SetPolicy& policy = move.decisions.sets;
    if (move.random.chance(0.4)) {
        policy.usesReserves = !policy.usesReserves;
    } else {
        policy.longestWait =
            move.random.chance(0.2) ? std::nullopt : std::optional(minutes(5 * move.random.between(1, 8)));
    }
    return true;
}

}  // namespace turnback::detail
