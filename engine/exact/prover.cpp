#include "engine/exact/prover.h"

#include <algorithm>

#include "engine/exact/system_optimum.h"
#include "engine/mip/first_order.h"
#include "engine/mip/solve.h"

namespace turnback::detail::exact {
namespace {

constexpr std::size_t kMostColumns = 400'000;
/// The relative gap for a program over part of the arcs. It may be tighter than the whole problem needs, since a better
/// timetable narrows the whole gap too.
constexpr double kCoreGap = 0.0005;
/// Up to this size a program goes to the solver as it is.
constexpr std::size_t kFewColumns = 12'000;

bool keeps(const Objectives& objectives, const Objectives& caps) {
    return std::ranges::all_of(kObjectives,
                               [&](Objective one) { return objectives[one] <= caps[one] * (1 + 1e-7) + 1e-3; });
}

/// The departure times of legs, by their planned train (unset for an extra) and their two stations.
using Departures = std::multimap<std::tuple<std::optional<TrainId>, StationId, StationId>, Time>;

Departures departuresIn(const Timetable& timetable) {
    Departures departures;
    for (const Train* train : timetable) {
        for (std::size_t leg = 0; leg < train->legCount() && !train->isExtraBus(); ++leg)
            departures.emplace(std::tuple(train->original, train->calls[leg].station, train->calls[leg + 1].station),
                               train->calls[leg].departure);
    }
    return departures;
}

/// For each arc, the least sum of the arcs' figures along any path through it from a train's origin to an end.
IdVector<ArcId, double> leastAlongWays(const TrainGraph& graph, IdVector<ArcId, double> figures) {
    IdVector<NodeId, double> before(graph.nodes.size(), mip::kInfinity);
    IdVector<NodeId, double> after = before;
    for (const Vehicle& vehicle : graph.vehicles) {
        if (vehicle.origin) before[*vehicle.origin] = 0;
    }
    const auto onFrom = [&](ArcId id) {
        return figures[id] + (graph.arcs[id].kind == Arc::Kind::End ? 0 : after[graph.arcs[id].to]);
    };
    for (std::size_t index = figures.size(); index-- > 0;) {
        double& least = after[graph.arcs[ArcId(index)].from];
        least = std::min(least, onFrom(ArcId(index)));
    }
    for (const ArcId id : figures.ids()) {
        const Arc& arc = graph.arcs[id];
        before[arc.to] = std::min(before[arc.to], before[arc.from] + figures[id]);
        figures[id] = before[arc.from] + onFrom(id);
    }
    return figures;
}

}  // namespace

Prover::Prover(const TrainGraph& graph, const ExactOptions& options)
    : graph_(graph), options_(options), groups_(commoditiesWithForesight(graph.situation->scenario())) {
    // The first known timetable ends every train where it is. That is always feasible, since it needs no track and no
    // platform.
    ArcSet standstill(graph.arcs.size());
    for (const ArcId id : standstill.ids()) {
        const Arc& arc = graph.arcs[id];
        standstill[id] = arc.kind == Arc::Kind::End && graph.vehicles[graph.nodes[arc.from].vehicle].origin == arc.from;
    }
    learn(std::move(standstill));
}

std::shared_ptr<const Candidate> Prover::learn(ArcSet arcs) {
    const auto same = std::ranges::find(known_, arcs, &Candidate::arcs);
    if (same != known_.end()) return *same;
    const Situation& situation = *graph_.situation;
    const Plan plan = planOf(graph_, arcs);
    const Objectives objectives{systemOptimum(situation, plan, mip::kInfinity).passengerCost,
                                operatingCost(situation, plan), deviation(situation, plan)};
    return known_.emplace_back(std::make_shared<Candidate>(Candidate{std::move(arcs), objectives}));
}

void Prover::imitate(const Plan& plan, const Deadline& deadline) {
    constexpr double kLegKept = -1000;
    const Departures departures = departuresIn(graph_.situation->timetable(plan));
    ArcSet open(graph_.arcs.size(), true);
    IdVector<ArcId, double> costs(open.size());
    for (const ArcId id : open.ids()) {
        const Arc& arc = graph_.arcs[id];
        if (arc.kind != Arc::Kind::Drive) continue;
        const Node& from = graph_.nodes[arc.from];
        const Train* train = graph_.trainAt(arc.from);
        const auto [first, end] = departures.equal_range(
            {train != nullptr ? train->original : std::nullopt, from.station, graph_.nodes[arc.to].station});
        Seconds nearest = Seconds::max();
        for (auto leg = first; leg != end; ++leg)
            nearest = std::min(nearest, std::chrono::abs(leg->second - from.time));
        // Rounding up to whole steps adds up along a route, so an arc may be several steps from the leg that it copies.
        open[id] = nearest <= 4 * options_.step;
        costs[id] = open[id] ? kLegKept + inMinutes(nearest) : 0;
    }
    const Program program(graph_, open);
    const mip::Outcome outcome = mip::solve(options_.solver, {program.modelFor(costs), deadline, 1});
    if (outcome.values) learn(program.arcsIn(*outcome.values));
}

std::shared_ptr<const Candidate> Prover::bestKnown(Objective goal, const Objectives& caps) const {
    return std::ranges::min(known_, {}, [&](const std::shared_ptr<const Candidate>& one) {
        const Objectives& at = one->objectives;
        return std::tuple(!keeps(at, caps), at[goal], at.passengerCost, at.deviation, at.operatingCost);
    });
}

std::vector<double> Prover::costsOn(const ArcSet& arcs, double more) const {
    const PassengerGraph passengers(graph_, arcs);
    std::vector<double> costs;
    BySpot<PassengerGraph::Onward> onward;
    std::optional<StationId> destination;
    for (const Group& group : groups_) {
        if (std::exchange(destination, group.destination) != group.destination)
            onward = passengers.towards(group.destination);
        const std::optional<PassengerGraph::Access> start = passengers.bestStartOf(group, onward);
        costs.push_back(more + std::min(start ? start->minutes : kNoJourney, minutesOfCost(group.optOutCost)));
    }
    return costs;
}

const Program& Prover::program() {
    constexpr double kMinutesWorse = 10;
    const auto build = [&](std::vector<double> limits, std::size_t mostColumns) -> const Program& {
        horizon_.limits = std::move(limits);
        Program program(graph_, ArcSet(graph_.arcs.size(), true));
        program.addPassengers(groups_, horizon_, mostColumns);
        return program_.emplace(std::move(program));
    };
    try {
        return program_ ? *program_ : build(std::vector(groups_.size(), kNoJourney), kMostColumns);
    } catch (const ModelTooLarge&) {
        return build(costsOn(bestKnown(Objective::PassengerCost, kNoCaps)->arcs, kMinutesWorse), kMostColumns);
    }
}

// Looks for good timetables in cores: the best timetable's arcs, and those of which the relaxation uses more than a
// falling share. Few arcs carry any part of a train in the relaxation, so the solvers are quick on these.
void Prover::searchCores(Problem& problem, const IdVector<ArcId, double>& shares) {
    constexpr double kMinutesWorse = 30;
    Horizon horizon{horizon_.limits};
    for (double& limit : horizon.limits) limit += kMinutesWorse;
    ArcSet before;
    for (double least = 0.3; least > 0.001 && !isSettled(problem); least *= 0.6) {
        const Candidate best = *problem.verdict.best;
        ArcSet open = best.arcs;
        for (const ArcId id : open.ids())
            open[id] = open[id] || shares[id] > least || graph_.arcs[id].kind != Arc::Kind::Drive;
        if (std::exchange(before, open) == open) continue;
        Program core(graph_, usable(graph_, open));
        core.addPassengers(groups_, horizon, std::numeric_limits<std::size_t>::max());
        const mip::Outcome outcome =
            mip::solve(options_.solver, {core.modelFor(problem.goal, problem.caps), problem.deadline.part(0.3),
                                         kCoreGap * best.objectives[problem.goal], core.valuesOf(best.arcs)});
        if (outcome.values) learn(core.arcsIn(*outcome.values));
        if (outcome.status > SolveStatus::WithinGap) return;
    }
}

// A timetable costs at least the relaxation's bound plus the regrets (reduced costs) of its arcs. So one that uses an
// arc whose every path has a regret of `reach` or more costs at least the bound plus `reach`. The smaller of that and
// the bound of the program without those arcs is therefore a bound for all timetables.
void Prover::narrowDown(Problem& problem) {
    const mip::Estimate estimate =
        mip::estimateRelaxation(program().modelFor(problem.goal, problem.caps), 0.0003, problem.deadline.part(0.45));
    problem.verdict.bound = std::max(problem.verdict.bound, estimate.bound);
    searchCores(problem, program().byArc(estimate.values));
    const IdVector<ArcId, double> regrets = leastAlongWays(graph_, program().byArc(estimate.regrets));
    std::vector<double> ladder(regrets.begin(), regrets.end());
    std::ranges::sort(ladder);
    for (std::size_t arcs = 500; !isSettled(problem); arcs += arcs / 2) {
        const Candidate best = *problem.verdict.best;
        const double needed = (1 - options_.gap) * best.objectives[problem.goal] - estimate.bound;
        const double reach = arcs < ladder.size() ? std::min(needed, ladder[arcs]) : needed;
        ArcSet open = best.arcs;
        for (const ArcId id : open.ids()) open[id] = open[id] || regrets[id] < reach;
        branch(problem, usable(graph_, open), estimate.bound + reach);
        if (reach == needed) return;
    }
}

void Prover::branch(Problem& problem, const ArcSet& open, double boundOfOthers) {
    constexpr double kWidening = 30;
    while (!isSettled(problem)) {
        Program program(graph_, open);
        program.addPassengers(groups_, horizon_, std::numeric_limits<std::size_t>::max());
        const Candidate best = *problem.verdict.best;
        const mip::Outcome outcome = mip::solve(
            options_.solver, {program.modelFor(problem.goal, problem.caps), problem.deadline,
                              std::min(options_.gap, kCoreGap) * problem.verdict.bound, program.valuesOf(best.arcs)});
        if (!outcome.values) return;
        problem.verdict.bound = std::max(problem.verdict.bound, std::min(outcome.bound, boundOfOthers));
        learn(program.arcsIn(*outcome.values));
        const std::vector<std::size_t> escapes = program.escapesIn(*outcome.values);
        if (escapes.empty()) return;
        for (const std::size_t group : escapes) horizon_.limits[group] += kWidening;
    }
}

bool Prover::isSettled(Problem& problem) const {
    Verdict& verdict = problem.verdict;
    verdict.best = bestKnown(problem.goal, problem.caps);
    const double value = verdict.best->objectives[problem.goal];
    verdict.status = mip::statusOf(value, verdict.bound + 1e-6 * value, options_.gap * value, problem.deadline);
    return verdict.status <= SolveStatus::WithinGap || problem.deadline.isOver();
}

Verdict Prover::minimise(Objective goal, const Objectives& caps, const Deadline& deadline) {
    Problem problem{goal, caps, deadline};
    Verdict& verdict = problem.verdict;
    for (const auto& [its, looser, bound] : bounds_) {
        if (its == goal && caps.isNoWorseThan(looser)) verdict.bound = std::max(verdict.bound, bound);
    }
    if (!isSettled(problem))
        program().columnCount() > kFewColumns ? narrowDown(problem)
                                              : branch(problem, ArcSet(graph_.arcs.size(), true), mip::kInfinity);
    isSettled(problem);
    verdict.bound = std::min(verdict.bound, verdict.best->objectives[goal]);
    bounds_.emplace_back(goal, caps, verdict.bound);
    return verdict;
}

}  // namespace turnback::detail::exact
