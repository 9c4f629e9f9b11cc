#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/scenario.h"

namespace turnback::detail {

using PoolId = Id<struct PoolTag>;

/// The pools of train sets in a timetable, and where each of them runs.
class Pools {
public:
    Pools() = default;
    explicit Pools(const Scenario& scenario);

    /// A piece is of its original's pool. An extra is of the pool that it names if its line has that one, and
    /// otherwise of its line's first. The extras of lines that the timetable lacks share a pool without a name.
    [[nodiscard]] PoolId of(const Train& train) const;
    [[nodiscard]] const std::string& nameOf(PoolId pool) const { return names_[pool]; }
    [[nodiscard]] std::size_t size() const { return names_.size(); }
    /// Whether a planned train of the pool calls at the station or passes it.
    [[nodiscard]] bool serves(PoolId pool, StationId station) const {
        return std::ranges::find(atStation_[station], pool) != atStation_[station].end();
    }
    [[nodiscard]] bool runsOver(PoolId pool, LinkId link) const {
        return std::ranges::find(onLink_[link], pool) != onLink_[link].end();
    }

private:
    IdVector<PoolId, std::string> names_;
    IdVector<TrainId, PoolId> ofPlanned_;
    std::map<std::string, std::vector<PoolId>, std::less<>> ofLine_;
    IdVector<StationId, std::vector<PoolId>> atStation_;
    IdVector<LinkId, std::vector<PoolId>> onLink_;
};

/// The name of a planned train's pool.
inline const std::string& poolNameOf(const Train& planned) {
    return planned.pool.empty() ? planned.line : planned.pool;
}

}  // namespace turnback::detail
