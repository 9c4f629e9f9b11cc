#include "engine/blocks/scheduler/check.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

namespace turnback::detail::scheduler {
namespace {

class Playback {
public:
    explicit Playback(const Problem& problem) : problem_(problem), freeAt_(problem.resources) {}

    const char* play(const Event& event) {
        const Operation& operation = problem_.operations[event.starts];
        if (event.time < std::exchange(now_, event.time)) return "is out of time order";
        if (event.time < operation.earliest || event.time > operation.latest) return "is outside its bounds";
        for (const auto& [from, until] : operation.closed) {
            if (from <= event.time && event.time < until) return "starts while it is closed";
        }
        if (const char* fault = leave(operation.job, event)) return fault;
        for (const Claim& claim : operation.claims) {
            for (const auto& [job, time] : freeAt_[claim.resource]) {
                if (job != operation.job && time > event.time) return "takes a resource that is not free";
            }
            held_.emplace(claim.resource, operation.job);
            if (held_.at(claim.resource) != operation.job) return "takes a resource that is held";
        }
        for (const auto& [other, gap] : operation.follows) {
            if (starts_.contains(other) && starts_.at(other) + gap > event.time) return "follows another too soon";
        }
        for (const Precedence& precedence : operation.precedes) {
            if (starts_.contains(precedence.other)) return "comes after one that it must precede";
        }
        starts_[event.starts] = event.time;
        at_[operation.job] = event.starts;
        return nullptr;
    }

    [[nodiscard]] bool hasLeft(JobId job) const { return at_.contains(job) && at_.at(job) == problem_.jobs[job].exit; }

private:
    const char* leave(JobId job, const Event& event) {
        if (!at_.contains(job)) return event.starts == problem_.jobs[job].entry ? nullptr : "is not the entry";
        const Operation& before = problem_.operations[at_.at(job)];
        if (std::ranges::count(before.successors, event.starts) == 0) return "is no successor";
        if (event.time < starts_.at(at_.at(job)) + before.duration) return "cuts the one before short";
        for (const auto& [resource, release] : before.claims) {
            held_.erase(resource);
            freeAt_[resource][job] = std::max(freeAt_[resource][job], event.time + release);
        }
        return nullptr;
    }

    const Problem& problem_;
    Tick now_ = -kNever;
    std::map<JobId, OperationId> at_;
    std::map<OperationId, Tick> starts_;
    std::map<ResourceId, JobId> held_;
    IdVector<ResourceId, std::map<JobId, Tick>> freeAt_;
};

}  // namespace

std::optional<std::string> faultOf(const Problem& problem, const Schedule& schedule) {
    Playback playback(problem);
    Cost cost = 0;
    for (const Event& event : schedule.events) {
        const Operation& operation = problem.operations[event.starts];
        if (const char* fault = playback.play(event))
            return fmt::format("operation {} of train {} {}",
                               event.starts.index() - problem.jobs[operation.job].entry.index(), operation.job.index(),
                               fault);
        cost += operation.costAt(event.time);
    }
    for (const JobId job : problem.jobs.ids()) {
        if (!playback.hasLeft(job)) return fmt::format("train {} does not reach its exit", job.index());
    }
    return cost == schedule.cost ? std::nullopt
                                 : std::optional(fmt::format("it costs {}, not {}", cost, schedule.cost));
}

}  // namespace turnback::detail::scheduler
