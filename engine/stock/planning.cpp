#include <algorithm>
#include <cmath>

#include "engine/stock/chains.h"
#include "engine/stock/duties.h"
#include "engine/stock/steps.h"

namespace turnback {

using namespace detail::stock;

namespace {

/// The units that the depots are known to have in the morning, reserves apart.
Circulation countedUnits(const Fleet& fleet) {
    Circulation units;
    for (const Depot& depot : fleet.depots)
        units.insert(units.end(), static_cast<std::size_t>(depot.start.value_or(0)), {{}, depot.type, depot.station});
    return units;
}

/// Lets the model add units in the morning wherever their number is not given, at the price of their length. If a type
/// has been counted at any depot, stations without a depot for it get none. Returns whether any number is left open.
bool priceUnits(Problem& problem) {
    const std::vector<Depot>& depots = problem.rules.fleet().depots;
    bool isOpen = false;
    for (const TypeId id : problem.rules.types()) {
        const UnitType& type = problem.rules[id];
        const bool isCounted =
            std::ranges::any_of(depots, [&](const Depot& depot) { return depot.type == type.name && depot.start; });
        for (Yard& yard : problem.yards) {
            const auto depot = std::ranges::find_if(
                depots, [&](const Depot& one) { return one.station == yard.station && one.type == type.name; });
            if (depot == depots.end() ? isCounted : depot->start.has_value()) continue;
            yard.price[id] = type.length;
            isOpen = true;
        }
    }
    return isOpen;
}

Circulation unitsFor(const Problem& problem, const Choice& choice) {
    Circulation units = countedUnits(problem.rules.fleet());
    const IdVector<YardId, UnitCounts> added = problem.unitsToAdd(choice);
    for (const YardId yard : added.ids()) {
        for (const TypeId type : problem.rules.types())
            units.insert(units.end(), static_cast<std::size_t>(added[yard][type]),
                         {{}, problem.rules[type].name, problem.yards[yard].station});
    }
    std::ranges::stable_sort(units, {}, &Duty::depot);
    nameUnits(units);
    return units;
}

int longestUnitOf(const Fleet& fleet) {
    return fleet.types.empty() ? 1 : std::ranges::max(fleet.types, {}, &UnitType::length).length;
}

/// The first step of planning, which minimises the total length of the fleet. A trip that is short of seats costs as
/// much as a hundred of the longest units, so seats come first.
class FleetSizing {
public:
    FleetSizing(const Situation& day, const FleetRules& rules, const LegFigures& wanted)
        : shortTrip_(100.0 * longestUnitOf(rules.fleet())),
          problem_(planningProblem(day, rules, countedUnits(rules.fleet()), {100 * shortTrip_, 0, 0, 0, 0, 0, 0, 0},
                                   [](const Train&, std::size_t, const Composition&) { return 0.0; })),
          isOpen_(priceUnits(problem_)) {
        for (Trip& trip : problem_.trips) {
            const auto legs =
                std::span(wanted.at(trip.train->name)).subspan(trip.fromCall, trip.toCall - trip.fromCall);
            const auto seatsOf = [&](const Option& option) { return problem_.rules[option.composition].seats; };
            const double seats =
                std::min<double>(std::ranges::max(legs), seatsOf(std::ranges::max(trip.options, {}, seatsOf)));
            for (Option& option : trip.options) {
                option.cost += seatsOf(option) < seats ? shortTrip_ : 0;
                option.cost +=
                    kRunning * problem_.rules[option.composition].length / static_cast<double>(problem_.trips.size());
            }
        }
    }

    [[nodiscard]] bool isOpen() const { return isOpen_; }
    [[nodiscard]] const Problem& problem() const { return problem_; }

    /// Also fills in `fleetSize` and `leastFleetSize`.
    Choice solve(Effort effort, PlannedStock& planned) const {
        const Solution solution = solveByCompositions(problem_, effort);
        for (const Duty& unit : unitsFor(problem_, solution.choice))
            planned.fleetSize += problem_.rules.fleet().findType(unit.type)->length;
        planned.leastFleetSize = std::max(
            0, static_cast<int>(std::ceil(planned.fleetSize - (solution.objective - solution.bound) - slack())));
        return solution.choice;
    }

private:
    /// The weight of the trips' mean length. It is just enough to prefer short trains among fleets of the same length.
    static constexpr double kRunning = 0.01;

    [[nodiscard]] double slack() const { return kRunning * shortTrip_ / 100 * kMostUnitsInTrain; }

    double shortTrip_;
    Problem problem_;
    bool isOpen_;
};

}  // namespace

Situation wholeDay(Scenario scenario) {
    scenario.disruptions.clear();
    scenario.settings.now = Time();
    return Situation(std::move(scenario));
}

Plan plannedDay(const Situation& day, const WorkingFleet& fleet) {
    return withCirculation(day, fleet.fleet, {}, fleet.fleet.circulation);
}

Circulation detail::stock::draftCirculation(const Situation& day, const Fleet& fleet) {
    const FleetRules rules(day.scenario(), fleet);
    const LegCost misfit = [](const Train& train, std::size_t, const Composition& composition) {
        const int spare = composition.capacity - train.capacity;
        return spare < 0 ? 1e9 - spare : 1e4 * spare;
    };
    const StockPenalties penalties{.tripWithoutUnit = 1e12};
    Problem open = planningProblem(day, rules, countedUnits(fleet), penalties, misfit);
    priceUnits(open);
    const Solution solution{greedyChoice(open, ChainCosts(open))};
    return dutiesOf(planningProblem(day, rules, unitsFor(open, solution.choice), penalties, misfit), solution);
}

PlannedStock planStock(const Scenario& scenario, const StockOptions& options) {
    const Effort effort{options.solver, detail::Deadline(options.seconds, options.stop), options.gap.value_or(0.01)};
    const Situation day = wholeDay(scenario);
    PlannedStock planned{fleetWithoutCirculation(scenario)};
    Fleet& fleet = planned.fleet.fleet;
    const FleetRules rules(scenario, fleet);
    const LegFigures wanted = seatsWanted(day, planned.fleet, {});

    const FleetSizing sizing(day, rules, wanted);
    const Choice start = sizing.isOpen() ? sizing.solve({effort.solver, effort.deadline.part(0.4), effort.gap}, planned)
                                         : greedyChoice(sizing.problem(), ChainCosts(sizing.problem()));
    const Problem problem = planningProblem(day, rules, unitsFor(sizing.problem(), start), fleet.penalties,
                                            missingSeats(day, wanted, fleet.penalties.missingSeatKilometre));
    auto [solution, result] = solveAsAsked(problem, options, effort, start);
    fleet.circulation = dutiesOf(problem, solution);
    addReserves(planned.fleet);
    result.plan = plannedDay(day, planned.fleet);
    result.seconds = effort.deadline.secondsGone();
    planned.result = std::move(result);
    return planned;
}

}  // namespace turnback
