#include "engine/rules/station_calls.h"

#include <numeric>

#include "engine/model/plan_index.h"

namespace turnback::detail {
namespace {

std::size_t placeAmongAll(const Situation& situation, const Plan& plan, const Train& train) {
    return situation.isPlanned(train) ? plan.trains.size() + train.original->index() : idIn(plan, train).index();
}

}  // namespace

StationCalls::StationCalls(const Situation& situation, const Plan& plan)
    : situation_(situation),
      plan_(plan),
      isReplaced_(situation.scenario().trains.size()),
      firstOwn_(situation.network().stations().size() + 1),
      units_(plan.trains.size()),
      formed_(plan.trains.size() + isReplaced_.size()) {
    IdVector<StationId, bool> isChanged(situation.network().stations().size());
    for (const Train& train : plan.trains) {
        if (train.original) isReplaced_[*train.original] = true;
        if (train.isBus()) continue;
        for (const Call& call : train.calls) ++firstOwn_[call.station.index()];
        if (!train.original) continue;
        for (const Call& call : situation.originalOf(train).calls) isChanged[call.station] = true;
    }
    for (const StationId station : isChanged.ids()) {
        if (isChanged[station] || firstOwn_[station.index()] > 0) changed_.push_back(station);
    }
    // Filling from the back turns each station's end into its start.
    std::partial_sum(firstOwn_.begin(), firstOwn_.end(), firstOwn_.begin());
    own_.resize(firstOwn_.back());
    for (auto train = plan.trains.rbegin(); train != plan.trains.rend(); ++train) {
        for (std::size_t call = train->isBus() ? 0 : train->calls.size(); call-- > 0;)
            own_[--firstOwn_[train->calls[call].station.index()]] = {&*train, call};
    }
    findHandovers();
}

void StationCalls::findHandovers() {
    const PlanIndex index(plan_);
    for (const PlanTrainId id : index.ids()) {
        const Train& train = plan_.trains[id.index()];
        const Train* unit = train.calls.empty() ? nullptr : runningUnitOf(situation_, plan_, index, id);
        units_[id.index()] = unit;
        if (unit != nullptr && formedBy(*unit) == nullptr) formed_[placeAmongAll(situation_, plan_, *unit)] = &train;
    }
}

const Train* StationCalls::unitOf(const Train& train) const {
    return situation_.isPlanned(train) ? nullptr : units_[idIn(plan_, train).index()];
}

const Train* StationCalls::formedBy(const Train& unit) const {
    return formed_[placeAmongAll(situation_, plan_, unit)];
}

}  // namespace turnback::detail
