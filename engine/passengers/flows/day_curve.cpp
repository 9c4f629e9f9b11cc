#include "engine/passengers/flows/day_curve.h"

#include <algorithm>
#include <cmath>

namespace turnback {

void DayCurve::Builder::add(Time from, Time until, double count) {
    if (until <= from) return;
    add(from, count);
    add(until, -count);
}

void DayCurve::Builder::add(Time from, double count) {
    const auto minute = static_cast<std::size_t>(secondsOf(from) / 60);
    const double missed = secondsOf(from) % 60 / 60.0;
    if (changes_.size() < minute + 2) changes_.resize(minute + 2);
    changes_[minute] += count * (1 - missed);
    changes_[minute + 1] += count * missed;
}

DayCurve DayCurve::Builder::build() const {
    DayCurve curve;
    double count = 0;
    for (const double change : changes_) {
        count += change;
        // Rounding must not leave a trace of a passenger in an empty station.
        curve.byMinute_.push_back(std::abs(count) < 1e-7 ? 0 : count);
    }
    return curve;
}

double DayCurve::at(Time time) const {
    if (byMinute_.empty() || time < Time()) return 0;
    return byMinute_[std::min(static_cast<std::size_t>(secondsOf(time) / 60), byMinute_.size() - 1)];
}

}  // namespace turnback
