#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/resolving.h"
#include "engine/dispatch/retiming.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/setup/carry_over.h"
#include "engine/setup/network_edits.h"
#include "engine/setup/table_edits.h"
#include "engine/stock/check.h"
#include "engine/stock/formations.h"
#include "engine/stock/report.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_fleet.h"

namespace turnback::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string ordersIn(const StockReport& report) {
    std::string text;
    for (const ShuntingMove& order : report.orders) {
        if (order.change != ShuntingMove::Change::None) text += formatTime(order.time) + " " + order.text + "\n";
    }
    return text;
}

/// The check's first word on `smallRailwayWithFleet`'s day after a change.
std::string faultAfter(const std::function<void(Fleet&, Circulation&)>& change) {
    const Situation day = wholeDay(readScenario(smallRailwayWithFleet()));
    Fleet fleet = day.scenario().fleet;
    Plan plan{.circulation = fleet.circulation};
    change(fleet, plan.circulation);
    const std::vector<std::string> faults = checkCirculation(day, fleet, plan);
    return faults.empty() ? "none" : faults.front();
}

const detail::TextTable& fleetTable(std::string_view name) {
    return *std::ranges::find(detail::fleetTables(), name, &detail::TextTable::name);
}

std::string refusalOf(const std::function<void()>& edit) {
    try {
        edit();
    } catch (const setup::Refusal& refusal) {
        return refusal.what();
    }
    return "none";
}

}  // namespace

// Units 0 to 4 are s1 (E1, W2), s2 (E1), s3 (E2), l1 (W1, E3) and the reserve.
TEST(StockCheck, FindsEachKindOfFault) {
    EXPECT_EQ(faultAfter([](Fleet&, Circulation&) {}), "none");
    EXPECT_EQ(faultAfter([](Fleet&, Circulation& units) { units.pop_back(); }),
              "Unit spare does not start the day as a S at Disen.");
    EXPECT_EQ(faultAfter([](Fleet&, Circulation& units) {
                  units.push_back({"new", "S", StationId(1)});
              }),
              "The fleet has no unit new.");
    EXPECT_EQ(faultAfter([](Fleet& fleet, Circulation&) {
                  fleet.depots.push_back({StationId(0), "S", 2});
              }),
              "3 units of type S start at Aber, which has 2.");
    EXPECT_EQ(faultAfter([](Fleet&, Circulation& units) { std::swap(units[2].stints, units[4].stints); }),
              "Unit spare is at Disen when train E2 leaves Aber.");
    EXPECT_EQ(faultAfter([](Fleet&, Circulation& units) { units[2].stints.clear(); }),
              "Train E2 leaves Aber without a unit.");
    EXPECT_EQ(faultAfter([](Fleet&, Circulation& units) { units[1].stints[0].position = 1; }),
              "Unit s2 does not fit among the other units of train E1.");
    EXPECT_THAT(faultAfter([](Fleet&, Circulation& units) { units[2].stints[0].toCall = 9; }),
                HasSubstr("not in the timetable"));
    EXPECT_THAT(faultAfter([](Fleet& fleet, Circulation&) {
                    fleet.compositions = {{"R", "", 3}};
                }),
                HasSubstr("E1 has a composition"));
    EXPECT_EQ(faultAfter([](Fleet& fleet, Circulation&) {
                  fleet.shunting.push_back({.station = StationId(1), .longest = 3});
              }),
              "Train E1 is too long for Brig.");
}

TEST(StockCheck, KnowsWhichEndOfAReversingTrainComesOff) {
    const std::string wrongEnd = "Disen cannot make train W2 out of train E1 in this way.";
    EXPECT_EQ(faultAfter([](Fleet& fleet, Circulation&) { fleet.shunting[0].uncouples = Side::Front; }), wrongEnd);
    EXPECT_EQ(faultAfter([](Fleet& fleet, Circulation&) { fleet.shunting[0].reverses = false; }), wrongEnd);
    EXPECT_EQ(faultAfter([](Fleet&, Circulation& units) { std::swap(units[0].stints[0], units[1].stints[0]); }),
              wrongEnd);
    EXPECT_THAT(faultAfter([](Fleet&, Circulation& units) {
                    units[2].stints.push_back({"W2", 0, 3, 1});
                }),
                HasSubstr("s3 has too little time from train E2 to train W2"));
}

TEST(StockCheck, ThePastCannotBeRunAgain) {
    const Situation situation(readScenario(smallRailwayWithFleet()));
    Plan plan{.circulation = situation.scenario().fleet.circulation};
    std::swap(plan.circulation[1].stints, plan.circulation[2].stints);
    EXPECT_THAT(checkCirculation(situation, situation.scenario().fleet, plan), ElementsAre(HasSubstr("before 07:05")));
}

TEST(Stock, AReserveTakesOverFromALateTrainAndWithoutOneTheTripIsFlagged) {
    const auto outcome = [](const Files& changes) {
        const Situation situation(readScenario(smallRailwayWithFleet(changes)));
        const WorkingFleet fleet = workingFleet(situation.scenario());
        const Plan queue = retime(situation, {}).value();
        const Plan plan = rescheduleStock(situation, fleet, queue).plan;
        return std::tuple(shortageOf(situation, fleet, queue).most, ordersIn(reportOnStock(situation, fleet, plan)),
                          wordsOf(situation, plan));
    };
    // E1 and W1 wait for the line, so W2 needs the reserve, and E3 has nothing.
    const auto [unrun, orders, words] = outcome({});
    EXPECT_EQ(unrun, 1);
    EXPECT_THAT(orders, HasSubstr("07:45 Fetch spare for R W2\n"));
    EXPECT_THAT(words, HasSubstr("08:00 No unit for R E3 from Aber to Disen\n"));
    EXPECT_EQ(std::get<0>(outcome({{"fleet/depots.csv", "station,type,reserve\nD,S,1\nA,L,1\n"}})), 0);
    EXPECT_EQ(std::get<0>(outcome({{"fleet/depots.csv", "station,type,reserve\nD,S,0\n"}})), 2);
}

TEST(Stock, ATrainIsStrengthenedEnRouteWhereTheStationCan) {
    const Files files = smallRailway({{"demand.csv", "origin,destination,time,passengers\nC,D,7:24,190\n"},
                                      {"fleet/types.csv", "type,capacity,length\nS,100,2\n"},
                                      {"fleet/shunting.csv", "station,en_route\nC,1\n"},
                                      {"fleet/costs.csv", "cost,value\nnew_shunting,10\nunit_off_balance,0\n"},
                                      {"fleet/depots.csv", "station,type,start\nA,S,2\nC,S,1\nD,S,1\n"}});
    const Plan plan = planStock(readScenario(files), {.gap = 0}).result.plan;
    const Train& train = *plan.find("E1");
    EXPECT_THAT((std::array{train.capacityOn(0), train.capacityOn(1), train.capacityOn(2)}),
                ElementsAre(100, 100, 200));
    EXPECT_EQ(namesOf(plan.circulation, formationsIn(plan.circulation).at("E1").back().units), "S-3+S-1");
}

TEST(Stock, AnInferredFleetGivesEveryTrainItsOwnSizeAndSaysThatItIsInferred) {
    const Scenario scenario = readScenario(
        smallRailway({{"trains.csv", "train,line,capacity\nE1,R,100\nE2,R,200\nE3,R,150\nW1,R,150\nW2,R,100\n"}}));
    const WorkingFleet fleet = workingFleet(scenario);
    EXPECT_TRUE(fleet.isInferred);
    EXPECT_THAT(fleet.remarks, ElementsAre(HasSubstr("inferred")));
    EXPECT_THAT(fleet.fleet.types,
                ElementsAre(testing::Field(&UnitType::name, "U100"), testing::Field(&UnitType::name, "U150")));
    EXPECT_THAT(plannedDay(wholeDay(scenario), fleet).trains, IsEmpty());
    EXPECT_EQ(fleet.fleet.circulation.size(), 4U) << "reserves are added only when a plan asks for one";
}

TEST(Stock, AGivenCirculationIsKeptUnlessItNoLongerFits) {
    Scenario scenario = readScenario(smallRailwayWithFleet({{"fleet/connections.csv", "train,next\n"}}));
    const WorkingFleet given = workingFleet(scenario);
    EXPECT_EQ(given.fleet.circulation, scenario.fleet.circulation);
    EXPECT_THAT(given.fleet.workings,
                testing::IsSupersetOf({Working{TrainId(0), TrainId(4)}, Working{TrainId(3), TrainId(2)}}));
    scenario.fleet.circulation[2].stints.clear();
    EXPECT_THAT(workingFleet(scenario).remarks,
                ElementsAre(HasSubstr("another has been planned. Train E2 leaves Aber without")));
}

TEST(Stock, ACirculationThatIsShortOfAUnitIsKeptAllTheSame) {
    Scenario scenario = readScenario(smallRailway(
        {{"fleet/types.csv", "type,capacity\nS,100\n"}, {"fleet/depots.csv", "station,type,start\nA,S,1\n"}}));
    scenario.fleet = planStock(scenario).fleet.fleet;
    EXPECT_THAT(workingFleet(scenario).remarks, IsEmpty());
    EXPECT_EQ(shortageOf(wholeDay(scenario), workingFleet(scenario), {}).most, 3);
}

TEST(Stock, ARailwayWithoutTrainsNeedsNoUnits) {
    for (const char* trains : {"train,line,capacity\n", "train,line,capacity,mode\nE1,R,50,bus\n"}) {
        const bool hasBus = std::string_view(trains).ends_with("bus\n");
        const Scenario scenario = readScenario(smallRailway(
            {{"trains.csv", trains},
             {"calls.csv", std::string("train,station,arrival\n") + (hasBus ? "E1,A,7:00\nE1,B,7:20\n" : "")}}));
        const PlannedStock planned = planStock(scenario, {.method = StockMethod::Paths});
        EXPECT_THAT(planned.result.plan.circulation, IsEmpty());
        EXPECT_EQ(reportOnStock(wholeDay(scenario), workingFleet(scenario), planned.result.plan).unitsInUse, 0);
    }
}

TEST(Stock, ALaterDecisionCopesWithATrainSentOnAfterAllAndWithAnotherFleet) {
    const Situation first(readScenario(smallRailwayWithFleet()));
    const WorkingFleet fleet = workingFleet(first.scenario());
    const std::string calls = "E1,A,,7:00,1\nE1,B,7:10,,2\nW1,D,,7:00,1\nW1,C,7:10,,2\nX,B,,7:25\nX,A,7:35,\n";
    const Plan turned = readPlan(first.scenario(), "E1,E1,,100,R\nW1,W1,,150,R\nX,,E1,100,R\n", calls);
    const Situation later(first.scenario(), rescheduleStock(first, fleet, turned).plan, at("7:30"));
    Plan resumed = turned;
    resumed.find("E1")->calls.back().departure = at("8:00");
    resumed.find("E1")->calls.push_back(
        {.station = StationId(2), .arrival = at("8:10"), .departure = at("8:10"), .plannedCall = 2});
    resumed.find("X")->formedFrom.clear();
    const Plan plan = rescheduleStock(later, fleet, resumed).plan;
    EXPECT_THAT(checkCirculation(later, fleet.fleet, plan), IsEmpty());
    EXPECT_EQ(plan.find("E1")->capacityOn(1), 0) << "its units have left as X";

    const WorkingFleet other = planStock(first.scenario()).fleet;
    EXPECT_THAT(checkCirculation(later, other.fleet, rescheduleStock(later, other, turned).plan), IsEmpty());
}

TEST(Stock, TheSamplesCirculationsFitTheirTimetables) {
    for (const std::string sample : {"ns-intercity", "ns-regional", "s-tog"})
        EXPECT_THAT(workingFleet(readScenarioFolder(sourceFile("samples/" + sample)), {.seconds = 0}).remarks,
                    IsEmpty())
            << sample;
}

TEST(Stock, AnEditTakesTheCirculationAndItsCapacitiesFromAPlan) {
    const Situation situation(readScenario(smallRailwayWithFleet()));
    const Plan queue = resolveConflicts(situation, {}, {});
    Plan plan = rescheduleStock(situation, workingFleet(situation.scenario()), queue).plan;
    ASSERT_NE(plan, queue);
    tidy(situation, plan);
    EXPECT_EQ(plan, queue);
}

TEST(FleetFiles, FaultsNameTheFileTheLineAndTheRemedy) {
    const auto errorWith = [](const std::string& table, const std::string& text) {
        return errorOf([&] { readScenario(smallRailwayWithFleet({{"fleet/" + table + ".csv", text}})); });
    };
    EXPECT_THAT(errorWith("types", "type,capacity\nS,60\nS,70\n"),
                HasSubstr("types.csv:3: type S is listed twice. Keep one row."));
    EXPECT_THAT(errorWith("types", "type,capacity\n=A1,60\n"), HasSubstr("for a formula"));
    EXPECT_THAT(errorWith("types", "type,capacity,seats\nS,60,61\n"), HasSubstr("types.csv:2"));
    EXPECT_THAT(errorWith("compositions", "line,compositions\nR,S S+X\n"),
                HasSubstr("compositions.csv:2: there is no unit type \"X\""));
    EXPECT_THAT(errorWith("shunting", "station,couples\nA,left\n"), HasSubstr("Give front, rear, both or none."));
    EXPECT_THAT(errorWith("depots", "station,type\nQ,S\n"), HasSubstr("depots.csv:2"));
    EXPECT_THAT(errorWith("connections", "train,next\nE1,W2\nE2,W2\n"),
                HasSubstr(":3: the next train W2 is listed twice"));
    EXPECT_THAT(errorWith("costs", "cost,value\nshunting,1\n"), HasSubstr("there is no cost \"shunting\""));
}

TEST(FleetFiles, AnotherProgramsCirculationFileStillMarksAPlanAndIsLeftAlone) {
    const Scenario scenario = readScenario(smallRailway());
    const TempFolder folder({{"trains.csv", "train,line,capacity\n"}, {"circulation.csv", "set,diagram\n1,2\n"}});
    const Plan plan = readPlanFolder(folder.path(), scenario);
    EXPECT_EQ(plan, (Plan{.circulated = true}));
    writePlanFolder(folder.path(), scenario, plan);
    EXPECT_EQ(readFile(folder / "circulation.csv"), "set,diagram\n1,2\n");
}

TEST(FleetProperty, FoldersAndProjectsKeepFleetsAndDuties) {
    const TempFolder folder;
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        Project project{randomScenarioWithFleet(seed, at("7:30"))};
        const WorkingFleet fleet = workingFleet(project.scenario, {.solver = Solver::Glpk});
        project.scenario.fleet = fleet.fleet;
        project.scenario.fleet.restrictions = {{"a-1", StationId(1), at("25:00")}, {"b, \"2\"", {}, {}, 60}};
        const Situation situation(project.scenario);
        const Plan edited = editAtRandom(situation, seed).plan;
        const Plan plan = rescheduleStock(situation, fleet, edited, {.solver = Solver::Glpk}).plan;
        project.desk.plans = {{.name = "With stock", .plan = std::make_shared<Plan>(plan)}};
        saveProject(folder / "p.turnback", project);
        EXPECT_EQ(loadProject(folder / "p.turnback"), project) << seed;

        writeScenarioFolder(folder / "scenario", project.scenario);
        EXPECT_EQ(readScenarioFolder(folder / "scenario").fleet, project.scenario.fleet) << seed;
        for (const Plan& written : {plan, edited}) {
            writePlanFolder(folder / "plan", project.scenario, written);
            const Plan read = readPlanFolder(folder / "plan", project.scenario);
            EXPECT_EQ(std::tie(read.circulated, read.circulation), std::tie(written.circulated, written.circulation))
                << seed;
        }
    }
}

// The file was saved by the first release that had format 3. It must never be written again.
TEST(Store, AProjectOfFormat3OpensWhole) {
    const TempFolder folder({{"old.turnback", readFile(sourceFile("tests/data/format-3.turnback"))}});
    const Project project = loadProject(folder / "old.turnback");
    Fleet expected = readScenario(smallRailwayWithFleet()).fleet;
    expected.compositions = {{"R", "F", 6, {{"S"}, {"L"}, {"S", "S"}}}};
    expected.restrictions = {{"s3", StationId(3), at("9:00"), 500}};
    expected.loopPenalties.newShunting = 7;
    EXPECT_EQ(project.scenario.fleet, expected);
    const Plan& plan = *project.desk.plans.at(0).plan;
    EXPECT_EQ(plan.circulation.at(4).stints, (std::vector<Stint>{{"W2", 0, 3, 0}}));
    EXPECT_EQ(plan.find("E3")->capacityOn(0), 0);
}

TEST(FleetEdits, RefuseWhatTheFilesRefuseAndFollowARenamedType) {
    Scenario scenario = readScenario(smallRailwayWithFleet());
    const Scenario before = scenario;
    EXPECT_EQ(refusalOf([&] { setTableCell(scenario, fleetTable("types"), 0, 0, "L"); }),
              "Type L is listed twice. Keep one row.");
    EXPECT_THAT(refusalOf([&] { removeTableRows(scenario, fleetTable("types"), {0}); }),
                HasSubstr("Change Depots first"));
    EXPECT_EQ(scenario, before);
    setTableCell(scenario, fleetTable("types"), 0, 0, "Short");
    EXPECT_EQ(std::tie(scenario.fleet.depots[0].type, scenario.fleet.circulation[0].type),
              std::tuple("Short", "Short"));
    for (const detail::TextTable& table : detail::fleetTables().first(6)) {
        const std::size_t rows = table.rowsOf(scenario).size();
        for (int row = 0; row < 2; ++row) addTableRow(scenario, table);
        EXPECT_EQ(table.rowsOf(scenario).size(), rows + 2) << table.name;
    }
}

TEST(FleetEdits, TheFleetFollowsEditsOfTheRailway) {
    Project project{readScenario(smallRailwayWithFleet())};
    const auto edit = [&](const std::function<void(setup::Revision&)>& change) {
        setup::Revision revision(project.scenario);
        change(revision);
        setup::carryOver(project, revision);
        return workingFleet(project.scenario).remarks;
    };
    EXPECT_THAT(edit([](setup::Revision& revision) { revision.scenario.trains[TrainId(0)].name = "Early"; }),
                IsEmpty());
    EXPECT_THAT(edit([](setup::Revision& revision) { setup::splitLink(revision, LinkId(0), {.name = "Halt"}); }),
                IsEmpty());
    EXPECT_THAT(edit([](setup::Revision& revision) { setup::joinStations(revision, StationId(5), StationId(0)); }),
                IsEmpty());
    EXPECT_EQ(project.scenario.network[project.scenario.fleet.depots.at(0).station].code, "D");
    EXPECT_THAT(edit([](setup::Revision& revision) { revision.dropTrains({TrainId(0)}); }),
                ElementsAre(HasSubstr("no longer fits")));
    EXPECT_THAT(project.scenario.fleet.workings, ElementsAre(Working{TrainId(2), TrainId(1)}));
}

}  // namespace turnback::test
