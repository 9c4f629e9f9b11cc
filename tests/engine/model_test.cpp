#include <gtest/gtest.h>

#include "engine/base/random.h"
#include "tests/support/fixtures.h"

namespace turnback::test {

TEST(Time, ReadsTheServiceDayPastMidnight) {
    EXPECT_EQ(parseTime("7:05"), timeOfDay(7, 5));
    EXPECT_EQ(parseTime("25:10:30"), timeOfDay(25, 10, 30));
    EXPECT_EQ(formatTime(timeOfDay(25, 10, 30)), "25:10:30");
    EXPECT_EQ(formatSpan(Seconds(150)), "2 min 30 s");
    for (const char* bad : {"", "7", "7:5", "7:60", "-1:00", "7:00:", "7:00:00:00", "97:00", "300:00", "7.30", "7:00x"})
        EXPECT_FALSE(parseTime(bad)) << bad;
}

TEST(Date, KnowsTheCalendar) {
    EXPECT_EQ(Date::parse("2016-03-31")->weekday(), 3);
    EXPECT_EQ(Date::parse("20240229")->iso(), "2024-02-29");
    EXPECT_FALSE(Date::parse("2023-02-29"));
    EXPECT_FALSE(Date::parse("31.03.2016"));
}

TEST(Settings, EverySpanSurvivesBeingWrittenInMinutes) {
    for (int seconds = 0; seconds < 4000; ++seconds) {
        ASSERT_EQ(atLeastMinutes(inMinutes(Seconds(seconds))), Seconds(seconds));
        ASSERT_EQ(atMostMinutes(inMinutes(Seconds(seconds))), Seconds(seconds));
    }
}

TEST(Random, StreamsOfOneSeedRepeatAndDiffer) {
    EXPECT_EQ(Random(7, 1).next(), Random(7, 1).next());
    EXPECT_NE(Random(7, 1).next(), Random(7, 2).next());
    EXPECT_NE(Random(7, 1).next(), Random(8, 1).next());
}

TEST(Situation, TheFewestTracksCountWhereDisruptionsOverlap) {
    const Situation situation(readScenario(smallRailway(
        {{"disruptions.csv", "from,to,start,end,tracks_left\nB,C,7:00,9:00,1\nC,B,7:50,8:10,0\nB,C,7:30,8:00,0\n"}})));
    const LinkId link(1);
    EXPECT_EQ(situation.now(), at("7:00"));
    EXPECT_EQ(situation.openTracks(link, at("7:29:59")), 1);
    EXPECT_EQ(situation.openTracks(link, at("7:30")), 0);
    EXPECT_EQ(situation.openTracks(link, at("9:00")), 2);
    EXPECT_EQ(situation.reopening(link, at("7:40")), at("8:10"));
}

}  // namespace turnback::test
