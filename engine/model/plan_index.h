#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

#include "engine/model/situation.h"

namespace turnback::detail {

/// A train of a plan, which is a piece or an extra, by its position in `Plan::trains`.
using PlanTrainId = Id<struct PlanTrainTag>;

/// Resolves the names in a plan once, so that the work on it compares ids instead of strings. It holds until the
/// plan gains, loses, renames or reorders a train.
class PlanIndex {
public:
    explicit PlanIndex(const Plan& plan);

    [[nodiscard]] IdRange<PlanTrainId> ids() const { return units_.ids(); }
    /// The first train of this name, as `Plan::find` gives it.
    [[nodiscard]] std::optional<PlanTrainId> find(std::string_view name) const;
    /// The train of the plan that this one is formed from.
    [[nodiscard]] std::optional<PlanTrainId> unitOf(PlanTrainId train) const { return units_[train]; }
    /// The first running train that is formed from this one, as `Plan::formedBy` gives it.
    [[nodiscard]] std::optional<PlanTrainId> formedBy(PlanTrainId unit) const { return formed_[unit]; }

private:
    std::unordered_map<std::string_view, PlanTrainId> byName_;
    IdVector<PlanTrainId, std::optional<PlanTrainId>> units_;
    IdVector<PlanTrainId, std::optional<PlanTrainId>> formed_;
};

/// The running train that this one is formed from, which may be a planned train that the plan leaves alone; null if
/// there is none.
const Train* runningUnitOf(const Situation& situation, const Plan& plan, const PlanIndex& index, PlanTrainId train);

/// The id of one of the plan's own trains.
inline PlanTrainId idIn(const Plan& plan, const Train& train) {
    return PlanTrainId(static_cast<std::size_t>(&train - plan.trains.data()));
}

}  // namespace turnback::detail
