#include <map>

#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/evaluation/recommendation.h"
#include "engine/evaluation/shortlist.h"
#include "engine/evaluation/uncertain_end.h"
#include "engine/orders/expansion.h"
#include "engine/orders/sides.h"
#include "engine/rules/check.h"
#include "engine/search/search.h"

namespace turnback::bench {
namespace {

/// A line and a station at which it turns.
using Turns = std::set<std::pair<std::string, StationId>>;

/// Where the concept turns the three lines of which the disruption hinders most trains.
Turns turnsOfMainLines(const Situation& situation, const detail::Concept& orders) {
    constexpr std::size_t kMainLines = 3;
    const detail::Sides sides(situation);
    std::map<std::string, std::size_t> hindered;
    for (const detail::Side& side : sides.all()) hindered[side.line] += side.trains.size();
    std::vector<std::string> lines = sides.lines();
    std::ranges::stable_sort(lines, std::greater(), [&](const std::string& line) { return hindered[line]; });
    lines.resize(std::min(lines.size(), kMainLines));
    Turns turns;
    for (const detail::Order& order : sides.spread(orders)) {
        if (order.kind == detail::Order::Kind::Turn && order.lines.size() == 1 &&
            std::ranges::count(lines, order.lines.front()) > 0)
            turns.emplace(order.lines.front(), *order.station);
    }
    return turns;
}

const ScoredPlan& recommendationOf(const SearchResult& result) {
    return *result.front[Shortlist(result.front, result.normal.objectives)[Role::Balanced]];
}

/// The plans that cannot be run or do not follow from their orders, and the other ends that the recommendation fails
/// at.
int faultsOf(const Situation& situation, const SearchResult& result) {
    detail::Expander expander(situation);
    int faults = 0;
    for (const auto& found : result.front) {
        const Plan& plan = found->plan;
        faults += plan.madeFrom && isRunnable(situation, plan) && expander.expand(*plan.madeFrom).plan == plan ? 0 : 1;
    }
    for (const Seconds shift : {minutes(60), minutes(-30)}) {
        const Situation other = detail::withEndsMoved(situation, shift);
        const Plan plan = detail::Expander(other).expand(recommendationOf(result).plan.madeFrom.value()).plan;
        faults += isRunnable(other, plan) ? 0 : 1;
    }
    return faults;
}

/// One seed's search over concepts against its train-by-train search.
struct Trial {
    double orders = 0;
    double mostOrders = 0;
    int faults = 0;
    /// The share of plain cancellation's harm that the recommendation avoids.
    double avoided = 0;
    /// The harm that concepts avoid, as a share of what the other search avoids with no more deviation. The first is
    /// taken at the deviation of the recommended concept, and the second at that of the other search's balanced plan.
    double atOwnDeviation = 0;
    double atTheirDeviation = 0;
    Turns turns;
};

Trial trial(const Situation& situation, std::uint64_t seed, double seconds) {
    const SearchResult concepts = search(situation, {.seed = seed, .seconds = seconds});
    const SearchResult trains = search(situation, {.preset = Preset::Trains, .seed = seed, .seconds = seconds});
    const PriorityList passengers(situation.scenario(), seed);
    const Plan cancellation = detail::Expander(situation).expand({{{.kind = detail::Order::Kind::Cancel}}}).plan;
    const double cancelled = Evaluator(situation, passengers).score(cancellation).objectives.passengerCost;
    const auto avoidedBy = [&](const SearchResult& result, double deviation) {
        double least = cancelled;
        for (const Objectives& point : objectivesOf(result.front))
            least = point.deviation <= deviation ? std::min(least, point.passengerCost) : least;
        return cancelled - least;
    };
    const auto shareAt = [&](const ScoredPlan& plan) {
        // No order is given for less than a hundredth, so deviations that differ by less count as the same.
        const double deviation = (1 + detail::kWorthOfAnOrder) * plan.score.objectives.deviation;
        // Where the other search has no plan that changes so little, its plan of least change stands in.
        const double least = Extent(objectivesOf(trains.front)).best().deviation;
        return 100 * avoidedBy(concepts, deviation) / std::max(1.0, avoidedBy(trains, std::max(least, deviation)));
    };
    const ScoredPlan& best = recommendationOf(concepts);
    Trial result{.orders = static_cast<double>(best.plan.madeFrom.value().size()),
                 .faults = faultsOf(situation, concepts),
                 .avoided = 100 * (cancelled - best.score.objectives.passengerCost) /
                            (cancelled - concepts.normal.objectives.passengerCost),
                 .atOwnDeviation = shareAt(best),
                 .atTheirDeviation = shareAt(recommendationOf(trains)),
                 .turns = turnsOfMainLines(situation, *best.plan.madeFrom)};
    for (const auto& found : concepts.front)
        result.mostOrders = std::max<double>(result.mostOrders, found->plan.madeFrom.value().size());
    return result;
}

void printTrials(const Case& measured, int seeds) {
    const double seconds = measured.situation.network().stations().size() > 200 ? 10 : 5;
    std::vector<Trial> trials;
    for (int seed = 1; seed <= seeds; ++seed)
        trials.push_back(trial(measured.situation, static_cast<std::uint64_t>(seed), seconds));
    const auto figures = [&](double Trial::*figure) {
        std::vector<double> values(trials.size());
        std::ranges::transform(trials, values.begin(), figure);
        return values;
    };
    const auto share = [&](double Trial::*figure) {
        return fmt::format("{:.0f} % ({:.0f})", median(figures(figure)), std::ranges::min(figures(figure)));
    };
    int faults = 0;
    std::ptrdiff_t agreeing = 0;
    for (const Trial& one : trials) {
        faults += one.faults;
        agreeing = std::max(agreeing, std::ranges::count(trials, one.turns, &Trial::turns));
    }
    fmt::print("| {} | {} | {} ({}) | {} | {} | {} | {} | {} of {} |\n", measured.name, seconds,
               median(figures(&Trial::orders)), std::ranges::max(figures(&Trial::mostOrders)), faults,
               share(&Trial::avoided), share(&Trial::atOwnDeviation), share(&Trial::atTheirDeviation), agreeing, seeds);
}

}  // namespace

void measureConcepts(const Options& options) {
    printHeading({"median (worst) over the seeds", "limit, s", "orders recommended (most in any concept)", "faults",
                  "harm avoided", "of the train search's, at the recommendation's deviation",
                  "at its balanced plan's deviation", "seeds that agree on turning"});
    forEachCase(options, kAllCases, [&](const Case& measured) { printTrials(measured, options.seeds); });
}

}  // namespace turnback::bench
