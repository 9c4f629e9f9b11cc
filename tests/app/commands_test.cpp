#include "engine/base/files.h"
#include "engine/dispatch/retiming.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/train_tables.h"
#include "engine/store/project_file.h"
#include "tests/app/commands_fixture.h"

namespace turnback::test {

using testing::HasSubstr;

TEST_F(Commands, ExitWithTheStatusThatSaysWhatWentWrong) {
    EXPECT_EQ(run({"check", scenario}), 0);
    EXPECT_THAT(out.str(), HasSubstr("07:12 blockage: E1 leaves at 07:12 onto Brig–Cully"));
    writeFile(folder / "idle/trains.csv", "train,line,capacity\n");
    EXPECT_EQ(run({"check", scenario, "--plan", folder / "idle"}), 1);
    EXPECT_EQ(run({"assign", scenario, "--plan", folder / "idle"}), 1);
    EXPECT_EQ(run({"check", scenario, "--plan", folder / "missing"}), 2);
    EXPECT_THAT(errors.str(), HasSubstr("missing/trains.csv"));
    EXPECT_EQ(run({"solve", scenario, "--preset", "magic"}), 2);
    EXPECT_EQ(run({"solve", scenario, "--seconds", "1", "--iterations", "1"}), 2);
    EXPECT_EQ(run({"check", scenario, "--now", "7:30"}), 2);
    EXPECT_EQ(run({"check", scenario, "--plan", ""}), 2);
    EXPECT_EQ(run({"assign", scenario, "--seed", "-1"}), 2);
    EXPECT_EQ(run({"solve", scenario, "--seconds", "nan"}), 2);
    EXPECT_EQ(run({"compare", scenario, folder / "idle"}), 1);
    EXPECT_EQ(run({}), 2);
    EXPECT_EQ(run({"--help"}), 0);
}

TEST_F(Commands, StockPlansTheDayAndSavesIt) {
    ASSERT_EQ(run({"stock", scenario, "--json"}), 0) << errors.str();
    const nlohmann::json byCompositions = json();
    EXPECT_EQ(byCompositions["inferred_fleet"], true);
    EXPECT_LE(byCompositions["bound"], byCompositions["objective"]);
    ASSERT_EQ(run({"stock", scenario, "--method", "paths", "--solver", "glpk", "--gap", "0", "--save", "--json"}), 0);
    EXPECT_EQ(json()["objective"], byCompositions["objective"]);
    EXPECT_EQ(json()["status"], "optimal");
    writeFile(folder / "idle/trains.csv", "train,line,capacity\n");
    ASSERT_EQ(run({"stock", scenario, "--plan", folder / "idle", "--json"}), 1);
    EXPECT_THAT(json()["remarks"], testing::IsEmpty());
    const std::string circulation = readFile(folder / "fleet/circulation.csv");
    EXPECT_EQ(run({"resolve", scenario, "--out", folder / "fleet/"}), 2);
    EXPECT_EQ(run({"stock", scenario, "--out", folder / "fleet"}), 2);
    EXPECT_EQ(readFile(folder / "fleet/circulation.csv"), circulation);
    EXPECT_THAT(readFile(folder / "fleet/types.csv"), HasSubstr("\nU100,"));
    EXPECT_EQ(run({"stock", scenario, "--out", scenario}), 2);
    EXPECT_EQ(run({"stock", scenario, "--fit"}), 2);
    EXPECT_EQ(run({"stock", scenario, "--seconds", "nan"}), 2);
}

TEST_F(Commands, StockWritesAPlanThatCarriesItsCirculation) {
    const TempFolder given(smallRailwayWithFleet());
    // This plan is lawful, but takes no account of the sets.
    const Situation situation(readScenario(smallRailwayWithFleet()));
    writePlanFolder(folder / "queue", situation.scenario(), retime(situation, {}).value());
    ASSERT_EQ(run({"stock", given.path(), "--plan", folder / "queue", "--out", folder / "run"}), 0) << errors.str();
    EXPECT_THAT(out.str(), HasSubstr("08:00 No unit for R E3 from Aber to Disen\n"));
    EXPECT_THAT(readFile(folder / "run/circulation.csv"), HasSubstr("\nspare,S,D,W2,1,4,1,D,07:45,A,"));
    EXPECT_THAT(readFile(folder / "run/stock-orders.csv"), HasSubstr("\n07:45,D,W2,new,Fetch spare for R W2\n"));
    EXPECT_EQ(run({"check", given.path(), "--plan", folder / "run"}), 0) << out.str();
    ASSERT_EQ(run({"stock", given.path(), "--plan", folder / "run", "--in-force", folder / "run", "--now", "7:50",
                   "--fit", "--iterations", "2", "--json"}),
              0)
        << errors.str();
    EXPECT_EQ(json()["iterations"].size(), 2U);
    EXPECT_THAT(json()["orders"], testing::IsEmpty());
    ASSERT_EQ(run({"export", given.path(), "--plan", folder / "run", "--format", "csv", "--out", folder / "run.csv"}),
              0);
    EXPECT_THAT(errors.str(), HasSubstr("no unit"));
    EXPECT_THAT(readFile(folder / "run.csv"), HasSubstr(",no unit,"));
    ASSERT_EQ(run({"solve", given.path(), "--from", folder / "run", "--lock", "E3", "--iterations", "5", "--out",
                   folder / "front"}),
              0);
    EXPECT_THAT(readFile(folder / "front/plans/1/measures.csv"), testing::Not(HasSubstr("No unit")));
    writeFile(folder / "stops.csv", "station,train\nB,E2\n");
    EXPECT_EQ(run({"stock", given.path(), "--plan", folder / "queue", "--stops", "exact*", "--candidates",
                   folder / "stops.csv"}),
              2);
    EXPECT_THAT(errors.str(), HasSubstr("stops.csv:2: no train \"E2\" has yet to pass Brig"));
}

TEST_F(Commands, ExactWritesAFrontWithTheModelsOwnFigures) {
    ASSERT_EQ(run({"exact", scenario, "--size", "--json"}), 0) << errors.str();
    EXPECT_EQ(json()["groups"], 5);
    ASSERT_EQ(run({"exact", scenario, "--out", folder / "front", "--step", "10", "--epsilon-step", "0.5", "--json"}), 0)
        << errors.str();
    const nlohmann::json best = json()["points"][0];
    EXPECT_EQ(json()["proven"], 13);
    EXPECT_THAT(readFile(folder / "front/front.csv"),
                testing::StartsWith("plan,passenger_cost,operating_cost,deviation,opt_outs,model_passenger_cost,"));
    ASSERT_EQ(run({"assign", scenario, "--plan", folder / "front/plans/1", "--system-optimum", "--json"}), 0);
    EXPECT_EQ(json()["passenger_cost"], best["passenger_cost"]);
    EXPECT_EQ(json()["system_optimum"], best["model_passenger_cost"]);
    ASSERT_EQ(run({"solve", scenario, "--iterations", "5", "--floor", "--json"}), 0);
    EXPECT_LT(json()["passenger_cost_floor"], best["model_passenger_cost"]);
    ASSERT_EQ(run({"exact", scenario, "--out", folder / "p.turnback", "--step", "10", "--last-step", "1"}), 0);
    EXPECT_EQ(loadProject(folder / "p.turnback").desk.plans.at(0).name, "Exact 1");
    EXPECT_EQ(run({"exact", scenario, "--export", folder / "model.txt"}), 2);
    EXPECT_EQ(run({"design", scenario, "--from", "7:00", "--until", "8:00", "--out", folder / "new"}), 2);
    EXPECT_THAT(errors.str(), HasSubstr("Make some stations yards"));
}

TEST_F(Commands, ScenariosOfAProjectAreAddedChosenAndExported) {
    const std::string project = folder / "p.turnback";
    ASSERT_EQ(run({"scenarios", project, "--add", scenario, "--rename", "Today"}), 0) << errors.str();
    ASSERT_EQ(run({"scenarios", project, "--duplicate", "Busy"}), 0);
    EXPECT_EQ(out.str(), "* Busy\n  Today\n");
    ASSERT_EQ(run({"demand", project, "--gravity", "900"}), 0);
    ASSERT_EQ(run({"solve", project, "--iterations", "5", "--out", project}), 0);
    EXPECT_EQ(run({"scenarios", project, "--use", "Tomorrow"}), 2);
    EXPECT_THAT(errors.str(), HasSubstr("Choose from: Busy, Today"));
    ASSERT_EQ(run({"scenarios", project, "--use", "Today", "--out", folder / "today", "--json"}), 0);
    EXPECT_EQ(json()["in_use"], "Today");
    EXPECT_EQ(openProjectOrFolder(folder / "today").scenario.passengerCount(), 300);
    EXPECT_EQ(loadProject(project).others.at(0).project->runs.size(), 1U);
}

TEST_F(Commands, AnImportSparesOtherTablesAndWarnsOfDemandThatNoLongerFits) {
    writeFile(folder / "idle/trains.csv", "train,line,capacity\n");
    writeFile(folder / "disruptions.csv", "from,to,start,end\n");
    writeFile(folder / "settings.toml", "service_date = '2024-05-06'");
    ASSERT_EQ(run({"export", scenario, "--plan", folder / "idle", "--format", "gtfs", "--out", folder / "feed.zip"}),
              0);
    writeFile(folder / "own/stations.csv", "station\nQ\n");
    EXPECT_EQ(run({"import-gtfs", folder / "feed.zip", "--date", "2024-05-06", "--out", folder / "own"}), 2);
    EXPECT_EQ(run({"import-gtfs", folder / "feed.zip", "--date", "2024-05-06", "--out", scenario, "--replace", "--area",
                   "46,7,48,8.25"}),
              0);
    EXPECT_THAT(errors.str(), HasSubstr("demand.csv:2: destination is \"D\""));
}

TEST_F(Commands, AssignSimulatesThePapersExample) {
    const TempFolder example(kroonFigure2());
    ASSERT_EQ(run({"assign", example.path(), "--model", "simulation", "--json", "--out", folder / "out"}), 0);
    EXPECT_EQ(json()["delay_minutes"], 3500);
    EXPECT_EQ(json()["penalised_delay_minutes"], 4500);
    EXPECT_EQ(json()["lower_bound_minutes"], 0);
    EXPECT_THAT(readFile(folder / "out/stops.csv"), HasSubstr("t3,1,O,10:35,10:35,0,100,100,100\n"));
    EXPECT_THAT(readFile(folder / "out/pairs.csv"), HasSubstr("O,D,200,3500,0\n"));
    EXPECT_EQ(readFile(folder / "out/stations_over_time.csv"),
              "station,time,waiting,stranded,on_platform\nO,10:30,100,0,100\nO,11:00,0,0,0\n");
}

TEST_F(Commands, AssignDrawsRealisationsAndIteratesFixedPoints) {
    ASSERT_EQ(run({"assign", scenario, "--priority", "l", "--realisations", "5", "--all-rules", "--json", "--out",
                   folder / "out"}),
              0);
    EXPECT_EQ(json()["priority_rule"], "L");
    EXPECT_EQ(json()["realisations"].size(), 5U);
    EXPECT_EQ(json()["realisations"][3]["noise_scale"], json()["noise_scale"]);
    EXPECT_THAT(readFile(folder / "out/spread_by_pair.csv"), HasSubstr("S,D,A,40,avg,34,0,34,34,34,34,34\n"));
    ASSERT_EQ(run({"assign", scenario, "--model", "on-board", "--tolerance", "0", "--json"}), 0);
    EXPECT_EQ(json()["fixed_point"]["gaps"].back(), 0);
    EXPECT_EQ(run({"assign", scenario, "--model", "simulation", "--realisations", "5"}), 2);
    EXPECT_EQ(run({"assign", scenario, "--tolerance", "0.1"}), 2);
    EXPECT_EQ(run({"assign", scenario, "--priority", "Q"}), 2);
    writeFile(folder / "settings.toml", "\npriority_rule = 'Q'");
    EXPECT_EQ(run({"assign", scenario}), 2);
    EXPECT_THAT(errors.str(), HasSubstr("settings.toml:2: there is no such priority rule"));
}

TEST_F(Commands, ALoggedIncidentIsImportedAndReplayed) {
    const TempFolder work(
        Files{{"log.csv", "id,from,to,start,end\n../7,B,C,2024-01-02 07:05,2024-01-02 08:00\n8,D,Q,7:00,8:00\n"}});
    ASSERT_EQ(
        run({"import-history", scenario, work / "log.csv", "--out", work / "out", "--tracks-left", "1", "--json"}), 0);
    EXPECT_EQ(json()["unplaced"][0]["line"], 3);
    EXPECT_EQ(readFile(work / "out/___7.csv"), "from,to,start,end,tracks_left\nB,C,07:05,08:00,1\n");
    ASSERT_EQ(run({"import-history", scenario, work / "log.csv", "--out", work / "p.turnback"}), 0);
    EXPECT_EQ(loadProject(work / "p.turnback").training.incidents.size(), 1U);
    EXPECT_EQ(run({"import-history", scenario, work / "log.csv", "--out", scenario}), 2);

    ASSERT_EQ(run({"replay", scenario, work / "out/___7.csv", "--iterations", "50", "--out", work / "ran", "--json"}),
              0);
    const nlohmann::json result = json();
    EXPECT_EQ(result["decisions"][0]["time"], "07:10");
    EXPECT_LE(result["outcomes"][1]["points"], result["outcomes"][0]["points"]);
    ASSERT_EQ(
        run({"assign", scenario, "--plan", work / "ran/plan", "--disruptions", work / "ran/disruptions.csv", "--json"}),
        0);
    EXPECT_EQ(json()["deviation"], result["outcomes"][0]["deviation"]);
    const TempFolder other(smallRailway());
    EXPECT_EQ(run({"replay", scenario, work / "out/___7.csv", "--out", other.path()}), 2);
    EXPECT_EQ(run({"import-history", scenario, work / "log.csv", "--out", other.path()}), 2);
    EXPECT_EQ(run({"replay", sourceFile("samples/vaud")}), 2);
    EXPECT_THAT(errors.str(), HasSubstr("Name one of \"Overhead line"));
}

TEST_F(Commands, AssignWritesJourneysAndLoads) {
    writeFile(folder / "demand.csv", "origin,destination,time,passengers\nA,A,7:00,1\nB,D,7:12,120\n");
    ASSERT_EQ(run({"assign", scenario, "--out", folder / "out", "--repeat", "3", "--json"}), 0);
    EXPECT_EQ(json()["passenger_cost"], 100 * 22 + 20 * 52);
    EXPECT_EQ(json()["operating_cost"], 5 * 30 * 30);
    EXPECT_GT(json()["assign_ms"], 0);
    const std::string plain =
        "journey,demand_row,passengers,cost,train,board_call,alight_call\n1,2,100,22,E1,2,4\n2,2,20,52,E2,2,4\n";
    EXPECT_EQ(readFile(folder / "out/usual-journeys.csv"), plain);
    EXPECT_THAT(readFile(folder / "out/journeys.csv"),
                testing::EndsWith(",usual\n1,2,100,22,E1,2,4,1\n2,2,20,52,E2,2,4,2\n"));
    EXPECT_THAT(readFile(folder / "out/left_behind.csv"), testing::EndsWith("\nE1,B,B,B,D,20,E2,30\n"));
    ASSERT_EQ(run({"assign", scenario, "--out", folder / "out", "--foresight"}), 0);
    EXPECT_EQ(readFile(folder / "out/journeys.csv"), plain);
    EXPECT_FALSE(std::filesystem::exists(folder / "out/usual-journeys.csv"));
    EXPECT_THAT(readFile(folder / "out/loads.csv"), HasSubstr("E2,3,C,D,07:54,08:04,20,100,\n"));
}

TEST_F(Commands, EveryFigureOfAFrontIsWhatAssignGives) {
    ASSERT_EQ(run({"solve", scenario, "--out", folder / "out", "--iterations", "300", "--seed", "7"}), 0);
    EXPECT_THAT(out.str(), HasSubstr("Best for passengers: plan 1\n"));
    CsvReader front(std::filesystem::path(folder / "out/front.csv"));
    int plans = 0;
    for (; front.next(); ++plans) {
        const std::string plan = folder / ("out/plans/" + std::string(front.text(front.column("plan"))));
        ASSERT_EQ(run({"assign", scenario, "--plan", plan, "--seed", "7", "--json"}), 0) << errors.str();
        for (const char* figure : {"passenger_cost", "operating_cost", "deviation", "opt_outs"})
            EXPECT_EQ(json()[figure], front.requiredNumber(front.column(figure), 0, 1e9));
    }
    EXPECT_GT(plans, 5);
}

TEST_F(Commands, ASmallerFrontLeavesNoPlansOfTheOneBefore) {
    writeFile(folder / "none.csv", "from,to,start,end\n");
    ASSERT_EQ(run({"solve", scenario, "--out", folder / "out", "--iterations", "100"}), 0);
    writeFile(folder / "out/plans/3/notes.txt", "mine");
    ASSERT_EQ(run({"solve", scenario, "--out", folder / "out", "--disruptions", folder / "none.csv"}), 0);
    EXPECT_FALSE(std::filesystem::exists(folder / "out/plans/2"));
    EXPECT_EQ(readFile(folder / "out/plans/3/notes.txt"), "mine");
}

TEST_F(Commands, ReplanFromThePlanInForce) {
    writeFile(folder / "longer.csv", "from,to,start,end\nB,C,7:05,8:40\n");
    ASSERT_EQ(run({"solve", scenario, "--out", folder / "first", "--iterations", "100"}), 0);
    const auto later = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--disruptions", folder / "longer.csv", "--in-force",
                                           folder / "first/plans/1", "--now", "7:50"});
        return run(arguments);
    };
    ASSERT_EQ(later({"solve", scenario, "--out", folder / "second", "--iterations", "100"}), 0);
    EXPECT_EQ(later({"check", scenario, "--plan", folder / "second/plans/1"}), 0);
    EXPECT_EQ(later({"check", scenario, "--plan", folder / "first/plans/1"}), 1);
}

TEST_F(Commands, AProjectCollectsRunsAndServesAsAScenario) {
    const std::string project = folder / "p.turnback";
    ASSERT_EQ(run({"solve", scenario, "--out", project, "--iterations", "50"}), 0);
    ASSERT_EQ(run({"solve", project, "--out", project, "--iterations", "50", "--preset", "thesis", "--json"}), 0);
    EXPECT_EQ(loadProject(project).runs.at(1).result.front.size(), json()["plans"]);

    writeFile(folder / "od.csv", "origin,destination,hour,passengers\nA,D,7,12\n");
    ASSERT_EQ(run({"demand", project, "--od", folder / "od.csv"}), 0);
    EXPECT_EQ(loadProject(project).scenario.passengerCount(), 12);
    EXPECT_EQ(run({"solve", scenario, "--out", project}), 2);
    EXPECT_EQ(loadProject(project).runs.size(), 2U);
}

TEST_F(Commands, ResolveSearchAgainCompareAndExport) {
    ASSERT_EQ(run({"resolve", scenario, "--out", folder / "queue"}), 0);
    EXPECT_THAT(out.str(), HasSubstr("Hold R E2 at Brig for 21 min, until 08:03"));
    ASSERT_EQ(run({"solve", scenario, "--out", folder / "out", "--iterations", "200", "--from", folder / "queue",
                   "--lock", "E2", "--forbid", "bus", "--forbid", "extra-train", "--max-deviation", "3000"}),
              0);
    const std::string measures = readFile(folder / "out/plans/1/measures.csv");
    EXPECT_THAT(measures,
                testing::AllOf(HasSubstr("Hold R E2 at Brig for 21 min, until 08:03"), testing::Not(HasSubstr("Bus"))));
    EXPECT_EQ(run({"solve", scenario, "--lock", "E9"}), 2);

    ASSERT_EQ(run({"compare", scenario, folder / "queue", folder / "out/plans/1", "--json"}), 0);
    EXPECT_EQ(json()["figures"]["Trains delayed"][0], 5) << "four queue, and E3 waits for its set";
    EXPECT_LT(json()["figures"]["Passenger minutes"][1], json()["figures"]["Passenger minutes"][0]);

    ASSERT_EQ(run({"export", scenario, "--plan", folder / "queue", "--format", "gtfs", "--date", "2024-07-01", "--out",
                   folder / "feed.zip"}),
              0);
    ASSERT_EQ(run({"import-gtfs", folder / "feed.zip", "--date", "2024-07-01", "--out", folder / "again"}), 0);
    EXPECT_THAT(readFile(folder / "again/calls.csv"), HasSubstr("E2,B,07:40,08:03"));
    writeFile(folder / "idle/trains.csv", "train,line,capacity\n");
    EXPECT_EQ(run({"export", scenario, "--plan", folder / "idle", "--format", "csv", "--out", folder / "idle.csv"}), 1);
    EXPECT_FALSE(std::filesystem::exists(folder / "idle.csv"));
}

TEST_F(Commands, NoneOverwritesWhatItReadsOrAnotherScenario) {
    const std::string plan = folder / "out/plans/1";
    ASSERT_EQ(run({"solve", scenario, "--out", folder / "out", "--iterations", "20"}), 0);
    ASSERT_EQ(run({"export", scenario, "--plan", plan, "--format", "gtfs", "--date", "2024-07-01", "--out",
                   folder / "feed.zip"}),
              0);
    const std::string before = readFile(folder / "calls.csv") + readFile(plan + "/calls.csv");
    EXPECT_EQ(run({"resolve", scenario, "--out", scenario}), 2);
    EXPECT_EQ(run({"export", scenario, "--plan", plan, "--format", "csv", "--out", folder / "calls.csv"}), 2);
    EXPECT_EQ(run({"export", scenario, "--plan", plan, "--format", "csv", "--out", plan + "/calls.csv"}), 2);
    EXPECT_EQ(run({"solve", scenario, "--out", folder / "out", "--in-force", plan + "/", "--now", "7:40"}), 2);
    EXPECT_EQ(run({"import-gtfs", folder / "feed.zip", "--date", "2024-07-01", "--out", scenario}), 2);
    EXPECT_EQ(readFile(folder / "calls.csv") + readFile(plan + "/calls.csv"), before);
}

TEST_F(Commands, SyntheticDemandSaysSoWithEveryResult) {
    EXPECT_EQ(run({"demand", scenario}), 2);
    ASSERT_EQ(run({"demand", scenario, "--gravity", "500", "--json"}), 0);
    EXPECT_EQ(json()["passengers"], 500);
    ASSERT_EQ(run({"solve", scenario, "--iterations", "20"}), 0);
    EXPECT_THAT(out.str(), HasSubstr("Synthetic demand"));
    ASSERT_EQ(run({"assign", scenario, "--json"}), 0);
    EXPECT_THAT(errors.str(), HasSubstr("The demand is synthetic"));
}

TEST_F(Commands, ABadTableLeavesTheDemandAsItWas) {
    const std::string before = readFile(folder / "demand.csv");
    writeFile(folder / "od.csv", "origin,destination,hour,passengers\nA,D,7,12\nA,D,8,many\n");
    EXPECT_EQ(run({"demand", scenario, "--od", folder / "od.csv"}), 2);
    EXPECT_THAT(errors.str(), HasSubstr("od.csv:3: passengers is \"many\""));
    EXPECT_EQ(readFile(folder / "demand.csv"), before);
}

}  // namespace turnback::test
