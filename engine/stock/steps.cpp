#include "engine/stock/steps.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/passengers/simulation/simulation.h"
#include "engine/stock/check.h"
#include "engine/stock/core.h"
#include "engine/stock/inferred_fleet.h"
#include "engine/stock/unit_graph.h"

namespace turnback::detail::stock {

LegFigures seatsWanted(const Situation& situation, const WorkingFleet& fleet, const Plan& plan) {
    constexpr int kRoomForAll = 1'000'000;
    const Timetable timetable = situation.timetable(plan);
    std::vector<Train> roomy;
    Announcement announcement{situation.now()};
    roomy.reserve(timetable.size());
    for (const Train* train : timetable) {
        announcement.timetable.push_back(&roomy.emplace_back(*train));
        for (std::size_t leg = situation.firstOpenCall(*train); leg < train->legCount() && !train->isBus(); ++leg)
            roomy.back().calls[leg].capacity = kRoomForAll;
    }
    const Simulation simulation = simulate(situation.scenario(), std::span(&announcement, 1));
    LegFigures wanted;
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& train = *timetable[index];
        std::vector<double>& legs = wanted[train.name] = simulation.flows.loads[index];
        for (double& seats : legs)
            seats = std::max<double>(seats, fleet.isInferred ? train.seats.value_or(train.capacity) : 0);
    }
    return wanted;
}

LegCost missingSeats(const Situation& situation, const LegFigures& wanted, double perKilometre) {
    return [&situation, &wanted, perKilometre](const Train& train, std::size_t leg, const Composition& composition) {
        return perKilometre * situation.network()[situation.linkOf(train, leg)].kilometres *
               std::max(0.0, wanted.at(train.name)[leg] - composition.seats);
    };
}

Circulation circulationSoFar(const Situation& situation, const WorkingFleet& fleet, const StockOptions& options) {
    const Plan& inForce = situation.inForce();
    if (inForce.trains.empty() && inForce.circulation.empty()) return fleet.fleet.circulation;
    if (!inForce.circulation.empty() && checkCirculation(situation, fleet.fleet, inForce).empty())
        return inForce.circulation;
    StockOptions earlier = options;
    earlier.seconds /= 3;
    const Situation first(situation.scenario(), {}, std::min(situation.scenario().now(), situation.now()));
    return rescheduleStock(first, fleet, inForce, earlier).plan.circulation;
}

Circulation unitsAtHandFor(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                           const StockOptions& options) {
    Circulation units = circulationSoFar(situation, fleet, options);
    if (fleet.isInferred) addReservesOf(situation, fleet.fleet, plan, units);
    return units;
}

std::pair<Solution, StockResult> solveAsAsked(const Problem& problem, const StockOptions& options, const Effort& effort,
                                              const std::optional<Choice>& start) {
    const bool hasRestrictions = std::ranges::any_of(problem.units, [](const Unit& unit) { return unit.restriction; });
    const bool usesPaths =
        options.method == StockMethod::Paths || (options.method == StockMethod::Automatic && hasRestrictions);
    Effort first = effort;
    if (usesPaths) first.deadline = effort.deadline.part(0.5);
    Solution solution = solveByCompositions(problem, first, start);
    if (usesPaths) {
        // Without restrictions there would be nothing left to do, so the path model then proves its own bound.
        if (!hasRestrictions) solution.bound = 0;
        solution = solveCoresByPaths(problem, effort, std::move(solution));
    } else {
        routeUnits(problem, solution, false);
    }
    StockResult result{{},
                       usesPaths ? StockMethod::Paths : StockMethod::Composition,
                       solution.status,
                       solution.objective,
                       solution.bound};
    return {std::move(solution), std::move(result)};
}

Plan withoutCirculation(const Situation& situation, Plan plan) {
    dropCirculation(situation, plan);
    std::erase_if(plan.trains,
                  [&](const Train& train) { return train.original && train == situation.originalOf(train); });
    return plan;
}

Plan withCirculation(const Situation& situation, const Fleet& fleet, Plan plan, Circulation circulation) {
    LegFigures capacities;
    for (const Train* train : situation.timetable(plan)) {
        if (!train->isBus()) capacities[train->name].resize(train->legCount());
    }
    for (const Duty& duty : circulation) {
        for (const Stint& stint : duty.stints) {
            for (std::size_t leg = stint.fromCall; leg < stint.toCall; ++leg)
                capacities.at(stint.train)[leg] += fleet.findType(duty.type)->capacity;
        }
    }
    for (const auto& [name, legs] : capacities) {
        const Train* train = situation.findRunning(plan, name);
        for (std::size_t leg = situation.firstOpenCall(*train); leg < legs.size(); ++leg) {
            const int capacity = static_cast<int>(legs[leg]);
            if (capacity == train->capacityOn(leg)) continue;
            Train* own = takeIntoPlan(situation, plan, name);
            own->calls[leg].capacity = capacity;
            train = own;
        }
    }
    std::ranges::stable_sort(plan.trains, {},
                             [](const Train& train) { return std::pair(train.isExtra(), train.original); });
    plan.circulated = true;
    plan.circulation = std::move(circulation);
    return plan;
}

}  // namespace turnback::detail::stock
