#include "engine/search/episode.h"

#include <cmath>

#include "engine/search/operators/operators.h"
#include "engine/search/shortlist.h"

namespace turnback::detail {
namespace {

/// How much each objective counts in one episode, per unit of that objective.
class Direction {
public:
    Direction(Random& random, const Extent& extent, const Limits& limits) : extent_(extent), limits_(limits) {
        // Half of the effort goes to the shortlist's corners of the front; the rest is spread over all of it.
        static constexpr std::array<Objectives, 5> kCorners{
            {{1, 0.001, 0.01}, {1, 0.001, 0.01}, {0.02, 0.001, 1}, {1, 0.05, 1}, {0.1, 1, 0.01}}};
        weights_ = random.chance(0.5) ? random.pick(kCorners)
                                      : Objectives{random.unit(), random.unit() * random.unit(), random.unit()};
        const double total = weights_.passengerCost + weights_.operatingCost + weights_.deviation;
        for (const Objective objective : kObjectives) weights_[objective] /= total * extent.range(objective);
    }

    /// The whole front spans about 1.
    double operator()(const Objectives& point) const {
        double value = 0;
        for (const Objective objective : kObjectives) {
            value += weights_[objective] * point[objective] +
                     kExcessWeight * limits_.excess(point, objective) / extent_.range(objective);
        }
        return value;
    }

private:
    /// Passing a limit outweighs any gain in the other objectives.
    static constexpr double kExcessWeight = 10;

    Extent extent_;
    const Limits& limits_;
    Objectives weights_;
};

/// A step back of this share of the front is accepted with a probability that falls from 0.5 to 0.001.
double temperatureAt(double progress) {
    constexpr double kTypicalStep = 0.002;
    return -kTypicalStep / std::log(std::lerp(0.5, 0.001, progress));
}

SolutionPointer makeMove(const Session& session, Workshop& workshop, const Solution& current, const Solution& donor,
                         const Operator& chosen, Random& random) {
    constexpr int kTries = 5;
    for (int attempt = 0; attempt < kTries; ++attempt) {
        Orders orders = current.orders;
        if (!chosen.apply({session.situation, session.reach, random, current.plan, donor.orders, orders}) ||
            orders == current.orders)
            continue;
        if (SolutionPointer candidate = workshop.build(std::move(orders), &current)) return candidate;
    }
    return nullptr;
}

}  // namespace

void Episode::run(const Session& session, Workshop& workshop, const Archive<Solution>& archive,
                  const OperatorWheel& wheel, const std::function<bool()>& mustStop) {
    Random random(session.options.seed, number + 1);
    const Direction valueOf(random, Extent(archive.points()), session.guidance.limits);
    const auto leader = std::ranges::min_element(archive.points(), {}, valueOf);
    double best = valueOf(*leader);
    SolutionPointer current = random.chance(0.15)
                                  ? random.pick(archive.entries())
                                  : archive.entries()[static_cast<std::size_t>(leader - archive.points().begin())];

    for (std::int64_t move = 0; move < moves && !mustStop(); ++move) {
        Step& step = steps.emplace_back(Step{wheel.spin(random), Outcome::Rejected});
        const SolutionPointer donor = random.pick(archive.entries());
        const SolutionPointer candidate =
            makeMove(session, workshop, *current, *donor, defaultOperators()[step.operatorIndex], random);
        if (!candidate) continue;

        const double value = valueOf(candidate->score.objectives);
        if (random.chance(std::exp((valueOf(current->score.objectives) - value) / temperatureAt(progress)))) {
            current = candidate;
            step.outcome = Outcome::Accepted;
        }
        if (archive.wouldTake(candidate->score.objectives)) {
            found.push_back(candidate);
            step.outcome = value < best ? Outcome::BestInDirection : Outcome::Archived;
            best = std::min(best, value);
        }
    }
}

}  // namespace turnback::detail
