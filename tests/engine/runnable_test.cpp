#include <gmock/gmock.h>

#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/resolving.h"
#include "engine/dispatch/retiming.h"
#include "engine/dispatch/short_turning.h"
#include "engine/dispatch/side_effects.h"
#include "engine/evaluation/assumptions.h"
#include "engine/evaluation/shortlist.h"
#include "engine/replay/default_plans.h"
#include "engine/rules/check.h"
#include "engine/rules/sets.h"
#include "engine/search/search.h"
#include "engine/stock/inferred_fleet.h"
#include "engine/stock/vetting.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

const std::string kBlockedBeyondB = "from,to,start,end\nB,C,7:35,8:35\n";

class Runnable : public testing::Test {
protected:
    void use(const Files& changes) { situation = Situation(readScenario(shuttleLine(changes))); }
    /// Retimes the plan, which must then keep all ten rules.
    void settle(const detail::SetPolicy& policy = {}) {
        plan = detail::retimeRunnable(situation, plan, {}, policy).value();
        EXPECT_EQ(conflictsOf(situation, plan) + breachesOf(situation, plan), "");
    }
    [[nodiscard]] std::string times(const std::string& train) const { return timesOf(situation, plan, train); }
    [[nodiscard]] std::string atNight() const {
        return detail::describe(situation, detail::nightImbalancesOf(situation, plan));
    }

    Situation situation{readScenario(shuttleLine())};
    Plan plan;
};

}  // namespace

TEST_F(Runnable, EachStationBeginsWithTheFewestSetsThatRunTheDay) {
    EXPECT_EQ(situation.stabling().morningSetsAt(kA), 1);
    EXPECT_EQ(situation.stabling().morningSetsAt(kB), 0);
    use({{"settings.toml", "layover_minutes = 10\n"}});
    EXPECT_EQ(situation.stabling().morningSetsAt(kA), 2) << "nine minutes are then too few to turn";
}

TEST_F(Runnable, ALateSetMakesItsNextWorkingLate) {
    ASSERT_TRUE(hold(situation, plan, "E1", 0, at("7:15")));
    EXPECT_EQ(conflictsOf(situation, plan), "");
    EXPECT_EQ(breachesOf(situation, plan), "sets: W2 has no set at C at 07:30\n");
    settle();
    EXPECT_EQ(times("W2"), "C 07:40, B 07:50-07:51, A 08:01");
    EXPECT_EQ(times("E3"), "A 08:05, B 08:15-08:16, C 08:26");
    EXPECT_FALSE(plan.replaces(*situation.findPlanned("W4")->original)) << "each layover makes up five minutes";
    EXPECT_THAT(wordsOf(situation, plan), HasSubstr("Expect R W2 to leave C 10 min late, with the set of R E1"));
}

TEST_F(Runnable, AMissingSetIsReplacedByAReserve) {
    use({{"disruptions.csv", "from,to,start,end\nA,B,7:25,7:55\n"}, {"settings.toml", "max_delay_minutes = 20\n"}});
    ASSERT_TRUE(cancel(situation, plan, "E2"));
    ASSERT_TRUE(hold(situation, plan, "W2", 1, at("7:55")));
    settle();
    EXPECT_EQ(times("W3"), "C 08:00, B 08:10-08:11, A 08:21");
    EXPECT_TRUE(plan.find("W3")->startsWithReserve);
    EXPECT_EQ(atNight(), "At night, R has 1 set too many at A and 1 too few at C.");
    EXPECT_EQ(deviation(situation, plan), 50 * 21 + 2 * 14 + 1000);
}

TEST_F(Runnable, WithoutAReserveTheReturnWorkingIsDropped) {
    use({{"disruptions.csv", "from,to,start,end\nA,B,7:25,7:55\n"}});
    ASSERT_TRUE(cancel(situation, plan, "E2"));
    settle({.usesReserves = false, .takesOverWorkings = false});
    EXPECT_EQ(times("W3"), "cancelled");
    EXPECT_EQ(times("E4"), "A 08:30, B 08:40-08:41, C 08:51");
    EXPECT_EQ(atNight(), "");
}

TEST_F(Runnable, ASetLeftOnTheLineIsBroughtBack) {
    ASSERT_TRUE(endShort(situation, plan, "E6", 1));
    EXPECT_EQ(breachesOf(situation, plan), "room: E6 leaves its set at B for the night, where no siding is free\n");
    settle();
    EXPECT_EQ(times("Empty 1"), "B 09:50, C 10:00");
    EXPECT_TRUE(plan.find("Empty 1")->isEmptyRun());
    EXPECT_EQ(atNight(), "");
    EXPECT_EQ(detail::retimeRunnable(situation, plan), plan);
}

TEST_F(Runnable, ASpareSetTakesOverTheWorkingThatItWasToRun) {
    use({{"disruptions.csv", "from,to,start,end\nB,C,7:35,7:58\n"},
         {"stations.csv", "station,platforms,sidings\nA,\nB,2,1\nC,\n"}});
    ASSERT_TRUE(endShort(situation, plan, "E2", 1));
    settle();
    EXPECT_EQ(times("W3"), "B 08:11, A 08:21");
    EXPECT_EQ(plan.find("W3")->formedFrom, "E2");
    EXPECT_EQ(atNight(), "");
}

TEST_F(Runnable, TrainsWaitFurtherBackWhenAStationIsFull) {
    use({{"disruptions.csv", "from,to,start,end\nB,C,7:35,8:20\n"},
         {"stations.csv", "station,platforms\nA,\nB,2\nC,\n"}});
    settle();
    EXPECT_EQ(times("E2"), "A 07:30, B 07:40-08:20, C 08:30");
    EXPECT_EQ(times("E3"), "A 08:10, B 08:20-08:23, C 08:33") << "it leaves the other platform to the other direction";
}

TEST_F(Runnable, EverySetTakesUpRoom) {
    use({{"stations.csv", "station,platforms\nA,1\nB,2\nC,\n"}});
    ASSERT_TRUE(hold(situation, plan, "E2", 0, at("7:55")));
    EXPECT_THAT(breachesOf(situation, plan),
                HasSubstr("room: W2 finds no room at A at 07:51: 2 sets would be there, and it holds 1"));
    settle();
    EXPECT_EQ(times("W2"), "C 07:30, B 07:40-07:45, A 07:55") << "it waits at a platform, and not on the line";
}

TEST_F(Runnable, SetsStayInTheirPools) {
    const Situation small(readScenario(smallRailway(
        {{"trains.csv",
          "train,line,capacity,pool\nE1,R,100,East\nE2,R,100,East\nE3,R,100,East\nW1,R,100,West\nW2,R,100,West\n"}})));
    ASSERT_TRUE(turnInto(small, plan, "E1", 1, {kW1, 2, kB, at("7:24")}));
    EXPECT_THAT(breachesOf(small, plan),
                HasSubstr("sets: W1b needs a set of the pool West, but E1 is of the pool East"));
    plan = detail::retimeRunnable(small, plan).value();
    EXPECT_EQ(breachesOf(small, plan), "");
    EXPECT_EQ(timesOf(small, plan, "W1b"), "cancelled");
}

TEST_F(Runnable, APoolKeepsOffTheLinksThatBarIt) {
    const Situation open(readScenario(smallRailway()));
    const Situation barred(readScenario(smallRailway(
        {{"links.csv", "from,to,km,minutes,barred\nA,B,10,10,R\nB,C,10,10\nC,D,10,10\nB,X,8,9,Q|R\nX,C,8,9\n"}})));
    EXPECT_THAT(detoursAround(barred, barred.scenario().trains[kE1], 1), testing::IsEmpty());
    ASSERT_TRUE(
        divert(open, plan, "E1", detoursAround(open, open.scenario().trains[kE1], 1).front(), DetourStops::None));
    EXPECT_EQ(breachesOf(barred, plan), "routes: E1 is sent over Brig–Exen, from which the pool R is barred\n");
}

TEST_F(Runnable, AReserveStartsOnlyWhereItsPoolRuns) {
    const Situation small(readScenario(smallRailway({{"stations.csv", "station,yard\nA\nB\nC\nD\nX,1\n"}})));
    ASSERT_NE(addExtraTrain(small, plan, "R", {kX, kC}, at("9:00")), nullptr);
    EXPECT_EQ(breachesOf(small, plan),
              "routes: Extra 1 is to start with a reserve at X, which the pool R does not serve\n");
}

TEST_F(Runnable, ASetGoesOnWhereItCannotTurn) {
    use({{"stations.csv", "station,can_turn\nA\nB,0\nC\n"}});
    const std::string ended = "E6,A,,9:30,1\nE6,B,9:40,,2\n";
    const std::string trains = "E6,E6,,100,R\nX,,E6,100,R\n";
    EXPECT_EQ(conflictsOf(situation, readPlan(situation.scenario(), trains, ended + "X,B,,9:50\nX,C,10:00\n")), "");
    EXPECT_EQ(conflictsOf(situation, readPlan(situation.scenario(), trains, ended + "X,B,,9:50\nX,A,10:00\n")),
              "units: X cannot be formed from E6: trains cannot turn at B\n");
}

TEST_F(Runnable, ASetAtItsPlannedEndFormsATrainOnlyIfNoWorkingNeedsIt) {
    EXPECT_EQ(conflictsOf(situation, readPlan(situation.scenario(), "X,,E6,100,R\n", "X,C,,10:01\nX,B,10:11\n")), "");
    EXPECT_THAT(conflictsOf(situation, readPlan(situation.scenario(), "X,,E1,100,R\n", "X,C,,7:40\nX,B,7:50\n")),
                HasSubstr("units: W2 has no set at C at 07:30"));
}

TEST_F(Runnable, WhatHasLeftBreaksNoRule) {
    const Plan ran = readPlan(situation.scenario(), "E1,E1,,100,R\n", "E1,A,,6:59,1\nE1,B,7:05,7:11,2\nE1,C,7:21,,3\n");
    EXPECT_THAT(conflictsOf(situation, ran), HasSubstr("early"));
    EXPECT_EQ(conflictsOf(Situation(situation.scenario(), ran, at("7:08")), ran), "");
    Plan changed = ran;
    changed.trains.front().startsWithReserve = true;
    EXPECT_EQ(conflictsOf(Situation(situation.scenario(), ran, at("7:08")), changed),
              "past: E1 did not start from A with that set\n");
}

TEST_F(Runnable, AnEditSaysWhoseSetItTakes) {
    use({{"disruptions.csv", kBlockedBeyondB}});
    ASSERT_TRUE(turnInto(situation, plan, "E2", 1, {TrainId(8), 1, kB, at("8:11")}));
    tidy(situation, plan);
    Plan edited = plan;
    ASSERT_TRUE(cancel(situation, edited, "E2"));
    tidy(situation, edited);
    EXPECT_THAT(detail::setsTakenBy(situation, plan, edited, "E2"),
                testing::StartsWith("This takes the set from R W3 from B to A, which no longer runs."));
    edited = {};
    ASSERT_TRUE(endShort(situation, edited, "E5", 1));
    EXPECT_EQ(detail::setsTakenBy(situation, {}, edited, "E5"), "It leaves no set for R W6 at C at 09:30.");
}

TEST_F(Runnable, APlanNamesTheGuessesThatItRestsOn) {
    use({{"disruptions.csv", kBlockedBeyondB},
         {"stations.csv", "station,name,can_turn,guessed\nA\nB,Brig,1,can_turn\nC\n"}});
    ASSERT_TRUE(turnInto(situation, plan, "E2", 1, {TrainId(8), 1, kB, at("8:11")}));
    std::vector<detail::Assumption> assumptions = detail::assumptionsOf(situation, plan);
    ASSERT_EQ(assumptions.size(), 1U);
    EXPECT_EQ(assumptions[0].text, "Assumes that Brig can turn trains.");
    EXPECT_FALSE(assumptions[0].corrected.canTurn || assumptions[0].corrected.guessed.canTurn);

    const Situation small(
        readScenario(smallRailway({{"stations.csv", "station,can_turn,guessed\nA\nB\nC,0,can_turn\nD\nX\n"},
                                   {"disruptions.csv", "from,to,start,end\nC,D,7:05,8:00\n"}})));
    plan = {};
    ASSERT_TRUE(endShort(small, plan, "E2", 1));
    assumptions = detail::assumptionsOf(small, plan);
    ASSERT_EQ(assumptions.size(), 1U);
    EXPECT_EQ(assumptions[0].text + " " + assumptions[0].correction, "Assumes that C cannot turn trains. It can");
}

TEST_F(Runnable, AGivenFleetSetsThePoolsAndLimitsTheReserves) {
    Scenario scenario = readScenario(smallRailwayWithFleet());
    EXPECT_FALSE(detail::stock::setPoolsFromFleet(scenario)) << "its only line is a pool already";
    scenario.trains[kW1].line = "W";
    ASSERT_TRUE(detail::stock::setPoolsFromFleet(scenario));
    EXPECT_EQ(scenario.trains[kE1].pool, "F");
    EXPECT_FALSE(detail::stock::setPoolsFromFleet(scenario));
    const Situation small(scenario);
    for (const auto& found : search(small, {.threads = 1, .iterations = 300}).front) {
        const auto reserves = std::ranges::count_if(
            found->plan.trains, [](const Train& train) { return train.isReserve() && !train.isBus(); });
        EXPECT_LE(reserves, 1);
    }
}

TEST_F(Runnable, APlanThatTheFleetCannotRunLeavesTheShortlist) {
    Plan lacking;
    ASSERT_TRUE(hold(situation, lacking, "E1", 0, at("7:15")));
    const Plan mended = detail::retimeRunnable(situation, lacking).value();
    const Front front{std::make_shared<ScoredPlan>(ScoredPlan{lacking, {{1, 1, 1}}}),
                      std::make_shared<ScoredPlan>(ScoredPlan{mended, {{2, 1, 0}}})};
    const auto vetted = detail::stock::vetShortlist(situation, workingFleet(situation.scenario()), front, {}, {});
    EXPECT_EQ(vetted.front, Front{front[1]});
    EXPECT_GT(vetted.verdicts.at(front[0]).least, 0);
}

TEST(RunnableProperty, RetimingLeavesAnUndisturbedTimetableAlone) {
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        Scenario scenario = randomRailway(seed);
        // Retiming goes on until the last disruption is over, so this one has it run the whole day.
        scenario.disruptions = {{LinkId(0), timeOfDay(20, 0), timeOfDay(21, 0)}};
        scenario.settings.now = timeOfDay(6, static_cast<int>(seed % 60));
        EXPECT_EQ(detail::retimeRunnable(Situation(scenario), {}), Plan()) << seed;
    }
}

TEST(RunnableProperty, EveryPlanOfASearchCanBeRunAndHasItsUnits) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const Situation first(randomRailway(seed));
        const Preset preset = seed % 2 == 0 ? Preset::Default : Preset::Trains;
        const SearchResult found = search(first, {.preset = preset, .seed = seed, .threads = 1, .iterations = 60});
        ASSERT_FALSE(found.front.empty());
        for (const auto& scored : found.front)
            ASSERT_EQ(conflictsOf(first, scored->plan) + breachesOf(first, scored->plan), "");
        const Plan& balanced = found.front[Shortlist(found.front, found.normal.objectives)[Role::Balanced]]->plan;
        EXPECT_EQ(shortageOf(first, workingFleet(first.scenario()), balanced, {.solver = Solver::Glpk}).most, 0);

        Scenario longer = first.scenario();
        const Time now = longer.disruptions.front().start + minutes(10 + static_cast<int>(seed % 20));
        longer.disruptions.front().end += minutes(30);
        const Situation later(longer, balanced, now);
        const Front again = search(later, {.preset = preset, .seed = seed, .threads = 1, .iterations = 30}).front;
        ASSERT_FALSE(again.empty());
        for (const auto& scored : again)
            ASSERT_EQ(conflictsOf(later, scored->plan) + breachesOf(later, scored->plan), "");
    }
}

TEST(RunnableProperty, ResolvingAndTheDefaultPlansGiveRunnableOnes) {
    for (std::uint64_t seed = 41; seed <= 100; ++seed) {
        const Situation situation(randomRailway(seed));
        for (const Plan& plan :
             {queueing(situation), plainCancellation(situation), resolveConflicts(situation, {}, {})})
            EXPECT_EQ(conflictsOf(situation, plan) + breachesOf(situation, plan), "") << seed;
    }
}

}  // namespace turnback::test
