#pragma once

#include "engine/stock/problem.h"

namespace turnback::detail::stock {

/// The sorted types that the shunters expect to couple and to uncouple at a connection.
struct ExpectedShunting {
    std::vector<TypeId> coupled;
    std::vector<TypeId> uncoupled;
    /// Whether there is no earlier circulation. Nothing is expected then, and fetching a whole train or putting one
    /// away is free.
    bool isFirstPlan = false;
    /// Whether units have come off already, or the train cannot be shunted here. Its units can then only stay together
    /// or all be put away.
    bool isDone = false;
};

/// Lists every transition that the station's rule allows, with its cost. A whole train can always be fetched or put
/// away.
std::vector<Transition> transitionsAt(Problem& problem, const Connection& connection, const ExpectedShunting& expected);

}  // namespace turnback::detail::stock
