#include <gmock/gmock.h>

#include "engine/evaluation/shortlist.h"
#include "engine/import/demand/demand_table.h"
#include "engine/import/gtfs/import.h"
#include "engine/search/search.h"
#include "tests/support/zip_writer.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

constexpr Date kMonday{2024, 5, 6};
const std::string kStopTimes =
    "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type\n"
    "slow,7:20:00,7:20:00,C,30\nslow,7:00:00,7:00:00,A1,10\nslow,7:05:00,7:06:00,B,20\n";

Files feed(Files changes = {}) {
    changes.merge(Files{
        {"stops.txt",
         "stop_id,stop_name,stop_lat,stop_lon,parent_station\nA,Aber,47,8\nA1,Aber "
         "1,47,8,A\nB,Brig,47,8.05\nB_N,Brig,47.001,8.05\nC,Cully,47,8.2\nZ,Zoo,47.1,8\n"},
        {"routes.txt", "route_id,route_short_name,route_type\nr,R,2\nb,9,3\n"},
        {"calendar.txt",
         "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nweek,1,1,1,1,1,0,0,"
         "20240101,20241231\n"},
        {"trips.txt", "route_id,service_id,trip_id\nr,week,slow\nr,week,fast\nb,week,town\n"},
        {"stop_times.txt", kStopTimes + "fast,8:00:00,8:00:00,C,1\nfast,8:19:02,8:19:02,A1,2\ntown,9:00:00,9:00:00,A,"
                                        "1\ntown,9:09:00,9:09:00,Z,2\n"},
    });
    return changes;
}

Scenario importedFeed(const Files& files, Date date = kMonday) {
    return importGtfs(TempFolder(files).path(), {date, 300}).scenario;
}

std::string timesIn(const Files& files, const std::string& train) {
    return timesOf(Situation(importedFeed(files)), {}, train);
}

GtfsImport importedWith(const Files& files, GtfsOptions options = {}) {
    options.date = kMonday;
    return importGtfs(TempFolder(files).path(), options);
}

std::string everyHalfHour(const char* trip, const char* other) {
    return std::string("trip_id,start_time,end_time,headway_secs\n") + trip + ",7:00:00,10:00:00,1800\n" + other +
           ",10:00:00,1800\n";
}

}  // namespace

TEST(Gtfs, AnExpressPassesThroughTheStationsThatItSkips) {
    const Scenario scenario = importedFeed(feed());
    EXPECT_EQ(scenario.network.stations().size(), 3U);
    EXPECT_EQ(scenario.network.links().size(), 2U);
    EXPECT_EQ(scenario.trains.size(), 2U);
    EXPECT_EQ(scenario.trains[TrainId(0)].capacity, 300);
    EXPECT_EQ(timesIn(feed(), "fast"), "C 08:00, (B 08:14:01), A 08:19:02");
}

TEST(Gtfs, AFarFasterRunIsALineOfItsOwn) {
    EXPECT_EQ(timesIn(feed({{"stop_times.txt", kStopTimes + "fast,8:00:00,8:00:00,C,1\nfast,8:06:00,8:06:00,A,2\n"}}),
                      "fast"),
              "C 08:00, A 08:06");
}

TEST(Gtfs, MergesNamesakesAndKeepsBansBlanksAndZeroRuns) {
    EXPECT_EQ(timesIn(feed({{"stop_times.txt",
                             kStopTimes + "fast,8:00:00,8:00:00,C,1\nfast,,,B_N,2\nfast,8:20:00,8:20:00,A,3\n"}}),
                      "fast"),
              "C 08:00, B 08:10, A 08:20");
    EXPECT_EQ(
        timesIn(
            feed({{"stop_times.txt",
                   kStopTimes + "fast,8:00:00,8:00:00,C,1\nfast,8:00:00,8:00:00,B,2,1,1\nfast,8:20:00,8:20:00,A,3\n"}}),
            "fast"),
        "C 08:00, (B 08:00:20), A 08:20");
}

TEST(Gtfs, FrequenciesSetTheHeadwayAndTrainsSideBySideGetFourTracks) {
    const Scenario twoTracks = importedFeed(
        feed({{"frequencies.txt", "trip_id,start_time,end_time,headway_secs\nslow,7:00:00,7:20:00,240\n"}}));
    EXPECT_EQ(twoTracks.trains.size(), 6U);
    EXPECT_EQ(twoTracks.settings.headway, minutes(4));
    EXPECT_EQ(twoTracks.network[LinkId(0)].tracks, 2);

    const Scenario fourTracks = importedFeed(
        feed({{"stop_times.txt", kStopTimes + "fast,7:00:00,7:00:00,A,1\nfast,7:04:00,7:04:00,B,2\n"},
              {"frequencies.txt",
               "trip_id,start_time,end_time,headway_secs\nslow,7:00:00,8:00:00,600\nfast,7:00:00,8:00:00,600\n"}}));
    EXPECT_EQ(fourTracks.network[LinkId(0)].tracks, 4);
    EXPECT_EQ(fourTracks.network[LinkId(1)].tracks, 2);
    EXPECT_NE(fourTracks.trains[TrainId(0)].calls[0].track, fourTracks.trains[TrainId(1)].calls[0].track);
}

TEST(Gtfs, SaysWhenTheNetworkIsInParts) {
    const TempFolder folder(feed({{"stop_times.txt",
                                   "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
                                   "slow,7:00:00,7:00:00,A,1\nslow,7:09:00,7:09:00,Z,2\nfast,7:00:00,7:00:00,B,1\nfast,"
                                   "7:09:00,7:09:00,C,2\n"}}));
    EXPECT_THAT(importGtfs(folder.path(), {kMonday}).report, testing::Contains(HasSubstr("The network is in 2 parts")));
}

TEST(Gtfs, FollowsTheCalendarAndItsExceptions) {
    const Files holiday =
        feed({{"calendar_dates.txt", "service_id,date,exception_type\nweek,20240506,2\nweek,20240505,1\n"}});
    EXPECT_THAT(errorOf([&] { importedFeed(holiday); }),
                HasSubstr("nothing runs on 2024-05-06. Choose another date: the feed covers 2024-01-01 to 2024-12-31, "
                          "and has trains on 2024-05-05, 2024-05-07, 2024-05-08"));
    EXPECT_EQ(importedWith(holiday, {.findsFullDay = true}).scenario.feed.serviceDate, (Date{2024, 5, 5}));
    EXPECT_EQ(importedFeed(holiday, {2024, 5, 5}).trains.size(), 2U);
}

TEST(Gtfs, AZipGivesTheSameAsAFolder) {
    const TempFolder folder(
        {{"text.zip", "no zip"}, {"feed.zip", zipped(feed({{"../__MACOSX/stops.txt", "junk"}}), "feed/")}});
    EXPECT_EQ(importGtfs(folder / "feed.zip", {kMonday, 300}).scenario.trains, importedFeed(feed()).trains);
    EXPECT_THAT(errorOf([&] { importGtfs(folder / "text.zip", {kMonday}); }), HasSubstr("cannot be read as a zip"));
}

TEST(Gtfs, LeavesOutWhatDanglesAndSaysWhere) {
    const Files files = feed(
        {{"trips.txt", "route_id,service_id,trip_id\nr,week,slow\nr,week,fast\nlost,week,town\n"},
         {"stop_times.txt", kStopTimes + "fast,,,Z,1\nfast,23:50:00,,C,2\nfast,23:55:00,,Q,3\nfast,0:04:00,,B,4\n"}});
    EXPECT_EQ(timesIn(files, "fast"), "C 23:50, B 24:04");
    EXPECT_THAT(
        importedWith(files).report,
        testing::IsSupersetOf({"Stops left out because stops.txt lacks them: 1, first at stop_times.txt:7.",
                               "Trips left out because routes.txt lacks their route: 1, first at trips.txt:4."}));
}

TEST(Gtfs, FiltersByAgencyRouteAreaAndHours) {
    const Files two = feed({{"agency.txt", "agency_id,agency_name\n1,State\n2,Private\n"},
                            {"routes.txt", "route_id,agency_id,route_short_name,route_type\nr,1,R,2\nx,2,IC,2\n"},
                            {"trips.txt", "route_id,service_id,trip_id\nr,week,slow\nx,week,fast\n"}});
    const auto trainsWith = [&](const GtfsOptions& options) {
        std::string names;
        for (const Train& train : importedWith(two, options).scenario.trains)
            names += train.name + std::to_string(train.calls.size());
        return names;
    };
    EXPECT_EQ(trainsWith({.agencies = {"private"}}), "fast2");
    EXPECT_EQ(trainsWith({.routes = {"R"}}), "slow3");
    EXPECT_EQ(trainsWith({.area = Area::parse("46, 7.9, 48, 8.1")}), "slow2");
    EXPECT_EQ(trainsWith({.from = at("8:10")}), "fast2");
    EXPECT_THAT(errorOf([&] { trainsWith({.routes = {"S1"}}); }), HasSubstr("no route \"s1\". Choose from IC, R."));
}

TEST(Gtfs, SuggestsSingleTrackOnlyWhereTrainsCrossAtStationsAlone) {
    const std::string back =
        kStopTimes + "fast,8:00:00,8:00:00,C,1\nfast,8:14:00,8:15:00,B,2\nfast,8:20:00,8:20:00,A,3\n";
    const auto tracksWith = [&](const char* start, bool singleTrack) {
        const Files files = feed({{"stop_times.txt", back}, {"frequencies.txt", everyHalfHour("slow", start)}});
        return importedWith(files, {.singleTrack = singleTrack}).scenario.network[LinkId(0)].tracks;
    };
    EXPECT_EQ(tracksWith("fast,6:51:00", true), 1);
    EXPECT_EQ(tracksWith("fast,6:51:00", false), 2);
    EXPECT_EQ(tracksWith("fast,7:00:00", true), 2);
}

TEST(Gtfs, TrainsMayGoByTheirNumbersAndKeepTheirTripIds) {
    const Scenario scenario =
        importedWith(
            feed({{"trips.txt", "route_id,service_id,trip_id,trip_short_name\nr,week,slow,106\nr,week,fast,106\n"}}),
            {.trainNumbers = true})
            .scenario;
    EXPECT_EQ(scenario.trains[TrainId(0)].name, "106");
    EXPECT_EQ(scenario.trains[TrainId(1)].name, "106/2");
    EXPECT_EQ(scenario.feed.trips[TrainId(1)].tripId, "fast");
}

TEST(Gtfs, CoupledPortionsNeedNoTracksOfTheirOwn) {
    const Scenario scenario =
        importedFeed(feed({{"stop_times.txt", kStopTimes + "fast,7:00:00,7:00:00,A,1\nfast,7:05:00,7:05:00,B,2\n"},
                           {"frequencies.txt", everyHalfHour("slow", "fast,7:00:00")}}));
    EXPECT_EQ(scenario.network[LinkId(0)].tracks, 2);
}

TEST(Gtfs, AnExpressTakesAWindingLineUnlessItIsTooQuickForIt) {
    const auto linksWith = [](const std::string& arrival) {
        return importedWith(
            feed({{"stops.txt", "stop_id,stop_name,stop_lat,stop_lon\nA1,A,47,8\nB,B,47.1,8.1\nC,C,47,8.2\n"},
                  {"stop_times.txt", kStopTimes + "fast,8:00:00,,C,1\nfast," + arrival + ",,A1,2\n"}}));
    };
    EXPECT_EQ(linksWith("8:17:00").scenario.network.links().size(), 2U);
    EXPECT_THAT(linksWith("8:09:00").review, testing::Contains(HasSubstr("A–C: taken for a line of its own")));
}

TEST(Gtfs, EveryRealFeedImportsWithItsKnownShape) {
    if (!exists(realData("gtfs"))) GTEST_SKIP() << "The real feeds are not in TURNBACK_DATA";
    const auto sizeOf = [](const std::string& name, Date date) {
        const Network network = importGtfs(realData("gtfs/" + name), {date}).scenario.network;
        return std::to_string(network.stations().size()) + "/" + std::to_string(network.links().size());
    };
    EXPECT_EQ(sizeOf("caltrain-2023.zip", {2023, 11, 7}), "29/28");
    EXPECT_EQ(sizeOf("septa-2018.zip", {2018, 8, 21}), "155/154");
    EXPECT_THAT(sizeOf("sncb-2019.zip", {2019, 6, 4}), testing::StartsWith("602/"));
    EXPECT_THAT(sizeOf("romania-2026", {2026, 5, 13}), testing::StartsWith("1642/"));
}

TEST(Bart, ABlockedTubeTurnsTrainsOnBothSidesOfTheBay) {
    if (!exists(realData("bart"))) GTEST_SKIP() << "BART's feed and counts are not in TURNBACK_DATA";
    Scenario scenario = importGtfs(realData("bart/bart-2016.zip"), {{2016, 3, 31}}).scenario;
    scenario.demand = importDemandTable(realData("bart/date-hour-soo-dest-2016-03-31.csv"), scenario).rows;
    const Network& network = scenario.network;
    const auto link = [&](const char* from, const char* to) {
        return network.linkBetween(*network.findStation(from), *network.findStation(to));
    };
    EXPECT_EQ(scenario.trains.size(), 1101U);
    EXPECT_EQ(network.stations().size(), 45U);
    EXPECT_EQ(network.links().size(), 46U);
    EXPECT_EQ(scenario.passengerCount(), 417864 - 1950);
    for (const LinkId id : network.links().ids())
        EXPECT_EQ(network[id].tracks, id == link("MCAR", "19TH") || id == link("19TH", "12TH") ? 4 : 2);

    scenario.disruptions = {{link("EMBR", "WOAK"), at("7:30"), at("9:00")}};
    const Situation situation(scenario);
    const SearchResult result = search(situation, {.iterations = 40});
    const Plan& balanced = result.front[Shortlist(result.front, result.normal.objectives)[Role::Balanced]]->plan;
    EXPECT_EQ(conflictsOf(situation, balanced) + breachesOf(situation, balanced), "");
    EXPECT_EQ(network[*network.findStation("WOAK")].platforms, 2);
    EXPECT_EQ(situation.stabling().roomAt(*network.findStation("WOAK")).sets, 2);
    std::set<bool> sides;
    for (const Train& train : balanced.trains) {
        constexpr double kMiddleOfTheBay = -122.35;
        if (!train.formedFrom.empty() && !train.isEmptyRun())
            sides.insert(network[train.calls.front().station].position->longitude < kMiddleOfTheBay);
    }
    EXPECT_EQ(sides.size(), 2U);
}

}  // namespace turnback::test
