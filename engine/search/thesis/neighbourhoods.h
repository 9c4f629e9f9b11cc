#pragma once

#include <cstdint>

#include "engine/model/random.h"
#include "engine/rules/conflict.h"
#include "engine/search/reach.h"

namespace turnback::detail::thesis {

/// Table 5.2 of Binder (2017).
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

    /// With parameters drawn uniformly. Rerouting and turning are never drawn.
    bool applyAtRandom(Neighbourhood kind, Plan& plan, Random& random) const;
    /// A bus over a disrupted link, at a time drawn uniformly.
    bool bridgeAtRandom(Plan& plan, Random& random) const;
    /// With the parameters that the conflict suggests (section 5.3.3.2).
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
