#include <algorithm>
#include <array>
#include <set>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/short_turning.h"
#include "engine/search/common/recipe.h"
#include "engine/search/operators/operators.h"

namespace turnback::detail {
namespace {

/// The call at which a planned train first meets a disruption, or else its first open one.
std::size_t callAtGap(const Situation& situation, const Train& train) {
    for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
        if (situation.isHindered(train, leg)) return leg;
    }
    return situation.firstOpenCall(train);
}

Time timeAtGap(const Move& move, TrainId id) {
    const Train& train = move.situation.scenario().trains[id];
    return train.calls[callAtGap(move.situation, train)].departure;
}

Recipe randomRecipe(const Move& move, const Train& example) {
    using Cut = Recipe::Cut;
    Random& random = move.random;
    const Seconds limit = move.situation.settings().maxDelay;
    Recipe recipe{
        .holdUpTo = random.pick(std::array{minutes(0), minutes(5), minutes(10), minutes(20), minutes(35), limit}),
        .throughOneIn = random.pick(std::array{0, 0, 1, 1, 1, 2, 3}),
        .stopsOnDetour = random.chance(0.7),
        .cut =
            random.pick(std::array{Cut::Turn, Cut::Turn, Cut::Turn, Cut::Turn, Cut::Turn, Cut::EndShort, Cut::Cancel}),
        .unitWait = random.pick(std::array{minutes(0), minutes(3), minutes(8), minutes(15), minutes(30), limit}),
        .mixesLines = random.chance(0.7),
        .usesReserves = random.chance(0.25),
        .keepsSets = move.reach.keepsSets(),
    };
    if (random.chance(0.5)) recipe.detour = random.chance(0.7) ? 0 : random.below(4);
    if (const std::size_t gap = callAtGap(move.situation, example); gap > 0 && random.chance(0.25)) {
        recipe.turnAt = example.calls[gap - 1 - random.below(std::min<std::size_t>(gap, 4))].station;
    }
    return recipe;
}

/// The destroy-and-repair step of the ALNS. It picks a touched train at random, and plans afresh by one random recipe
/// all the touched trains that `suits` pairs with it.
template <class Predicate>
bool replanAround(const Move& move, Predicate suits) {
    if (move.reach.touched().empty()) return false;
    const TrainId seed = move.random.pick(move.reach.touched());
    std::vector<TrainId> trains;
    std::ranges::copy_if(move.reach.touched(), std::back_inserter(trains), [&](TrainId id) { return suits(seed, id); });
    const Recipe recipe = randomRecipe(move, move.situation.scenario().trains[seed]);
    applyRecipe(move.situation, move.requested(), trains, recipe);
    if (recipe.cut == Recipe::Cut::Turn) {
        takeOverPaths(move.situation, move.requested(), move.random.chance(0.5) ? trains : move.reach.touched(),
                      recipe);
    }
    return true;
}

bool meetGapWithin(const Move& move, TrainId a, TrainId b, Seconds span) {
    return std::chrono::abs(timeAtGap(move, a) - timeAtGap(move, b)) <= span;
}

/// Adds to `trains` every train that hands a unit to one of them or takes one over, directly or along a chain.
void addTrainsOfTheirUnits(const Plan& plan, std::set<TrainId>& trains) {
    std::vector<std::pair<TrainId, TrainId>> handovers;
    for (const Train& train : plan.trains) {
        const Train* unit = train.original && !train.formedFrom.empty() ? plan.find(train.formedFrom) : nullptr;
        if (unit != nullptr && unit->original) handovers.emplace_back(*unit->original, *train.original);
    }
    for (std::size_t before = 0; std::exchange(before, trains.size()) < trains.size();) {
        for (const auto& [from, to] : handovers) {
            if (trains.contains(from) || trains.contains(to)) trains.insert({from, to});
        }
    }
}

}  // namespace

bool replanTrain(const Move& move) {
    return replanAround(move, [](TrainId seed, TrainId id) { return id == seed; });
}

bool replanLine(const Move& move) {
    const auto& trains = move.situation.scenario().trains;
    const Seconds span = minutes(move.random.between(15, 180));
    return replanAround(move, [&](TrainId seed, TrainId id) {
        return trains[id].line == trains[seed].line && meetGapWithin(move, seed, id, span);
    });
}

bool replanPeriod(const Move& move) {
    const Seconds span = move.pickMinutes(60);
    return replanAround(move, [&](TrainId seed, TrainId id) { return meetGapWithin(move, seed, id, span); });
}

bool rematchUnits(const Move& move) {
    const auto isRestarted = [&](const Train& train) {
        return train.original && move.situation.firstOpenCall(train) == 0 && train.calls.front().plannedCall > 0U;
    };
    const Train* seed = move.pickFrom(move.requested(), isRestarted);
    if (seed == nullptr) return false;
    const Recipe recipe = randomRecipe(move, move.situation.originalOf(*seed));
    const Call start = seed->calls.front();
    const Time until = start.departure + move.pickMinutes(120);
    for (Train& train : move.requested().trains) {
        if (train.calls.empty() || !isRestarted(train)) continue;
        const Call& own = train.calls.front();
        if (own.station == start.station && own.departure >= start.departure && own.departure <= until)
            train.calls.clear();
    }
    tidy(move.situation, move.requested());
    takeOverPaths(move.situation, move.requested(), move.reach.touched(), recipe);
    return true;
}

bool restartTrain(const Move& move) {
    if (move.reach.touched().empty()) return false;
    const TrainId train = move.random.pick(move.reach.touched());
    const Recipe recipe{.holdUpTo = move.pickMinutes(30),
                        .unitWait = move.pickMinutes(60),
                        .usesReserves = true,
                        .keepsSets = move.reach.keepsSets()};
    takeOverPaths(move.situation, move.requested(), std::array{train}, recipe);
    return true;
}

// Picks at random among all the turns that can be made into one train. They include turns that no recipe would choose:
// into a train that must wait for the line, or one whose first part is cancelled for the purpose.
bool handUnitOver(const Move& move) {
    const Train* train = move.pickTouched();
    if (train == nullptr) return false;
    const TrainId original = *train->original;
    if (move.random.chance(0.5)) cancel(move.situation, move.requested(), std::string(train->name));
    tidy(move.situation, move.requested());
    const std::vector<const Train*> units = freeUnits(move.situation, move.requested());
    const Seconds wait = move.pickMinutes(60);
    std::vector<std::pair<Restart, std::string>> turns;
    for (const Restart& where : restartsOf(move.situation, move.requested(), original)) {
        for (const Train* unit : units) {
            const Call& end = unit->calls.back();
            if (end.station == where.station && end.arrival <= where.departure + wait)
                turns.emplace_back(where, unit->name);
        }
    }
    if (turns.empty()) return false;
    const auto [where, unit] = move.random.pick(turns);
    return restart(move.situation, move.requested(), where, unit) != nullptr;
}

bool cutBack(const Move& move) {
    const Train* train = move.pickTouched();
    if (train == nullptr) return false;
    const std::string name = train->name;
    return move.random.chance(0.4) ? cancel(move.situation, move.requested(), name)
                                   : endShort(move.situation, move.requested(), name, move.pickOpenCall(*train));
}

// Undoes some measures and cuts other trains in a single move. At a limit on deviation, a new cut is only possible if
// another measure makes room for it.
bool swapCuts(const Move& move) {
    bool isChanged = false;
    for (int undone = move.random.between(1, 2); undone > 0; --undone) isChanged |= undoMeasure(move);
    tidy(move.situation, move.requested());
    for (int cut = move.random.between(1, 2); cut > 0; --cut) isChanged |= cutBack(move);
    return isChanged;
}

// Copies the treatment of a few trains from the donor plan. What is good for them under one scalarisation is mostly
// good under others too.
bool borrowTreatment(const Move& move) {
    const Plan& donor = move.donor.requested;
    const Train* seed = move.pickFrom(donor, [&](const Train& train) {
        const Train* own = move.requested().find(train.name);
        return train.original && (own == nullptr || *own != train);
    });
    if (seed == nullptr) return false;
    std::set<TrainId> trains{*seed->original};
    const Seconds span = move.random.chance(0.5) ? Seconds(-1) : move.pickMinutes(120);
    for (const TrainId id : move.reach.touched()) {
        if (move.situation.scenario().trains[id].line == seed->line && meetGapWithin(move, *seed->original, id, span))
            trains.insert(id);
    }
    addTrainsOfTheirUnits(donor, trains);
    const auto isBorrowed = [&](const Train& train) { return train.original && trains.contains(*train.original); };
    std::vector<Train>& own = move.requested().trains;
    std::erase_if(own, isBorrowed);
    for (const Train& lent : donor.trains) {
        if (!isBorrowed(lent)) continue;
        for (Train& other : own) {
            if (!lent.formedFrom.empty() && other.formedFrom == lent.formedFrom) other.calls.clear();
        }
        own.push_back(lent);
    }
    return true;
}

bool repeatWhatPaid(const Move& move) {
    return move.drawOnExperience();
}

bool undoMeasure(const Move& move) {
    if (move.requested().trains.empty()) return false;
    const Train& train = move.requested().trains[move.random.below(move.requested().trains.size())];
    if (train.isExtra()) return cancel(move.situation, move.requested(), std::string(train.name));
    restore(move.situation, move.requested(), *train.original);
    return true;
}

}  // namespace turnback::detail
