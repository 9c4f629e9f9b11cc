#include <gmock/gmock.h>

#include "engine/formats/scenario_folder.h"
#include "engine/import/demand/gravity.h"
#include "engine/import/gtfs/import.h"
#include "engine/model/demand_label.h"
#include "engine/passengers/flows/flows.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

DemandImport imported(const Files& files, DemandOptions options = {}) {
    const TempFolder folder(files);
    if (files.contains("profile")) options.profile = folder / "profile";
    return importDemandTable(folder / "od", readScenario(smallRailway()), options);
}

/// "0>3 12, ", by station numbers.
std::string totalsOf(const DemandImport& demand) {
    std::map<std::pair<StationId, StationId>, double> totals;
    for (const DemandRow& row : demand.rows) totals[{row.origin, row.destination}] += row.passengers;
    std::ostringstream text;
    for (const auto& [pair, total] : totals)
        text << pair.first.index() << '>' << pair.second.index() << ' ' << total << ", ";
    return text.str();
}

}  // namespace

TEST(DemandMatrix, ItsCornerItsTitleOrTheUserSaysWhichSideHasTheOrigins) {
    const std::string cells = ";A;Disen;Total\nA;-;12;12\nDisen;5;;5\nTotal;5;12;17\n";
    EXPECT_EQ(totalsOf(imported({{"od", "From \\ To" + cells}})), "0>3 12, 3>0 5, ");
    EXPECT_EQ(totalsOf(imported({{"od", "Exit stations;Entry stations\n" + cells}})), "0>3 5, 3>0 12, ");
    EXPECT_EQ(totalsOf(imported({{"od", cells}}, {.origins = DemandOptions::Side::Columns})), "0>3 5, 3>0 12, ");
    EXPECT_THAT(errorOf([&] {
                    imported({{"od", "Trips to work\n" + cells}});
                }),
                HasSubstr("od:2: the matrix does not say which side"));
    EXPECT_THAT(errorOf([&] {
                    imported({{"od", "o/d" + cells + "A;1;1;2\n"}});
                }),
                HasSubstr("od:5: A has a row already"));
}

TEST(DemandTable, ACodeListNamesTheStationsAndTheRestAreReported) {
    const DemandImport demand =
        imported({{"od", "from,to,trips\n01,04,30\n01,09,7\n"}, {"codes.csv", "01,Aber\n04,D\n09,Elsewhere\n"}});
    EXPECT_EQ(totalsOf(demand), "0>3 30, ");
    EXPECT_THAT(demand.report, Contains("7 left out: no station is called 09."));
}

TEST(DemandTable, NumberedStationsDoNotMakeItAMatrix) {
    const std::string codes = "101,A\n104,D\n";
    for (const char* rows : {"2016-03-31,7,101,104,5\n2016-03-31,8,101,104,1\n", "7:10,101,104,5\n7:20,101,104,1\n",
                             "101,104,7,5\n101,104,8,1\n"})
        EXPECT_EQ(totalsOf(imported({{"od", rows}, {"codes.csv", codes}})), "0>3 6, ") << rows;
}

TEST(DemandTable, ADaysCountFollowsTheProfile) {
    const Files longDay =
        smallRailway({{"trains.csv", "train,line,capacity\nE1,R,9\nE2,R,9\n"},
                      {"calls.csv", "train,station,departure\nE1,A,5:00\nE1,B,5:10\nE2,A,23:20\nE2,B,23:30\n"}});
    const TempFolder folder({{"od", "A,B,300\n"}, {"profile", "hour,share\n7,2\n17:00,1\n"}});
    std::map<int, double> byHour;
    for (const DemandRow& row :
         importDemandTable(folder / "od", readScenario(longDay), {.profile = folder / "profile"}).rows)
        byHour[secondsOf(row.desiredDeparture) / 3600] += row.passengers;
    EXPECT_THAT(byHour, testing::ElementsAre(testing::Pair(7, testing::DoubleNear(200, 3)),
                                             testing::Pair(17, testing::DoubleNear(100, 3))));
}

TEST(DemandTable, SlipsAreNamedAndNotGuessedAt) {
    for (const auto& [table, cause] : std::vector<std::pair<std::string, std::string>>{
             {"origin;destination;time;passengers\nA;D;7.30;1.200\n", "od:2: passengers is \"1.200\". That may be"},
             {"A,D,7,\nA,D,8,5\n", "od:1: the count is empty"},
             {"origin,destination,hours,passengers\nA,D,7,5\n", "the column \"hours\" seems to have times"},
             {"origin,destination,ab,passengers\nA,D,7:10,5\n", "the column \"ab\" seems to have times"},
             {"origin,destination,hour,passengers\nA,D,7.50,5\n", "od:2: hour is \"7.50\""},
             {"from/to,A,D\nA,,<5\nD,7,\n", "od:2: the cell under D is \"<5\""},
             {"from/to,A,D\nA,,5\na,,5\n", "od:3: a has a row already"}})
        EXPECT_THAT(errorOf([&, &od = table] { imported({{"od", od}}); }), HasSubstr(cause));
    EXPECT_THAT(errorOf([] {
                    imported({{"od", "A,D,300\n"}, {"profile", "hour,share\n3.0,1\n"}});
                }),
                HasSubstr("no hour from 07:00 to 07:34"));
}

TEST(DemandTable, WholeHoursAreSpreadUnlessOtherTimesHaveAPointToo) {
    EXPECT_EQ(imported({{"od", "A,D,7.00,60\n"}}).rows.size(), 6U);
    EXPECT_EQ(imported({{"od", "A,D,7.00,60\nA,D,7.30,60\n"}}).rows.size(), 2U);
    const DemandImport tabbed = imported({{"od", "A\tD\t7:10\t12.125\n"}});
    EXPECT_EQ(totalsOf(tabbed), "0>3 12.125, ");
    EXPECT_THAT(tabbed.report, Contains(HasSubstr("1 of the counts have decimals")));
}

TEST(DemandTable, StationsMayBeCalledLikeColumnsAndTotals) {
    Scenario scenario = readScenario(smallRailway());
    scenario.network.replace(StationId(1), {"TO"});
    scenario.network.replace(StationId(2), {"ALL"});
    const TempFolder folder(
        {{"long", "A,TO,7,5\nA,D,7,1\n"}, {"matrix", "from/to,A,ALL,All\nA,,4,4\nALL,2,,2\nAll,2,4,6\n"}});
    EXPECT_EQ(totalsOf(importDemandTable(folder / "long", scenario)), "0>1 5, 0>3 1, ");
    EXPECT_EQ(totalsOf(importDemandTable(folder / "matrix", scenario)), "0>2 4, 2>0 2, ");
}

TEST(DemandTable, OnlyColumnsThatTellStationsApartAreCodes) {
    const std::string list = "code,name,zone\nB,Aber,1\n02,Brig,1\n04,Disen,3\n";
    const std::string counts = "from,to,trips\nB,04,30\n02,3,7\n";
    const DemandImport beside = imported({{"od", counts}, {"codes.csv", list}});
    EXPECT_EQ(totalsOf(beside), "1>3 30, ");
    EXPECT_THAT(beside.report, Contains(HasSubstr("disagree. Here, B is Brig.")));
    const TempFolder chosen(Files{{"list", list}});
    EXPECT_EQ(totalsOf(imported({{"od", counts}}, {.codes = chosen / "list"})), "0>3 30, ");
    EXPECT_THAT(errorOf([&] {
                    imported({{"od", counts}, {"postcodes.csv", list}});
                }),
                HasSubstr("its stations are not the scenario's"));
}

TEST(GravityProperty, MakesExactlySoManyAndTheTimetableCarriesThemAll) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        Scenario scenario = randomScenario(seed);
        scenario.settings.optOutMinutes.reset();
        scenario.demand = gravityDemand(scenario, {1001, seed}).rows;
        EXPECT_EQ(scenario.passengerCount(), 1001) << seed;
        EXPECT_EQ(normalFlowsOf(scenario, {}).unserved, 0) << seed;
        EXPECT_EQ(gravityDemand(scenario, {1001, seed}).rows, scenario.demand) << seed;
    }
}

TEST(Gravity, IsLabelledUntilCountsReplaceIt) {
    Scenario scenario = readScenario(smallRailway({{"settings.toml", "note = 'Ours.'"}}));
    labelDemand(scenario, true);
    const TempFolder folder;
    writeScenarioFolder(folder.path(), scenario);
    EXPECT_EQ(readScenarioFolder(folder.path()).note, "Synthetic demand, not counts. Ours.");
    writeDemand(folder / "demand.csv", readScenario(smallRailway()));
    EXPECT_EQ(readScenarioFolder(folder.path()).note, "Ours.");
}

TEST(Bart, ThePublishedMatrixLoadsAsItIs) {
    if (!exists(realData("bart"))) GTEST_SKIP() << "BART's feed and counts are not in TURNBACK_DATA";
    const Scenario scenario = importGtfs(realData("bart/bart-2016.zip"), {{2016, 3, 31}}).scenario;
    const DemandImport demand = importDemandTable(realData("bart/avg-weekday-2016-03.csv"), scenario);
    // Its cells are rounded, so they come to 15 fewer than its total.
    EXPECT_THAT(demand.report, Contains(HasSubstr("429,885 of 431,520 passengers imported")));
    double richmondToDelNorte = 0;
    for (const DemandRow& row : demand.rows) {
        if (scenario.network[row.origin].code == "RICH" && scenario.network[row.destination].code == "DELN")
            richmondToDelNorte += row.passengers;
    }
    EXPECT_EQ(richmondToDelNorte, 160);
}

}  // namespace turnback::test
