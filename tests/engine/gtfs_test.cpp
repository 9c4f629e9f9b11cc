#include <archive.h>
#include <archive_entry.h>
#include <gmock/gmock.h>

#include "engine/io/demand_table.h"
#include "engine/io/gtfs/import.h"
#include "engine/search/search.h"
#include "engine/search/shortlist.h"
#include "tests/support/fixtures.h"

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

Scenario imported(const Files& files, Date date = kMonday) {
    return importGtfs(TempFolder(files).path(), {date, 300}).scenario;
}

std::string timesIn(const Files& files, const std::string& train) {
    return timesOf(Situation(imported(files)), {}, train);
}

void writeZip(const std::string& path, const Files& files) {
    archive* zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_open_filename(zip, path.c_str());
    for (const auto& [name, content] : files) {
        archive_entry* entry = archive_entry_new();
        archive_entry_set_pathname(entry, ("feed/" + name).c_str());
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, content.data(), content.size());
        archive_entry_free(entry);
    }
    archive_write_free(zip);
}

}  // namespace

TEST(Gtfs, AnExpressPassesThroughTheStationsThatItSkips) {
    const Scenario scenario = imported(feed());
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
    const Scenario twoTracks =
        imported(feed({{"frequencies.txt", "trip_id,start_time,end_time,headway_secs\nslow,7:00:00,7:20:00,240\n"}}));
    EXPECT_EQ(twoTracks.trains.size(), 6U);
    EXPECT_EQ(twoTracks.settings.headway, minutes(4));
    EXPECT_EQ(twoTracks.network[LinkId(0)].tracks, 2);

    const Scenario fourTracks = imported(
        feed({{"stop_times.txt", kStopTimes + "fast,7:00:00,7:00:00,A,1\nfast,7:05:00,7:05:00,B,2\n"},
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
    EXPECT_THAT(errorOf([&] { imported(holiday); }),
                HasSubstr("nothing runs on 2024-05-06. Choose another date: the feed covers 2024-01-01 to 2024-12-31"));
    EXPECT_EQ(imported(holiday, {2024, 5, 5}).trains.size(), 2U);
}

TEST(Gtfs, AZipGivesTheSameAsAFolder) {
    const TempFolder folder(Files{{"text.zip", "no zip"}});
    writeZip(folder / "feed.zip", feed());
    EXPECT_EQ(importGtfs(folder / "feed.zip", {kMonday, 300}).scenario.trains, imported(feed()).trains);
    EXPECT_THAT(errorOf([&] { importGtfs(folder / "text.zip", {kMonday}); }), HasSubstr("cannot be read as a zip"));
    EXPECT_THAT(errorOf([] {
                    imported(feed({{"stop_times.txt", kStopTimes + "fast,8:00:00,8:00:00,Q,1\n"}}));
                }),
                HasSubstr("stop_times.txt:5: stop_id is \"Q\""));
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
    EXPECT_EQ(conflictsOf(situation, balanced), "");
    EXPECT_THAT(wordsOf(situation, balanced),
                testing::AllOf(HasSubstr("at Embarcadero; it forms"), HasSubstr("at West Oakland; it forms")));
}

}  // namespace turnback::test
