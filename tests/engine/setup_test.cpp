#include <gmock/gmock.h>

#include "engine/base/random.h"
#include "engine/formats/scenario_folder.h"
#include "engine/search/search.h"
#include "engine/setup/carry_over.h"
#include "engine/setup/network_edits.h"
#include "engine/setup/scenarios.h"
#include "engine/setup/timetable_edits.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using namespace setup;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

class Editing : public testing::Test {
protected:
    [[nodiscard]] std::string times(const std::string& train) const {
        return timesOf(Situation(revision.scenario), {}, train);
    }
    [[nodiscard]] std::string blocked() const {
        std::string text;
        for (const Disruption& disruption : revision.scenario.disruptions)
            text += describe(network(), disruption) + "; ";
        return text;
    }
    [[nodiscard]] const Network& network() const { return revision.scenario.network; }

    Project project{readScenario(smallRailway())};
    Revision revision{project.scenario};
};

auto refusal(const char* words) {
    return ThrowsMessage<Refusal>(HasSubstr(words));
}

void editRailwayAtRandom(Revision& revision, Random& random) {
    const Scenario& scenario = revision.scenario;
    const auto any = [&](std::size_t count) {
        return static_cast<std::size_t>(random.between(0, static_cast<int>(count) - 1));
    };
    const StationId station(any(scenario.network.stations().size()));
    const StationId other(any(scenario.network.stations().size()));
    const LinkId link(any(scenario.network.links().size()));
    const TrainId train(any(scenario.trains.size()));
    const std::size_t index = any(scenario.trains[train].calls.size());
    Call call = scenario.trains[train].calls[index];
    call.stop = random.chance(0.7);
    call.arrival += minutes(random.between(-9, 9));
    const std::vector<std::function<void()>> edits{
        [&] { removeStation(revision, station); },
        [&] { joinStations(revision, station, other); },
        [&] { addLink(revision, station, other); },
        [&] { removeLink(revision, link); },
        [&] { splitLink(revision, link, {}); },
        [&] { routeThrough(revision, link, wayRound(scenario.network, link)); },
        [&] { routeThrough(revision, link, {station}); },
        [&] { copyTrain(revision, train, minutes(random.between(-600, 600))); },
        [&] { setCall(revision, train, index, call); },
        [&] { shortenTrain(revision, train, index, scenario.trains[train].legCount()); },
        [&] { revision.dropTrains({train}); },
        [&] {
            addLine(revision, {.name = "N", .stations = {station, other}, .interval = minutes(400)});
        }};
    random.pick(edits)();
}

}  // namespace

TEST_F(Editing, ASplitLinkKeepsItsTrainsItsLengthAndItsBlockage) {
    const StationId halt = splitLink(revision, kBtoC, {.name = "Halt"});
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10-07:12, (S6 07:17), C 07:22-07:24, D 07:34");
    EXPECT_EQ(network()[network().linkBetween(kB, halt)].kilometres, 5);
    EXPECT_EQ(blocked(), "Brig–Halt blocked 07:05–08:00; Halt–Cully blocked 07:05–08:00; ");
    removeStation(revision, halt);
    EXPECT_EQ(revision.scenario.trains, project.scenario.trains);
    EXPECT_EQ(blocked(), "Brig–Cully blocked 07:05–08:00; ");
}

TEST_F(Editing, AFalseLinkIsRoutedThroughOthers) {
    EXPECT_THAT([&] { removeLink(revision, kBtoC); }, refusal("E1 runs over this link"));
    ASSERT_THAT(wayRound(network(), kBtoC), ElementsAre(kX));
    routeThrough(revision, kBtoC, {kX});
    EXPECT_EQ(times("W1"), "D 07:00, C 07:10-07:12, (X 07:17), B 07:22-07:24, A 07:34");
    EXPECT_EQ(network().links().size(), 4U);
    EXPECT_THAT(wayRound(network(), kAtoB), ElementsAre());
}

TEST_F(Editing, StationsGoWithTheirPassengersOrAreJoined) {
    EXPECT_THAT(
        [&] {
            Revision copy = revision;
            removeStation(copy, kB);
        },
        refusal("Brig is a junction"));
    removeStation(revision, kD);
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10-07:12, C 07:22");
    EXPECT_THAT(revision.remarks, ElementsAre("Passengers removed with Disen: 180."));
    joinStations(revision, kB, kC);
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10");
    EXPECT_EQ(network().links().size(), 2U);
    EXPECT_EQ(network()[LinkId(0)].kilometres, 10);
    EXPECT_EQ(revision.successorOf(kC), kB);
    EXPECT_EQ(revision.successorOf(kX), StationId(2));
}

TEST_F(Editing, JoinedStationsAndSplitLinksLoseNothing) {
    setStation(revision, kB, {.code = "B", .platforms = 1, .canTurn = false});
    setStation(revision, kC, {.code = "C", .platforms = 2, .yard = true});
    setLink(revision, kAtoB, {.kilometres = 10, .runningTime = minutes(10), .toCheck = "guessed"});
    EXPECT_THAT(
        [&] {
            Revision copy = revision;
            setLink(copy, kBtoC, {.runningTime = minutes(5)});
            routeThrough(copy, kBtoC, {kX});
        },
        refusal("That way takes 18 min"));
    const StationId halt = splitLink(revision, kAtoB, {});
    EXPECT_EQ(network()[network().linkBetween(kA, halt)].toCheck, "guessed");
    joinStations(revision, kB, kC);
    EXPECT_EQ(std::tuple(network()[kB].platforms, network()[kB].canTurn, network()[kB].yard),
              std::tuple(3, true, true));
    EXPECT_EQ(network()[network().linkBetween(kB, *revision.successorOf(kD))].kilometres, 20);
}

TEST_F(Editing, CallsKeepTheirTripsOfABlock) {
    revision.scenario.feed.trips[kE1] = {"out", "r", {{"a", 1}, {"b", 2, "on", 7}, {"c", 8}, {"d", 9}}};
    Revision shortened = revision;
    shortenTrain(shortened, kE1, 2, 3);
    EXPECT_EQ(shortened.scenario.feed.trips[kE1], (FeedTrip{"on", "", {{"c", 8}, {"d", 9}}}));
    removeLink(revision, network().linkBetween(kB, kX));
    removeStation(revision, kB);
    EXPECT_EQ(revision.scenario.feed.trips[kE1], (FeedTrip{"out", "r", {{"a", 1}, {"c", {}, "on", 8}, {"d", 9}}}));
}

TEST_F(Editing, AChangedTimeMovesTheRestOfTheTrain) {
    Call call = project.scenario.trains[kE1].calls[1];
    call.departure = at("7:15");
    setCall(revision, kE1, 1, call);
    EXPECT_EQ(times("E1"), "A 07:00, B 07:10-07:15, C 07:25-07:27, D 07:37");
    call.stop = false;
    setCall(revision, kE1, 1, call);
    EXPECT_EQ(times("E1"), "A 07:00, (B 07:10), C 07:20-07:22, D 07:32");
    EXPECT_THAT([&] { shortenTrain(revision, kE1, 1, 3); }, refusal("from one stop"));
    call.arrival = at("7:00");
    EXPECT_THAT([&] { setCall(revision, kE1, 1, call); }, refusal("It leaves Aber at 07:00"));
    EXPECT_THAT([&] { describeTrain(revision, kE1, {"E2", "R"}); }, refusal("There is a train E2 already"));
    EXPECT_THAT([&] { setStation(revision, kA, {"=1+1"}); }, refusal("formula"));
}

TEST_F(Editing, ARegularLineRunsBothWays) {
    const RegularLine line{.name = "IC",
                           .stations = {kA, kX, kD},
                           .stopsEverywhere = false,
                           .first = at("6:00"),
                           .last = at("7:10"),
                           .backAfter = minutes(7)};
    EXPECT_EQ(addLine(revision, line), 6U);
    EXPECT_EQ(times("IC 3"), "A 06:30, (B 06:40), X 06:49-06:50, (C 06:59), D 07:09");
    EXPECT_EQ(times("IC 6"), "D 07:07, (C 07:17), X 07:26-07:27, (B 07:36), A 07:46");
    addLine(revision, line);
    EXPECT_EQ(times("IC 7"), times("IC 1"));
}

TEST_F(Editing, WorkFollowsAnEditAsFarAsItCan) {
    const Situation situation(project.scenario);
    const SearchOptions options{.iterations = 20};
    project.runs = {recordRun(situation, options, search(situation, options))};
    const Plan shortW2 = readPlan(project.scenario, "W2,W2,,100,R,train\n", "W2,D,,7:45,1,1,\nW2,C,7:55,,2,1,\n");
    project.desk.plans = {{.name = "Short", .plan = std::make_shared<Plan>(shortW2)}};
    project.training = {{{"7", {}, at("7:05"), at("8:00"), "snow", {kCtoD}}},
                        {exerciseFrom(project.scenario.disruptions)}};

    setStation(revision, kA, {"AB", "Aberdeen"});
    EXPECT_THAT(carryOver(project, revision), ElementsAre());
    EXPECT_EQ(project.runs.size(), 1U);

    revision = Revision(project.scenario);
    revision.dropTrains({kE1});
    splitLink(revision, kBtoC, {});
    EXPECT_THAT(carryOver(project, revision), ElementsAre());
    EXPECT_TRUE(project.runs.empty());
    EXPECT_EQ(timesOf(Situation(project.scenario), *project.desk.plans.at(0).plan, "W2"), "D 07:45, C 07:55");
    EXPECT_EQ(placeOf(network(), project.training.incidents.at(0).links), "Cully–Disen");
    EXPECT_EQ(project.training.exercises.at(0).incidents.at(0).links.size(), 2U);

    revision = Revision(project.scenario);
    removeStation(revision, kD);
    EXPECT_THAT(carryOver(project, revision), ElementsAre(HasSubstr("Passengers removed"),
                                                          "Plans removed because they no longer fit the timetable: 1.",
                                                          "Logged incidents removed with their links: 1."));
}

// The readers check everything that makes a scenario or a project sound.
TEST(SetupProperty, AnyEditsLeaveAProjectThatReadsBack) {
    int made = 0;
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        Project project{randomScenario(seed)};
        const SearchResult found = search(Situation(project.scenario), {.iterations = 5});
        for (const auto& scored : found.front) project.desk.plans.push_back({.plan = {scored, &scored->plan}});
        Random random(seed);
        for (int step = 0; step < 10 && !project.scenario.trains.empty(); ++step) {
            Revision revision(project.scenario);
            try {
                editRailwayAtRandom(revision, random);
            } catch (const Refusal&) {
                continue;
            }
            carryOver(project, revision);
            ++made;
        }
        const TempFolder folder;
        saveProject(folder / "p.turnback", project);
        ASSERT_EQ(loadProject(folder / "p.turnback"), project) << seed;
        writeScenarioFolder(folder.path(), project.scenario);
        ASSERT_EQ(readScenarioFolder(folder.path()).trains, project.scenario.trains) << seed;
    }
    EXPECT_GT(made, 120);
}

TEST_F(Editing, EachScenarioOfAProjectKeepsItsOwnWork) {
    renameScenario(project, "Today");
    project.training.exercises = {exerciseFrom(project.scenario.disruptions)};
    duplicateScenario(project, "Empty");
    project = {{.name = "Empty"}, {}, {}, {}, {}, project.others};
    EXPECT_THAT([&] { renameScenario(project, "Today"); }, refusal("already"));
    const TempFolder folder;
    saveProject(folder / "p.turnback", project);
    ASSERT_EQ(loadProject(folder / "p.turnback"), project);
    addScenarios(project, loadProject(folder / "p.turnback"));
    EXPECT_THAT(scenarioNames(project.scenario, project.others), ElementsAre("Empty", "Empty 2", "Today", "Today 2"));
    useScenario(project, "Today 2");
    EXPECT_EQ(project.training.exercises.size(), 1U);
    exportScenario(folder / "out", project);
    EXPECT_EQ(readScenarioFolder(folder / "out"), project.scenario);
    EXPECT_THAT(errorOf([&] { exportScenario(folder / "out", project); }), HasSubstr("exists already"));
    for (const char* name : {"Today 2", "Empty", "Empty 2"}) removeScenario(project, name);
    EXPECT_THAT([&] { removeScenario(project, "Today"); }, refusal("at least one"));
}

}  // namespace turnback::test
