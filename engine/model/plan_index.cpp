#include "engine/model/plan_index.h"

namespace turnback::detail {

PlanIndex::PlanIndex(const Plan& plan) : units_(plan.trains.size()), formed_(plan.trains.size()) {
    byName_.reserve(plan.trains.size());
    for (const PlanTrainId id : ids()) byName_.emplace(plan.trains[id.index()].name, id);
    for (const PlanTrainId id : ids()) {
        const Train& train = plan.trains[id.index()];
        const std::optional<PlanTrainId> unit = train.formedFrom.empty() ? std::nullopt : find(train.formedFrom);
        units_[id] = unit;
        if (unit && !train.calls.empty() && !formed_[*unit]) formed_[*unit] = id;
    }
}

std::optional<PlanTrainId> PlanIndex::find(std::string_view name) const {
    const auto found = byName_.find(name);
    return found == byName_.end() ? std::nullopt : std::optional(found->second);
}

const Train* runningUnitOf(const Situation& situation, const Plan& plan, const PlanIndex& index, PlanTrainId train) {
    if (const std::optional<PlanTrainId> own = index.unitOf(train)) {
        const Train& unit = plan.trains[own->index()];
        return unit.calls.empty() ? nullptr : &unit;
    }
    const std::string& name = plan.trains[train.index()].formedFrom;
    const Train* planned = name.empty() ? nullptr : situation.findPlanned(name);
    return planned != nullptr && !plan.replaces(*planned->original) ? planned : nullptr;
}

}  // namespace turnback::detail
