#include <gmock/gmock.h>

#include "engine/dispatch/approaches.h"
#include "engine/evaluation/platform_use.h"
#include "engine/formats/scenario_folder.h"
#include "engine/import/realtime/recording.h"
#include "engine/model/stretch.h"
#include "engine/orders/expansion.h"
#include "engine/orders/line_edits.h"
#include "engine/orders/line_words.h"
#include "engine/orders/sentences.h"
#include "engine/rules/check.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

class Lines : public testing::Test {
protected:
    void give(const std::string& rows) { give(conceptIn(situation.scenario(), rows)); }
    void give(const detail::Concept& orders) { plan = detail::Expander(situation).expand(orders).plan; }
    void order(const std::string& row) {
        give(detail::withOrderForLine(situation, *plan.madeFrom, conceptIn(situation.scenario(), row).orders.at(0)));
    }
    [[nodiscard]] detail::LineAccount accountOf(const std::string& line) const {
        const std::vector<detail::LineAccount> accounts = detail::accountsOf(situation, plan);
        return *std::ranges::find(accounts, line, &detail::LineAccount::line);
    }
    [[nodiscard]] std::string patternOf(const std::string& line) const {
        return detail::patternOf(situation.network(), accountOf(line));
    }
    [[nodiscard]] std::string noticeOf(const std::string& line) const {
        return detail::noticeOf(situation, plan, accountOf(line));
    }

    Situation situation{readScenario(twoLines())};
    Plan plan;
};

}  // namespace

TEST_F(Lines, EachSaysWhatItDoesAndWhatToTellItsPassengers) {
    EXPECT_EQ(patternOf("L"), "Has no order yet");
    give("turn,L,B\nturn,L,D\nthin,L,D,,2\ndivert,X\nbus,,B,,4,D,,,1\n");
    EXPECT_EQ(patternOf("L"), "Turns at Brig and Disen");
    EXPECT_EQ(noticeOf("L").substr(0, 115),
              "No trains run between Brig and Disen until about 09:00. Trains to and from Frick run only every 40 "
              "minutes. Replace");
    EXPECT_EQ(patternOf("X"), "Diverted via Yens");
    EXPECT_THAT(noticeOf("X"),
                testing::StartsWith("Trains are diverted via Yens until about 09:00. Expect delays of up to"));
    give("cancel,X\nturn,,C\nturn,,D\nwait,L,,20\n");
    EXPECT_EQ(patternOf("X"), "Does not run");
    EXPECT_THAT(noticeOf("X"), testing::StartsWith("No trains run between Aber and Frick"));
    EXPECT_EQ(detail::detailsOf(situation.network(), accountOf("L")), "every 20 min; 2 trains wait");
}

TEST_F(Lines, PassengersAreNotPromisedAnUncertainEnd) {
    situation =
        Situation(readScenario(twoLines({{"disruptions.csv", "from,to,start,end,latest_end\nC,D,7:05,9:00,10:00\n"}})));
    give("turn,,C\nturn,,D\n");
    EXPECT_EQ(noticeOf("L"), "No trains run between Cully and Disen until further notice.");
}

TEST_F(Lines, AnOrderToOneLeavesTheOthersAsTheyAre) {
    give("turn,,C\nturn,,D\n");
    order("turn,L,B\n");
    EXPECT_EQ(sentencesOf(situation, *plan.madeFrom), "Turn L at Brig\nTurn X at Cully\nTurn all trains at Disen\n");
    order("divert,L\n");
    EXPECT_EQ(patternOf("L") + "; " + patternOf("X"), "Diverted via Yens; Turns at Cully and Disen");
    order("turn,L,E\n");
    EXPECT_EQ(patternOf("L"), "Turns at Cully and Egg");
    order("cancel,X\n");
    order("turn,X,D\n");
    EXPECT_EQ(patternOf("X"), "Does not run on the Aber side, and turns at Disen");
}

TEST_F(Lines, OneCanBeTurnedWhileTheOthersShareATrack) {
    situation =
        Situation(readScenario(twoLines({{"disruptions.csv", "from,to,start,end,tracks_left\nC,D,7:05,9:00,1\n"}})));
    give("share\n");
    order("turn,L,C\n");
    EXPECT_EQ(patternOf("L") + "; " + patternOf("X"), "Turns at Cully and Disen; Uses the remaining track");
}

TEST_F(Lines, OnlyWhatChangesForALineIsLiftedOrNew) {
    const auto orders = [&](const char* rows) { return conceptIn(situation.scenario(), rows); };
    EXPECT_THAT(detail::changesBetween(situation, orders("turn,L,C\nturn,X,B\n"), orders("turn,L|X,C\n")),
                testing::ElementsAre("Lift: Turn X at Brig", "New: Turn X at Cully"));
    give("turn,,C\nturn,,D\nthin,L,C,,2\nthin,L,D,,2\n");
    const Plan bySides = plan;
    order("turn,X,C\n");
    EXPECT_THAT(sentencesOf(situation, *plan.madeFrom),
                testing::EndsWith("at Disen\nRun only every second train of L\n"));
    EXPECT_EQ(plan.trains, bySides.trains);
}

TEST_F(Lines, BusesThatOnlyChangeInNumberAreNotLifted) {
    give("cancel\nbus,,C,,4,D\n");
    situation = Situation(situation.scenario(), plan, at("8:00"));
    const auto changesTo = [&](const std::string& buses) {
        return detail::changesFromOrdersInForce(situation,
                                                conceptIn(situation.scenario(), "cancel\nbus,,C,," + buses + ",D\n"));
    };
    EXPECT_THAT(changesTo("3"), testing::ElementsAre("New: Run 3 buses between Cully and Disen instead of 4"));
    EXPECT_THAT(
        changesTo("6"),
        testing::ElementsAre("New: Run 6 buses between Cully and Disen instead of 4, the further ones from 08:30"));
}

TEST(LineWords, AllTrainsAreOnlyThoseThatComeByTheStation) {
    const Situation situation(readScenarioFolder(sourceFile("samples/bern-fribourg")));
    EXPECT_EQ(sentencesOf(situation, conceptIn(situation.scenario(), "turn,,FRI\nturn,,BN\n")),
              "Turn all trains that come by Fribourg there\nTurn all trains at Bern\n");
}

TEST_F(Lines, ThinningIsToldEvenIfTheForecastIsTooShortForIt) {
    situation = Situation(readScenario(twoLines({{"disruptions.csv", "from,to,start,end\nC,D,7:05,7:25\n"}})));
    give("turn,,C\nturn,,D\nthin,L,D,,3\n");
    EXPECT_EQ(detail::detailsOf(situation.network(), accountOf("L")), "only 1 train in 3 from Frick");
}

TEST_F(Lines, APlanWithoutOrdersGivesThoseThatComeNearest) {
    give("turn,L,B\nturn,L,D\ndivert,X\n");
    const detail::Concept orders = *std::exchange(plan.madeFrom, std::nullopt);
    EXPECT_THAT(detail::ordersOf(situation, plan).orders, testing::UnorderedElementsAreArray(orders.orders));
}

TEST_F(Lines, OrdersHaveHeldWhenTheirForecastHasRunOut) {
    give("turn,,C\nturn,,D\n");
    Scenario longer = situation.scenario();
    longer.disruptions[0].end = at("10:00");
    EXPECT_EQ(detail::whatHasRun(situation, plan, longer.disruptions, at("8:50")), plan);
    const Situation later(longer, detail::whatHasRun(situation, plan, longer.disruptions, at("9:30")), at("9:30"));
    EXPECT_EQ(timesOf(later, later.inForce(), "LE900"), "A 09:00, B 09:05-09:06, C 09:11");
}

TEST_F(Lines, AreBackToNormalWhenTheLastTrainIs) {
    EXPECT_EQ(detail::backToNormal(situation, plan), situation.now());
    plan = readPlan(situation.scenario(), "LE800,LE800,,300,L,\n", "");
    EXPECT_EQ(detail::backToNormal(situation, plan), at("8:29"));
}

TEST(LineProperty, EveryHinderedTrainIsAccountedForAndNoTwoSetsShareARow) {
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        SCOPED_TRACE(seed);
        const Situation situation(randomRailway(seed));
        const auto hindered = std::ranges::count_if(situation.scenario().trains, [&](const Train& train) {
            return !train.isBus() && detail::firstHinderedLeg(situation, train);
        });
        const Preset preset = seed % 2 == 0 ? Preset::Default : Preset::Trains;
        for (const auto& found :
             search(situation, {.preset = preset, .seed = seed, .threads = 1, .iterations = 30}).front) {
            int trains = 0;
            for (const detail::LineAccount& account : detail::accountsOf(situation, found->plan)) {
                trains += account.sides[0].trains + account.sides[1].trains;
                ASSERT_THAT(detail::noticeOf(situation, found->plan, account), testing::EndsWith("."));
                ASSERT_GE(detail::corridorRoundGap(account).size(), 2);
                std::map<int, Time> freeFrom;
                for (const detail::Stay& stay :
                     detail::staysAt(situation, found->plan, account.gapEndOf(0), Time(), kLatestTime))
                    ASSERT_LE(std::exchange(freeFrom.try_emplace(stay.row, Time::min()).first->second, stay.until),
                              stay.from);
            }
            ASSERT_EQ(trains, hindered);
        }
    }
}

TEST(Stretches, JoinLinksInARowThatAreDisruptedAlike) {
    const Scenario scenario = readScenario(
        twoLines({{"disruptions.csv",
                   "from,to,start,end,tracks_left\nB,C,7:00,8:00\nD,E,7:00,8:00\nD,C,7:00,8:00\nE,F,7:00,8:00,1\n"}}));
    EXPECT_EQ(detail::describeDisruptions(scenario),
              "Brig–Egg blocked 07:00–08:00; Egg–Frick down to one track 07:00–08:00");
}

TEST(OperatorTable, BecomesAPlanWhoseSetsTurnFirstInFirstOut) {
    const Situation situation(readScenario(twoLines()));
    const std::string header = "train,line,treatment,last_station,restart_station,diverted,delay_minutes\n";
    const TempFolder folder(
        {{"operator.csv",
          header + "LE720,L,cut,C,D,0,\nLW720,L,cut,D,,0,\nXE730,X,cancelled,,,0,\nLE840,L,ran,,,0,9\n"},
         {"bad.csv", header + "Q1,L,cut\nLE720,L,cut,Y\nLW720,L,turned\n"}});
    const auto read = [&](const char* name) {
        return importRecording(std::array{folder.path() / name}, situation.scenario());
    };
    const Plan plan = read("operator.csv").plan;
    ASSERT_TRUE(canBeScored(situation, plan));
    EXPECT_EQ(timesOf(situation, plan, "LE720"), "A 07:20, B 07:25-07:26, C 07:31");
    EXPECT_EQ(timesOf(situation, plan, plan.formedBy(*plan.find("LW720"))->name), "D 07:38, E 07:43-07:44, F 07:49");
    EXPECT_EQ(timesOf(situation, plan, "XE730"), "cancelled");
    EXPECT_EQ(plan.find("LE840")->calls[2].departure, at("9:01"));
    const std::string error = errorOf([&] { read("bad.csv"); });
    for (const char* part :
         {"no planned train \"Q1\"", "does not come to its last_station, Yens", "Write cancelled, cut or ran"})
        EXPECT_THAT(error, testing::HasSubstr(part));
}

}  // namespace turnback::test
