#include <gmock/gmock.h>

#include "engine/formats/export/export.h"
#include "engine/formats/scenario_folder.h"
#include "engine/import/gtfs/import.h"
#include "engine/import/realtime/recording.h"
#include "engine/import/realtime/snapshot.h"
#include "engine/store/project_file.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

/// A block runs A–B, on to C, and back to A. A shuttle runs from beside C to Z.
Scenario imported(const std::string& transfers = "", bool joinsBlocks = true) {
    const TempFolder feed(Files{
        {"agency.txt", "agency_name,agency_timezone\nRail,UTC\n"},
        {"stops.txt",
         "stop_id,stop_name,stop_lat,stop_lon\nA,Aber,47,8\nB,Brig,47,8.005\nC,Cully,47,8.2\nM,Market,47.002,8.2\nZ,"
         "Zoo,47.1,8.2\n"},
        {"routes.txt", "route_id,route_short_name,route_type\nr,R,2\n"},
        {"calendar_dates.txt", "service_id,date,exception_type\nday,20240506,1\n"},
        {"trips.txt", "route_id,service_id,trip_id,block_id\nr,day,on,7\nr,day,out,7\nr,day,back,7\nr,day,shuttle,\n"},
        {"transfers.txt", "from_stop_id,to_stop_id,transfer_type,min_transfer_time\n" + transfers},
        {"stop_times.txt",
         "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type\n"
         "out,7:00:00,7:00:00,A,1,0,1\nout,7:05:00,7:05:00,B,2,1,0\non,7:08:00,7:08:00,B,1,0,1\non,7:20:00,7:20:00,C,2,"
         "1,0\n"
         "back,7:25:00,7:25:00,C,1\nback,7:45:00,7:45:00,A,2\nshuttle,7:30:00,7:30:00,M,1\nshuttle,7:40:00,7:40:00,Z,"
         "2\n"}});
    return importGtfs(feed.path(), {.date = {2024, 5, 6}, .joinsBlocks = joinsBlocks}).scenario;
}

}  // namespace

TEST(GtfsBlock, TripsThatRunOnAreOneTrainAndATripBackIsAnother) {
    const Scenario scenario = imported();
    EXPECT_EQ(scenario.trains.size(), 3U);
    EXPECT_EQ(timesOf(Situation(scenario), {}, "out"), "A 07:00, B 07:05-07:08, C 07:20");
    const Call& joint = scenario.trains[TrainId(0)].calls[1];
    EXPECT_TRUE(joint.board && joint.alight);
    EXPECT_EQ(imported("", false).trains.size(), 4U);
}

TEST(GtfsBlock, TripUpdatesKeepToTheFeedsOwnTripsBothWays) {
    const Situation situation(imported());
    const auto roundTrip = [&](const std::string& calls) {
        const Plan plan = readPlan(situation.scenario(), "out,out,,1000,R,train\n", calls);
        const TempFolder folder(Files{{"rt.pb", exportPlan(situation, plan, ExportFormat::GtfsRealtime).content}});
        std::string trips;
        for (const auto& update : detail::realtime::readSnapshot(folder / "rt.pb").updates) {
            trips += update.tripId;
            for (const auto& stop : update.stops) trips += " " + std::to_string(stop.sequence.value());
            trips += "; ";
        }
        const std::vector<std::filesystem::path> files{folder / "rt.pb"};
        return trips + timesOf(situation, importRecording(files, situation.scenario()).plan, "out");
    };
    EXPECT_EQ(roundTrip("out,A,,7:01,1,1,\nout,B,7:06,7:15,2,1,\nout,C,7:27,,3,1,\n"),
              "out 1 2; on 1 2; A 07:01, B 07:06-07:15, C 07:27");
    EXPECT_EQ(roundTrip("out,A,,7:00,1,1,\nout,B,7:05,,2,1,\n"), "out 1 2; on; A 07:00, B 07:05");
}

TEST(GtfsTransfers, AShortFootpathJoinsTwoStationsUnlessATrainRunsBetweenThem) {
    EXPECT_EQ(imported().network.stations().size(), 5U);
    const Scenario scenario = imported("M,C,2,300\nA,B,2,400\nC,Z,2,900\n");
    EXPECT_EQ(timesOf(Situation(scenario), {}, "shuttle"), "C 07:30, Z 07:40");
    EXPECT_EQ(scenario.network.stations().size(), 4U);
    const Station& cully = scenario.network[scenario.network.findStation("C").value()];
    EXPECT_EQ(cully.transferTime, minutes(5));
    EXPECT_EQ(cully.toCheck, "one station with Market, for the footpath between them");
}

TEST(GtfsBlock, FoldersAndProjectsKeepTheLaterTripsAndTheMarks) {
    Scenario scenario = imported("M,C,2,300\n");
    Link link = scenario.network[LinkId(0)];
    link.toCheck = "=really?";
    scenario.network.replace(LinkId(0), link);
    const TempFolder folder;
    writeScenarioFolder(folder.path(), scenario);
    EXPECT_EQ(readScenarioFolder(folder.path()).network, scenario.network);
    EXPECT_EQ(readScenarioFolder(folder.path()).feed, scenario.feed);
    saveProject(folder / "p.turnback", {scenario});
    EXPECT_EQ(loadProject(folder / "p.turnback").scenario, scenario);
}

}  // namespace turnback::test
