#pragma once

#include <vector>

#include "engine/model/time.h"

namespace turnback {

/// How many are somewhere during each minute of the service day, on average over that minute.
class DayCurve {
public:
    /// Collects stays, in any order.
    class Builder {
    public:
        void add(Time from, Time until, double count);
        /// A stay without end.
        void add(Time from, double count);
        [[nodiscard]] DayCurve build() const;

    private:
        std::vector<double> changes_;
    };

    /// From midnight, until it changes no more.
    [[nodiscard]] const std::vector<double>& byMinute() const { return byMinute_; }
    [[nodiscard]] double at(Time time) const;

private:
    std::vector<double> byMinute_;
};

}  // namespace turnback
