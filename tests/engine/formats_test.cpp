#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/blocks/micro.h"
#include "engine/formats/scenario_folder.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"

// What is in tests/data has been released. It must never be written again.
namespace turnback::test {

TEST(Store, AScenarioFolderOfFormat1OpensWhole) {
    const Scenario scenario = readScenarioFolder(sourceFile("tests/data/format-1"));
    const Network& network = scenario.network;
    EXPECT_EQ(network[kA], (Station{"A", "Aber", Position{47, 8}, 2, true, true}));
    EXPECT_EQ(network[kB], (Station{"B", "Brig, Süd", Position{47, 8.1}, std::nullopt, false, false, Seconds(0)}));
    EXPECT_EQ(std::tie(network[kC].name, network[kC].transferTime), std::tuple("=Cully", Seconds(150)));
    EXPECT_EQ(network[kBtoC], (Link{kB, kC, 10.5, Seconds(570), 1}));
    EXPECT_EQ(network[LinkId(2)].tracks, 0);

    EXPECT_EQ(timesOf(Situation(scenario), {}, "E1"), "A 23:40, (B 23:50:30), C 24:00");
    EXPECT_EQ(std::tie(scenario.trains[kE1].seats, scenario.trains[kE1].calls[0].track), std::tuple(60, 3));
    EXPECT_FALSE(scenario.trains[TrainId(1)].calls[1].board);
    EXPECT_TRUE(scenario.trains[TrainId(2)].isBus());
    EXPECT_EQ(std::tie(scenario.feed.trips[kE1].tripId, scenario.feed.trips[kE1].stops[2].stopId),
              std::tuple("t1", "c1"));

    EXPECT_EQ(scenario.demand.at(0), (DemandRow{kA, StationId(3), at("23:40"), 12.5}));
    EXPECT_THAT(scenario.disruptions, testing::ElementsAre(Disruption{kAtoB, at("23:30"), at("24:30"), 1}));
    EXPECT_EQ(scenario.settings, (Settings{.now = at("23:00"), .buses = 3, .waitWeight = 2}));
    EXPECT_EQ(std::tuple(scenario.name, scenario.feed.serviceDate->iso(), scenario.feed.timezone),
              std::tuple("First format", "2026-03-31", "Europe/Zurich"));
}

TEST(Store, AProjectOfFormat4OpensWhole) {
    const TempFolder folder({{"old.turnback", readFile(sourceFile("tests/data/format-4.turnback"))}});
    const Project project = loadProject(folder / "old.turnback");
    EXPECT_EQ(CorridorStudy(Situation(project.scenario), {}).solve(MicroMethod::H2).travelMinutes, 446);
    const PreparedCase& prepared = *project.playbook.cases().at(0);
    EXPECT_EQ(prepared.blockage, (Disruption{kBtoC, at("0:05"), at("0:35")}));
    EXPECT_EQ(prepared.basis, fingerprintOf(project.scenario));
    EXPECT_EQ(std::tuple(prepared.remainingCost(), prepared.leastPassengerCost, prepared.iterations),
              std::tuple(117, 403, 100));
    EXPECT_EQ(timesOf(situationOfCase(project.scenario, prepared.blockage), prepared.balanced.plan, "T2"),
              "A 00:00, B 00:12-00:35, C 00:49");
}

TEST(Store, AProjectOfFormat5OpensWhole) {
    const TempFolder folder({{"old.turnback", readFile(sourceFile("tests/data/format-5.turnback"))}});
    const Project project = loadProject(folder / "old.turnback");
    const Scenario& scenario = project.scenario;
    EXPECT_EQ(std::tie(scenario.network[kC].sidings, scenario.network[kC].guessed),
              std::tuple(2, Guesses{.canTurn = true}));
    EXPECT_THAT(scenario.network[LinkId(5)].barred, testing::ElementsAre("X"));
    EXPECT_EQ(scenario.trains[TrainId(0)].pool, "Spare");
    EXPECT_EQ(scenario.lineColours.at("L"), 0x0099ccU);
    EXPECT_EQ(scenario.disruptions.at(0).latestEnd, at("10:00"));

    const SearchRun& run = project.runs.at(0);
    EXPECT_EQ(std::tuple(run.options.mostOrders, run.options.isLawfulEnough, run.settings.foresight),
              std::tuple(4, false, false));
    EXPECT_EQ(run.result.front.at(0)->plan.otherEnds.at(1).end, at("10:00"));
    const Situation situation(scenario);
    const KeptPlan& issued = project.desk.plans.at(0);
    EXPECT_EQ(issued.version, 1);
    EXPECT_EQ(sentencesOf(situation, issued.plan->madeFrom.value()),
              "Turn L at Brig\nTurn all other trains at Cully\nTurn all trains at Disen\n");
    EXPECT_EQ(timesOf(situation, *issued.plan, "LE720"), "A 07:20, B 07:25");
    EXPECT_EQ(project.desk.lockedOrders, conceptIn(scenario, "turn,L,B\n").orders);
    EXPECT_EQ(project.desk.log.at(0),
              (detail::LoggedEvent{at("7:05"), "2026-03-31T05:05:00Z", 1, "Version 1 issued\nThree orders"}));
    EXPECT_EQ(project.training.exercises.at(0).unfinished.at(0), (Attempt{"Kim 1", {*issued.plan}}));
}

}  // namespace turnback::test
