#pragma once

#include <vector>

#include "engine/base/time.h"

namespace turnback {

/// The number of passengers in some place for each minute of the service day, averaged over that minute.
class DayCurve {
public:
    /// Collects stays, in any order.
    class Builder {
    public:
        void add(Time from, Time until, double count);
        /// Adds a stay that never ends.
        void add(Time from, double count);
        [[nodiscard]] DayCurve build() const;

    private:
        std::vector<double> changes_;
    };

    /// The values start at midnight, and end when the number changes no more.
    [[nodiscard]] const std::vector<double>& byMinute() const { return byMinute_; }
    [[nodiscard]] double at(Time time) const;

private:
    std::vector<double> byMinute_;
};

}  // namespace turnback
