#include "engine/formats/export/export.h"

#include <gmock/gmock.h>
#include <protozero/pbf_reader.hpp>

#include "engine/base/files.h"
#include "engine/dispatch/resolving.h"
#include "engine/import/gtfs/import.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

const ExportOptions kSummerDay{Date{2024, 7, 1}, "Europe/Zurich"};
/// Midnight of that day in Zurich.
constexpr std::int64_t kMidnight = 1719784800;

/// A protocol buffer as "field:value" and "field{…}". `messages` lists the paths of the fields that hold messages.
std::string decoded(protozero::pbf_reader message, const std::string& path = "") {
    static const std::set<std::string> messages{"1", "2", "23", "231", "232", "2322", "2323"};
    std::string text;
    while (message.next()) {
        const std::string field = std::to_string(message.tag());
        if (messages.contains(path + field)) {
            text += field + "{" + decoded(message.get_message(), path + field) + "} ";
        } else if (message.wire_type() == protozero::pbf_wire_type::varint) {
            const std::int64_t value = message.get_int64();
            text += field + ":" +
                    (value >= kMidnight ? formatTime(Time(Seconds(value - kMidnight))) : std::to_string(value)) + " ";
        } else {
            text += field + ":" + message.get_string() + " ";
        }
    }
    return text.substr(0, text.size() - 1);
}

/// Each running train's line, mode, size and calls, whatever it is called.
std::multiset<std::string> trainsOf(const Situation& situation, const Plan& plan) {
    std::multiset<std::string> trains;
    for (const Train* train : situation.timetable(plan)) {
        std::string text = (train->isBus() ? "bus " : train->line + " ") + std::to_string(train->capacity);
        // GTFS cannot tell a pass from a stop at which nobody may board or alight.
        for (const Call& call : train->calls) {
            text += " " + situation.network()[call.station].code + " " + formatTime(call.arrival) + "-" +
                    formatTime(call.departure) + (call.board ? "b" : "") + (call.alight ? "a" : "");
        }
        trains.insert(text);
    }
    return trains;
}

Scenario importedAgain(const Situation& situation, const Plan& plan) {
    const TempFolder folder({{"feed.zip", exportPlan(situation, plan, ExportFormat::Gtfs, kSummerDay).content}});
    return importGtfs(folder / "feed.zip", {*kSummerDay.date}).scenario;
}

class Export : public testing::Test {
protected:
    static Scenario fromAFeed() {
        Scenario scenario = readScenario(smallRailway(
            {{"stations.csv",
              "station,name,lat,lon\nA,=Aber,47,8\nB,Brig,47,8.1\nC,Cully,47,8.2\nD,Disen,47,8.3\nX,Exen,47.1,8\n"}}));
        for (const Train& train : scenario.trains) {
            FeedTrip& trip = scenario.feed.trips[*train.original] = {train.name, "route-r"};
            for (const Call& call : train.calls)
                trip.stops.push_back(
                    {scenario.network[call.station].code + train.name.front(), 10 * (*call.plannedCall + 1)});
        }
        return scenario;
    }

    Situation situation{fromAFeed()};
    Plan plan =
        readPlan(situation.scenario(),
                 "E1,E1,,100,R\nE2,E2,,100,R\nW1,W1,,150,R\nW1b,W1,E1,100,R\nW2,W2,,100,R\nBus 1,,,80,,bus\n",
                 "E1,A,,7:00,1\nE1,B,7:10,,2\nW1,D,,7:00,1\nW1,C,7:10,,2\nW1b,B,,7:24,3\nW1b,A,7:34,,4\n"
                 "W2,D,,7:45,1\nW2,C,7:55,8:00,2\nW2,B,8:10,8:11,3\nW2,A,8:21,,4\nBus 1,B,,7:40\nBus 1,C,8:00\n");
};

}  // namespace

TEST_F(Export, TheTableHasEveryCallWithItsFate) {
    const std::string table = exportPlan(situation, plan, ExportFormat::Csv).content;
    for (const char* row :
         {"E1,E1,R,train,A,'=Aber,,07:00,1,07:00,07:00,0,on time,\n",
          "E1,E1,R,train,D,Disen,,,1,07:34,07:34,,cancelled,\n",
          "W1b,W1,R,train,B,Brig,,07:24,1,07:22,07:24,0,restarts,E1\n",
          "E1,E1,R,train,B,Brig,07:10,,1,07:10,07:12,0,ends short,\n",
          "W2,W2,R,train,C,Cully,07:55,08:00,1,07:55,07:57,3,late,\n",
          "E3,E3,R,train,D,Disen,08:34,,1,08:34,08:34,0,on time,\n", "Bus 1,,,bus,B,Brig,,07:40,1,,,,extra,\n"}) {
        EXPECT_THAT(table, HasSubstr(row));
    }
}

TEST_F(Export, TripUpdatesFollowTheSpecificationInTheSourcesIds) {
    const std::string feed =
        decoded(protozero::pbf_reader(exportPlan(situation, plan, ExportFormat::GtfsRealtime, kSummerDay).content));
    EXPECT_THAT(feed, testing::StartsWith("1{1:2.0 2:0 3:07:05}"));
    // Cancelled; skipped; delayed; the far half and a bus as new trips.
    EXPECT_THAT(feed, HasSubstr("3{1{1:E2 2:07:30:00 3:20240701 4:3 5:route-r}}"));
    EXPECT_THAT(feed, HasSubstr("2{1:20 2{1:0 2:07:10} 3{1:0 2:07:12} 4:BE} 2{1:30 4:CE 5:1} 2{1:40 4:DE 5:1}}"));
    EXPECT_THAT(feed, HasSubstr("2{1:20 2{1:0 2:07:55} 3{1:180 2:08:00} 4:CW}"));
    EXPECT_THAT(feed, HasSubstr("3{1{1:W1b 2:07:24:00 3:20240701 4:8 5:route-r} 2{1:1 2{2:07:24} 3{2:07:24} 4:BW}"));
    EXPECT_THAT(feed, HasSubstr("3{1{1:Bus 1 2:07:40:00 3:20240701 4:8 5:Bus} 2{1:1 2{2:07:40} 3{2:07:40} 4:BE}"));
    EXPECT_THAT(feed, testing::Not(HasSubstr("E3")));
}

TEST_F(Export, AFeedKeepsTheSourcesIds) {
    const Scenario again = importedAgain(situation, plan);
    const FeedTrip& trip = again.feed.trips[*Situation(again).findPlanned("W2")->original];
    EXPECT_EQ(trip.routeId, "route-r");
    EXPECT_EQ(trip.stops.at(1).stopId, "CW");
    EXPECT_EQ(again.feed.timezone, "Europe/Zurich");
    EXPECT_EQ(trainsOf(Situation(again), {}), trainsOf(situation, plan));
}

TEST_F(Export, WhatIsAssumedIsSaidAndAnUnknownZoneRefused) {
    EXPECT_EQ(exportPlan(situation, plan, ExportFormat::Gtfs).warnings.size(), 2U);
    for (const char* zone : {"Mars/Olympus", "../../etc/passwd"}) {
        EXPECT_THAT(errorOf([&] { exportPlan(situation, plan, ExportFormat::GtfsRealtime, {.timezone = zone}); }),
                    HasSubstr("is unknown"));
    }
}

TEST(ExportProperty, AFeedImportsAgainToTheSameTrains) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const Situation situation(randomScenario(seed));
        const Plan plan = resolveConflicts(situation, editAtRandom(situation, seed).plan, {});
        ASSERT_EQ(trainsOf(Situation(importedAgain(situation, plan)), {}), trainsOf(situation, plan)) << seed;
    }
}

}  // namespace turnback::test
