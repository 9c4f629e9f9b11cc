#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/base/random.h"
#include "engine/formats/playbook_folder.h"
#include "engine/formats/scenario_folder.h"
#include "engine/playbook/fitting.h"
#include "engine/playbook/preparing.h"
#include "engine/rules/check.h"
#include "engine/setup/carry_over.h"
#include "engine/setup/network_edits.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

Playbook playbookFor(const Scenario& scenario, const std::vector<Disruption>& blockages, int threads = 2) {
    Playbook playbook;
    prepareCases(scenario, blockages, {.iterations = 40, .threads = threads}, {},
                 [&](CasePointer prepared) { playbook.add(std::move(prepared)); });
    return playbook;
}

Playbook playbookOf(const Disruption& blockage, Plan plan) {
    Playbook playbook;
    playbook.add(
        std::make_shared<PreparedCase>(PreparedCase{.blockage = blockage, .trains = 1, .balanced = {std::move(plan)}}));
    return playbook;
}

}  // namespace

TEST(Playbooks, ShardsShareOutEveryBlockageOnce) {
    const Scenario scenario = readScenario(smallRailway());
    EXPECT_THAT(usualStartsOf(scenario), testing::ElementsAre(at("7:00")));
    const std::vector<Disruption> all =
        blockagesOf(scenario, {.starts = {at("7:00"), at("8:00"), at("7:00")}, .lengths = {minutes(30), minutes(60)}});
    EXPECT_EQ(all.size(), (5 + 3) * 2 * 2);
    std::vector<Disruption> shared;
    for (std::size_t shard = 1; shard <= 5; ++shard)
        std::ranges::copy(shardOf(all, shard, 5), std::back_inserter(shared));
    EXPECT_TRUE(std::ranges::is_permutation(all, shared));
    EXPECT_THAT(blockagesOf(scenario, {.links = {kBtoC}, .full = false}),
                testing::ElementsAre(Disruption{kBtoC, at("7:00"), at("9:00"), 1}));
}

TEST(Playbooks, AFailedCaseIsReportedAndTheRestGoOn) {
    const Scenario scenario = readScenario(smallRailway());
    const Playbook playbook = playbookFor(scenario,
                                          {{kAtoB, at("95:00"), at("95:00") + minutes(120)},
                                           {kBtoC, at("7:05"), at("8:00")},
                                           {kCtoD, at("12:00"), at("13:00")}},
                                          1);
    ASSERT_EQ(playbook.cases().size(), 3);
    EXPECT_THAT(playbook.cases()[0]->failure, testing::HasSubstr("ends after 96:00"));
    EXPECT_THAT(playbook.ranking(), testing::ElementsAre(playbook.cases()[1], playbook.cases()[2]));
    EXPECT_EQ(
        std::tuple(playbook.cases()[1]->trains, playbook.cases()[2]->trains, playbook.cases()[2]->remainingCost()),
        std::tuple(4, 0, 0));
}

TEST(Playbooks, AStopLeavesNoHalfSearchedCase) {
    const Scenario scenario = readScenario(smallRailway());
    const std::vector<Disruption> all = blockagesOf(scenario, {});
    std::stop_source stop;
    std::vector<CasePointer> done;
    prepareCases(scenario, all, {.iterations = 40, .threads = 2}, stop.get_token(), [&](CasePointer prepared) {
        done.push_back(std::move(prepared));
        stop.request_stop();
    });
    ASSERT_EQ(done.size(), 1);
    EXPECT_EQ(*done[0], *playbookFor(scenario, all).find(done[0]->blockage));
}

TEST(Playbooks, TheNearestConceptIsOnTheLinkAndOfTheKind) {
    const Disruption morning{kBtoC, at("7:00"), at("8:00")};
    const Disruption longer{kBtoC, at("7:00"), at("10:00")};
    const Disruption partial{kBtoC, at("7:30"), at("8:10"), 1};
    const Playbook playbook =
        playbookFor(readScenario(smallRailway()), {morning, longer, partial, {kBtoC, at("12:00"), at("13:00")}});
    EXPECT_EQ(playbook.nearest({kBtoC, at("7:30"), at("8:10")})->blockage, morning);
    EXPECT_EQ(playbook.nearest({kBtoC, at("12:00"), at("14:30")})->blockage, longer);
    EXPECT_EQ(playbook.nearest({kBtoC, at("7:00"), at("8:00"), 1})->blockage, partial);
    EXPECT_EQ(playbook.nearest({kAtoB, at("7:00"), at("8:00")}), nullptr);
}

TEST(Playbooks, AConceptIsCarriedOverToLaterTrains) {
    const Scenario scenario = readScenario(smallRailway());
    const Disruption prepared{kBtoC, at("6:50"), at("7:20")};
    const Situation later = situationOfCase(scenario, {kBtoC, at("7:20"), at("7:50")});
    const auto fitted = [&](const std::string& trains, const std::string& calls) {
        return fitConcept(later, playbookOf(prepared, readPlan(scenario, trains, calls))).value().plan;
    };
    EXPECT_EQ(timesOf(later, fitted("E1,E1,,100,R,\n", ""), "E2"), "cancelled");
    EXPECT_EQ(timesOf(later, fitted("E1,E1,,100,R,\n", "E1,A,,7:00,1,,\nE1,B,7:10,,2,,\n"), "E2"), "A 07:30, B 07:40");
    EXPECT_EQ(
        timesOf(later,
                fitted("E1,E1,,100,R,\n", "E1,A,,7:00,1,,\nE1,B,7:10,7:20,2,,\nE1,C,7:30,7:31,3,,\nE1,D,7:41,,4,,\n"),
                "E2"),
        "A 07:30, B 07:40-07:50, C 08:00-08:01, D 08:11");
    EXPECT_THAT(
        timesOf(later,
                fitted("E1,E1,,100,R,\n",
                       "E1,A,,7:00,1,,\nE1,B,7:10,7:12,2,,\nE1,X,7:21,7:21,,0,\nE1,C,7:30,7:31,3,,\nE1,D,7:41,,4,,\n"),
                "E2"),
        testing::HasSubstr("(X 07:51)"));
    const Situation longer = situationOfCase(scenario, {kBtoC, at("7:20"), at("9:50")});
    const Plan bus =
        readPlan(scenario, "Bus 1,,,80,Bus,bus\n", "Bus 1,B,,7:20,,,\nBus 1,C,7:40,7:41,,,\nBus 1,B,8:01,,,,\n");
    EXPECT_EQ(
        timesOf(longer, fitConcept(longer, playbookOf({kBtoC, at("6:50"), at("8:50")}, bus)).value().plan, "Bus 1"),
        "B 07:50, C 08:10-08:11, B 08:31-08:32, C 08:52");
}

TEST(PlaybookProperty, ConceptsAreExactKeptWholeAndFitLawfully) {
    int near = 0;
    int fitting = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = randomScenario(seed);
        const Disruption blockage = scenario.disruptions.front();
        const Playbook playbook = playbookFor(scenario, {blockage});
        const PreparedCase& prepared = *playbook.cases().front();
        const Situation situation = situationOfCase(scenario, blockage);
        ASSERT_TRUE(prepared.isSolved()) << prepared.failure;
        EXPECT_EQ(conflictsOf(situation, prepared.balanced.plan), "");
        const PriorityList passengers(situation.scenario(), 1);
        EXPECT_EQ(Evaluator(situation, passengers).score(prepared.balanced.plan), prepared.balanced.score);

        const TempFolder files;
        saveProject(files / "p.turnback", {.scenario = scenario, .playbook = playbook});
        const Project project = loadProject(files / "p.turnback");
        EXPECT_EQ(project.playbook, playbook);
        writeScenarioFolder(files / "copy", project.scenario);
        const Scenario copy = readScenarioFolder(files / "copy");
        const PlaybookFolder folder(files / "cases", copy);
        folder.claim(1);
        folder.write(prepared);
        EXPECT_EQ(folder.readAll(), playbook);

        Random random(seed);
        const Time start = std::max(Time(), blockage.start + minutes(random.between(-40, 40)));
        const Situation actual = situationOfCase(
            scenario, {blockage.link, start, start + minutes(random.between(20, 150)), blockage.tracksLeft});
        const std::optional<FittedConcept> fitted = fitConcept(actual, playbook);
        near += prepared.trains > 0 ? 1 : 0;
        fitting += fitted ? 1 : 0;
        EXPECT_EQ(fitted ? conflictsOf(actual, fitted->plan) : "", "");
    }
    EXPECT_GE(fitting, near * 9 / 10);
    EXPECT_GE(near, 25);
}

TEST(Playbooks, OtherDemandOutdatesItAndAnotherRailwayRemovesIt) {
    Project project{readScenario(smallRailway())};
    project.playbook = playbookFor(project.scenario, project.scenario.disruptions);
    const std::string basis = project.playbook.cases().front()->basis;
    setup::Revision revision(project.scenario);
    revision.scenario.disruptions.clear();
    EXPECT_EQ(fingerprintOf(revision.scenario), basis);
    revision.scenario.demand.pop_back();
    EXPECT_THAT(carryOver(project, revision), testing::IsEmpty());
    EXPECT_NE(fingerprintOf(project.scenario), basis);
    setup::Revision shorter(project.scenario);
    removeStation(shorter, kX);
    EXPECT_THAT(carryOver(project, shorter), testing::Contains("Cases of the playbook removed: 1."));
    EXPECT_TRUE(project.playbook.cases().empty());
}

}  // namespace turnback::test
