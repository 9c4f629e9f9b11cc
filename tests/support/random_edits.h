#pragma once

#include "engine/model/random.h"
#include "engine/model/situation.h"

namespace turnback::test {

struct EditedPlan {
    Plan plan;
    /// The names of the trains that were edited, in order.
    std::vector<std::string> trains;
};

/// Returns the train's name; empty if the edit that was drawn cannot be made.
std::string editOneTrain(const Situation& situation, Plan& plan, Random& random);

/// What a careless dispatcher might do with every kind of edit, without resolving anything.
EditedPlan editAtRandom(const Situation& situation, std::uint64_t seed);

}  // namespace turnback::test
