#include "engine/search/alns/episode.h"

#include <cmath>

#include "engine/search/alns/scalarisation.h"
#include "engine/search/common/quality.h"
#include "engine/search/operators/operators.h"

namespace turnback::detail {
namespace {

/// These constants are the probabilities with which an episode keeps within the dispatcher's bound, descends, surveys,
/// wanders if the search is stuck, and uses one of `kCorners` if it anneals.
constexpr double kWithinBound = 0.85;
constexpr double kDescending = 0.12;
constexpr double kSurveying = 0.1;
constexpr double kWanderingWhenStuck = 0.7;
constexpr double kTowardsACorner = 0.5;

/// Weights of the objectives that aim at the plans of the shortlist: the best for passengers (listed twice, so that it
/// is drawn more often), the least change, the balanced plan and the cheapest.
constexpr std::array<Objectives, 5> kCorners{
    {{1, 0.001, 0.01}, {1, 0.001, 0.01}, {0.02, 0.001, 1}, {1, 0.05, 1}, {0.01, 1, 0.001}}};

/// The share of annealing episodes that start from a random archived plan instead of a leader. A plan in a non-convex
/// part of the front is the best under no weighted sum, so it would otherwise never be a start. The share grows during
/// the search, as the leaders become harder to improve.
double shareFromAnyPlan(std::uint64_t episode) {
    return std::min(0.35, 0.05 + static_cast<double>(episode) / 4000);
}

/// The annealing temperature. A move that worsens the scalarised value by `kTypicalStep` is accepted with a probability
/// that falls from 0.5 at the start of the search to 0.001 at its end.
double temperatureAt(double progress) {
    constexpr double kTypicalStep = 0.001;
    return -kTypicalStep / std::log(std::lerp(0.5, 0.001, progress));
}

/// Estimates the work of scoring a plan, in drafts. Scoring takes about twice as long as drafting, and longer with each
/// train that differs from the parent plan.
double workOfScoring(const Plan& plan, const Plan& parent) {
    constexpr double kWorkPerTrain = 0.25;
    std::size_t changed = 0;
    auto same = parent.trains.begin();
    for (const Train& train : plan.trains) {
        const auto found = std::find_if(same, parent.trains.end(), [&](const Train& other) {
            return other.original == train.original && other.name == train.name;
        });
        changed += found == parent.trains.end() || found->calls != train.calls ? 1U : 0U;
        if (found != parent.trains.end()) same = found;
    }
    return 2 + kWorkPerTrain * static_cast<double>(changed);
}

std::size_t indexOf(OperatorFunction apply) {
    const std::span<const Operator> operators = defaultOperators();
    return static_cast<std::size_t>(std::ranges::find(operators, apply, &Operator::apply) - operators.begin());
}

class Walk {
public:
    Walk(Episode& episode, const Session& session, PlanBuilder& builder)
        : episode_(episode),
          situation_(session.situation),
          reach_(session.reach),
          builder_(builder),
          random_(session.options.seed, episode.number + 1),
          limits_(session.guidance.limits),
          extent_(episode.archive.points()),
          wanders_(episode.isStuck && random_.chance(kWanderingWhenStuck)) {
        const std::vector<Objectives> within = withinBound(episode.archive.points(), session.bound);
        if (wanders_ || !random_.chance(kWithinBound) || within.empty()) return;
        std::optional<double>& most = limits_[Objective::Deviation];
        most = std::min(session.bound, most.value_or(session.bound));
        if (within.size() > 2) extent_ = Extent(within);
    }

    void run(const std::function<bool()>& mustStop) {
        const auto goesOn = [&] { return std::ssize(episode_.steps) < episode_.moves && !mustStop(); };
        if (wanders_) return wander(goesOn);
        const double kind = random_.unit();
        if (kind < kDescending) return descend(goesOn);
        kind < kDescending + kSurveying ? survey(goesOn) : anneal(goesOn);
    }

private:
    [[nodiscard]] SolutionPointer leaderIn(const Scalarisation& valueOf) const {
        const std::span<const Objectives> points = episode_.archive.points();
        return episode_.archive
            .entries()[static_cast<std::size_t>(std::ranges::min_element(points, {}, valueOf) - points.begin())];
    }

    void anneal(const std::function<bool()>& goesOn) {
        const Scalarisation valueOf(random_.chance(kTowardsACorner)
                                        ? random_.pick(kCorners)
                                        : Objectives{random_.unit(), random_.unit() * random_.unit(), random_.unit()},
                                    extent_, limits_);
        SolutionPointer current = leaderIn(valueOf);
        double best = valueOf(current->score.objectives);
        const bool isFromAnyPlan = random_.chance(shareFromAnyPlan(episode_.number));
        if (isFromAnyPlan) current = random_.pick(episode_.archive.entries());
        while (goesOn()) {
            // A walk from a leader begins by repeating the amendments that have paid in other episodes. A walk from a
            // random plan does not, since that would only pull it towards the leader.
            const bool catchesUp = episode_.steps.empty() && !isFromAnyPlan;
            const SolutionPointer candidate =
                move(catchesUp ? indexOf(repeatWhatPaid) : episode_.wheel.spin(random_), *current, valueOf);
            if (!candidate) continue;
            const double value = valueOf(candidate->score.objectives);
            if (random_.chance(
                    std::exp((valueOf(current->score.objectives) - value) / temperatureAt(episode_.progress))))
                current = candidate;
            if (!episode_.steps.back().isArchived || value >= best) continue;
            episode_.steps.back().gain = std::min(1.0, std::exchange(best, value) - value);
        }
    }

    /// Cuts a good plan back step by step, emptiest runs first, so that the cheaper plans on the front inherit its
    /// improvements.
    void descend(const std::function<bool()>& goesOn) {
        const Scalarisation thrift({0, 1, 0}, extent_, limits_);
        SolutionPointer current = leaderIn(Scalarisation({1, 0.3 * random_.unit(), random_.unit()}, extent_, limits_));
        while (goesOn()) {
            if (SolutionPointer cheaper = move(indexOf(cutEmptiestRuns), *current, thrift))
                current = std::move(cheaper);
        }
    }

    /// Goes down the front in even steps of operating cost, and repeats the amendments that have paid elsewhere on the
    /// best plan at each step.
    void survey(const std::function<bool()>& goesOn) {
        const Objectives weights{1, 0.05, random_.unit()};
        const double stride = extent_.range(Objective::OperatingCost) / static_cast<double>(episode_.moves);
        double level = extent_.best().operatingCost + stride * (static_cast<double>(episode_.moves) - random_.unit());
        for (; goesOn(); level -= stride) {
            Limits limits = limits_;
            limits[Objective::OperatingCost] = std::min(level, limits[Objective::OperatingCost].value_or(level));
            const Scalarisation valueOf(weights, extent_, limits);
            move(indexOf(repeatWhatPaid), *leaderIn(valueOf), valueOf);
        }
    }

    /// Takes a few moves at a time from a random plan and accepts them all, to find good plans that can only be reached
    /// through poor ones.
    void wander(const std::function<bool()>& goesOn) {
        constexpr double kStartingAgain = 0.4;
        const Scalarisation valueOf({1, 1, 1}, extent_, limits_);
        for (SolutionPointer current; goesOn();) {
            if (!current) current = random_.pick(episode_.archive.entries());
            if (SolutionPointer next = move(episode_.wheel.spin(random_), *current, valueOf))
                current = random_.chance(kStartingAgain) ? nullptr : std::move(next);
        }
    }

    /// Applies an operator, records the step, and offers the new solution to the archive. It returns that solution, or
    /// null if several tries gave none that was worth scoring.
    SolutionPointer move(std::size_t operatorIndex, const Solution& current, const Scalarisation& valueOf) {
        constexpr int kTries = 5;
        Episode::Step& step = episode_.steps.emplace_back(Episode::Step{operatorIndex});
        const SolutionPointer donor = random_.pick(episode_.archive.entries());
        for (int attempt = 0; attempt < kTries; ++attempt) {
            Decisions decisions = current.decisions;
            std::vector<AmendmentPointer> repeated;
            const auto drawOnExperience = [&] {
                repeated = episode_.experience.amend(situation_, decisions.requested, current.score.objectives, valueOf,
                                                     random_);
                return !repeated.empty();
            };
            if (!defaultOperators()[operatorIndex].apply({situation_, reach_, random_, current.plan, current.loads,
                                                          donor->decisions, decisions, drawOnExperience}) ||
                decisions == current.decisions)
                continue;
            ++step.work;
            std::optional<Plan> plan = builder_.draftWithinReach(decisions);
            if (!plan || *plan == current.plan) continue;
            const double work = workOfScoring(*plan, current.plan);
            if (repeated.empty() && !isWorthScoring(*plan, work, current.score.objectives, valueOf)) continue;
            step.work += work;
            SolutionPointer candidate = builder_.finish(std::move(decisions), std::move(*plan));
            step.isArchived = episode_.archive.add(candidate);
            if (step.isArchived) episode_.found.push_back(candidate);
            if (!repeated.empty() || step.isArchived ||
                valueOf(candidate->score.objectives) < valueOf(current.score.objectives))
                noteTrial(current, *candidate, std::move(repeated));
            return candidate;
        }
        return nullptr;
    }

    void noteTrial(const Solution& from, const Solution& to, std::vector<AmendmentPointer> repeated) {
        Trial& trial = episode_.trials.emplace_back(Trial{std::move(repeated)});
        if (trial.amendments.empty())
            trial.amendments.push_back(std::make_shared<Amendment>(from.decisions.requested, to.decisions.requested));
        for (const Objective objective : kObjectives)
            trial.effect[objective] = to.score.objectives[objective] - from.score.objectives[objective];
        episode_.experience.learnFrom(trial);
    }

    /// Judges a draft by operating cost and deviation, which need no passenger assignment. A draft that goes beyond a
    /// limit is never scored. One that changes many trains and makes those two worse seldom makes up for it in
    /// passenger cost, so only a random share of such drafts is scored.
    bool isWorthScoring(const Plan& plan, double work, const Objectives& before, const Scalarisation& valueOf) {
        constexpr double kWorkAlwaysSpent = 6;
        const Objectives drafted{before.passengerCost, operatingCost(situation_, plan), deviation(situation_, plan)};
        return !valueOf.strays(before, drafted) &&
               (valueOf(drafted) < valueOf(before) || random_.chance(kWorkAlwaysSpent / work));
    }

    Episode& episode_;
    const Situation& situation_;
    const Reach& reach_;
    PlanBuilder& builder_;
    Random random_;
    Limits limits_;
    Extent extent_;
    bool wanders_;
};

}  // namespace

void Episode::run(const Session& session, PlanBuilder& builder, const std::function<bool()>& mustStop) {
    Walk(*this, session, builder).run(mustStop);
}

}  // namespace turnback::detail
