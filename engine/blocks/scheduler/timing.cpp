#include "engine/blocks/scheduler/timing.h"

#include <algorithm>

namespace turnback::detail::scheduler {
namespace {

/// An insertion sort, which is stable, and quick on a list that is nearly in order.
void sortByTime(Events& events) {
    for (std::size_t next = 1; next < events.size(); ++next) {
        const Event event = events[next];
        std::size_t place = next;
        for (; place > 0 && events[place - 1].time > event.time; --place) events[place] = events[place - 1];
        events[place] = event;
    }
}

}  // namespace

Cost Timing::advance(Events& events) {
    uses_.assign(problem_.resources, {JobId(), -kNever, 0});
    jobTimes_.assign(problem_.jobs.size(), -kNever);
    starts_.assign(problem_.operations.size(), -kNever);
    hindrances_.clear();
    Cost cost = 0;
    for (Event& event : events) {
        const Operation& operation = problem_.operations[event.starts];
        const Tick ready = std::max(operation.earliest, jobTimes_[operation.job]);
        JobId ahead = operation.job;
        event.time = ready;
        const auto waitFor = [&](JobId job, Tick time) {
            if (job == operation.job || time <= event.time) return;
            event.time = time;
            ahead = job;
        };
        for (const Claim& claim : operation.claims) waitFor(uses_[claim.resource].job, uses_[claim.resource].time);
        for (const auto& [other, gap] : operation.follows)
            waitFor(problem_.operations[other].job, starts_[other] + gap);
        event.time = operation.opensAt(event.time);
        if (ahead != operation.job) hindrances_.push_back({operation.job, ahead, event.time - ready});
        if (!event.isEntry()) {
            for (const auto& [resource, release] : problem_.operations[event.ends].claims)
                uses_[resource] = {operation.job, std::max(uses_[resource].time, event.time + release), 0};
        }
        starts_[event.starts] = event.time;
        jobTimes_[operation.job] = event.time + operation.duration;
        cost += operation.costAt(event.time);
    }
    sortByTime(events);
    return cost;
}

Tick Timing::latestStartOf(const Event& event, Tick allowance) const {
    const Operation& operation = problem_.operations[event.starts];
    const bool isExit = operation.successors.empty();
    Tick latest = std::min(operation.latest, isExit ? kNever : jobTimes_[operation.job] - operation.duration);
    for (const auto& [threshold, perTick, once] : operation.penalties) {
        if (perTick > 0 || event.time < threshold)
            latest = std::min(latest, std::max(event.time, threshold - (once > 0 ? 1 : 0)) + allowance);
    }
    if (isExit && latest == kNever) latest = event.time + allowance;
    for (const auto& [other, gap] : operation.precedes) latest = std::min(latest, starts_[other] - gap);
    if (event.isEntry()) return latest;
    for (const auto& [resource, release] : problem_.operations[event.ends].claims) {
        const Use& next = uses_[resource];
        latest = std::min(latest, (next.job == operation.job ? next.timeOfOther : next.time) - release);
    }
    return latest;
}

Tick Timing::postpone(Events& events, const Postponement& how) {
    uses_.assign(problem_.resources, {JobId(), kNever, kNever});
    starts_.assign(problem_.operations.size(), kNever);
    jobTimes_.assign(problem_.jobs.size(), kNever);
    Tick furthest = 0;
    for (auto event = events.rbegin(); event + static_cast<std::ptrdiff_t>(how.kept) != events.rend(); ++event) {
        const Operation& operation = problem_.operations[event->starts];
        const Tick latest = latestStartOf(*event, how.allowances[operation.job]);
        for (const Claim& claim : operation.claims) {
            Use& next = uses_[claim.resource];
            next = {operation.job, latest, next.job == operation.job ? next.timeOfOther : next.time};
        }
        starts_[event->starts] = jobTimes_[operation.job] = latest;
        // The present and the latest times are both feasible for this order of events. So are times the same share of
        // the way between them, even when rounded down.
        const Tick shift = (latest - event->time) * how.eighths / 8;
        event->time += shift;
        furthest = std::max(furthest, shift);
    }
    sortByTime(events);
    return furthest;
}

}  // namespace turnback::detail::scheduler
