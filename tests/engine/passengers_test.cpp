#include <gtest/gtest.h>

#include "engine/passengers/reference_assignment.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

/// "60 E1 34": passengers, trains and cost of each journey in normal service.
std::string journeys(const std::string& demand, Files changes = {}) {
    changes["demand.csv"] = "origin,destination,time,passengers\n" + demand;
    changes.emplace("disruptions.csv", "from,to,start,end\n");
    const Scenario scenario = readScenario(smallRailway(changes));
    const PriorityList passengers(scenario, 1);
    const Timetable timetable = scenario.plannedTimetable();
    std::ostringstream text;
    for (const Journey& journey : Assigner(scenario, passengers).assign(timetable).journeys) {
        text << journey.passengers << ' ';
        for (const Ride& ride : journey.rides) text << timetable[ride.train]->name << ' ';
        text << journey.cost << "; ";
    }
    return text.str();
}

const Files kBranch{
    {"trains.csv", "train,line,capacity\nE1,R,100\nN1,N,100\nN2,N,100\n"},
    {"calls.csv",
     "train,station,arrival,departure\nE1,A,,7:00\nE1,B,7:10,\nN1,B,,7:12\nN1,X,7:21,\nN2,B,,7:20\nN2,X,7:29,\n"}};

Files with(Files files, const std::string& name, const std::string& content) {
    files[name] = content;
    return files;
}

/// Replays the fast assignment through the reference: each journey must fit, and be the cheapest left.
void expectAsCheapAtEveryStep(const Scenario& scenario, const PriorityList& passengers, const Timetable& timetable) {
    const Assignment assignment = Assigner(scenario, passengers).assign(timetable);
    ReferenceRouter reference(scenario, timetable);
    auto journey = assignment.journeys.begin();
    for (const Group& group : passengers.groups()) {
        Headcount waiting = group.size;
        for (; journey != assignment.journeys.end() && journey->demandRow == group.demandRow; ++journey) {
            const Headcount size = std::llround(journey->passengers * kOnePassenger);
            ASSERT_EQ(costOfMinutes(journey->cost), reference.cheapest(group).cost) << "demand row " << group.demandRow;
            ASSERT_EQ(reference.board(journey->rides, size), size) << "demand row " << group.demandRow;
            waiting -= size;
        }
        ASSERT_EQ(waiting, 0) << "demand row " << group.demandRow;
    }
}

}  // namespace

TEST(Assignment, WeighsRidingStandingAndLeavingEarlyOrLate) {
    EXPECT_EQ(journeys("A,D,7:10,1\n"), "1 E1 39; ");
    EXPECT_EQ(journeys("A,D,7:25,1\n"), "1 E2 39; ");
    EXPECT_EQ(journeys("A,D,7:00,1\n", {{"settings.toml", "dwell_weight = 2.5"}}), "1 E1 40; ");
}

TEST(Assignment, OfEquallyCheapJourneysTakesTheFirst) {
    EXPECT_EQ(journeys("A,B,7:20,1\n"), "1 E1 20; ");
}

TEST(Assignment, AGroupSplitsAsTrainsFillAndTheRestGiveUp) {
    EXPECT_EQ(journeys("A,B,7:00,350.5\n"), "100 E1 10; 100 E2 40; 100 E3 70; 50.5 70; ");
    EXPECT_EQ(journeys("A,B,7:00,150\n", {{"settings.toml", "opt_out_minutes = 39"}}), "100 E1 10; 50 39; ");
}

TEST(Assignment, ChangesNeedTheLeastTimeAndNoMoreThanTheLongest) {
    EXPECT_EQ(journeys("A,X,7:00,1\n", kBranch), "1 E1 N2 54; ");
    EXPECT_EQ(journeys("A,X,7:00,1\n", with(kBranch, "stations.csv", "station,transfer_minutes\nA\nB,0\nC\nD\nX\n")),
              "1 E1 N1 34; ");
    EXPECT_EQ(journeys("A,X,7:00,1\n", with(kBranch, "settings.toml", "max_transfer_minutes = 9")), "");
}

TEST(Assignment, WithForesightNobodySetsOutEarlyOnNewsYetToCome) {
    // E2 is full, and E1 would be cheaper than E3, but it leaves before the disruption is known.
    EXPECT_EQ(journeys("A,B,7:30,150\n"), "100 E2 10; 50 E1 25; ");
    const Files blocked{{"disruptions.csv", "from,to,start,end\nB,C,7:05,8:00\n"}};
    EXPECT_EQ(journeys("A,B,7:30,150\n", with(blocked, "settings.toml", "foresight = true")), "100 E2 10; 50 E3 40; ");
    EXPECT_EQ(journeys("A,B,7:30,150\n", blocked), "100 E2 10; 50 E1 25; ") << "otherwise that is their usual journey";
}

TEST(Assignment, DemandThatNoTrainServesIsCountedAndLeftOut) {
    const Scenario scenario = readScenario(
        smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,X,7:00,7\nA,A,7:00,3\nA,B,7:00,1\n"}}));
    const PriorityList passengers(scenario, 1);
    EXPECT_EQ(passengers.unserved(), 7);
    EXPECT_EQ(passengers.groups().size(), 1U);
}

TEST(AssignmentProperty, WithForesightIsAsCheapAsTheReferenceAtEveryStep) {
    for (std::uint64_t seed = 1; seed <= 120; ++seed) {
        SCOPED_TRACE(seed);
        Scenario scenario = randomScenario(seed);
        scenario.settings.foresight = true;
        const Situation situation(scenario);
        const PriorityList passengers(situation.scenario(), seed);
        expectAsCheapAtEveryStep(situation.scenario(), passengers, situation.timetable({}));
        for (const auto& found : search(situation, {.threads = 1, .iterations = 0}).front) {
            expectAsCheapAtEveryStep(situation.scenario(), passengers, situation.timetable(found->plan));
        }
    }
}

TEST(AssignmentProperty, OptingOutCostsTheReferencesUsualJourneyPlusTheCutoff) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        Scenario scenario = randomScenario(seed);
        scenario.settings.optOutMinutes.reset();
        ReferenceRouter reference(scenario, scenario.plannedTimetable());
        const PriorityList passengers(scenario, seed);
        for (const Group& group : passengers.groups()) {
            Group unhindered = group;
            unhindered.earliestDeparture = Time();
            ASSERT_EQ(group.optOutCost, reference.cheapest(unhindered).cost + costOfMinutes(60)) << seed;
        }
    }
}

}  // namespace turnback::test
