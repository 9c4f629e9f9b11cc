#include "engine/search/common/initial_solutions.h"

#include <algorithm>

#include "engine/dispatch/approaches.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/search/common/recipe.h"

namespace turnback::detail {
namespace {

Decisions decisionsBy(const Situation& situation, const Reach& reach, Recipe recipe, Seconds patience = {}) {
    recipe.keepsSets = reach.keepsSets();
    Decisions decisions{situation.inForce(), {.patience = patience}};
    applyRecipe(situation, decisions.requested, reach.touched(), recipe);
    if (recipe.cut == Recipe::Cut::Turn) takeOverPaths(situation, decisions.requested, reach.touched(), recipe);
    return decisions;
}

/// Each line turns at the nearest station that has the platforms for it, and is cancelled on a side where none has.
Decisions turningWhereThereIsRoom(const Situation& situation, const Reach& reach, double utilisation, Recipe recipe) {
    recipe.keepsSets = reach.keepsSets();
    Decisions decisions{situation.inForce()};
    applyRecipe(situation, decisions.requested, reach.touched(), recipe);
    const std::vector<Approach> approaches = approachesOf(situation);
    const std::vector<std::optional<StationId>> stations = spreadTurning(situation, approaches, utilisation);
    for (std::size_t index = 0; index < approaches.size(); ++index) {
        Recipe own = recipe;
        own.turnAt = stations[index];
        if (!stations[index]) own.cut = Recipe::Cut::Cancel;
        applyRecipe(situation, decisions.requested, approaches[index].trains, own);
    }
    takeOverPaths(situation, decisions.requested, reach.touched(), recipe);
    return decisions;
}

bool hasPartialBlockage(const Situation& situation) {
    return std::ranges::any_of(situation.scenario().disruptions, [](const Disruption& d) { return d.tracksLeft > 0; });
}

Decisions withBuses(const Situation& situation, const Reach& reach, Decisions decisions, int buses) {
    const int each = std::max(2, buses / static_cast<int>(std::max<std::size_t>(1, reach.gaps().size())));
    for (const Gap& gap : reach.gaps())
        bridgeWithBuses(situation, decisions.requested, gap.stations, gap.start, gap.end, each);
    return decisions;
}

}  // namespace

Decisions endingAtTheBlockage(const Situation& situation, bool keepsSets) {
    return decisionsBy(situation, Reach(situation, Scope::Affected, {}, keepsSets),
                       {.throughOneIn = 0, .cut = Recipe::Cut::EndShort});
}

std::vector<Decisions> initialSolutions(const Situation& situation, const Reach& reach) {
    using Cut = Recipe::Cut;
    const Seconds limit = situation.settings().maxDelay;
    const Recipe turn{.holdUpTo = minutes(10), .detour = 0, .unitWait = minutes(5)};
    std::vector<Decisions> initial{decisionsBy(situation, reach, turn)};
    for (const double utilisation : {0.5, 0.9, 0.7}) {
        Decisions spread =
            turningWhereThereIsRoom(situation, reach, utilisation, {.holdUpTo = minutes(5), .unitWait = minutes(10)});
        if (reach.keepsSets() && std::ranges::count(initial, spread) == 0)
            initial.insert(initial.begin(), std::move(spread));
    }
    Recipe direct = turn;
    direct.stopsOnDetour = false;
    if (Decisions round = decisionsBy(situation, reach, direct); std::ranges::count(initial, round) == 0)
        initial.insert(initial.begin() + 1, std::move(round));
    for (const int buses : {situation.settings().buses / 3, situation.settings().buses}) {
        initial.push_back(withBuses(situation, reach, initial.front(), buses));
    }
    for (const Recipe& recipe : {
             Recipe{.throughOneIn = 0, .cut = Cut::EndShort},
             Recipe{.throughOneIn = 0, .cut = Cut::Cancel},
             Recipe{.throughOneIn = 0, .mixesLines = false},
             Recipe{.holdUpTo = minutes(5), .unitWait = minutes(5), .mixesLines = false},
             Recipe{.holdUpTo = minutes(5), .unitWait = minutes(15), .usesReserves = true},
             Recipe{.holdUpTo = minutes(20), .unitWait = minutes(15)},
             Recipe{.holdUpTo = minutes(30), .detour = 0, .unitWait = minutes(30), .usesReserves = true},
             Recipe{.holdUpTo = limit, .unitWait = limit},
         }) {
        initial.push_back(decisionsBy(situation, reach, recipe));
    }
    for (int oneIn = 1; oneIn <= 3 && hasPartialBlockage(situation); ++oneIn) {
        Recipe thinned = turn;
        thinned.throughOneIn = oneIn;
        for (const int patience : {5, 15}) initial.push_back(decisionsBy(situation, reach, thinned, minutes(patience)));
    }
    initial.push_back({situation.inForce(), {}});
    return initial;
}

Plan standstill(const Situation& situation) {
    Plan plan = situation.inForce();
    for (const Train* train : situation.timetable(situation.inForce())) cancel(situation, plan, train->name);
    tidy(situation, plan);
    return plan;
}

bool bridgeWithBuses(const Situation& situation, Plan& requested, const StationPath& route, Time from, Time until,
                     int buses) {
    Plan trial;
    const Train* oneTrip = addBusShuttle(situation, trial, route, from, 1);
    if (oneTrip == nullptr) return false;
    const Time first = oneTrip->calls.front().departure;
    const Seconds trip = oneTrip->calls.back().arrival - first + situation.settings().minDwell;
    const StationPath back(route.rbegin(), route.rend());
    const int pairs = (buses + 1) / 2;
    bool added = false;
    for (int bus = 0; bus < buses; ++bus) {
        const Time departure = first + std::chrono::floor<std::chrono::minutes>(trip * (bus / 2) / pairs);
        if (departure >= until) break;
        const int trips = (until - departure + trip - Seconds(1)) / trip;
        added |= addBusShuttle(situation, requested, bus % 2 == 0 ? route : back, departure, trips) != nullptr;
    }
    return added;
}

}  // namespace turnback::detail
