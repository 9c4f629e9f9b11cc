#include "engine/blocks/program.h"

#include <algorithm>
#include <cmath>

#include "engine/blocks/free_run.h"
#include "engine/blocks/scheduler/alternative_graph.h"

namespace turnback::detail::micro {
namespace {

double minutesOf(Tick span) {
    return static_cast<double>(span) / 60;
}

/// A time by which some optimal schedule has ended. In such a schedule every wait is for a given time or for another
/// event, so it ends by the last given time plus the sum of all that the operations can take.
Tick horizonOf(const Traffic& traffic, const Solution& start) {
    Tick given = start.events.back().time;
    Tick chain = 0;
    for (const Group& group : traffic.groups) given = std::max(given, group.setsOut);
    for (const OperationId id : traffic.steps.ids()) {
        const scheduler::Operation& operation = traffic.problem.operations[id];
        Tick longest = operation.duration + (operation.claims.empty() ? 0 : operation.claims.front().release);
        if (traffic.steps[id].isAtCall()) longest += std::ranges::max(traffic.transferTimes);
        for (const scheduler::Precedence& precedence : operation.precedes) longest = std::max(longest, precedence.gap);
        given = std::max(given, operation.earliest);
        for (const scheduler::Span& span : operation.closed) given = std::max(given, span.until);
        chain += longest;
    }
    return given + chain;
}

}  // namespace

Program::Program(const Traffic& traffic, Sequencing orders, const Solution& start)
    : traffic_(traffic),
      sequencing_(orders),
      beginning_(tickOf(traffic.facts.from)),
      horizon_(horizonOf(traffic, start)),
      startCalls_(callTimesOf(traffic, start.events)),
      startTimes_(traffic.steps.size()),
      starts_(traffic.steps.size()),
      ends_(traffic.steps.size()),
      chosen_(traffic.steps.size()),
      arrivals_(traffic.byCall<Column>()) {
    for (const Event& event : start.events) startTimes_[event.starts] = event.time;
    const IdVector<OperationId, Tick> earliest = earliestStarts(traffic);
    const FreeRun free(traffic);
    for (std::size_t train = 0; train < traffic.trains().size(); ++train) {
        addTrain(train, earliest);
        for (std::size_t call = 1; call < arrivals_[train].size(); ++call)
            addArrival(train, call, free.earliest()[train][call].arrival);
    }
    addPrecedences();
    if (orders != Sequencing::Ignored) addBlocks();
}

Tick Program::tickAt(double minutes) const {
    return beginning_ + std::llround(60 * minutes);
}

Tick Program::latestFor(Tick inStart) const {
    return sequencing_ == Sequencing::Fixed ? inStart + traffic_.mostDelay : horizon_;
}

bool Program::isOffered(OperationId operation) const {
    return sequencing_ == Sequencing::FreeWithRoutes || sequencing_ == Sequencing::Ignored || startTimes_[operation];
}

Program::Column Program::addTime(Tick earliest, Tick latest, Tick inStart, double cost) {
    start_.add(minutesAt(inStart));
    return model_.columns.add({cost, {minutesAt(earliest), minutesAt(latest)}});
}

Program::Column Program::addShare(bool isBinary, bool inStart) {
    constexpr std::size_t kMostColumns = 400'000;
    if (model_.columns.size() > kMostColumns)
        throw std::runtime_error(
            "The integer program would have over 400,000 columns. Use H3, or a shorter time or corridor.");
    start_.add(inStart ? 1 : 0);
    return model_.columns.add({0, {0, 1}, isBinary});
}

void Program::addRow(const std::vector<Term>& terms, mip::Range range) {
    const mip::RowId row = model_.rows.add(range);
    for (const auto& [column, factor] : terms) model_.put(row, column, factor);
}

void Program::addUnless(std::vector<Switch> conditions, Column earlier, Column later, Tick gap) {
    const double big = minutesOf(latest(earlier) + gap - earliest(later));
    if (big <= 0) return;
    std::vector<Term> terms{{later, 1}, {earlier, -1}};
    double least = minutesOf(gap);
    for (const auto& [column, isOn] : conditions) {
        terms.push_back({column, isOn ? -big : big});
        least -= isOn ? big : 0;
    }
    addRow(terms, mip::atLeast(least));
}

void Program::addIf(Column isOn, Column earlier, Column later, Tick gap) {
    addUnless({{isOn}}, earlier, later, gap);
}

void Program::addGap(OperationId first, Column earlier, OperationId second, Tick gap, std::optional<Switch> order) {
    std::vector<Switch> conditions;
    if (order) conditions.push_back(*order);
    for (const OperationId operation : {first, second}) {
        if (chosen_[operation]) conditions.push_back({*chosen_[operation]});
    }
    addUnless(std::move(conditions), earlier, starts_[second], gap);
}

/// All the ways of a stage share the two columns for the times at which it begins and ends.
void Program::addTrain(std::size_t train, const IdVector<OperationId, Tick>& earliest) {
    const std::vector<Stage>& stages = traffic_.stages[train];
    std::vector<Column> bounds;
    const auto addBound = [&](const Stage& stage) {
        const Way& taken =
            *std::ranges::find_if(stage, [&](const Way& way) { return startTimes_[way.first].has_value(); });
        const Tick time = *startTimes_[taken.first];
        bounds.push_back(addTime(earliest[taken.first], latestFor(time), time));
        for (const Way& way : stage) starts_[way.first] = bounds.back();
    };
    for (const Stage& stage : stages) addBound(stage);
    const OperationId exit = traffic_.problem.jobs[JobId(train)].exit;
    addBound({{exit, exit}});
    for (std::size_t stage = 0; stage < stages.size(); ++stage) {
        Stage ways = stages[stage];
        std::erase_if(ways, [&](const Way& way) { return !isOffered(way.first); });
        std::vector<Term> choice;
        for (const Way& way : ways) {
            if (ways.size() > 1) {
                chosen_[way.first] = addShare(true, startTimes_[way.first].has_value());
                choice.push_back({*chosen_[way.first], 1});
            }
            addWay(way, bounds[stage], bounds[stage + 1], earliest);
        }
        addClosures(ways.front().first);
        if (!choice.empty()) addRow(choice, mip::exactly(1));
    }
}

void Program::addClosures(OperationId first) {
    const Column leaves = starts_[first];
    for (const auto& [from, until] : traffic_.problem.operations[first].closed) {
        if (earliest(leaves) >= from || latest(leaves) < from) continue;
        const Column isAfter = addShare(true, tickAt(start_[leaves]) >= until);
        addRow({{leaves, 1}, {isAfter, -minutesOf(latest(leaves) - from + 1)}}, mip::atMost(minutesAt(from - 1)));
        addRow({{leaves, 1}, {isAfter, -minutesOf(until - earliest(leaves))}},
               mip::atLeast(minutesAt(earliest(leaves))));
    }
}

/// Adds the way's operations with their least durations, which apply only if the way is chosen.
void Program::addWay(const Way& way, Column enters, Column leaves, const IdVector<OperationId, Tick>& earliest) {
    const std::optional<Column> chosen = chosen_[way.first];
    for (std::size_t index = way.first.index(); index <= way.last.index(); ++index) {
        const OperationId id(index);
        const OperationId next(index + 1);
        chosen_[id] = chosen;
        starts_[id] = id == way.first ? enters : ends_[OperationId(index - 1)];
        ends_[id] = id == way.last ? leaves
                                   : addTime(earliest[chosen ? way.first : next], latest(leaves),
                                             startTimes_[next].value_or(tickAt(start_[enters])));
        const double duration = minutesOf(traffic_.problem.operations[id].duration);
        std::vector<Term> terms{{ends_[id], 1}, {starts_[id], -1}};
        if (chosen) terms.push_back({*chosen, -duration});
        addRow(terms, mip::atLeast(chosen ? 0 : duration));
    }
}

void Program::addArrival(std::size_t train, std::size_t call, Tick earliest) {
    const Stage& stage = traffic_.stages[train][stageOfCall(call)];
    const Tick inStart = startCalls_[train][call].arrival;
    arrivals_[train][call] = addTime(earliest, latestFor(inStart), inStart, traffic_.ridersOff[train][call]);
    std::vector<Term> terms{{arrivals_[train][call], 1}, {starts_[stage.front().first], -1}};
    double runIn = 0;
    for (const Way& way : stage) {
        const double own = minutesOf(traffic_.steps[way.first].runIn);
        if (chosen_[way.first]) terms.push_back({*chosen_[way.first], -own});
        if (!chosen_[way.first] && isOffered(way.first)) runIn = own;
    }
    addRow(terms, mip::exactly(runIn));
}

void Program::addPrecedences() {
    for (const OperationId id : traffic_.steps.ids()) {
        for (const auto& [other, gap] : traffic_.problem.operations[id].precedes) {
            if (isOffered(id) && isOffered(other)) addGap(id, starts_[id], other, gap);
        }
    }
}

void Program::addBlocks() {
    IdVector<scheduler::ResourceId, std::vector<OperationId>> users(traffic_.problem.resources);
    for (const OperationId id : traffic_.steps.ids()) {
        for (const scheduler::Claim& claim : traffic_.problem.operations[id].claims) {
            if (isOffered(id)) users[claim.resource].push_back(id);
        }
    }
    for (const scheduler::ResourceId block : users.ids()) {
        std::vector<OperationId>& all = users[block];
        const Tick setUp = traffic_.facts.blocks[block.index()].setUp.count();
        if (sequencing_ == Sequencing::Fixed)
            std::ranges::stable_sort(all, {}, [&](OperationId id) { return startTimes_[id]; });
        for (std::size_t second = 1; second < all.size(); ++second) {
            for (std::size_t first = sequencing_ == Sequencing::Fixed ? second - 1 : 0; first < second; ++first)
                addPair(all[first], all[second], setUp);
        }
    }
}

/// Adds constraints (A2) and (A3) for two operations on one block. Two trains cannot change order from one block of
/// their ways to the next, so such neighbouring pairs share one binary.
void Program::addPair(OperationId one, OperationId other, Tick setUp) {
    if (traffic_.trainOf(one) == traffic_.trainOf(other)) return;
    if (sequencing_ == Sequencing::Fixed) return addGap(one, ends_[one], other, setUp);
    const auto joins = [&](OperationId from, OperationId to) {
        return traffic_.steps[from].stage == traffic_.steps[to].stage &&
               traffic_.problem.operations[from].successors.front() == to;
    };
    const auto beside = [&](OperationId id, bool isAfter) {
        const OperationId next(isAfter ? id.index() + 1 : id.index() - 1);
        return (isAfter ? joins(id, next) : joins(next, id)) ? next : id;
    };
    std::optional<Column> isFirst;
    for (const auto& [oneAfter, otherAfter] : {std::pair(false, false), {false, true}, {true, false}, {true, true}}) {
        const auto known = firsts_.find({beside(one, oneAfter), beside(other, otherAfter)});
        if (known != firsts_.end()) isFirst = known->second;
    }
    if (!isFirst) isFirst = addShare(true, startTimes_[one] < startTimes_[other]);
    firsts_[{one, other}] = *isFirst;
    addGap(one, ends_[one], other, setUp, Switch{*isFirst, true});
    addGap(other, ends_[other], one, setUp, Switch{*isFirst, false});
}

Events Program::eventsOf(const mip::Values& values) const {
    Events events;
    for (const OperationId id : traffic_.steps.ids()) {
        if (id == traffic_.problem.jobs[traffic_.problem.operations[id].job].entry) {
            events.push_back({0, id, id});
        } else if (isOffered(id) && (!chosen_[id] || values[*chosen_[id]] > 0.5)) {
            events.push_back({tickAt(values[starts_[id]]), id, events.back().starts});
        }
    }
    return events;
}

Solved solveProgram(const Traffic& traffic, Sequencing orders, Solution start, Solver solver,
                    const Deadline& deadline) {
    Program program(traffic, orders, start);
    addPassengerFlows(program, traffic, start);
    const mip::Outcome outcome = mip::solve(solver, {program.model(), deadline, 0, program.start()});
    if (!outcome.values) throw std::logic_error("the integer program has refused its own start");
    // The program's objective lacks a constant: the times at which the passengers set out.
    const double bound = start.routing.travelSeconds + 60 * (outcome.bound - program.model().costOf(program.start()));
    Solved solved{std::move(start), std::max(0.0, bound), outcome.status};
    if (orders == Sequencing::Ignored) return solved;
    // Only the solver's sequence of events is kept. Working out the times again frees them from its tolerances.
    auto order = scheduler::sequence(traffic.problem, program.eventsOf(*outcome.values));
    if (auto* events = std::get_if<Events>(&order)) {
        Solution found = withoutNeedlessWaits(traffic, std::move(*events));
        if (found.routing.travelSeconds < solved.solution.routing.travelSeconds) solved.solution = std::move(found);
    }
    solved.boundSeconds = std::min(solved.boundSeconds, solved.solution.routing.travelSeconds);
    return solved;
}

}  // namespace turnback::detail::micro
