#pragma once

#include "engine/model/situation.h"

/// The fleet and the pools of the search's rules are two views of the same rolling stock, and either follows from the
/// other.
namespace turnback::detail::stock {

/// Fills in a fleet that has just what rule 8 assumes: each pool has unit types of its own, and any of its units can
/// run any of its trains after the layover.
void inferFleet(const Scenario& scenario, Fleet& fleet);

/// Adds an idle unit for each reserve that the plan starts within the rules, unless it is there already. This is for an
/// inferred fleet, whose reserves stand wherever a plan may start them.
void addReservesOf(const Situation& situation, const Fleet& fleet, const Plan& plan, Circulation& units);
bool isReserveUnit(const Duty& duty);

/// Puts the lines that may have the same compositions into one pool. It does nothing, and returns false, if the
/// scenario has no unit types or names a pool already.
bool setPoolsFromFleet(Scenario& scenario);

}  // namespace turnback::detail::stock
