#include <gmock/gmock.h>

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/retiming.h"
#include "engine/dispatch/short_turning.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

class Measures : public testing::Test {
protected:
    void use(const Files& changes) { situation = Situation(readScenario(smallRailway(changes))); }
    /// Retimes the plan, which must then be lawful.
    void settle(const Precedence& precedence = {}) {
        plan = retime(situation, plan, precedence).value();
        EXPECT_EQ(conflictsOf(situation, plan), "");
    }
    [[nodiscard]] std::string times(const std::string& train) const { return timesOf(situation, plan, train); }
    void turnBothSides() {
        ASSERT_TRUE(endShort(situation, plan, "E1", 1) && endShort(situation, plan, "W1", 1));
        ASSERT_TRUE(restart(situation, plan, restartsOf(situation, plan, kW1).front(), "E1"));
        ASSERT_TRUE(restart(situation, plan, restartsOf(situation, plan, kE1).front(), "W1"));
    }

    Situation situation{readScenario(smallRailway())};
    Plan plan;
};

}  // namespace

TEST_F(Measures, ThePastCannotBeEdited) {
    EXPECT_FALSE(hold(situation, plan, "E1", 0, at("7:10")));
    EXPECT_FALSE(endShort(situation, plan, "E1", 0));
    EXPECT_EQ(plan, Plan());
    EXPECT_TRUE(cancel(situation, plan, "E1"));
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10");
}

TEST_F(Measures, AHeldTrainMakesUpTimeAtLongStops) {
    ASSERT_TRUE(hold(situation, plan, "E3", 0, at("8:05")));
    EXPECT_EQ(times("E3"), "A 08:05, B 08:15-08:16, C 08:26-08:27, D 08:37");
}

TEST_F(Measures, RestoringLeavesNoTrace) {
    turnBothSides();
    restore(situation, plan, kE1);
    tidy(situation, plan);
    EXPECT_EQ(times("W1b"), "cancelled");
    restore(situation, plan, kW1);
    tidy(situation, plan);
    EXPECT_EQ(plan, Plan());
}

TEST_F(Measures, LeftAloneTrainsQueueForTheLineToTheMinute) {
    settle();
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10-08:00, C 08:10-08:11, D 08:21");
    EXPECT_EQ(times("E2"), "A 07:30, B 07:40-08:03, C 08:13-08:14, D 08:24");
    EXPECT_THAT(wordsOf(situation, plan),
                HasSubstr("07:12 Hold R E1 at Brig for 48 min, until 08:00, for the line to clear\n"));
}

TEST_F(Measures, KnockOnReachesTrainsThatWereOnTime) {
    use({{"disruptions.csv", "from,to,start,end\nB,C,7:30,8:10\n"}});
    settle();
    EXPECT_EQ(times("E3"), "A 08:00, B 08:10-08:13, C 08:23-08:24, D 08:34");
    EXPECT_THAT(wordsOf(situation, plan),
                HasSubstr("08:12 Expect R E3 to lose 1 min behind R E2 from Brig to Cully\n"));
}

TEST_F(Measures, ATrainThatWouldPassTheDelayLimitEnds) {
    use({{"settings.toml", "max_delay_minutes = 30"}});
    settle();
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10");
    EXPECT_EQ(times("E2"), "A 07:30, B 07:40-08:00, C 08:10-08:11, D 08:21");
}

TEST_F(Measures, ATrainWaitsAStationBackForAPlatform) {
    use({{"stations.csv", "station,platforms\nA\nB,1\nC\nD\nX\n"}});
    settle();
    EXPECT_THAT(times("E2"), testing::StartsWith("A 07:50, B 08:00-"));
    EXPECT_THAT(wordsOf(situation, plan), HasSubstr("Hold R E2 at A for 20 min, until 07:50, for a platform at B"));
}

TEST_F(Measures, ASingleLineIsWorkedInBothDirections) {
    use({{"disruptions.csv", "from,to,start,end,tracks_left\nB,C,7:05,9:00,1\n"}});
    settle();
    EXPECT_EQ(times("W1"), "D 07:00, C 07:10-07:25, B 07:35-07:36, A 07:46");
    EXPECT_THAT(wordsOf(situation, plan),
                HasSubstr("07:05 Work Brig–Cully as a single line in both directions until 09:00\n07:12 Hold R W1 at "
                          "Cully for 13 min, until 07:25, to cross R E1"));
}

TEST_F(Measures, AWaitForASingleLineEndsWhenTheOtherTrackReopens) {
    use({{"disruptions.csv", "from,to,start,end,tracks_left\nB,C,7:05,7:15,1\n"}});
    settle();
    EXPECT_THAT(times("W1"), HasSubstr("C 07:10-07:15"));
}

TEST_F(Measures, OthersFitRoundAFixedTrain) {
    ASSERT_TRUE(hold(situation, plan, "E2", 1, at("8:01")));
    settle({.fixedTrains = {"E2"}});
    EXPECT_THAT(times("E2"), HasSubstr("B 07:40-08:01"));
    EXPECT_THAT(times("E1"), HasSubstr("B 07:10-08:04"));
}

TEST_F(Measures, TurnedUnitsTakeOverTheOppositePaths) {
    turnBothSides();
    settle();
    EXPECT_EQ(times("E1b"), "C 07:24, D 07:34");
    EXPECT_EQ(plan.find("E1b")->capacity, 150);
    EXPECT_THAT(
        wordsOf(situation, plan),
        HasSubstr("07:10 Turn R E1 at Brig; it forms W1 at 07:24\n07:10 Turn R W1 at Cully; it forms E1 at 07:24\n"));
}

TEST_F(Measures, ADetourRejoinsTheRoute) {
    const std::vector<Detour> detours = detoursAround(situation, *situation.findPlanned("E1"), 1);
    ASSERT_FALSE(detours.empty());
    ASSERT_TRUE(divert(situation, plan, "E1", detours.front(), DetourStops::None));
    settle();
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10-07:12, (X 07:21), C 07:30-07:31, D 07:41");
    EXPECT_THAT(wordsOf(situation, plan),
                HasSubstr("07:12 Divert R E1 from Brig to Cully via Exen; it arrives 8 min late\n"));
}

TEST_F(Measures, ADetourCanBypassSeveralLinks) {
    use({{"links.csv", "from,to,km,minutes\nA,B,10,10\nB,C,10,10\nC,D,10,10\nA,X,20,20\nX,D,20,20\n"}});
    ASSERT_TRUE(divert(situation, plan, "E2", detoursAround(situation, *situation.findPlanned("E2"), 1).at(0),
                       DetourStops::All));
    EXPECT_EQ(times("E2"), "A 07:30, X 07:50-07:51, D 08:11");
}

TEST_F(Measures, ABusShuttlesOnceItIsReady) {
    ASSERT_TRUE(addBusShuttle(situation, plan, {kB, kC}, at("7:10"), 3));
    EXPECT_EQ(times("Bus 1"), "B 07:35, C 07:55-07:56, B 08:16-08:17, C 08:37");
    EXPECT_EQ(wordsOf(situation, plan), "07:35 Shuttle Bus 1 between Brig and Cully: 3 trips, until 08:37\n");
}

TEST_F(Measures, ObjectivesCountEachKindOfChange) {
    turnBothSides();
    ASSERT_TRUE(divert(situation, plan, "E2", findDetour(situation, *situation.findPlanned("E2"), 1, 2).value(),
                       DetourStops::None));
    ASSERT_TRUE(cancel(situation, plan, "W2"));
    ASSERT_TRUE(addBusShuttle(situation, plan, {kB, kC}, at("7:40"), 1));
    // Two gaps of 14 minutes and a train of 34; 18 minutes diverted and twice 7 late; a bus for 20.
    EXPECT_EQ(deviation(situation, plan), 50 * (14 + 14 + 34) + 10 * 18 + 7 + 7 + 1000 + 20);
    EXPECT_EQ(operatingCost(situation, plan), 30 * (20 + 20 + 36 + 30 + 2 * 10));
}

TEST(RetimingProperty, AlwaysFindsALawfulPlanAndThenLeavesItAlone) {
    for (std::uint64_t seed = 1; seed <= 300; ++seed) {
        const Situation situation(randomScenario(seed));
        const Precedence precedence{.patience = minutes(static_cast<int>(seed % 3) * 5)};
        const std::optional<Plan> plan = retime(situation, {}, precedence);
        ASSERT_TRUE(plan) << seed;
        ASSERT_EQ(conflictsOf(situation, *plan), "") << seed;
        ASSERT_EQ(wordsOf(situation, retime(situation, *plan, precedence).value()), wordsOf(situation, *plan)) << seed;
    }
}

}  // namespace turnback::test
