#pragma once

#include <cstdint>

#include "engine/base/random.h"
#include "engine/rules/conflict.h"
#include "engine/search/common/reach.h"

namespace turnback::detail::thesis {

/// The neighbourhoods of Binder (2017), table 5.2.
enum class Neighbourhood : std::uint8_t {
    CompleteCancel,
    PartialCancel,
    CompleteDelay,
    PartialDelay,
    CompleteAdvance,
    PartialAdvance,
    InsertTrain,
    Reroute,
    TurnAround,
    InsertBus
};

/// The ten ways to change a plan. Each returns false where the parameters drawn or given are not allowed.
class Neighbourhoods {
public:
    Neighbourhoods(const Situation& situation, const Reach& reach) : situation_(situation), reach_(reach) {}

    /// Applies a neighbourhood with parameters that are drawn uniformly. Rerouting and turning are never applied this
    /// way.
    bool applyAtRandom(Neighbourhood kind, Plan& plan, Random& random) const;
    /// Adds a bus over a disrupted link, at a time that is drawn uniformly.
    bool bridgeAtRandom(Plan& plan, Random& random) const;
    /// Applies a neighbourhood with the parameters that the conflict suggests (Binder 2017, section 5.3.3.2).
    bool applyTo(Neighbourhood kind, Plan& plan, const Conflict& conflict) const;

private:
    [[nodiscard]] const Train* drawTrain(const Plan& plan, Random& random) const;
    bool insertTrain(Plan& plan, Random& random) const;
    bool insertBus(Plan& plan, LinkId link, Random& random) const;
    bool change(Neighbourhood kind, Plan& plan, const Train& train, std::size_t call, Seconds by) const;
    [[nodiscard]] Seconds timeToClear(Neighbourhood kind, const Train& train, const Conflict& conflict) const;

    const Situation& situation_;
    const Reach& reach_;
};

}  // namespace turnback::detail::thesis
