#pragma once

#include <memory>
#include <vector>

#include "engine/model/random.h"
#include "engine/search/amendment.h"
#include "engine/search/direction.h"

namespace turnback::detail {

using AmendmentPointer = std::shared_ptr<const Amendment>;

/// What some amendments, made together, did to a plan's objectives.
struct Trial {
    std::vector<AmendmentPointer> amendments;
    Objectives effect;
};

/// The amendments that have lately paid, with estimates of their effects. Effects mostly add up, so one scoring can
/// bring to a plan what has been found out on many others.
class Experience {
public:
    /// Takes in an amendment that is new, and corrects the estimates of those that are known.
    void learnFrom(const Trial& trial);

    /// Makes some of the amendments that promise most in this direction, and says which.
    std::vector<AmendmentPointer> amend(const Situation& situation, Plan& wishes, Objectives objectives,
                                        const Direction& valueOf, Random& random) const;

private:
    struct Lesson {
        AmendmentPointer amendment;
        Objectives effect;
    };

    /// Oldest first.
    std::vector<Lesson> lessons_;
};

}  // namespace turnback::detail
