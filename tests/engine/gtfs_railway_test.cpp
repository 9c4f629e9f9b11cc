#include <gmock/gmock.h>

#include "engine/import/gtfs/import.h"
#include "engine/model/pools.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

/// A trip that takes five minutes between stations, which are named by one letter each.
struct ListedRun {
    std::string route;
    std::string stations;
    int hour = 8;
    std::string block;
    std::string service = "week";
};

/// `routes` has the columns `route_id,route_short_name,route_type,agency_id,route_color`.
Scenario railwayOf(const std::string& routes, const std::vector<ListedRun>& runs, const std::string& moreStops = {}) {
    std::string stops = "stop_id,stop_name,stop_lat,stop_lon,parent_station\n" + moreStops;
    for (char code = 'A'; code <= 'P'; ++code) {
        const int place = code - 'A';
        stops += std::string{code, ',', code, ','} + std::to_string(47 + place / 4) + "," +
                 std::to_string(8 + place % 4) + "\n";
    }
    std::string trips = "trip_id,route_id,block_id,service_id\n";
    std::string times = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n";
    for (const ListedRun& run : runs) {
        const std::string id = "t" + std::to_string(&run - runs.data());
        trips += id + "," + run.route + "," + run.block + "," + run.service + "\n";
        for (std::size_t call = 0; call < run.stations.size(); ++call) {
            const std::string time = formatTime(timeOfDay(run.hour, 5 * static_cast<int>(call)));
            times += id + "," + time + "," + time + "," + run.stations[call] + "," + std::to_string(call) + "\n";
        }
    }
    const TempFolder feed(
        {{"stops.txt", stops},
         {"trips.txt", trips},
         {"stop_times.txt", times},
         {"routes.txt", "route_id,route_short_name,route_type,agency_id,route_color\n" + routes},
         {"calendar_dates.txt", "service_id,date,exception_type\nweek,20240506,1\nsunday,20240505,1\n"}});
    return importGtfs(feed.path(), {{2024, 5, 6}}).scenario;
}

const Train& tripIn(const Scenario& scenario, int number) {
    return *std::ranges::find(scenario.trains, "t" + std::to_string(number), &Train::name);
}

const Station& stationIn(const Scenario& scenario, const char* code) {
    return scenario.network[scenario.network.findStation(code).value()];
}

const Link& linkIn(const Scenario& scenario, const char* from, const char* to) {
    const Network& network = scenario.network;
    return network[network.linkBetween(network.findStation(from).value(), network.findStation(to).value())];
}

}  // namespace

TEST(GtfsLines, TheTwoDirectionsOfARouteAreOneLineInTheFeedsColour) {
    const Scenario scenario = railwayOf("n,Yellow-N,1,,FFFF33\ns,Yellow-S,1,,FFFF33\nx,Blue-N,1\n",
                                        {{"n", "ABC"}, {"s", "CBA"}, {"x", "EF"}});
    EXPECT_EQ(tripIn(scenario, 0).line, "Yellow");
    EXPECT_EQ(tripIn(scenario, 1).line, "Yellow");
    EXPECT_EQ(tripIn(scenario, 2).line, "Blue-N") << "no other route has its stem";
    EXPECT_THAT(scenario.lineColours,
                testing::ElementsAre(std::pair<const std::string, std::uint32_t>("Yellow", 0xFFFF33)));
}

TEST(GtfsLines, AKindOfTrainIsSplitIntoItsRoutesAndShortRunsStayWithTheirs) {
    const Scenario scenario =
        railwayOf("1,IC,2\n2,IC,2\n3,IC,2\n4,IC,2\n",
                  {{"1", "ABCD"}, {"1", "DCBA"}, {"1", "ABCD", 9}, {"2", "BCD"}, {"3", "AEIM"}, {"4", "DHLP"}});
    EXPECT_EQ(tripIn(scenario, 0).line, "IC A–D");
    EXPECT_EQ(tripIn(scenario, 1).line, "IC A–D");
    EXPECT_EQ(tripIn(scenario, 3).line, "IC A–D");
    EXPECT_EQ(tripIn(scenario, 4).line, "IC A–M");
    EXPECT_NE(detail::poolNameOf(tripIn(scenario, 0)), detail::poolNameOf(tripIn(scenario, 4)));
    EXPECT_THAT(linkIn(scenario, "A", "E").barred, testing::IsEmpty()) << "they are one agency's main lines";
}

TEST(GtfsPools, BlocksAndSharedMetroTracksJoinLinesButAShuttleStaysApart) {
    const Scenario blocks =
        railwayOf("1,R1,2\n2,R2,2\n3,R3,2\n", {{"1", "ABC", 8, "b"}, {"2", "CBF", 9, "b"}, {"3", "AEI"}});
    EXPECT_EQ(tripIn(blocks, 0).pool, "R1 + R2");
    EXPECT_EQ(tripIn(blocks, 2).pool, "");

    const Scenario metro = railwayOf("1,Red,1\n2,Green,1\n3,Airport,1\n", {{"1", "ABCD"}, {"2", "ABCG"}, {"3", "BF"}});
    EXPECT_EQ(tripIn(metro, 0).pool, "Green + Red");
    EXPECT_EQ(tripIn(metro, 2).pool, "");
    EXPECT_THAT(linkIn(metro, "B", "F").barred, testing::ElementsAre("Green + Red"));
    EXPECT_THAT(linkIn(metro, "A", "B").barred, testing::ElementsAre("Airport"));
}

TEST(GtfsPools, APoolIsBarredFromAnotherAgencysLinks) {
    const Scenario scenario = railwayOf("1,R1,2,north\n2,R2,2,south\n", {{"1", "ABC"}, {"2", "BCG"}});
    EXPECT_THAT(linkIn(scenario, "C", "G").barred, testing::ElementsAre("R1"));
    EXPECT_THAT(linkIn(scenario, "B", "C").barred, testing::IsEmpty());
}

TEST(GtfsStations, GuessesAreOnTheSafeSideAndMarked) {
    const Scenario scenario =
        railwayOf("1,R1,2\n", {{"1", "ABCDH"}, {"1", "ABCDH", 9}, {"1", "GC", 10}, {"1", "DH", 8, "", "sunday"}});
    const Station& halt = stationIn(scenario, "B");
    EXPECT_EQ(std::tuple(halt.platforms, halt.sidings, halt.canTurn, halt.yard), std::tuple(2, 0, false, false));
    EXPECT_EQ(halt.guessed, (Guesses{true, true, true, true}));
    EXPECT_TRUE(stationIn(scenario, "D").canTurn) << "a train begins there on Sundays";
    EXPECT_FALSE(stationIn(scenario, "D").guessed.canTurn);
    EXPECT_TRUE(stationIn(scenario, "A").yard) << "two sets spend the night there";
    EXPECT_EQ(stationIn(scenario, "G").sidings, 1);
}

TEST(GtfsStations, PlatformsComeFromTheFeedWhereItListsThem) {
    const Scenario scenario = railwayOf("1,R1,2\n", {{"1", "AqC"}, {"1", "ArC", 9}, {"1", "CsA", 10}},
                                        "q,1,47,9,B\nr,2,47,9,B\ns,3,47,9,B\n");
    EXPECT_EQ(stationIn(scenario, "B").platforms, 3);
    EXPECT_FALSE(stationIn(scenario, "B").guessed.platforms);
}

}  // namespace turnback::test
