#include "engine/search/search.h"

#include <cmath>

#include <gmock/gmock.h>

#include "engine/dispatch/edits.h"
#include "engine/formats/scenario_folder.h"
#include "engine/rules/check.h"
#include "engine/rules/sets.h"
#include "engine/search/common/annealing.h"
#include "engine/search/common/archive.h"
#include "engine/search/common/quality.h"
#include "engine/search/operators/operators.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

void expectSoundFront(const Situation& situation, const SearchOptions& options, const SearchResult& result) {
    ASSERT_FALSE(result.front.empty());
    const PriorityList passengers(situation.scenario(), options.seed);
    for (const auto& found : result.front) {
        ASSERT_EQ(conflictsOf(situation, found->plan), "");
        ASSERT_EQ(Evaluator(situation, passengers).score(found->plan), found->score);
        for (const auto& other : result.front)
            ASSERT_TRUE(other == found || !other->score.objectives.isNoWorseThan(found->score.objectives));
    }
}

Preset presetFor(std::uint64_t seed) {
    return std::array{Preset::Thesis, Preset::Default, Preset::Trains}.at(seed % 3);
}

std::vector<ScoredPlan> plansOf(const SearchResult& result) {
    std::vector<ScoredPlan> plans;
    for (const auto& found : result.front) plans.push_back(*found);
    return plans;
}

Scenario vaud(const std::string& disruptions = "disruptions.csv") {
    Scenario scenario = readScenarioFolder(sourceFile("samples/vaud"));
    scenario.disruptions = readDisruptions(sourceFile("samples/vaud/" + disruptions), scenario.network);
    return scenario;
}

}  // namespace

TEST(Annealing, FollowsTheThesissEquations) {
    const Objectives temperatures = detail::temperaturesFor({100, 10, 1}, 0.25);
    EXPECT_NEAR(detail::acceptanceProbability({0, 0, 0}, {100, 0, 0}, temperatures), 0.25, 1e-12);
    EXPECT_NEAR(detail::acceptanceProbability({0, 0, 0}, {100, 10, -50}, temperatures), 0.0625, 1e-12);
    detail::OperatorWheel wheel(3, 0.5, 0.3);
    wheel.reward(0, 10);
    wheel.reward(0, 2);
    for (int segment = 0; segment < 2; ++segment) {
        wheel.reward(1, 0);
        wheel.update();
    }
    EXPECT_THAT((std::array{wheel.weight(0), wheel.weight(1), wheel.weight(2)}), testing::ElementsAre(3.5, 0.3, 1));
}

TEST(Archive, KeepsWhatNothingDominatesAndThinsWithoutLosingTheShortlist) {
    detail::Archive<ScoredPlan> archive;
    const auto add = [&](Objectives point) {
        return archive.add(std::make_shared<ScoredPlan>(ScoredPlan{{}, {point}}));
    };
    EXPECT_TRUE(add({60, 60, 60}));
    EXPECT_FALSE(add({60, 60, 60}));
    for (int step = 0; step <= 100; ++step) add({1.0 * step, 100.0 - step, std::abs(step - 30.0)});
    EXPECT_EQ(archive.points().size(), 101U);
    archive.thin({}, 10, 20);
    EXPECT_EQ(archive.points().size(), 10U);
    EXPECT_EQ(Extent(archive.points()).best(), (Objectives{0, 0, 0}));
    EXPECT_EQ(Extent(withinBound(archive.points(), 20)).best(), (Objectives{10, 50, 0}));
}

TEST(Shortlist, TheBalancedPlanIsClosestToNormalServiceNotToTheCheapest) {
    const std::vector<Objectives> points{{110, 150, 90}, {130, 100, 20}, {190, 95, 10}, {300, 50, 100}};
    const Shortlist shortlist(points, {100, 100, 0});
    EXPECT_THAT((std::array{shortlist[Role::BestForPassengers], shortlist[Role::Balanced], shortlist[Role::LeastChange],
                            shortlist[Role::Cheapest]}),
                testing::ElementsAre(0, 1, 2, 3));
}

TEST(SearchProperty, EveryPlanIsLawfulExactAndUndominated) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        SCOPED_TRACE(seed);
        const Situation situation(randomScenario(seed));
        const SearchOptions options{presetFor(seed), seed % 4 == 0 ? Scope::All : Scope::Affected, seed, 2, {}, 300};
        expectSoundFront(situation, options, search(situation, options));
    }
}

TEST(SearchProperty, ReplanningKeepsThePastOfThePlanInForce) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        Scenario scenario = randomScenario(seed);
        const SearchOptions options{.preset = presetFor(seed), .seed = seed, .iterations = 150};
        const Plan inForce = search(Situation(scenario), options).front.front()->plan;
        Disruption& first = *std::ranges::min_element(scenario.disruptions, {}, &Disruption::end);
        const Time now = first.end - minutes(10);
        first.end += minutes(seed % 2 == 0 ? 25 : -5);
        const Situation later(scenario, inForce, now);
        expectSoundFront(later, options, search(later, options));
    }
}

TEST(SearchProperty, TheSameSeedIterationsAndThreadsGiveTheSameFront) {
    const Situation situation(randomScenario(5));
    for (const SearchOptions& options : {SearchOptions{.threads = 3, .iterations = 600},
                                         SearchOptions{.preset = Preset::Trains, .threads = 3, .iterations = 600},
                                         SearchOptions{.preset = Preset::Thesis, .threads = 2, .iterations = 5400}}) {
        const SearchResult result = search(situation, options);
        EXPECT_EQ(result.iterations, *options.iterations);
        EXPECT_EQ(plansOf(result), plansOf(search(situation, options)));
    }
}

TEST(SearchProperty, NoShortlistedPlanIsBetterForUndoingATrain) {
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        const Situation situation(randomScenario(seed));
        const SearchResult result = search(situation, {.preset = Preset::Trains, .iterations = 400});
        const PriorityList passengers(situation.scenario(), 1);
        const Shortlist shortlist(result.front, result.normal.objectives);
        for (const Role role : kRoles) {
            const ScoredPlan& listed = *result.front[shortlist[role]];
            for (const Train& undone : listed.plan.trains) {
                Plan without = listed.plan;
                std::erase_if(without.trains, [&](const Train& train) {
                    return undone.original ? train.original == undone.original : train == undone;
                });
                // Empty runs bring sets back, which is never pruned for its cost.
                if (undone.isEmptyRun() || !isRunnable(situation, without) ||
                    detail::nightImbalancesOf(situation, without) != detail::nightImbalancesOf(situation, listed.plan))
                    continue;
                EXPECT_FALSE(
                    Evaluator(situation, passengers).score(without).objectives.dominates(listed.score.objectives))
                    << seed << ' ' << undone.name;
            }
        }
    }
}

TEST(Search, StopsOnRequestAndKeepsWhatItFound) {
    const Situation situation(vaud());
    for (const Preset preset : {Preset::Default, Preset::Trains, Preset::Thesis}) {
        const std::stop_source stop;
        const SearchOptions options{.preset = preset, .iterations = 1'000'000};
        const SearchResult result = search(situation, options, stop.get_token(), [&](const SearchResult& sofar) {
            if (sofar.iterations > 0) stop.request_stop();
        });
        EXPECT_LT(result.progress, 0.5);
        expectSoundFront(situation, options, result);
    }
}

TEST(Search, WithoutADisruptionChangesNothing) {
    const SearchResult result =
        search(Situation(readScenario(smallRailway({{"disruptions.csv", "from,to,start,end\n"}}))), {});
    EXPECT_THAT(plansOf(result), testing::ElementsAre(ScoredPlan{{}, result.normal}));
}

TEST(Search, RelievesAFullTrainOnlyWithinItsScope) {
    // E3 sets out after the blockage, and is the only full train.
    const Situation situation(readScenario(smallRailway()));
    const Plan plan;
    const detail::Decisions donor;
    Loads loads(situation.scenario().trains.size());
    loads[2] = {100, 100, 100};
    for (const Scope scope : {Scope::Affected, Scope::All}) {
        const detail::Reach reach(situation, scope, {});
        Random random(1);
        detail::Decisions decisions;
        EXPECT_EQ(detail::relieveFullTrain({situation, reach, random, plan, loads, donor, decisions, {}}),
                  scope == Scope::All);
    }
}

TEST(Search, AShortSearchOnManyThreadsStillBuildsOnItself) {
    const Situation situation(randomScenario(5));
    for (const Preset preset : {Preset::Default, Preset::Trains}) {
        EXPECT_EQ(plansOf(search(situation, {.preset = preset, .threads = 16, .iterations = 300})),
                  plansOf(search(situation, {.preset = preset, .threads = 2, .iterations = 300})));
    }
}

TEST(Search, TheThesisPresetUsesAll35Operators) {
    const SearchResult result = search(Situation(randomScenario(2)), {.preset = Preset::Thesis, .iterations = 2000});
    ASSERT_EQ(result.operators.size(), 35U);
    for (const OperatorUse& use : result.operators) EXPECT_GT(use.uses, 0) << use.name;
}

TEST(Vaud, MatchesTheThesissFigures) {
    const Situation situation(vaud("disruptions-mon-vev.csv"));
    EXPECT_EQ(situation.network().stations().size(), 13U);
    EXPECT_EQ(situation.scenario().trains.size(), 65U);
    EXPECT_NEAR(situation.scenario().passengerCount(), 15000, 300);
    EXPECT_NEAR(operatingCost(situation, {}), 92160, 9216);
    EXPECT_EQ(timesOf(situation, {}, "12211").substr(timesOf(situation, {}, "12211").find("VEV")),
              "VEV 06:20-06:21, MON 06:30-06:31, VIL 06:36");
    EXPECT_THAT(timesOf(situation, {}, "12216"), HasSubstr("-06:29, VEV 06:37"));
    EXPECT_THAT(timesOf(situation, {}, "12314"), HasSubstr("-05:55, VEV 06:03"));
    std::vector<std::string> hit;
    for (const Conflict& conflict : checkPlan(situation, {})) hit.push_back(conflict.culprit.train);
    EXPECT_THAT(hit, testing::ElementsAre("12314", "12211", "12216"));
}

TEST(Vaud, TheSmallBlockageIsSolvedAsByHandAndOtherLinesKeepRunning) {
    const Situation situation(vaud("disruptions-mon-vev.csv"));
    const SearchResult result = search(situation, {.preset = Preset::Trains, .iterations = 1500});
    const Plan& leastChange = result.front[Shortlist(result.front, result.normal.objectives)[Role::LeastChange]]->plan;
    EXPECT_THAT(wordsOf(situation, leastChange), HasSubstr("06:21 Hold S2 12211 at Vevey for 9 min, until 06:30"));
    for (const auto& found : result.front) {
        for (const Train& train : found->plan.trains) {
            if (train.isExtra() || train.line == "S2" || train.line == "S3") continue;
            EXPECT_EQ(train.calls.size(), situation.originalOf(train).calls.size()) << train.name;
        }
    }
}

TEST(Vaud, TheLargeBlockageCallsOnEveryKindOfMeasure) {
    const Situation situation(vaud());
    std::string words;
    for (const auto& found : search(situation, {.preset = Preset::Trains, .iterations = 1500}).front)
        words += wordsOf(situation, found->plan);
    for (const char* order : {"at Vevey; it forms", "at Lausanne; it forms", " Divert ", " Hold ", " Cancel ",
                              "between Vevey and Lausanne", "between Lausanne and Vevey"}) {
        EXPECT_NE(words.find(order), std::string::npos) << order;
    }
}

}  // namespace turnback::test
