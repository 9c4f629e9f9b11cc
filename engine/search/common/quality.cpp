#include "engine/search/common/quality.h"

#include <algorithm>
#include <limits>

#include "engine/search/common/initial_solutions.h"

namespace turnback {
namespace {

constexpr double kReference = 1.1;
constexpr double kAllowance = 1.5;

/// The area that a growing set of points dominates in the plane of operating cost and deviation.
class Staircase {
public:
    void add(double cost, double deviation) {
        auto first = std::ranges::upper_bound(steps_, cost, {}, &Step::cost);
        double ceiling = first == steps_.begin() ? kReference : std::prev(first)->deviation;
        if (ceiling <= deviation) return;
        double from = cost;
        auto last = first;
        for (; last != steps_.end() && last->deviation >= deviation; ++last)
            area_ +=
                (last->cost - std::exchange(from, last->cost)) * (std::exchange(ceiling, last->deviation) - deviation);
        area_ += ((last == steps_.end() ? kReference : last->cost) - from) * (ceiling - deviation);
        steps_.insert(steps_.erase(first, last), {cost, deviation});
    }

    [[nodiscard]] double area() const { return area_; }

private:
    struct Step {
        double cost;
        double deviation;
    };

    /// The steps are sorted by rising cost, and so by falling deviation.
    std::vector<Step> steps_;
    double area_ = 0;
};

}  // namespace

double dispatchersBound(const Situation& situation) {
    const Plan requested = detail::endingAtTheBlockage(situation, false).requested;
    return kAllowance * deviation(situation, retime(situation, requested).value_or(requested));
}

double detail::runnableBound(const Situation& situation) {
    const Plan requested = endingAtTheBlockage(situation, true).requested;
    return kAllowance * deviation(situation, retimeRunnable(situation, requested).value_or(requested));
}

std::vector<Objectives> withinBound(std::span<const Objectives> points, double mostDeviation) {
    std::vector<Objectives> within;
    std::ranges::copy_if(points, std::back_inserter(within),
                         [&](const Objectives& point) { return point.deviation <= mostDeviation; });
    return within;
}

double hypervolume(std::span<const Objectives> points, const Extent& extent) {
    std::vector<Objectives> scaled;
    for (const Objectives& point : points) {
        if (const Objectives own = extent.scaled(point); own.isNoWorseThan({kReference, kReference, kReference}))
            scaled.push_back(own);
    }
    std::ranges::sort(scaled, {}, &Objectives::passengerCost);
    Staircase staircase;
    double volume = 0;
    for (std::size_t index = 0; index < scaled.size(); ++index) {
        staircase.add(scaled[index].operatingCost, scaled[index].deviation);
        volume += staircase.area() * ((index + 1 < scaled.size() ? scaled[index + 1].passengerCost : kReference) -
                                      scaled[index].passengerCost);
    }
    return volume;
}

std::vector<Quality> qualityOverTime(std::span<const Milestone> milestones, double mostDeviation) {
    if (milestones.empty() || milestones.back().points->empty()) return {};
    if (withinBound(*milestones.back().points, mostDeviation).empty())
        mostDeviation = std::numeric_limits<double>::infinity();
    const std::vector<Objectives> last = withinBound(*milestones.back().points, mostDeviation);
    const Extent extent(last);
    const double whole = hypervolume(last, extent);
    std::vector<Quality> curve;
    for (const auto& [seconds, points] : milestones)
        curve.push_back({seconds, hypervolume(withinBound(*points, mostDeviation), extent) / whole});
    return curve;
}

}  // namespace turnback
