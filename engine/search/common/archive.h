#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "engine/search/common/guidance.h"

namespace turnback::detail {

/// Marks the points to drop so that `capacity` are left, evenly spread but closer together within the bound on
/// deviation than beyond it. The shortlist is always kept, and so is the shortlist of the plans within the bound.
std::vector<bool> mostCrowded(std::span<const Objectives> points, const Objectives& normal, std::size_t capacity,
                              double bound);

/// The non-dominated plans found so far (Binder 2017, section 5.3.2.1). Of equally good plans the first stays.
/// `Entry` is a `ScoredPlan`, or derives from one.
template <class Entry>
class Archive {
public:
    using Pointer = std::shared_ptr<const Entry>;

    [[nodiscard]] bool wouldTake(const Objectives& point) const {
        return std::ranges::none_of(points_, [&](const Objectives& kept) { return kept.isNoWorseThan(point); });
    }

    bool add(Pointer entry) {
        const Objectives point = entry->score.objectives;
        if (!wouldTake(point)) return false;
        eraseIf([&](std::size_t index) { return point.dominates(points_[index]); });
        points_.push_back(point);
        entries_.push_back(std::move(entry));
        return true;
    }

    /// `unwanted` takes an entry's position.
    template <class Predicate>
    void eraseIf(Predicate unwanted) {
        std::size_t kept = 0;
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            if (unwanted(index)) continue;
            points_[kept] = points_[index];
            std::swap(entries_[kept++], entries_[index]);
        }
        points_.resize(kept);
        entries_.resize(kept);
    }

    /// Drops the plans beyond the limits, as soon as there is one within them.
    void keepWithin(const Limits& limits) {
        if (std::ranges::none_of(points_, [&](const Objectives& point) { return limits.admit(point); })) return;
        eraseIf([&](std::size_t index) { return !limits.admit(points_[index]); });
    }

    void thin(const Objectives& normal, std::size_t capacity, double bound) {
        if (entries_.size() <= capacity) return;
        const std::vector<bool> dropped = mostCrowded(points_, normal, capacity, bound);
        eraseIf([&](std::size_t index) { return dropped[index]; });
    }

    [[nodiscard]] const std::vector<Pointer>& entries() const { return entries_; }
    [[nodiscard]] std::span<const Objectives> points() const { return points_; }

    /// The archived plans, sorted with the best for passengers first.
    [[nodiscard]] Front front() const {
        Front front(entries_.begin(), entries_.end());
        std::ranges::sort(front, {}, [](const auto& plan) {
            return std::pair(plan->score.objectives.passengerCost, plan->score.objectives.deviation);
        });
        return front;
    }

private:
    std::vector<Pointer> entries_;
    std::vector<Objectives> points_;
};

}  // namespace turnback::detail
