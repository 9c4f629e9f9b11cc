#pragma once

#include <string_view>
#include <vector>

#include "engine/model/situation.h"

namespace turnback {

/// A planned call from which a cancelled stretch of a train could run again, given a unit.
struct Restart {
    TrainId original;
    std::size_t call = 0;
    StationId station;
    Time departure;
};

/// Where the train's cancelled stretches could start again without passing the delay limit.
std::vector<Restart> restartsOf(const Situation& situation, const Plan& plan, TrainId original);

/// Lists the extra trains and the trains ended short whose unit forms no other train yet, and stands where it can turn.
std::vector<const Train*> freeUnits(const Situation& situation, const Plan& plan);

/// Runs the cancelled stretch from there on, with the unit of the named train, or with a reserve if `unit` is
/// empty. Returns the new piece, or null if that stretch runs already or the unit is not to be had.
const Train* restart(const Situation& situation, Plan& plan, const Restart& where, std::string_view unit);

/// Lists the options for short-turning a train at this call, earliest first. They are the trains of the opposite
/// direction that its unit could take over: those that are cancelled there, and those that a disruption keeps from
/// getting there.
std::vector<Restart> turnsAt(const Situation& situation, const Plan& plan, const Train& train, std::size_t call);

/// Short-turns the train: it ends at the call, and its unit takes over `formed`, which is one of `turnsAt`. If that
/// other train is still on its way, it is ended before the disruption.
bool turnInto(const Situation& situation, Plan& plan, std::string_view train, std::size_t call, const Restart& formed);

}  // namespace turnback
