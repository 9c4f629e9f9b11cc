#include "engine/import/history/history.h"

#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/base/random.h"
#include "engine/formats/export/export.h"
#include "engine/formats/scenario_folder.h"
#include "engine/import/gtfs/import.h"
#include "engine/import/realtime/recording.h"
#include "engine/rules/check.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr const char* kDutchHeader = "rdt_id,rdt_station_codes,cause_en,start_time,end_time\n";

/// "1 Aber–Brig 07:00–08:00; 2 left out; ". P lies between B and C, and Q off the network.
std::string placed(const std::string& log, const char* help = "", const Files& scenarioChanges = {}) {
    const TempFolder folder({{"log", log},
                             {"stations", "code,lat,lon\nP,47.001,8.15\nQ,47.2,8.4\n"},
                             {"neighbours", "from,to\nA,B\nB,P\nP,C\nC,D\nD,Q\n"}});
    const Scenario scenario = readScenario(smallRailway(scenarioChanges));
    HistoryOptions options;
    if (*help != '\0') (help == std::string("stations") ? options.stations : options.neighbours) = folder / help;
    const HistoryImport history = importHistory(folder / "log", scenario, options);
    std::string text;
    for (const Incident& incident : history.incidents)
        text += incident.id + " " + placeOf(scenario.network, incident.links) + " " + formatTime(incident.start) + "–" +
                formatTime(incident.end) + "; ";
    for (const auto& unplaced : history.unplaced) text += unplaced.id + " left out; ";
    return text;
}

std::string dutchRow(const std::string& id, const std::string& codes) {
    return id + ",\"" + codes + "\",snow,2024-01-05 07:00:00,2024-01-05 08:00:00\n";
}

Recording recordingOf(const Scenario& scenario, const std::string& bytes) {
    const TempFolder folder({{"updates.pb", bytes}});
    return importRecording(std::array{folder.path() / "updates.pb"}, scenario);
}

}  // namespace

TEST(History, SmallStationsArePlacedByCoordinatesNeighboursOrTheLogItself) {
    const std::string log = kDutchHeader + dutchRow("1", "B, P") + dutchRow("2", "D, Q");
    EXPECT_EQ(placed(log), "1 left out; 2 left out; ");
    EXPECT_EQ(placed(log, "stations"), "1 Brig–Cully 07:00–08:00; 2 left out; ");
    EXPECT_EQ(placed(log, "neighbours"), "1 Brig–Cully 07:00–08:00; 2 left out; ");
    EXPECT_EQ(placed(log + dutchRow("3", "C, P, B")),
              "1 Brig–Cully 07:00–08:00; 3 Brig–Cully 07:00–08:00; 2 left out; ");
}

TEST(History, AStationAloneBlocksItsLinksAndStationsThatNoLinkJoinsBlockNone) {
    EXPECT_EQ(placed(kDutchHeader + dutchRow("1", "x") + dutchRow("2", "A, D")),
              "1 Brig–Exen–Cully 07:00–08:00; 2 left out; ");
}

TEST(History, APlainLogNamesTheEndsOfEachStretch) {
    EXPECT_EQ(placed("id,from,to,start,end\n1,Aber,c,7:00,8:00\n2,P,D,7:00,8:00\n3,A,B,7:00,8:00\n3,C,D,7:00,8:00\n4,D,"
                     "Q,7:00,8:00\n",
                     "neighbours"),
              "1 Aber–Cully 07:00–08:00; 2 Brig–Disen 07:00–08:00; 3 Aber–Brig, Cully–Disen 07:00–08:00; 4 left out; ");
}

TEST(History, IncidentsCrossMidnightOrLackAnEnd) {
    const std::string header = "id,from,to,start,end\n";
    EXPECT_EQ(
        placed(header + "1,A,B,2024-02-28 23:30,2024-02-29 00:45\n2,A,B,23:30,0:45\n3,A,B,7:00,\n4,A,B,2024-01-01 "
                        "07:00,2024-03-01 07:00\n5,A,B,7:00,7:00\n"),
        "1 Aber–Brig 23:30–24:45; 2 Aber–Brig 23:30–24:45; 3 Aber–Brig 07:00–08:15; 4 Aber–Brig 07:00–96:00; 5 "
        "Aber–Brig 07:00–07:01; ");
    const Files lateTrain{{"trains.csv", "train,line,capacity\nN,R,9\n"},
                          {"calls.csv", "train,station,arrival,departure\nN,A,,23:50\nN,B,24:40,\n"}};
    EXPECT_EQ(placed(header + "1,A,B,2024-03-01 00:10,2024-03-01 00:50\n", "", lateTrain), "1 Aber–Brig 24:10–24:50; ");
    EXPECT_THAT(errorOf([&] { placed(header + "1,A,B,7:00,8:00\n2,A,B,noon,8:00\n"); }),
                HasSubstr("log:3: \"noon\" under start is not a time"));
    EXPECT_THAT(errorOf([&] { placed(header + "1,A,B,9:00,8:00\n"); }), HasSubstr("ends before it starts"));
}

TEST(History, TheFilterTakesDateCausePlaceAndDuration) {
    const Incident incident{"1", Date{2024, 5, 6}, at("7:00"), at("8:00"), "snow", {LinkId(2)}};
    EXPECT_TRUE((IncidentFilter{Date{2024, 5, 6}, Date{2024, 5, 6}, "snow", LinkId(2), minutes(60), minutes(60)}.admits(
        incident)));
    for (const IncidentFilter& filter : std::vector<IncidentFilter>{{.from = Date{2024, 5, 7}},
                                                                    {.until = Date{2024, 5, 5}},
                                                                    {.cause = "fog"},
                                                                    {.link = LinkId(1)},
                                                                    {.shortest = minutes(61)},
                                                                    {.longest = minutes(59)}})
        EXPECT_FALSE(filter.admits(incident));
}

TEST(History, TheDutchLogOf2024ImportsOntoTheIntercityNetwork) {
    const std::filesystem::path folder = realData("netherlands");
    if (!exists(folder)) GTEST_SKIP() << "The log is not there.";
    const Scenario scenario = readScenarioFolder(sourceFile("samples/ns-intercity"));
    for (const HistoryOptions& options : std::vector<HistoryOptions>{
             {}, {.stations = folder / "stations-2023-09.csv"}, {.neighbours = folder / "connections-2025.csv"}}) {
        const HistoryImport history = importHistory(folder / "disruptions-2024.csv", scenario, options);
        EXPECT_EQ(history.incidents.size() + history.unplaced.size(), 5964U);
        const auto found = std::ranges::find(history.incidents, "52039", &Incident::id);
        ASSERT_NE(found, history.incidents.end());
        EXPECT_EQ(placeOf(scenario.network, found->links), "Gouda–Utrecht Centraal");
        EXPECT_EQ(std::ranges::count(history.unplaced, "51320", &HistoryImport::Unplaced::id), 1);
    }
}

TEST(Recording, AnExportedPlanComesBackAsWhatWasRun) {
    const Situation situation(
        readScenario(smallRailway({{"settings.toml", "service_date = '2024-03-31'\ntimezone = 'Europe/Zurich'"}})));
    const Plan plan = readPlan(situation.scenario(), "E1,E1,,100,R,\nE2,E2,,100,R,\nW1,W1,,150,R,\nX1,,,100,R,\n",
                               "E1,A,,7:00,1,,\nE1,B,7:10,,2,,\nE2,A,,7:30,1,,\nE2,B,7:40,8:00,2,,\nE2,C,8:10,8:11,3,,"
                               "\nE2,D,8:21,,4,,\nX1,A,,9:00,,,\nX1,B,9:10,9:10,,0,\nX1,C,9:20,,,,\n");
    const std::string bytes = exportPlan(situation, plan, ExportFormat::GtfsRealtime).content;
    const Plan ran = recordingOf(situation.scenario(), bytes).plan;
    for (const char* train : {"E1", "E2", "E3", "W1", "X1"})
        EXPECT_EQ(timesOf(situation, ran, train), timesOf(situation, plan, train));

    Scenario elsewhere = situation.scenario();
    elsewhere.feed.timezone = "Pacific/Honolulu";
    for (Train& train : elsewhere.trains) {
        for (Call& call : train.calls) {
            call.arrival += minutes(300);
            call.departure += minutes(300);
        }
    }
    EXPECT_THAT(recordingOf(elsewhere, bytes).report, Contains(HasSubstr("over 12 hours off the plan")));

    // Whatever a damaged file is taken for, it can be scored.
    Random random(1);
    for (int attempt = 0; attempt < 400; ++attempt) {
        std::string damaged = bytes;
        damaged[random.below(damaged.size())] = static_cast<char>(random.next());
        errorOf(
            [&] { EXPECT_TRUE(canBeScored(situation, recordingOf(situation.scenario(), damaged).plan)) << attempt; });
    }
    EXPECT_THAT(errorOf([&] { recordingOf(situation.scenario(), "trip_id,delay\n"); }),
                HasSubstr("not a whole GTFS-Realtime feed"));
}

TEST(Recording, RealSnapshotsMatchTheirFeeds) {
    if (!exists(realData("gtfs"))) GTEST_SKIP() << "The feeds are not there.";
    for (const auto& [feed, date, snapshot, report] :
         {std::tuple("caltrain-2023.zip", Date{2023, 11, 7}, "ct-trip-updates.pb", "updates: 19 of 104. Cancelled: 0."),
          {"sncb-2019.zip", Date{2019, 6, 4}, "sncb-trip-updates.pb", "Cancelled: 1."}}) {
        const Situation situation(importGtfs(realData("gtfs") / feed, {date}).scenario);
        const Recording recording = importRecording(std::array{realData("gtfs") / snapshot}, situation.scenario());
        EXPECT_THAT(recording.report, Contains(HasSubstr(report)));
        EXPECT_THAT(recording.report, testing::Not(Contains(HasSubstr("Trips left out"))));
        EXPECT_TRUE(canBeScored(situation, recording.plan));
    }
}

}  // namespace turnback::test
