#include "engine/passengers/simulation/simulation.h"

#include <numeric>
#include <set>

#include <gtest/gtest.h>

#include "engine/base/text.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

/// "50 t3; 50 t4 +35; 20 E1 gives up at B 07:10 +90; ", in the order of the alphabet.
std::string journeysOf(const Situation& situation, const Plan& plan = {}) {
    const Timetable timetable = situation.timetable(plan);
    std::multiset<std::string> lines;
    for (const Journey& journey : simulate(situation, plan).flows.journeys) {
        std::string line = formatNumber(journey.passengers);
        for (const Ride& ride : journey.rides) line += " " + timetable[ride.train]->name;
        if (journey.gaveUp)
            line += " gives up at " + situation.network()[journey.gaveUp->station].code + " " +
                    formatTime(journey.gaveUp->time);
        lines.insert(line + (journey.delay > 0 ? " +" + formatNumber(journey.delay) : "") + "; ");
    }
    return std::accumulate(lines.begin(), lines.end(), std::string());
}

Situation smallRailwayWith(const std::string& demand, Files changes = {}) {
    changes["demand.csv"] = "origin,destination,time,passengers\n" + demand;
    return Situation(readScenario(smallRailway(changes)));
}

/// E1 ends at B, and an extra takes the loop from there to D.
Plan turningPlan(const Situation& situation) {
    return readPlan(
        situation.scenario(), "E1,E1,,100,R,\nX1,,,100,R,\n",
        "E1,A,,7:00,1,,\nE1,B,7:10,,2,,\nX1,B,,7:20,,,\nX1,X,7:29,7:30,,,\nX1,C,7:39,7:40,,,\nX1,D,7:50,,,,\n");
}

}  // namespace

TEST(Simulation, PassengersPreferThePathsOfFigure2) {
    const auto pathFrom = [](const std::string& time) {
        return journeysOf(Situation(readScenario(kroonFigure2("O,D," + time + ",1\n"))));
    };
    EXPECT_EQ(pathFrom("10:00"), "1 t1; ");
    EXPECT_EQ(pathFrom("10:30"), "1 t3; ");
    EXPECT_EQ(pathFrom("11:00"), "1 t4; ");
}

TEST(Simulation, TheExampleOfFigure2Has3500DelayMinutes) {
    const Situation situation(readScenario(kroonFigure2()));
    EXPECT_EQ(journeysOf(situation), "50 t3; 50 t3; 50 t4 +35; 50 t4 +35; ");
    EXPECT_EQ(simulate(situation, {}).totals, (SimulationTotals{{3500, 4500, 0}, {0, 0, 0}, 100, 0}));
}

TEST(Simulation, FewerChangesWinAmongEqualArrivals) {
    const Situation situation = smallRailwayWith(
        "A,C,7:00,1\n",
        {{"trains.csv", "train,line,capacity\nFirst,R,9\nSecond,R,9\nThrough,R,9\n"},
         {"calls.csv",
          "train,station,arrival,departure\nFirst,A,,7:00\nFirst,B,7:10,\nSecond,B,,7:20\nSecond,C,7:40,\n"
          "Through,A,,7:15\nThrough,B,7:25,7:30\nThrough,C,7:40,\n"}});
    EXPECT_EQ(journeysOf(situation), "1 Through; ");
}

TEST(Simulation, ThoseOnBoardKeepTheirPlaceAndTheRestShareInProportion) {
    EXPECT_EQ(journeysOf(smallRailwayWith("A,D,7:00,60\nB,C,7:00,20\nB,D,7:11,60\n")),
              "10 E1; 10 E2 +30; 30 E1; 30 E2 +30; 60 E1; ");
}

TEST(Simulation, PassengersHearOfTheDisruptionOnlyWhenItStarts) {
    // A direct bus would have been quicker, but they are on E1 by then, and the bus has left.
    Situation situation = smallRailwayWith("A,D,7:00,10\n");
    Plan plan = turningPlan(situation);
    EXPECT_EQ(journeysOf(situation, plan), "10 E1 X1 +16; ");
    plan.trains.push_back(readPlan(situation.scenario(), "Bus,,,80,,bus\n",
                                   "Bus,A,,7:06,,,\nBus,B,7:16,7:16,,0,\nBus,C,7:26,7:26,,0,\nBus,D,7:40,,,,\n")
                              .trains[0]);
    EXPECT_EQ(journeysOf(situation, plan), "10 E1 X1 +16; ");
    EXPECT_EQ(simulate(situation, plan).totals.bound.minutes, 60);
    EXPECT_EQ(journeysOf(smallRailwayWith("A,D,7:00,10\n", {{"settings.toml", "now = '6:00'"}}), plan), "10 Bus +6; ");
}

TEST(Simulation, ThoseWhoWouldMissTheirDeadlineLeaveWhereTheyAre) {
    // 34 planned minutes, times 1.5: the deadline is 07:51.
    const Situation situation =
        smallRailwayWith("A,D,7:00,100\nB,D,7:15,100\n", {{"settings.toml", "deadline_minutes = 0"}});
    EXPECT_EQ(journeysOf(situation, turningPlan(situation)),
              "50 E1 X1 +16; 50 E1 gives up at B 07:20 +17; 50 E2; 50 X1; ");
    EXPECT_EQ(simulate(situation, turningPlan(situation)).totals.lateness,
              (Lateness{50 * 16 + 50 * 17, 50 * 21 + 50 * 22, 50}));
}

TEST(Simulation, AShorterTrainPutsPassengersOff) {
    const Situation situation = smallRailwayWith("A,D,7:30,100\n");
    Plan plan{{situation.scenario().trains[TrainId(1)]}, true};
    plan.trains[0].calls[1].capacity = 40;
    EXPECT_EQ(journeysOf(situation, plan), "40 E2; 60 E2 E3 +30; ");
}

TEST(Simulation, APlanInForceIsBelievedUntilTheNextIsAnnounced) {
    const Situation first = smallRailwayWith("A,D,7:00,10\n");
    const Plan promised = turningPlan(first);
    const Plan withdrawn{{promised.trains[0]}};
    EXPECT_EQ(journeysOf(Situation(first.scenario(), promised, at("7:15")), withdrawn), "10 E1 E2 +30; ");
}

TEST(Simulation, DemandAfterTheLastTrainIsLeftOut) {
    EXPECT_EQ(simulate(smallRailwayWith("A,D,9:00,7\nA,A,7:00,3\n"), {}).totals, (SimulationTotals{.unserved = 7}));
}

}  // namespace turnback::test
