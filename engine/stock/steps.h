#pragma once

#include "engine/stock/solution.h"
#include "engine/stock/stock.h"
#include "engine/stock/stock_day.h"

/// The steps that planning, rescheduling and the loop with the passenger simulation have in common.
namespace turnback::detail::stock {

/// A figure for each leg of each train, by the train's name.
using LegFigures = std::map<std::string, std::vector<double>, std::less<>>;

/// The seats wanted on each leg: its simulated load if there were room for all. For an inferred fleet, it is at least
/// the seats that the plan gives the train.
LegFigures seatsWanted(const Situation& situation, const WorkingFleet& fleet, const Plan& plan);
/// Charges `perKilometre` for each wanted seat that a composition lacks. The situation and the figures must outlive the
/// result.
LegCost missingSeats(const Situation& situation, const LegFigures& wanted, double perKilometre);

/// The circulation that has run until now. If the plan in force has none that passes the check, one is worked out for
/// it.
Circulation circulationSoFar(const Situation& situation, const WorkingFleet& fleet, const StockOptions& options);

/// The same, with the reserves that an inferred fleet has for this plan.
Circulation unitsAtHandFor(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                           const StockOptions& options);

/// Solves the problem by the method that the options ask for. The caller must fill in the result's plan and seconds.
std::pair<Solution, StockResult> solveAsAsked(const Problem& problem, const StockOptions& options, const Effort& effort,
                                              const std::optional<Choice>& start = {});

Plan withoutCirculation(const Situation& situation, Plan plan);
/// Attaches the circulation to the plan, and gives each leg that has yet to leave the capacity of its units.
Plan withCirculation(const Situation& situation, const Fleet& fleet, Plan plan, Circulation circulation);

/// The scenario's fleet with its types and workings filled in, and with no circulation yet.
WorkingFleet fleetWithoutCirculation(const Scenario& scenario);
void addReserves(WorkingFleet& working);
/// Gives each unit that has no name one of its own, such as "VIRM4-12".
void nameUnits(Circulation& circulation);
/// A quick, greedy circulation for an inferred fleet. It runs every train as near to its own capacity as it can, with
/// as many units as that takes.
Circulation draftCirculation(const Situation& day, const Fleet& fleet);

}  // namespace turnback::detail::stock
