#pragma once

#include "engine/base/random.h"
#include "engine/model/situation.h"

namespace turnback::test {

struct EditedPlan {
    Plan plan;
    /// The names of the trains that were edited, in order.
    std::vector<std::string> trains;
};

/// Makes one random edit to a random train. Returns the train's name, or an empty string if the edit cannot be made.
std::string editOneTrain(const Situation& situation, Plan& plan, Random& random);

/// Makes a plan as a careless dispatcher might: with random edits of every kind, and no conflict resolved.
EditedPlan editAtRandom(const Situation& situation, std::uint64_t seed);

}  // namespace turnback::test
