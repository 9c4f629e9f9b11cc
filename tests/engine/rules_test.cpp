#include <gmock/gmock.h>

#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// The conflicts of a plan, on the small railway with a disruption that leaves every track.
std::string judge(const std::string& trains, const std::string& calls, Files changes = {}) {
    changes.emplace("disruptions.csv", "from,to,start,end,tracks_left\nB,X,7:05,7:06,1\n");
    const Situation situation(readScenario(smallRailway(changes)));
    return conflictsOf(situation, readPlan(situation.scenario(), trains, calls));
}

const std::string kE2 = "E2,E2,,100,R\n";
const std::string kTurnTrains = "E1,E1,,100,R\nW1,W1,,150,R\nW1b,W1,E1,100,R\n";
const std::string kEndedShort = "E1,A,,7:00,1\nE1,B,7:10,,2\nW1,D,,7:00,1\nW1,C,7:10,,2\n";
const std::string kTurnCalls = kEndedShort + "W1b,B,,7:24,3\nW1b,A,7:34,,4\n";

}  // namespace

TEST(RouteRule, LegsNeedLinksAndTime) {
    EXPECT_EQ(judge(kE2, "E2,A,,7:30,1\nE2,C,7:52,,3\n"), "route: E2 runs Aber–Cully, where there is no link\n");
    EXPECT_EQ(judge(kE2, "E2,A,,7:30,1\nE2,B,7:39,,2\n"), "route: E2 runs Aber–Brig in 9 min, but needs 10 min\n");
    EXPECT_EQ(judge("Bus,,,80,,bus\n", "Bus,A,,7:40\nBus,B,7:55\n"),
              "route: Bus runs Aber–Brig in 15 min, but needs 20 min\n");
}

TEST(RouteRule, StopsAreKeptAndLastLongEnough) {
    EXPECT_EQ(judge(kE2, "E2,A,,7:30,1\nE2,B,7:40,7:42,2,0\nE2,C,7:52,,3\n"), "route: E2 skips its stop at Brig\n");
    EXPECT_EQ(judge(kE2, "E2,A,,7:32,1\nE2,B,7:42,7:42:30,2\nE2,C,7:53,,3\n"),
              "route: E2 stands 30 s at Brig, but needs 1 min\n");
    EXPECT_EQ(judge(kE2, "E2,A,,7:32,1\nE2,B,7:42,7:43,2\nE2,C,7:53,,3\n"), "");
}

TEST(RouteRule, AReversalNeedsTimeAndAPlaceToTurn) {
    const std::string extra = "X1,,,100,R\n";
    EXPECT_EQ(judge(extra, "X1,A,,7:45\nX1,B,7:55,7:57\nX1,A,8:07\n"),
              "route: X1 stands 2 min at Brig, but needs 10 min\n");
    EXPECT_THAT(judge(extra, "X1,A,,7:45\nX1,B,7:55,8:05\nX1,A,8:15\n",
                      {{"stations.csv", "station,can_turn\nA\nB,0\nC\nD\nX\n"}}),
                HasSubstr("cannot reverse at B"));
}

TEST(RouteRule, PiecesFollowTheirOriginal) {
    EXPECT_THAT(judge(kE2 + "E2b,E2,,100,R\n", "E2,A,,7:30,1\nE2,B,7:40,,2\nE2b,A,,7:45,1\nE2b,B,7:55,,2\n"),
                HasSubstr("E2b does not follow the calls of E2"));
    EXPECT_THAT(judge(kE2, "E2,A,,7:30,1\nE2,B,7:40,7:42\nE2,C,7:52,,3\n"),
                HasSubstr("touches its planned call at Brig"));
    EXPECT_THAT(judge("E2,E2,,100,Q\n", "E2,A,,7:30,1\nE2,B,7:40,,2\n"), HasSubstr("changes the mode or line"));
    EXPECT_THAT(judge("E3,,,100,R\n", "E3,A,,7:45\nE3,B,7:55\n"), HasSubstr("E3 is the name of two trains"));
}

TEST(DelayRule, NeverEarlyAndNeverPastTheLimit) {
    EXPECT_EQ(judge(kE2, "E2,A,,7:29,1\nE2,B,7:39,,2\n"), "delay: E2 leaves Aber 1 min early\n");
    EXPECT_EQ(judge(kE2, "E2,A,,8:30,1\nE2,B,8:40,,2\n"), "");
    EXPECT_EQ(judge(kE2, "E2,A,,8:30,1\nE2,B,8:41,,2\n"), "delay: E2 reaches Brig 61 min late; the limit is 60 min\n");
}

TEST(PastRule, WhatHasLeftHasLeft) {
    EXPECT_EQ(judge("E1,E1,,100,R\n", ""), "past: E1 left Aber at 07:00, which cannot be changed at 07:05\n");
    EXPECT_EQ(judge(kE2, ""), "");
    EXPECT_EQ(judge("X1,,,100,R\n", "X1,A,,7:19\nX1,B,7:29\n"), "past: X1 is not ready before 07:20\n");
    EXPECT_EQ(judge("Bus,,,80,,bus\n", "Bus,A,,7:34\nBus,B,7:54\n"), "past: Bus is not ready before 07:35\n");
}

TEST(PastRule, ReplanningKeepsThePastAndTheReservesOfThePlanInForce) {
    const Scenario scenario = readScenario(smallRailway({{"disruptions.csv", "from,to,start,end\nB,X,7:05,7:06\n"}}));
    const Plan inForce =
        readPlan(scenario, kE2 + "Bus,,,80,,bus\n", "E2,A,,7:35,1\nE2,B,7:45,,2\nBus,B,,7:50\nBus,C,8:10\n");
    const Situation later(scenario, inForce, at("7:40"));
    EXPECT_EQ(conflictsOf(later, inForce), "");
    EXPECT_THAT(conflictsOf(later, {}), HasSubstr("E2 left Aber at 07:35"));
    Plan renamed = inForce;
    renamed.trains.back().name = "Other";
    EXPECT_EQ(conflictsOf(later, renamed), "past: Other is not ready before 08:10\n");
}

TEST(BlockageRule, RunsFromTheStartUpToButNotAtTheEnd) {
    EXPECT_EQ(judge("", "", {{"disruptions.csv", "from,to,start,end\nC,B,7:42,7:57\n"}}),
              "blockage: E2 leaves at 07:42 onto Brig–Cully, which is blocked until 07:57\n");
}

TEST(HeadwayRule, FollowingTrainsKeepTheirDistanceAtBothEnds) {
    EXPECT_EQ(judge(kE2, "E2,A,,7:57,1\nE2,B,8:07,,2\n"), "");
    EXPECT_EQ(judge(kE2, "E2,A,,7:57,1\nE2,B,8:08,,2\n"),
              "headway: E3 is 2 min behind E2 on Aber–Brig; the headway is 3 min\n");
    EXPECT_EQ(judge(kE2, "E2,A,,7:50,1\nE2,B,8:20,,2\n"), "headway: E3 overtakes E2 on one track of Aber–Brig\n");
}

TEST(HeadwayRule, ASecondTrackOfTheSameDirectionSeparatesTrains) {
    const Files fourTracks{{"links.csv", "from,to,km,minutes,tracks\nA,B,10,10,4\nB,C,10,10\nC,D,10,10\nB,X,8,9\n"}};
    EXPECT_EQ(judge(kE2, "E2,A,,8:00,1,1,3\nE2,B,8:10,,2\n", fourTracks), "");
    EXPECT_THAT(judge(kE2, "E2,A,,8:00,1,1,4\nE2,B,8:10,,2\n", fourTracks), HasSubstr("headway"));
}

TEST(HeadwayRule, PublishedTimesHoldOnlyWhileTheLinkIsUndisrupted) {
    EXPECT_EQ(judge("", "", {{"links.csv", "from,to,km,minutes,tracks\nA,B,10,10\nB,C,10,10,1\nC,D,10,10\nB,X,8,9\n"}}),
              "");
    EXPECT_EQ(judge("", "", {{"disruptions.csv", "from,to,start,end,tracks_left\nB,C,7:05,7:30,1\n"}}),
              "headway: W1 meets E1 on one track of Cully–Brig\n");
}

TEST(PlatformRule, ATurningUnitStandsUntilItLeavesAgain) {
    const Files onePlatform{{"stations.csv", "station,platforms\nA\nB,1\nC\nD\nX\n"}};
    EXPECT_EQ(judge(kTurnTrains, kTurnCalls, onePlatform), "");
    EXPECT_EQ(judge(kTurnTrains, kEndedShort + "W1b,B,,7:41,3\nW1b,A,7:51,,4\n", onePlatform),
              "platforms: E2 finds no platform at B at 07:40: 2 would stand there, and it has 1\n");
}

TEST(PlatformRule, ATrainEndedShortStandsUnlessAtAYard) {
    const std::string calls = "E2,A,,7:52,1\nE2,B,8:02,,2\n";
    EXPECT_THAT(judge(kE2, calls, {{"stations.csv", "station,platforms\nA\nB,1\nC\nD\nX\n"}}), HasSubstr("platforms"));
    EXPECT_THAT(judge(kE2, calls, {{"stations.csv", "station,platforms,yard\nA\nB,1,1\nC\nD\nX\n"}}),
                Not(HasSubstr("platforms")));
}

TEST(UnitRule, AFormedTrainHasItsUnitsSizeAndWaitsForIt) {
    EXPECT_EQ(judge(kTurnTrains, kTurnCalls), "");
    EXPECT_THAT(judge("E1,E1,,100,R\nW1,W1,,150,R\nW1b,W1,E1,150,R\n", kTurnCalls),
                HasSubstr("that unit carries 100, not 150"));
    EXPECT_THAT(judge(kTurnTrains, kTurnCalls, {{"settings.toml", "turn_minutes = 15"}}),
                HasSubstr("not turned before 07:25"));
    EXPECT_THAT(judge(kTurnTrains + "X1,,E1,100,R\n", kTurnCalls + "X1,B,,7:30\nX1,A,7:40\n"),
                HasSubstr("second train formed from E1"));
    EXPECT_THAT(judge("X1,,E9,100,R\n", "X1,B,,7:30\nX1,A,7:40\n"), HasSubstr("no such unit"));
}

TEST(UnitRule, ReservesAreFewAndStandInCertainPlaces) {
    EXPECT_THAT(judge("X1,,,100,R\n", "X1,B,,7:30\nX1,A,7:40\n"), HasSubstr("no reserve of line R stands at Brig"));
    EXPECT_THAT(judge("X1,,,151,R\n", "X1,A,,7:45\nX1,B,7:55\n"), HasSubstr("larger than any train"));
    EXPECT_THAT(judge("X1,,,150,R\n", "X1,A,,7:45\nX1,B,7:55\n", {{"settings.toml", "extra_trains_per_line = 0"}}),
                HasSubstr("one reserve too many"));
    EXPECT_THAT(judge("Bus,,,80,,bus\n", "Bus,A,,7:40\nBus,B,8:00\n", {{"settings.toml", "buses = 0"}}),
                HasSubstr("one bus too many"));
}

}  // namespace turnback::test
