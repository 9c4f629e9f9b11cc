#pragma once

#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// A plan's timetable seen from the stations, and which train's set forms which. It points into both arguments.
class StationCalls {
public:
    StationCalls(const Situation& situation, const Plan& plan);

    /// The stations at which the plan changes anything. At the others the planned timetable keeps every rule.
    [[nodiscard]] const std::vector<StationId>& changedStations() const { return changed_; }

    /// Calls `visit(train, call)` for every call and pass of a running train at the station. Buses are left out.
    template <class Visit>
    void forEachAt(StationId station, Visit visit) const {
        for (const auto& [train, call] : situation_.stabling().callsAt(station)) {
            if (!isReplaced_[train]) visit(situation_.scenario().trains[train], std::size_t{call});
        }
        for (std::size_t own = firstOwn_[station.index()]; own < firstOwn_[station.index() + 1]; ++own)
            visit(*own_[own].first, own_[own].second);
    }

    /// The running train that this one is formed from, which may run as planned; null if there is none.
    [[nodiscard]] const Train* unitOf(const Train& train) const;
    /// The first train that is formed from this one, or null.
    [[nodiscard]] const Train* formedBy(const Train& unit) const;

private:
    void findHandovers();

    const Situation& situation_;
    const Plan& plan_;
    IdVector<TrainId, bool> isReplaced_;
    std::vector<StationId> changed_;
    /// The calls of the plan's own trains, station after station.
    std::vector<std::pair<const Train*, std::size_t>> own_;
    std::vector<std::size_t> firstOwn_;
    /// These two are indexed like the plan's trains, and the second goes on with the planned ones.
    std::vector<const Train*> units_;
    std::vector<const Train*> formed_;
};

}  // namespace turnback::detail
