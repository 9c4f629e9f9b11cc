#include <gmock/gmock.h>

#include "engine/evaluation/uncertain_end.h"
#include "engine/formats/order_table.h"
#include "engine/formats/scenario_folder.h"
#include "engine/orders/clean_slate.h"
#include "engine/orders/expansion.h"
#include "engine/orders/sentences.h"
#include "engine/search/concepts/alternatives.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

class Orders : public testing::Test {
protected:
    /// Expands the orders, and checks that the plan can be run.
    void give(const std::string& rows) {
        orders = conceptIn(situation.scenario(), rows);
        expansion = detail::Expander(situation).expand(orders);
        EXPECT_EQ(conflictsOf(situation, expansion.plan) + breachesOf(situation, expansion.plan), "") << rows;
    }

    /// The times of every piece of a planned train, each with the train whose set it takes.
    [[nodiscard]] std::string dayOf(const std::string& name) const {
        const Train& planned = *situation.findPlanned(name);
        std::string text;
        for (const Train* piece : situation.timetable(expansion.plan)) {
            if (piece->isExtra() || &situation.originalOf(*piece) != &planned) continue;
            text += (text.empty() ? "" : " | ") + timesOf(situation, expansion.plan, piece->name) +
                    (piece->formedFrom.empty() ? "" : " from " + piece->formedFrom);
        }
        return text.empty() ? "cancelled" : text;
    }

    void change(Files changes) { situation = Situation(readScenario(twoLines(std::move(changes)))); }

    Situation situation{readScenario(twoLines())};
    detail::Concept orders;
    detail::Expansion expansion;
};

constexpr const char* kTurnAtTheGap = "turn,,C\nturn,,D\n";

}  // namespace

TEST_F(Orders, TurningSwapsTheSetsAtTheGapUntilTheLineReopens) {
    give(kTurnAtTheGap);
    EXPECT_EQ(sentencesOf(situation, orders), "Turn all trains at Cully\nTurn all trains at Disen\n");
    EXPECT_EQ(dayOf("LE720"), "A 07:20, B 07:25-07:26, C 07:31 | D 07:38, E 07:43-07:44, F 07:49 from LW720");
    EXPECT_EQ(dayOf("XW730"), "F 07:30, E 07:35-07:36, D 07:41 | C 07:48, (B 07:53), A 07:58 from XE730");
    EXPECT_EQ(expansion.plan.find("XE850"), nullptr) << "it leaves Cully at 09:01, as planned";
    EXPECT_TRUE(expansion.idleOrders.empty());
}

TEST_F(Orders, TheNarrowestOrderDecides) {
    give("turn,,C\nturn,,D\ncancel,X\nend,,B,,,,LE740\n");
    EXPECT_THAT(sentencesOf(situation, orders), testing::StartsWith("Turn all other trains at Cully\n"));
    EXPECT_EQ(dayOf("XE730"), "cancelled");
    EXPECT_THAT(dayOf("LE720"), testing::StartsWith("A 07:20, B 07:25-07:26, C 07:31 |"));
    EXPECT_THAT(dayOf("LE740"), testing::StartsWith("A 07:40, B 07:45 |"));
}

TEST_F(Orders, ATrainPastItsTurningStationTurnsAtTheNext) {
    change({{"disruptions.csv", "from,to,start,end\nC,D,7:08,9:00\n"}});
    give("turn,,B\nturn,,E\n");
    EXPECT_THAT(dayOf("LE700"), testing::StartsWith("A 07:00, B 07:05-07:06, C 07:11 |"));
    EXPECT_THAT(dayOf("LE720"), testing::StartsWith("A 07:20, B 07:25 | E 07:44"));
}

TEST_F(Orders, ThinningLeavesOutEverySecondTrainAndItsReturn) {
    give(std::string(kTurnAtTheGap) + "thin,L,,,2\n");
    EXPECT_THAT(sentencesOf(situation, orders), testing::EndsWith("Run only every second train of L\n"));
    for (const char* train : {"LE720", "LW720", "LE800", "LW800"}) EXPECT_EQ(dayOf(train), "cancelled") << train;
    EXPECT_THAT(dayOf("LE740"), testing::HasSubstr(" | D 07:58"));
}

TEST_F(Orders, ADivertedLineStopsOnTheWayIfItIsToldTo) {
    give(std::string(kTurnAtTheGap) + "divert,X,,,,,,Y,1\n");
    EXPECT_THAT(dayOf("XE730"), testing::StartsWith("A 07:30, (B 07:35), C 07:40-07:41, Y 07:"));
    give(std::string(kTurnAtTheGap) + "divert,X,,,,,,Y,0\n");
    EXPECT_THAT(sentencesOf(situation, orders), testing::EndsWith("Divert X via Yens, without stops\n"));
    EXPECT_THAT(dayOf("XE730"), testing::StartsWith("A 07:30, (B 07:35), C 07:40-07:41, (Y 07:49), D 07:57"));
}

TEST_F(Orders, OnlyTrainsThatWouldWaitNoLongerThanOrderedWaitForTheLine) {
    give(std::string(kTurnAtTheGap) + "wait,,,10\n");
    EXPECT_THAT(dayOf("LE840"), testing::StartsWith("A 08:40, B 08:45-08:46, C 08:51-09:00, D 09:05"));
    EXPECT_THAT(dayOf("LE820"), testing::StartsWith("A 08:20, B 08:25-08:26, C 08:31 |"));
}

TEST_F(Orders, ASingleLineIsSharedByOneTrainInSoMany) {
    change({{"disruptions.csv", "from,to,start,end,tracks_left\nC,D,7:05,9:00,1\n"}});
    give(std::string(kTurnAtTheGap) + "share,L,,,2\n");
    EXPECT_THAT(dayOf("LE700"), testing::Not(testing::HasSubstr("|")));
    EXPECT_THAT(dayOf("LE720"), testing::HasSubstr("C 07:31 | D 07:38"));
    EXPECT_THAT(dayOf("XE730"), testing::HasSubstr("C 07:40 | D 07:47"));
}

TEST_F(Orders, AnAdditionalStopHoldsUntilTheLineReopens) {
    give(std::string(kTurnAtTheGap) + "stop,X,B\n");
    EXPECT_THAT(dayOf("XE730"), testing::StartsWith("A 07:30, B 07:3"));
    EXPECT_THAT(dayOf("XE930"), testing::HasSubstr("(B 09:35)"));
}

TEST_F(Orders, BusesShuttleFromBothEndsOnceTheyCanBeThere) {
    give(std::string(kTurnAtTheGap) + "bus,,C,,2,D\n");
    EXPECT_THAT(sentencesOf(situation, orders), testing::EndsWith("Run 2 buses between Cully and Disen from 07:35\n"));
    EXPECT_THAT(timesOf(situation, expansion.plan, "Bus 1"), testing::StartsWith("C 07:35, D 07:45-07:46, C 07:56"));
    EXPECT_THAT(timesOf(situation, expansion.plan, "Bus 2"), testing::StartsWith("D 07:35, C 07:45"));
    EXPECT_THAT(timesOf(situation, expansion.plan, "Bus 1"), testing::EndsWith(" 09:02"));
}

TEST_F(Orders, AShuttleIsAReserveOfItsLine) {
    give("cancel\nshuttle,L,A,,1,C\n");
    const Train& shuttle = *expansion.plan.find("Extra 1");
    EXPECT_EQ(shuttle.line, "L");
    EXPECT_EQ(shuttle.calls.front().departure, at("7:20"));
    EXPECT_GE(shuttle.calls.back().arrival, at("9:00"));
}

TEST_F(Orders, AReserveTakesATrainForWhichNoSetHasCome) {
    change({{"stations.csv", "station,yard\nA,1\nB,0\nC,0\nD,1\nE,0\nF,1\nY,0\n"}});
    const std::string turning = "turn,,C\nend,,D\n";
    give(turning);
    EXPECT_THAT(dayOf("LE720"), testing::Not(testing::HasSubstr("D 07:38")));
    give(turning + "reserve,L,D,,1\n");
    EXPECT_THAT(dayOf("LE700") + dayOf("LE720"), testing::HasSubstr("| D 07:"));
}

TEST_F(Orders, ATrainWhoseSetComesTooLateIsDropped) {
    const auto lateStarts = [&] {
        return std::ranges::count_if(expansion.plan.trains, [&](const Train& train) {
            return !train.isExtra() && !train.calls.empty() && train.calls.front().plannedCall == 0U &&
                   train.calls.front().departure > situation.originalOf(train).calls.front().departure + minutes(2);
        });
    };
    give("divert,,,,,,,Y,1\n");
    EXPECT_GT(lateStarts(), 0);
    give("divert,,,,,,,Y,1\ndrop,,,2\n");
    EXPECT_EQ(lateStarts(), 0);
}

TEST_F(Orders, AnOrderThatNothingFollowsSaysWhy) {
    change({{"stations.csv", "station,can_turn\nA,1\nB,0\nC,1\nD,1\nE,1\nF,1\nY,1\n"}});
    give(std::string(kTurnAtTheGap) + "turn,L,B\nshare\n");
    ASSERT_THAT(expansion.idleOrders, testing::ElementsAre(2, 3));
    EXPECT_EQ(detail::whyIdle(situation, orders.orders[2]), "trains cannot turn at B");
    EXPECT_EQ(detail::whyIdle(situation, orders.orders[3]), "none of its trains meets a line with a track left");
}

TEST_F(Orders, TheSameOrdersFitAnotherEnd) {
    situation = detail::withEndsMoved(situation, minutes(60));
    give(kTurnAtTheGap);
    EXPECT_THAT(dayOf("LE940"), testing::HasSubstr("C 09:51 | D 09:58"));
    situation = detail::withEndsMoved(situation, minutes(-90));
    give(kTurnAtTheGap);
    EXPECT_EQ(expansion.plan.find("LE820"), nullptr);
}

TEST_F(Orders, GivenAgainLaterTheyChangeNothing) {
    const std::string rows = std::string(kTurnAtTheGap) + "bus,,C,,2,D\n";
    give(rows);
    const Timetable before = situation.timetable(expansion.plan);
    std::map<std::string, std::string> times;
    for (const Train* train : before) times[train->name] = timesOf(situation, expansion.plan, train->name);
    situation = Situation(situation.scenario(), expansion.plan, at("7:53"));
    give(rows);
    for (const auto& [train, expected] : times) EXPECT_EQ(timesOf(situation, expansion.plan, train), expected) << train;
    EXPECT_THAT(detail::changesFromOrdersInForce(situation, conceptIn(situation.scenario(), "turn,,B\nturn,,D\n")),
                testing::ElementsAre("Lift: Turn all trains at Cully", "Lift: Run 2 buses between Cully and Disen",
                                     "New: Turn all trains at Brig"));
}

TEST_F(Orders, AnExtraUnderWayNoLongerWaitsForTheOldPlan) {
    const Plan inForce = readPlan(situation.scenario(), "Extra 1,,,300,L,train\n",
                                  "Extra 1,A,7:25,7:25,,1,\nExtra 1,B,7:30,8:50,,1,\nExtra 1,A,8:55,8:55,,1,\n");
    situation = Situation(situation.scenario(), inForce, at("7:28"));
    const detail::CleanSlate slate(situation);
    ASSERT_EQ(slate.extras.size(), 1);
    EXPECT_EQ(slate.extras[0].calls[0].departure, at("7:25"));
    EXPECT_LT(slate.extras[0].calls[1].departure, at("7:40"));
}

TEST_F(Orders, EachSaysWhatItIsWorth) {
    give(std::string(kTurnAtTheGap) + "bus,,C,,4,D\n");
    Reporter reporter(std::make_shared<Situation>(situation), 1);
    const double own = reporter.score(expansion.plan).objectives.passengerCost;
    const std::vector<detail::Variant> ofTurning = detail::variantsOf(reporter, orders, 0);
    ASSERT_GE(ofTurning.size(), 2U);
    EXPECT_EQ(detail::sentenceOf(situation, orders, ofTurning[1].order.value()), "Turn all trains at Brig");
    EXPECT_GT(ofTurning[1].score.objectives.passengerCost, own);
    const detail::Variant withoutBuses = detail::variantsOf(reporter, orders, 2).front();
    give(kTurnAtTheGap);
    EXPECT_EQ(withoutBuses.score, reporter.score(expansion.plan));
}

TEST_F(Orders, TheirTableIsReadBackAsItWasWritten) {
    give("turn,L|X,C,10\ndivert,X,,,,,,Y,1\nbus,,C,,3,D\nwait,,,,,,LE840\nthin,L,D,,3\n");
    orders.orders[2].from = at("8:00");
    orders.orders[2].trips = 2;
    EXPECT_EQ(detail::readOrders(CsvReader("orders.csv", detail::ordersTable(situation.network(), orders)),
                                 situation.scenario()),
              orders);
}

TEST_F(Orders, EveryFaultyRowIsNamedWithItsRemedy) {
    const std::string error =
        errorOf([&] { conceptIn(situation.scenario(), "trun,,C\nturn,Q,C\nturn\nbus,,C,,2,C\nturn,,Z\n"); });
    for (const char* part : {"there is no order \"trun\"", "there is no line \"Q\"", "it needs a station",
                             "another station to run to", "\"Z\"", "Give turn, end, cancel", "orders.csv"})
        EXPECT_THAT(error, testing::HasSubstr(part));
}

TEST(Bern, TheOperatorsOrdersExpandToTable22) {
    const Situation situation(readScenarioFolder(sourceFile("samples/bern-fribourg")));
    const detail::Concept orders =
        detail::readOrders(CsvReader(sourceFile("samples/bern-fribourg/operator-orders.csv")), situation.scenario());
    const Plan plan = detail::Expander(situation).expand(orders).plan;
    EXPECT_EQ(conflictsOf(situation, plan) + breachesOf(situation, plan), "");
    std::map<std::string, int> ends;
    for (const Train& train : plan.trains) {
        if (train.isExtra() || (!train.calls.empty() && !situation.endsShort(train))) continue;
        ++ends[train.line + " " +
               (train.calls.empty() ? "cancelled" : situation.network()[train.calls.back().station].code)];
    }
    // IC 720 has left Bern, and ends just before the blockage.
    EXPECT_EQ(ends, (std::map<std::string, int>{{"IC BN", 3},
                                                {"IC BNAS", 1},
                                                {"IC FRI", 3},
                                                {"IR BN", 3},
                                                {"IR FRI", 3},
                                                {"RE FRI", 3},
                                                {"RE cancelled", 3},
                                                {"S1 BN", 7},
                                                {"S1 THO", 7},
                                                {"S2 BN", 6},
                                                {"S2 THO", 6}}));
    EXPECT_EQ(std::ranges::count_if(plan.trains, &Train::isBus), 16);
}

}  // namespace turnback::test
