#include "engine/blocks/scheduler/insertion.h"

#include <algorithm>

namespace turnback::detail::scheduler {

void Inserter::findDeadlines(const Job& job, Budget budget) {
    for (std::size_t index = job.exit.index() + 1; index-- > job.entry.index();) {
        const Operation& operation = problem_.operations[OperationId(index)];
        Tick deadline = operation.successors.empty() ? kNever : -kNever;
        for (const OperationId next : operation.successors)
            deadline = std::max(deadline, deadlines_[next] - operation.duration);
        for (const Penalty& penalty : operation.penalties) {
            if (penalty.perTick > 0)
                deadline = std::min(deadline, penalty.threshold + budget.cost / penalty.perTick + budget.leeway);
        }
        deadlines_[OperationId(index)] = deadline;
        labelsAt_[OperationId(index)].clear();
    }
}

void Inserter::offer(const Label& label) {
    std::vector<std::size_t>& rivals = labelsAt_[label.operation];
    for (const std::size_t position : rivals) {
        Label& rival = labels_[position];
        if (rival.leaveBy != label.leaveBy) continue;
        const bool isNoWorse = label.start <= rival.start && label.cost <= rival.cost;
        const bool isNoBetter = label.start >= rival.start && label.cost >= rival.cost;
        if (isNoWorse && (!isNoBetter || random_.chance(0.5))) rival = label;
        if (isNoWorse || isNoBetter) return;
    }
    rivals.push_back(labels_.size());
    labels_.push_back(label);
}

void Inserter::reach(OperationId id, Moment from, Moment until, std::optional<std::size_t> parent) {
    const Operation& operation = problem_.operations[id];
    from = std::max(from, occupancy_.earliest(operation));
    until = std::min({until, occupancy_.latest(operation), Moment::endOf(deadlines_[id])});
    while (from <= until) {
        const Window window = occupancy_.windowFor(operation, from);
        if (window.opens > until) return;
        if (!operation.successors.empty() || window.leaveBy == Moment::never()) {
            const Cost cost = (parent ? labels_[*parent].cost : 0) + operation.costAt(window.opens.time());
            offer({id, window.opens, window.leaveBy, cost, parent.value_or(labels_.size())});
        }
        from = window.next;
    }
}

void Inserter::merge(Events& events, std::size_t last) {
    path_.assign(1, last);
    while (labels_[path_.back()].parent != path_.back()) path_.push_back(labels_[path_.back()].parent);
    merged_.clear();
    std::size_t old = 0;
    for (auto step = path_.rbegin(); step != path_.rend(); ++step) {
        const Label& label = labels_[*step];
        for (; old < events.size() && Moment::ofEvent(events[old].time, old) < label.start; ++old)
            merged_.push_back(events[old]);
        merged_.push_back({label.start.time(), label.operation, labels_[label.parent].operation});
    }
    merged_.insert(merged_.end(), events.begin() + static_cast<std::ptrdiff_t>(old), events.end());
    events.swap(merged_);
}

bool Inserter::insert(Events& events, JobId job, Budget budget, std::optional<OperationId> avoided) {
    const auto [entry, exit] = problem_.jobs[job];
    occupancy_.read(events);
    findDeadlines(problem_.jobs[job], budget);
    labels_.clear();
    reach(entry, Moment::startOf(0), Moment::never(), std::nullopt);
    for (std::size_t index = entry.index(); index < exit.index(); ++index) {
        const Operation& operation = problem_.operations[OperationId(index)];
        for (const std::size_t label : labelsAt_[OperationId(index)]) {
            for (const OperationId next : operation.successors) {
                if (next != avoided)
                    reach(next, labels_[label].start.plus(operation.duration), labels_[label].leaveBy, label);
            }
        }
    }
    if (labelsAt_[exit].empty()) return false;
    merge(events, std::ranges::min(labelsAt_[exit], {}, [&](std::size_t label) {
              return std::pair(labels_[label].cost, labels_[label].start);
          }));
    return true;
}

}  // namespace turnback::detail::scheduler
