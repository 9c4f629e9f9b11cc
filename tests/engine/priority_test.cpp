#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "engine/passengers/flows/flows.h"
#include "engine/passengers/importance.h"
#include "engine/passengers/realisations.h"
#include "engine/passengers/regret.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

/// Every journey's cost, found by trying them all.
void listCosts(const detail::LegTable& table, const GeneralisedCost& generalised, detail::LegIndex index,
               StationId destination, Cost sofar, Cost most, std::vector<Cost>& costs) {
    const detail::Leg& leg = table.legs[index];
    if ((sofar += leg.moving) > most) return;
    if (leg.alight && leg.to == destination) return costs.push_back(sofar);
    if (leg.staying != kUnreachable)
        listCosts(table, generalised, index + 1, destination, sofar + leg.staying, most, costs);
    for (detail::BoardingIndex change = leg.firstChange; change < leg.endChange; ++change) {
        const detail::Boarding& next = table.boardings[change];
        if (table.legs[next.leg].train != leg.train)
            listCosts(table, generalised, next.leg, destination,
                      sofar + generalised.changing(next.departure - leg.arrival), most, costs);
    }
}

}  // namespace

TEST(Priority, EachRulePutsItsOwnPassengersFirst) {
    // A 22-minute ride with a train to spare, a short ride, a long one, and one on the last train.
    const Scenario scenario = readScenario(smallRailway(
        {{"demand.csv", "origin,destination,time,passengers\nA,C,7:00,900\nA,B,7:30,900\nA,D,7:25,900\nC,A,7:57,900\n"},
         {"settings.toml", "priority_correlation = 1"}}));
    const auto firstUnder = [&](PriorityRule rule) {
        return PriorityList(scenario, 3, rule).groups().front().demandRow;
    };
    EXPECT_EQ(firstUnder(PriorityRule::Departure), 0U);
    EXPECT_EQ(firstUnder(PriorityRule::Shortest), 1U);
    EXPECT_EQ(firstUnder(PriorityRule::Longest), 2U);
    EXPECT_EQ(firstUnder(PriorityRule::MostToLose), 0U);
}

TEST(Priority, NoiseGivesTheLogitProbability) {
    Random random(1);
    int wins = 0;
    for (int draw = 0; draw < 20'000; ++draw)
        wins += detail::orderWithNoise(std::array{10.0, 0.0}, 0.1, random).front() == 0 ? 1 : 0;
    EXPECT_NEAR(wins / 20'000.0, std::exp(1) / (std::exp(1) + 1), 0.01);
}

TEST(Priority, TheScaleFallsAsTheValuesSpreadAndRisesWithTheCorrelation) {
    const auto scaleFor = [](double span, double correlation) {
        std::vector<double> values(5000);
        for (std::size_t index = 0; index < values.size(); ++index)
            values[index] = span * static_cast<double>(index) / 5000;
        return detail::calibrateScale(values, correlation);
    };
    // Noise of deviation 1.28 / scale leaves a correlation of 0.95 with values of deviation 69 at a scale near 0.055.
    EXPECT_EQ(scaleFor(240, 0.95), 0.06);
    EXPECT_NEAR(scaleFor(24, 0.95), 0.55, 0.03);
    EXPECT_GT(scaleFor(240, 0.99), 0.1);
    EXPECT_EQ(scaleFor(0, 0.95), 0.01);
}

TEST(PriorityProperty, RegretIsTheStepToTheSecondCheapestOfAllJourneys) {
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        Scenario scenario = randomScenario(seed);
        scenario.settings = {.cutoffMinutes = 25};
        const GeneralisedCost generalised(scenario.settings);
        const PriorityList passengers(scenario, 1);
        detail::LegTable table;
        table.load(scenario, scenario.plannedTimetable());
        const std::vector<double> regrets = detail::regretsOf(passengers.byTrip(), table, generalised);
        for (std::size_t index = 0; index < regrets.size(); index += 3) {
            const Group& group = passengers.byTrip()[index].group;
            std::vector<Cost> costs{group.optOutCost};
            for (auto first = table.firstBoardingAt(group.origin); first < table.endBoardingAt(group.origin); ++first)
                listCosts(table, generalised, table.boardings[first].leg, group.destination,
                          generalised.leaving(group.desiredDeparture, table.boardings[first].departure),
                          group.optOutCost, costs);
            std::ranges::sort(costs);
            ASSERT_EQ(regrets[index], minutesOfCost(costs.at(1) - costs[0])) << seed;
        }
    }
}

TEST(PriorityProperty, TheSearchScoresByTheScenariosRule) {
    int differences = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        Scenario scenario = randomScenario(seed);
        scenario.settings.priorityRule = kPriorityRules.at(seed % 4);
        const Situation situation(scenario);
        for (const auto& found : search(situation, {.seed = seed, .iterations = 30}).front) {
            const auto costUnder = [&](PriorityRule rule) {
                return flowsOf(situation, found->plan, {.rule = rule, .seed = seed}).assignment.totals.cost;
            };
            ASSERT_NEAR(found->score.objectives.passengerCost, costUnder(scenario.settings.priorityRule), 1e-3);
            differences += costUnder(PriorityRule::Random) != costUnder(scenario.settings.priorityRule) ? 1 : 0;
        }
    }
    EXPECT_GT(differences, 10);
}

TEST(Realisations, IndicatorsFollowTheThesisDefinitions) {
    // 100 ride 22 minutes, 100 wait half an hour more, and 50 give up at 22 + 45.
    const Scenario scenario =
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,C,7:00,250\n"},
                                   {"settings.toml", "cutoff_minutes = 45"}}));
    const Realisations result = realise(scenario, scenario.plannedTimetable(), {.count = 3});
    EXPECT_EQ(result.outcomes.at(2).indicators,
              (Indicators{(100 * 22 + 100 * 52) / 250.0, 50, (100 * 30 + 50 * 45) / 250.0}));
    EXPECT_EQ(result.byTrip.at(0).spreads.unserved.median, 50);
    EXPECT_EQ(result.byRow.at(0).spreads.delay.mean, 21);
}

TEST(Realisations, SpreadsInterpolateTheirQuartiles) {
    std::array values{7.0, 1.0, 3.0, 5.0};
    EXPECT_EQ(Spread::of(values), (Spread{4, std::sqrt(20.0 / 3), 1, 2.5, 4, 5.5, 7}));
}

TEST(RealisationsProperty, EachIsTheAssignmentOfItsSeedOnAnyNumberOfThreads) {
    for (std::uint64_t seed = 1; seed <= 15; ++seed) {
        const Scenario scenario = randomScenario(seed);
        const PriorityRule rule = kPriorityRules.at(seed % 5);
        const Realisations result = realise(scenario, scenario.plannedTimetable(), {rule, seed, 12, 1});
        ASSERT_EQ(result, realise(scenario, scenario.plannedTimetable(), {rule, seed, 12, 3}));
        ASSERT_EQ(result.outcomes.at(7).indicators,
                  normalFlowsOf(scenario, {.rule = rule, .seed = seed + 7}).indicators);
        double byTrip = 0;
        double byRow = 0;
        for (const auto& trip : result.byTrip) byTrip += trip.passengers * trip.spreads.delay.mean;
        for (const auto& row : result.byRow) byRow += row.spreads.unserved.mean;
        EXPECT_NEAR(byTrip / result.passengers, result.overall.delay.mean, 1e-3);
        EXPECT_NEAR(byRow, result.overall.unserved.mean, 1e-3);
    }
}

}  // namespace turnback::test
