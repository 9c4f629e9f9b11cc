#pragma once

#include <memory>
#include <mutex>

#include "engine/stock/stock.h"

namespace turnback::ui {

/// The scenario's working fleet, which may take a while to plan. All views share it, so that they agree.
class FleetCache {
public:
    /// Returns the cached fleet, or plans it first if the scenario has changed. Any thread may call this.
    std::shared_ptr<const WorkingFleet> fleetFor(const std::shared_ptr<const Situation>& situation,
                                                 const StockOptions& options);

private:
    [[nodiscard]] bool holdsFor(const Scenario& scenario) const;

    std::mutex mutex_;
    std::shared_ptr<const Situation> situation_;
    std::shared_ptr<const WorkingFleet> fleet_;
};

}  // namespace turnback::ui
