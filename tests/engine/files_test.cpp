#include "engine/base/files.h"

#include <gmock/gmock.h>

#include "engine/formats/scenario_folder.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/train_tables.h"
#include "engine/import/demand/demand_table.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

std::string faultIn(const std::string& file, const std::string& content) {
    return errorOf([&] { readScenario(smallRailway({{file, content}})); });
}

DemandImport importCounts(const std::string& table, const Files& changes = {}) {
    return importDemandTable(TempFolder({{"od.csv", table}}) / "od.csv", readScenario(smallRailway(changes)));
}

}  // namespace

TEST(Csv, TakesTablesAsSpreadsheetsSaveThem) {
    CsvReader csv("x.csv", "\xEF\xBB\xBF Name ;Size\r\n\r\n\"a; \"\"b\"\"\nc\" ; 2 \r\n;\r\nlast");
    const auto name = csv.requiredColumn("name");
    ASSERT_TRUE(csv.next());
    EXPECT_EQ(csv.text(name), "a; \"b\"\nc");
    EXPECT_EQ(csv.integer(csv.column("size"), 0, 9), 2);
    ASSERT_TRUE(csv.next());
    EXPECT_EQ(csv.text(name), "last");
    EXPECT_EQ(csv.line(), 6U);
    EXPECT_FALSE(csv.next());
}

TEST(ScenarioFolder, FaultsNameTheFileTheLineAndTheCause) {
    const std::string calls = "train,station,arrival,departure\n";
    const std::vector<std::array<std::string, 3>> cases{
        {"stations.csv", "station\nA\nA\n", "stations.csv:3: station \"A\" is listed twice"},
        {"stations.csv", "station,name\nA,\"open\nB,b\n", "stations.csv:2: a quote is opened and never closed"},
        {"stations.csv", "station,lat\nA,47\n", "stations.csv:2: lon is empty"},
        {"stations.csv", "", "stations.csv:1: the file is empty"},
        {"links.csv", "from,to,km\n", "links.csv:1: the header has no column \"minutes\""},
        {"links.csv", "from,to,km,minutes\nA,B,1,5,10\n", "links.csv:2: the row has 5 cells"},
        {"links.csv", "from,to,km,minutes\nA,B,nan,10\n", "links.csv:2: km is \"nan\""},
        {"links.csv", "from,to,km,minutes\nA,B,1,1\nB,A,1,1\n", "links.csv:3: these stations are linked already"},
        {"trains.csv", "train,line,capacity\nE1,R,-5\n", "trains.csv:2: capacity is \"-5\""},
        {"calls.csv", calls + "E1,A,,7:00\nE1,C,7:10,\n",
         "calls.csv:3: train E1 runs from A to C, which no link joins"},
        {"calls.csv", calls + "E1,A,,23:55\nE1,B,0:05,\n", "calls.csv:3: train E1 arrives at 00:05 but left"},
        {"calls.csv", calls + "E1,A,,7:00\n", "trains.csv:2: train E1 has fewer than two calls"},
        {"demand.csv", "origin,destination,time,passengers\nA,Q,7:00,1\n", "demand.csv:2: destination is \"Q\""},
        {"disruptions.csv", "from,to,start,end\nA,D,7:00,8:00\n", "disruptions.csv:2: no link joins A and D"},
        {"disruptions.csv", "from,to,start,end\nA,B,8:00,8:00\n",
         "disruptions.csv:2: the disruption does not end after"},
        {"settings.toml", "buses = 2\nheadway = 2",
         "settings.toml:2: there is no setting \"headway\". Remove it, or correct it: the closest is headway_minutes"},
        {"disruptions.csv", "from,to,start,end,track_left\n",
         "disruptions.csv:1: the column \"track_left\" is nearly \"tracks_left\""},
        {"settings.toml", "buses = 2.5", "settings.toml:1: buses has a value that it cannot take"},
        {"settings.toml", "wait_weight = 1.333", "at most two decimals"},
        {"settings.toml", "now = \"7:30\"", "settings.toml:1: now is later than the first disruption"},
        {"settings.toml", "\nbuses == 2", "settings.toml:2: "},
    };
    for (const auto& [file, content, message] : cases) EXPECT_THAT(faultIn(file, content), HasSubstr(message));
}

TEST(ScenarioFolder, NamesStayTextInSpreadsheets) {
    const Scenario scenario =
        readScenario(smallRailway({{"stations.csv", "station,name\nA,=1+1\nB,'s-Gravenhage\nC\nD\nX\n"}}));
    const TempFolder folder;
    writeScenarioFolder(folder.path(), scenario);
    EXPECT_THAT(readFile(folder / "stations.csv"),
                testing::AllOf(HasSubstr("A,'=1+1,"), HasSubstr("B,'s-Gravenhage,")));
    EXPECT_EQ(readScenarioFolder(folder.path()), scenario);
}

TEST(FolderProperty, ScenariosAndPlansReadBackTheSame) {
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        const Situation situation(randomScenario(seed));
        const TempFolder folder;
        writeScenarioFolder(folder.path(), situation.scenario());
        ASSERT_EQ(readScenarioFolder(folder.path()), situation.scenario()) << seed;
        for (const auto& found : search(situation, {.iterations = 60}).front) {
            writePlanFolder(folder / "plan", situation.scenario(), found->plan);
            ASSERT_EQ(readPlanFolder(folder / "plan", situation.scenario()), found->plan) << seed;
        }
    }
}

TEST(DemandTable, SpreadsAnHoursCountOverTheHour) {
    const std::vector<DemandRow> rows = importCounts("2016-03-31,7,A,D,64\n").rows;
    ASSERT_EQ(rows.size(), 6U);
    double total = 0;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        EXPECT_EQ((rows[index].desiredDeparture - at("7:00")) / minutes(10), static_cast<int>(index));
        EXPECT_THAT(rows[index].passengers, testing::AnyOf(10, 11));
        total += rows[index].passengers;
    }
    EXPECT_EQ(total, 64);
}

TEST(DemandTable, KeepsClockTimesAndMatchesNames) {
    const std::vector<DemandRow> expected{{StationId(0), StationId(3), at("7:12"), 2.5}};
    EXPECT_EQ(importCounts("Passengers,From,To,Time\n2.5,aber,D,7:12\n").rows, expected);
    EXPECT_EQ(importCounts("A,Disen,7:12,2.5\n").rows, expected);
}

TEST(DemandTable, SaysWhatItLeavesOut) {
    EXPECT_THAT(importCounts("7,A,D,5\n7,A,A,2\n7,Q,D,3\n").report,
                testing::ElementsAre("5 of 10 passengers imported, in 5 groups.",
                                     "2 left out: they end where they begin.", "3 left out: no station is called Q."));
    EXPECT_THAT(errorOf([] { importCounts("2016-03-30,7,A,D,5\n2016-03-31,7,A,D,5\n"); }),
                HasSubstr("od.csv:2: the date changes"));
    EXPECT_THAT(errorOf([] { importCounts("a,b\n1,2\n"); }), HasSubstr("od.csv:1: the columns cannot be told apart"));
}

TEST(DemandTable, TheSmallHoursBelongToTheLastTrains) {
    const Files lateTrain{{"trains.csv", "train,line,capacity\nE1,R,9\nE2,R,9\n"},
                          {"calls.csv", "train,station,departure\nE1,A,5:00\nE1,B,5:10\nE2,A,24:20\nE2,B,24:30\n"}};
    EXPECT_GE(importCounts("0,A,B,1\n", lateTrain).rows.front().desiredDeparture, at("24:00"));
    EXPECT_LT(importCounts("4,A,B,1\n", lateTrain).rows.front().desiredDeparture, at("5:00"));
}

}  // namespace turnback::test
