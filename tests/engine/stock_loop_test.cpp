#include <gmock/gmock.h>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/resolving.h"
#include "engine/rules/check.h"
#include "engine/stock/check.h"
#include "engine/stock/loop/bounds.h"
#include "engine/stock/loop/feedback.h"
#include "engine/stock/loop/loop.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_fleet.h"

namespace turnback::test {
namespace {

using testing::IsEmpty;
namespace stock = detail::stock;

/// Regional trains R1 to R3 stop at H, and the intercity passes it. With R1 cancelled, R2 has no room for all.
Files haltRailway(const std::string& onIntercity) {
    return {
        {"stations.csv", "station\nA\nH\nB\n"},
        {"links.csv", "from,to,km,minutes,tracks\nA,H,10,10,4\nH,B,10,10,4\n"},
        {"trains.csv", "train,line,capacity\nR1,R,100\nR2,R,100\nIC,I,400\nR3,R,100\n"},
        {"calls.csv",
         "train,station,arrival,departure,stop\nR1,A,,7:00,\nR1,H,7:10,7:11,\nR1,B,7:21,,\n"
         "R2,A,,7:15,\nR2,H,7:25,7:26,\nR2,B,7:36,,\nIC,A,,7:25,\nIC,H,7:35,7:35,0\nIC,B,7:45,,\n"
         "R3,A,,8:00,\nR3,H,8:10,8:11,\nR3,B,8:21,,\n"},
        {"demand.csv", "origin,destination,time,passengers\nH,B,7:10,80\nH,B,7:25,80\nA,B,7:25," + onIntercity + "\n"},
        {"disruptions.csv", "from,to,start,end,tracks_left\nA,H,6:50,8:00,2\n"},
        {"fleet/types.csv", "type,capacity,family\nr,100,R\ni,400,I\n"},
        {"fleet/compositions.csv", "line,compositions\nR,r\nI,i\n"}};
}

LoopResult fitWithoutR1(const Situation& situation, const LoopOptions& options) {
    Plan plan;
    cancel(situation, plan, "R1");
    return fitStockToPassengers(situation, workingFleet(situation.scenario()), plan, options);
}

}  // namespace

TEST(StockLoop, FeedbackIsThatOfKroonsExample) {
    const stock::GroupOnLeg group{{{50, 0}, {20, 60}}, {{10, 60}, {20, 90}}};
    EXPECT_NEAR(stock::meanDelayOf(group.travelled), 17.1, 0.05);
    EXPECT_EQ(stock::meanDelayOf(group.rejected), 80);
    EXPECT_NEAR(stock::costOfRejection({group}), 62.9, 0.05);
}

TEST(StockLoop, TheNewestFeedbackWeighs35PerCent) {
    const Situation situation(readScenario(haltRailway("0")));
    Plan plan;
    cancel(situation, plan, "R1");
    // 160 want R2 from H. The 60 for whom it has no room lose 45 minutes more.
    stock::Feedback feedback;
    feedback.learn(situation.timetable(plan), simulate(situation, plan), LoopOptions().feedbackWeight);
    EXPECT_NEAR(feedback.costOf("R2", 1, 100), 0.35 * 60 * 45, 1e-6);
    EXPECT_NEAR(feedback.costOf("R2", 1, 150), 0.35 * 10 * 45, 1e-6);
    EXPECT_EQ(feedback.costOf("R2", 1, 200) + feedback.costOf("R2", 0, 0), 0);
    feedback.learn(situation.timetable({}), simulate(situation, {}), 0.35);
    EXPECT_NEAR(feedback.costOf("R2", 1, 100), 0.65 * 0.35 * 60 * 45, 1e-6);
}

TEST(StockLoop, TheCancelledTrainsUnitStrengthensTheNext) {
    Files files = haltRailway("0");
    files["fleet/compositions.csv"] = "line,compositions\nR,r r+r\nI,i\n";
    const Situation situation(readScenario(files));
    const LoopResult result = fitWithoutR1(situation, {.iterations = 5});
    EXPECT_EQ(result.plan.find("R2")->capacityOn(1), 200);
    EXPECT_EQ(result.iterations[result.best].serviceCost, 80 * 15);
    EXPECT_EQ(result.bounds.withOperatorControl, 80 * 15);
}

TEST(StockLoop, WithOperatorControlSomebodyStillHasToWait) {
    const LoopResult result = fitWithoutR1(Situation(readScenario(haltRailway("0"))), {.iterations = 1});
    EXPECT_EQ(result.bounds.infiniteCapacity, 80 * 15);
    EXPECT_NEAR(result.bounds.withOperatorControl, 80 * 15 + 60 * 45, 1);
}

TEST(StockLoop, EachMethodWeighsTheStopInItsOwnWay) {
    const auto stops = [](const std::string& onIntercity, StopMethod method, int estimate = 1) {
        const Situation situation(readScenario(haltRailway(onIntercity)));
        return fitWithoutR1(situation, {.iterations = 2, .stops = method, .estimatedStop = minutes(estimate)})
            .iterations.back()
            .stop.has_value();
    };
    // The stop saves 60 passengers 33 minutes, and costs each on board 3.
    EXPECT_TRUE(stops("300", StopMethod::Exact));
    EXPECT_TRUE(stops("300", StopMethod::ExactAtFullLength));
    EXPECT_TRUE(stops("300", StopMethod::Practical1));
    EXPECT_TRUE(stops("300", StopMethod::Practical2));
    // It cannot see those who were left behind, and nobody's best journey gains.
    EXPECT_FALSE(stops("300", StopMethod::Estimate, 0));
    // A full train takes nobody, which the rules of thumb do not ask.
    EXPECT_FALSE(stops("400", StopMethod::Exact));
    EXPECT_TRUE(stops("400", StopMethod::Practical2));
}

TEST(StockLoop, TheMethodsDifferWhereTheTrainCouldBeLongerOrTheStopShorter) {
    const auto stops = [](const Files& files, const LoopOptions& options) {
        return fitWithoutR1(Situation(readScenario(files)), options).iterations.back().stop.has_value();
    };
    Files longer = haltRailway("400");
    longer["fleet/compositions.csv"] = "line,compositions\nR,r\nI,i i+i\n";
    EXPECT_FALSE(stops(longer, {.iterations = 2, .stops = StopMethod::Exact}));
    EXPECT_TRUE(stops(longer, {.iterations = 2, .stops = StopMethod::ExactAtFullLength}));

    Files crowded = haltRailway("700");
    crowded["fleet/types.csv"] = "type,capacity,family\nr,100,R\ni,900,I\n";
    EXPECT_TRUE(stops(crowded, {.iterations = 2, .stops = StopMethod::Practical1}));
    EXPECT_FALSE(stops(crowded, {.iterations = 2, .stops = StopMethod::Practical2}));

    // With R2 in R1's place, the intercity is the first train for its 80 passengers: 35 minutes sooner than R3.
    crowded["calls.csv"].replace(crowded["calls.csv"].find("R2,A"), 40, "R2,A,,6:45,\nR2,H,6:55,6:56,\nR2,B,7:06,,\n");
    crowded["demand.csv"] = "origin,destination,time,passengers\nH,B,7:10,60\nA,B,7:25,700\n";
    EXPECT_TRUE(stops(crowded, {.iterations = 2, .stops = StopMethod::Estimate, .estimatedStop = minutes(1)}));
    EXPECT_FALSE(stops(crowded, {.iterations = 2, .stops = StopMethod::Estimate, .estimatedStop = minutes(3)}));
}

TEST(StockLoop, OnlyTheDispatchersCandidatesAreTried) {
    const Situation situation(readScenario(haltRailway("300")));
    EXPECT_EQ(likelyStops(situation, {}), (std::vector<ExtraStop>{{"IC", StationId(1)}}));
    const LoopResult free = fitWithoutR1(situation, {.iterations = 3, .stops = StopMethod::Exact});
    EXPECT_EQ(timesOf(situation, free.plan, "IC"), "A 07:25, H 07:35-07:38, B 07:48");
    const LoopResult barred =
        fitWithoutR1(situation, {.iterations = 3, .stops = StopMethod::Exact, .candidates = std::vector<ExtraStop>()});
    EXPECT_EQ(barred.plan.find("IC"), nullptr);
}

TEST(StockProperty, BoundsAreInOrderAndTheLoopsPlanIsLawful) {
    int tighter = 0;
    int stopped = 0;
    for (std::uint64_t seed = 1; seed <= 72; ++seed) {
        const Situation situation(randomScenarioWithFleet(seed, at("8:30")));
        const StockOptions quickly{.solver = Solver::Glpk, .seconds = 20, .gap = 0.05};
        const WorkingFleet fleet = workingFleet(situation.scenario(), quickly);
        const Plan plan = resolveConflicts(situation, editAtRandom(situation, seed).plan, {});
        const LoopResult result = fitStockToPassengers(
            situation, fleet, plan, {quickly, 4, 0.35, kStopMethods.at(seed % 6), possibleStops(situation, plan)});
        const Simulation simulation = simulate(situation, result.plan);
        const LoopIteration& best = result.iterations[result.best];
        EXPECT_EQ(best.serviceCost, simulation.totals.lateness.minutes) << seed;
        EXPECT_EQ(best.cost(), std::ranges::min(result.iterations, {}, &LoopIteration::cost).cost()) << seed;
        const auto& [ic, woc, everyStop] = result.bounds;
        EXPECT_NEAR(
            stock::delayWithRoomForAll(situation.scenario(), situation.timetable(result.plan), simulation.prospects),
            ic, 1e-3)
            << seed;
        EXPECT_LE(everyStop.value_or(0), ic + 1e-3) << seed;
        EXPECT_LE(ic, woc + 1e-3) << seed;
        EXPECT_LE(woc, best.serviceCost + 1e-3) << seed;
        EXPECT_THAT(checkCirculation(situation, fleet.fleet, result.plan), IsEmpty()) << seed;
        EXPECT_EQ(checkPlan(situation, result.plan).size(), checkPlan(situation, plan).size()) << seed;
        tighter += woc > ic + 1 ? 1 : 0;
        stopped += std::ranges::any_of(result.iterations, [](const LoopIteration& one) { return one.stop.has_value(); })
                       ? 1
                       : 0;
    }
    EXPECT_GT(tighter, 15);
    EXPECT_GT(stopped, 5);
}

}  // namespace turnback::test
