#pragma once

#include <memory>
#include <vector>

#include "engine/base/random.h"
#include "engine/search/alns/amendment.h"
#include "engine/search/alns/scalarisation.h"

namespace turnback::detail {

using AmendmentPointer = std::shared_ptr<const Amendment>;

/// What some amendments, made together, did to a plan's objectives.
struct Trial {
    std::vector<AmendmentPointer> amendments;
    Objectives effect;
};

/// The amendments that have lately improved a plan, with estimates of their effects on the objectives. Effects mostly
/// add up, so many amendments that were found on other plans can be applied together and scored just once.
class Experience {
public:
    /// Takes in an amendment that is new, and corrects the estimates of those that are known.
    void learnFrom(const Trial& trial);

    /// Applies some of the amendments that promise most under the scalarisation, and returns those that it applied.
    /// `objectives` are those of the plan before.
    std::vector<AmendmentPointer> amend(const Situation& situation, Plan& requested, Objectives objectives,
                                        const Scalarisation& valueOf, Random& random) const;

private:
    struct Lesson {
        AmendmentPointer amendment;
        Objectives effect;
    };

    /// The oldest lesson comes first, and is the first to be forgotten.
    std::vector<Lesson> lessons_;
};

}  // namespace turnback::detail
