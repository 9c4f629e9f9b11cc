#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/base/ids.h"

/// Train dispatching as a job shop with blocking, no swaps and a choice of routes. It is DISPLIB's problem, with
/// precedences between trains and closures added.
namespace turnback::detail::scheduler {

using Tick = std::int64_t;
using Cost = std::int64_t;
using JobId = Id<struct JobTag>;
using OperationId = Id<struct OperationTag>;
using ResourceId = Id<struct ResourceTag>;

/// Later than any time in a schedule.
inline constexpr Tick kNever = Tick{1} << 38U;

/// A resource is held from the start of an operation until `release` after the start of the train's next one.
struct Claim {
    ResourceId resource;
    Tick release = 0;
};

/// An operation that starts at or after `threshold` costs `once`, and `perTick` for each tick beyond it.
struct Penalty {
    Tick threshold = 0;
    Cost perTick = 0;
    Cost once = 0;
};

/// If both operations are visited, one starts at least `gap` after the other.
struct Precedence {
    OperationId other;
    Tick gap = 0;
};

/// From `from` up to but not at `until`.
struct Span {
    Tick from = 0;
    Tick until = 0;
};

struct Operation {
    JobId job;
    /// `earliest` and `latest` bound the operation's start, and `duration` is the least time that it takes.
    Tick earliest = 0;
    Tick latest = kNever;
    Tick duration = 0;
    std::vector<Claim> claims;
    /// The operations that may come next. All belong to the same job and have higher ids. The exit has none, and its
    /// claims last for ever.
    std::vector<OperationId> successors;
    std::vector<Penalty> penalties;
    std::vector<Precedence> follows;
    std::vector<Precedence> precedes;
    /// The spans in which the operation cannot start, sorted by their beginnings.
    std::vector<Span> closed;

    /// The first time, from `time` on, at which `earliest` and `closed` let the operation start.
    [[nodiscard]] Tick opensAt(Tick time) const {
        time = std::max(time, earliest);
        for (const auto& [from, until] : closed) time = from <= time && time < until ? until : time;
        return time;
    }

    [[nodiscard]] Cost costAt(Tick start) const {
        Cost cost = 0;
        for (const auto& [threshold, perTick, once] : penalties)
            cost += start >= threshold ? perTick * (start - threshold) + once : 0;
        return cost;
    }
};

/// One train's operations are those from its entry to its exit.
struct Job {
    OperationId entry;
    OperationId exit;
};

struct Problem {
    IdVector<JobId, Job> jobs;
    IdVector<OperationId, Operation> operations;
    std::size_t resources = 0;

    void addPrecedence(OperationId first, OperationId second, Tick gap) {
        operations[first].precedes.push_back({second, gap});
        operations[second].follows.push_back({first, gap});
    }
};

/// A train starts one operation, and so ends another.
struct Event {
    Tick time = 0;
    OperationId starts;
    /// A train's first event ends nothing, and has the same operation here as in `starts`.
    OperationId ends;

    [[nodiscard]] bool isEntry() const { return starts == ends; }
    bool operator==(const Event&) const = default;
};

/// Events are sorted by time, and those of one time in the order in which they happen. That is a topological order of
/// the alternative graph with every pair decided, so no list can hold a deadlock or a swap.
using Events = std::vector<Event>;

struct Schedule {
    Events events;
    Cost cost = 0;
};

}  // namespace turnback::detail::scheduler
