#include "engine/model/pools.h"

#include <algorithm>

namespace turnback::detail {

Pools::Pools(const Scenario& scenario)
    : atStation_(scenario.network.stations().size()), onLink_(scenario.network.links().size()) {
    const auto addOnce = [](std::vector<PoolId>& pools, PoolId pool) {
        if (std::ranges::find(pools, pool) == pools.end()) pools.push_back(pool);
    };
    std::map<std::string_view, PoolId> byName;
    for (const Train& train : scenario.trains) {
        const auto [named, isNew] = byName.try_emplace(poolNameOf(train), names_.size());
        if (isNew) names_.add(poolNameOf(train));
        const PoolId pool = named->second;
        ofPlanned_.add(pool);
        addOnce(ofLine_[train.line], pool);
        for (const Call& call : train.calls) addOnce(atStation_[call.station], pool);
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            if (const auto link = scenario.network.findLink(train.calls[leg].station, train.calls[leg + 1].station))
                addOnce(onLink_[*link], pool);
        }
    }
    names_.add({});
}

PoolId Pools::of(const Train& train) const {
    if (train.original) return ofPlanned_[*train.original];
    const auto line = ofLine_.find(train.line);
    if (line == ofLine_.end()) return PoolId(names_.size() - 1);
    const auto named = std::ranges::find_if(line->second, [&](PoolId pool) { return names_[pool] == train.pool; });
    return named != line->second.end() ? *named : line->second.front();
}

}  // namespace turnback::detail
