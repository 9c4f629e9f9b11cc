#include "engine/search/common/recipe.h"

#include <algorithm>
#include <map>

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/short_turning.h"

namespace turnback::detail {
namespace {

enum class SingleLine : std::uint8_t { Use, Avoid };

/// The first leg that the train is not to run, because it would wait too long for a blockage or has to avoid a single
/// line. The result is unset if there is no such leg.
std::optional<std::size_t> firstObstacle(const Situation& situation, const Train& train, Seconds holdUpTo,
                                         SingleLine singleLine) {
    Seconds waited{};
    for (std::size_t leg = situation.firstOpenCall(train); leg < train.legCount() && !train.isBus(); ++leg) {
        const Time departure = train.calls[leg].departure + waited;
        const Seconds wait = situation.reopening(situation.linkOf(train, leg), departure) - departure;
        waited += wait;
        if (waited > holdUpTo ||
            (singleLine == SingleLine::Avoid && wait == Seconds(0) && situation.isHindered(train, leg)))
            return leg;
    }
    return std::nullopt;
}

/// Unset if the train can turn nowhere before the obstacle, and its set would be trapped wherever it ended.
std::optional<std::size_t> endingCall(const Situation& situation, const Train& train, std::size_t obstacle,
                                      const Recipe& recipe) {
    const std::size_t open = situation.firstOpenCall(train);
    const auto mayEnd = [&](std::size_t call) { return train.isExtra() || train.calls[call].plannedCall; };
    const auto canTurn = [&](std::size_t call) {
        return call == 0 || situation.network()[train.calls[call].station].canTurn;
    };
    const auto lastCallWhere = [&](auto suits) -> std::optional<std::size_t> {
        for (std::size_t call = obstacle + 1; call-- > open;) {
            if (mayEnd(call) && suits(call)) return call;
        }
        return std::nullopt;
    };
    for (std::size_t call = open; recipe.cut == Recipe::Cut::Cancel && call <= train.legCount(); ++call) {
        if (mayEnd(call) && (!recipe.keepsSets || (call <= obstacle && canTurn(call)))) return call;
    }
    auto call = lastCallWhere(
        [&](std::size_t at) { return train.calls[at].station == recipe.turnAt && (!recipe.keepsSets || canTurn(at)); });
    if (!call && (recipe.cut == Recipe::Cut::Turn || recipe.keepsSets))
        call = lastCallWhere([&](std::size_t at) { return train.calls[at].stop && canTurn(at); });
    if (call || recipe.keepsSets) return call ? call : lastCallWhere(canTurn);
    return lastCallWhere([](std::size_t) { return true; }).value_or(obstacle);
}

bool takeDetour(const Situation& situation, Plan& requested, const Train& train, std::size_t obstacle,
                const Recipe& recipe) {
    if (!recipe.detour) return false;
    const std::vector<Detour> detours = detoursAround(situation, train, obstacle);
    return !detours.empty() &&
           divert(situation, requested, std::string(train.name), detours[*recipe.detour % detours.size()],
                  recipe.stopsOnDetour ? DetourStops::All : DetourStops::None);
}

void treat(const Situation& situation, Plan& requested, const std::string& name, const Recipe& recipe,
           SingleLine singleLine) {
    constexpr int kMostDetours = 3;
    for (int detours = 0;; ++detours) {
        const Train* train = situation.findRunning(requested, name);
        const auto obstacle =
            train != nullptr ? firstObstacle(situation, *train, recipe.holdUpTo, singleLine) : std::nullopt;
        if (!obstacle) return;
        if (detours < kMostDetours && takeDetour(situation, requested, *train, *obstacle, recipe)) continue;
        if (const auto call = endingCall(situation, *train, *obstacle, recipe))
            endShort(situation, requested, name, *call);
        return;
    }
}

/// The name of the piece that is to carry on, which after `restore` is the train's last piece.
std::string runningName(const Situation& situation, const Plan& requested, TrainId original) {
    const auto piece = std::find_if(requested.trains.rbegin(), requested.trains.rend(),
                                    [&](const Train& t) { return t.original == original; });
    return piece != requested.trains.rend() ? piece->name : situation.scenario().trains[original].name;
}

/// Picks a unit for a restart among those that are ready in time. It prefers the one that delays the train least, then
/// one of the train's own line, and then the one that arrived first. The result is null if none suits.
const Train* bestUnit(const Situation& situation, const std::vector<const Train*>& units, const Restart& where,
                      const Recipe& recipe) {
    const Train& planned = situation.scenario().trains[where.original];
    const auto rank = [&](const Train* unit) {
        const Time ready = unit->calls.back().arrival + situation.settings().turn;
        return std::tuple(std::max(ready, where.departure), unit->line != planned.line, ready);
    };
    const Train* best = nullptr;
    for (const Train* unit : units) {
        const bool suits = unit->calls.back().station == where.station && unit->original != where.original &&
                           (recipe.mixesLines || unit->line == planned.line) &&
                           (!recipe.keepsSets || situation.pools().of(*unit) == situation.pools().of(planned)) &&
                           std::get<0>(rank(unit)) <= where.departure + recipe.unitWait;
        if (suits && (best == nullptr || rank(unit) < rank(best))) best = unit;
    }
    return best;
}

std::vector<Restart> usableRestarts(const Situation& situation, const Plan& requested, std::span<const TrainId> trains,
                                    const Recipe& recipe) {
    std::vector<Restart> restarts;
    for (const TrainId train : trains) {
        for (const Restart& where : restartsOf(situation, requested, train)) {
            const bool inTime = where.departure + recipe.unitWait >= situation.now();
            if (inTime && !situation.isHindered(situation.scenario().trains[train], where.call))
                restarts.push_back(where);
        }
    }
    std::ranges::stable_sort(restarts, {}, &Restart::departure);
    return restarts;
}

}  // namespace

void applyRecipe(const Situation& situation, Plan& requested, std::span<const TrainId> trains, const Recipe& recipe) {
    struct Comer {
        Time time;
        std::pair<StationId, StationId> side;
        std::string train;
    };
    std::vector<Comer> comers;
    for (const TrainId id : trains) {
        restore(situation, requested, id);
        const Train& train = *situation.findRunning(requested, runningName(situation, requested, id));
        if (const auto leg = firstObstacle(situation, train, Seconds(0), SingleLine::Avoid)) {
            comers.push_back(
                {train.calls[*leg].departure, {train.calls[*leg].station, train.calls[*leg + 1].station}, train.name});
        }
    }
    std::ranges::stable_sort(comers, {}, &Comer::time);
    std::map<std::pair<StationId, StationId>, int> trainsFromSide;
    for (const Comer& comer : comers) {
        const bool goesThrough = recipe.throughOneIn > 0 && trainsFromSide[comer.side]++ % recipe.throughOneIn == 0;
        treat(situation, requested, comer.train, recipe, goesThrough ? SingleLine::Use : SingleLine::Avoid);
    }
    tidy(situation, requested);
}

void takeOverPaths(const Situation& situation, Plan& requested, std::span<const TrainId> trains, const Recipe& recipe) {
    std::vector<const Train*> units = freeUnits(situation, requested);
    for (const Restart& where : usableRestarts(situation, requested, trains, recipe)) {
        const Train* unit = bestUnit(situation, units, where, recipe);
        const bool reserveIsReady =
            situation.now() + situation.settings().trainLead <= where.departure + recipe.unitWait;
        if (unit == nullptr && !(recipe.usesReserves && reserveIsReady)) continue;
        const Train* piece = restart(situation, requested, where, unit != nullptr ? std::string(unit->name) : "");
        if (piece == nullptr) continue;
        treat(situation, requested, std::string(piece->name),
              {.holdUpTo = recipe.holdUpTo, .keepsSets = recipe.keepsSets}, SingleLine::Use);
        units = freeUnits(situation, requested);
    }
    tidy(situation, requested);
}

void keepOutOfBlockages(const Situation& situation, Plan& requested, const std::string& train, Seconds holdUpTo) {
    treat(situation, requested, train, {.holdUpTo = holdUpTo}, SingleLine::Use);
}

}  // namespace turnback::detail
