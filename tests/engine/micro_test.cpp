#include "engine/blocks/micro.h"

#include <cmath>

#include <gmock/gmock.h>

#include "engine/base/random.h"
#include "engine/blocks/monte_carlo.h"
#include "engine/blocks/pair_bound.h"
#include "engine/dispatch/resolving.h"
#include "engine/formats/scenario_folder.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

CorridorStudy studyOfSample(const std::string& name, const CorridorScope& scope = {}) {
    return {Situation(readScenarioFolder(sourceFile("samples/" + name))), {}, scope};
}

std::vector<int> arrivalMinutes(const BlockSchedule& schedule) {
    std::vector<int> arrivals;
    for (const PassengerPath& path : schedule.paths) arrivals.push_back(secondsOf(path.arrival) / 60);
    return arrivals;
}

std::string decisionsIn(const BlockSchedule& schedule) {
    std::string text;
    for (const Decision& decision : schedule.decisions) text += formatTime(decision.time) + " " + decision.text + "\n";
    return text;
}

/// From the times alone. Trains that all reach their ends without sharing a block are in no deadlock.
void expectWorkable(const CorridorStudy& study, const BlockSchedule& schedule) {
    const CorridorFacts& facts = study.facts();
    std::map<std::size_t, std::vector<std::pair<BlockingTime, std::size_t>>> uses;
    for (std::size_t train = 0; train < facts.trains.size(); ++train) {
        const auto& [calls, stairway] = schedule.runs.at(train);
        EXPECT_GE(calls[0].departure, facts.trains[train].calls[0].departure + study.delays()[train]);
        for (std::size_t call = 1; call < calls.size(); ++call) {
            EXPECT_GT(calls[call].arrival, calls[call - 1].departure);
            EXPECT_GE(calls[call].departure, std::max(calls[call].arrival, facts.trains[train].calls[call].departure));
        }
        for (std::size_t step = 0; step < stairway.size(); ++step) {
            const bool isBetweenStations = step > 0 && stairway[step].from != std::floor(stairway[step].from);
            EXPECT_TRUE(!isBetweenStations || stairway[step].enters == stairway[step - 1].leaves);
            for (const auto& [other, holder] : uses[stairway[step].block]) {
                const Seconds setUp = facts.blocks[other.block].setUp;
                EXPECT_TRUE(holder == train || other.leaves + setUp <= stairway[step].enters ||
                            stairway[step].leaves + setUp <= other.enters);
            }
            uses[stairway[step].block].emplace_back(stairway[step], train);
        }
    }
    EXPECT_TRUE(schedule.conflicts.empty());
}

/// Three or four trains both ways over three links, with little room and a careless timetable.
Scenario tinyCorridor(std::uint64_t seed) {
    Random random(seed);
    Scenario scenario;
    scenario.settings.minTransfer = minutes(random.between(0, 3));
    scenario.settings.cutoffMinutes = random.between(10, 60);
    for (const char* code : {"A", "B", "C", "D"}) {
        const StationId station = scenario.network.addStation(
            {.code = code, .platforms = random.chance(0.3) ? std::nullopt : std::optional(random.between(1, 2))});
        if (station.index() > 0)
            scenario.network.addLink(
                {StationId(station.index() - 1), station, 5, minutes(random.between(1, 2)), random.between(1, 3)});
    }
    for (int number = random.between(3, 4); number > 0; --number) {
        Train train{.name = std::to_string(number), .line = "L", .capacity = 100};
        const bool runsBack = random.chance(0.35);
        const int first = random.between(0, 1);
        const int last = random.between(2, 3);
        Time time = timeOfDay(7, random.between(0, 20));
        for (int place = first; place <= last; ++place) {
            const bool stops = place == first || place == last || random.chance(0.7);
            train.calls.push_back({StationId(static_cast<std::size_t>(runsBack ? 3 - place : place)), time,
                                   time + minutes(stops ? 1 : 0), stops, stops, stops});
            time = train.calls.back().departure + minutes(random.between(2, 7));
        }
        const TrainId id = scenario.addTrain(train);
        if (random.chance(0.6)) scenario.signalling.delays.push_back({id, Seconds(random.between(1, 900))});
    }
    const Time closes = timeOfDay(7, random.between(5, 30));
    scenario.disruptions = {{LinkId(random.below(3)), closes, closes + minutes(random.between(1, 15))}};
    for (int row = 0; row < 12; ++row)
        scenario.demand.push_back({StationId(random.below(4)), StationId(random.below(4)),
                                   timeOfDay(7, random.between(0, 20)), 0.5 * random.between(1, 60)});
    return scenario;
}

}  // namespace

// Corman et al. (2017), section 7. The paths are those of AD1, AD2 and BD1.
TEST(FourStations, EveryTimeAndTotalIsThePapers) {
    const CorridorStudy study = studyOfSample("four-stations");
    EXPECT_THAT(arrivalMinutes(study.timetable()), ElementsAre(48, 48, 46));
    EXPECT_TRUE(study.timetable().conflicts.empty());
    EXPECT_THAT(decisionsIn(study.forecast()),
                HasSubstr("00:14 Local T1 needs AB between A and B while Local T2 blocks it"));

    const BlockSchedule h1 = study.solve(MicroMethod::H1);
    EXPECT_EQ(h1.travelMinutes, 442);
    EXPECT_THAT(arrivalMinutes(h1), ElementsAre(57, 59, 57));
    EXPECT_EQ(decisionsIn(h1), "00:11 Local T2 waits 1 min at A for 7 passengers\n");
    const BlockSchedule h2 = study.solve(MicroMethod::H2);
    EXPECT_EQ(h2.travelMinutes, 446);
    EXPECT_THAT(arrivalMinutes(h2), ElementsAre(58, 58, 56));
    for (const MicroMethod method : {MicroMethod::H3, MicroMethod::Exact}) {
        const BlockSchedule best = study.solve(method, {.holds = false});
        EXPECT_EQ(best.travelMinutes, 350);
        EXPECT_THAT(arrivalMinutes(best), ElementsAre(48, 48, 48));
        EXPECT_EQ(best.paths[2].rides.size(), 2);
        EXPECT_EQ(decisionsIn(best),
                  "00:14 Local T1 takes the line from B before Local T2 comes the other way\n"
                  "00:33 Express T3 leaves A ahead of Local T2\n");
    }
    EXPECT_EQ(study.solve(MicroMethod::H3).iterations, 2);
}

TEST(PairBound, GivesTheExampleOfSection52) {
    using detail::micro::Tick;
    std::vector<detail::micro::Group> groups;
    for (const auto& [time, passengers] : {std::pair(5, 100.0), {10, 25}, {15, 12}, {20, 45}, {27, 182}})
        groups.push_back({.setsOut = time, .passengers = passengers, .givesUp = 1000});
    std::vector<detail::micro::Combination> combinations;
    for (const auto& times : {std::pair<Tick, Tick>(7, 36), {18, 28}, {24, 35}})
        combinations.emplace_back([times](Tick held) { return std::max(held, times.first) + times.second; });
    EXPECT_NEAR(detail::micro::leastTravelOfPair(groups, combinations, detail::Deadline(1e6)), 12076, 1e-6);
}

TEST(MicroProperty, BoundsAreBelowTheOptimumAndHeuristicsAbove) {
    constexpr double kRounding = 0.02;
    int improved = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const CorridorStudy study(Situation(tinyCorridor(seed)), {},
                                  {.corridor = {kA, kB, kC, kD}, .isDisrupted = seed % 4 < 2});
        const MicroOptions options{.reroutes = seed % 2 == 0, .holds = seed % 3 == 0, .seconds = 1e6};
        const BlockSchedule exact = study.solve(MicroMethod::Exact, options);
        expectWorkable(study, exact);
        EXPECT_EQ(exact.status, SolveStatus::Optimal);
        EXPECT_NEAR(exact.boundMinutes.value(), exact.travelMinutes, kRounding);
        const double macroscopic = study.macroscopicBound(options).minutes;
        EXPECT_LE(study.pairBound(), macroscopic + kRounding);
        EXPECT_LE(macroscopic, exact.travelMinutes + kRounding);
        const double h2 = study.solve(MicroMethod::H2).travelMinutes;
        for (const MicroMethod method : {MicroMethod::H1, MicroMethod::H2, MicroMethod::H3}) {
            const BlockSchedule schedule = study.solve(method, options);
            expectWorkable(study, schedule);
            EXPECT_LE(exact.travelMinutes, schedule.travelMinutes + kRounding) << nameOf(method);
            EXPECT_LE(schedule.travelMinutes, h2) << nameOf(method);
            improved += method == MicroMethod::H3 && exact.travelMinutes < schedule.travelMinutes ? 1 : 0;
        }
        MicroOptions other = options;
        other.solver = Solver::Glpk;
        other.holds = !options.holds;
        EXPECT_NEAR(study.solve(MicroMethod::Exact, other).travelMinutes, exact.travelMinutes, kRounding);
    }
    EXPECT_GT(improved, 0);
}

TEST(MicroProperty, AnyPlanCanBeRunOnGeneratedBlocks) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const Situation situation(randomScenario(seed));
        const Front front = search(situation, {.threads = 1, .iterations = 30}).front;
        const Time start =
            std::max(situation.plannedLegs().front().departure, situation.scenario().disruptions.front().start);
        const CorridorStudy onTime(situation, front.front()->plan, {.from = start, .until = start + minutes(45)});
        const CorridorStudy study = onTime.withDelays(drawEntranceDelays(onTime.delays().size(), {}, seed));
        const BlockSchedule h2 = study.solve(MicroMethod::H2);
        const BlockSchedule h3 = study.solve(MicroMethod::H3);
        expectWorkable(study, h2);
        expectWorkable(study, h3);
        EXPECT_LE(h3.travelMinutes, h2.travelMinutes);
        EXPECT_LE(study.pairBound(), h3.travelMinutes + 0.01);
    }
}

TEST(Micro, ACrossingOnPlainSingleTrackIsADeadlockAndIsWorkedRound) {
    const Situation situation(readScenario(
        smallRailway({{"links.csv", "from,to,km,minutes,tracks\nA,B,10,10,2\nB,C,10,10,1\nC,D,10,10,2\n"}})));
    const CorridorStudy study(situation, {});
    EXPECT_THAT(study.facts().remarks.back(),
                testing::AllOf(HasSubstr("deadlock at 07:1"), HasSubstr("R E1 waits for R W1"),
                               HasSubstr("R W1 waits for R E1")));
    EXPECT_FALSE(study.timetable().conflicts.empty());
    expectWorkable(study, study.solve(MicroMethod::H2));
}

TEST(Micro, AConnectionIsHeldForManyAndDroppedForFew) {
    const auto wordsWith = [](const std::string& changing) {
        const Situation situation(readScenario(smallRailway(
            {{"trains.csv", "train,line,capacity\nF,R,100\nC1,R,100\nC2,R,100\n"},
             {"calls.csv",
              "train,station,arrival,departure\nF,A,,7:00\nF,B,7:10,\nC1,B,,7:15\nC1,C,7:25,\nC2,B,,7:45\nC2,C,7:55,"
              "\n"},
             {"demand.csv", "origin,destination,time,passengers\nB,C,7:15,50\nA,C,7:00," + changing + "\n"},
             {"blocks/delays.csv", "train,minutes\nF,4\n"}})));
        return decisionsIn(CorridorStudy(situation, {}, {.corridor = {StationId(0), StationId(1), StationId(2)}})
                               .solve(MicroMethod::H3));
    };
    EXPECT_EQ(wordsWith("6"),
              "07:18 R C1 waits 3 min at Brig for 6 passengers from R F\n"
              "07:18 The connection from R F to R C1 at Brig is kept: 6 passengers, 3 min late\n");
    EXPECT_EQ(wordsWith("5"), "07:15 The connection from R F to R C1 at Brig is dropped: 5 passengers, 30 min late\n");
}

TEST(Micro, ThoseWhoRideThroughCountAndADelayIntoABlockageWaits) {
    const Situation situation(
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,D,7:00,80\n"},
                                   {"disruptions.csv", "from,to,start,end\nB,C,7:15,8:00\n"},
                                   {"blocks/delays.csv", "train,minutes\nE1,5\n"}})));
    const CorridorScope scope{{StationId(1), StationId(2)}, at("7:00")};
    const CorridorStudy normal(situation, {}, scope);
    EXPECT_EQ(normal.facts().passengers, 80);
    EXPECT_EQ(normal.solve(MicroMethod::H2).travelMinutes, 80 * 15);
    EXPECT_EQ(CorridorStudy(situation, resolveConflicts(situation, {}, {}), scope).solve(MicroMethod::H2).travelMinutes,
              80 * 58);
}

TEST(Micro, NoMethodHoldsATrainIntoABlockage) {
    const Situation situation(
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nB,C,7:12,1\nB,C,7:16,50\n"},
                                   {"disruptions.csv", "from,to,start,end\nB,C,7:14,7:41\n"}})));
    const CorridorStudy study(situation, {}, {.corridor = {kB, kC}, .isDisrupted = true});
    for (const MicroMethod method : kMicroMethods) {
        const BlockSchedule schedule = study.solve(method);
        for (const TrainRun& run : schedule.runs) EXPECT_FALSE(situation.isDisrupted(kBtoC, run.calls[0].departure));
        EXPECT_EQ(schedule.travelMinutes, method == MicroMethod::H2 ? 10 + 50 * 36 : 39 + 50 * 35) << nameOf(method);
    }
}

TEST(Micro, ThoseWhoSetOutEarlierCountOnTheirTrains) {
    EXPECT_EQ(studyOfSample("four-stations", {.from = at("0:12")}).facts().passengers, 10);
}

TEST(Micro, ATurningUnitHoldsItsTrack) {
    const Situation situation(readScenario(
        smallRailway({{"blocks/sections.csv", "block\nB1\n"}, {"blocks/tracks.csv", "station,block\nB,B1\n"}})));
    const Plan plan = readPlan(situation.scenario(), "E1,E1,,100,R,\nW2b,W2,E1,100,R,\n",
                               "E1,A,,7:00,1,,\nE1,B,7:10,,2,,\nW2b,B,,8:09,3,,\nW2b,A,8:19,,4,,\n");
    const CorridorStudy study(situation, plan, {{kA, kB}});
    EXPECT_THAT(decisionsIn(study.timetable()), HasSubstr("07:40 R E2 needs B1 at Brig while R E1 blocks it"));
    expectWorkable(study, study.solve(MicroMethod::H3));
}

TEST(Micro, ATrackThatAForcedOrderNeedsIsTold) {
    const CorridorStudy study = studyOfSample("four-stations", {.orders = {{"T3", "T2", kC}}});
    EXPECT_THAT(decisionsIn(study.solve(MicroMethod::H2)), HasSubstr("uses C2 instead of C1 at C"));
}

TEST(Micro, EveryMethodKeepsAForcedOrder) {
    const CorridorStudy study = studyOfSample("four-stations", {.orders = {{"T3", "T1", StationId(0)}}});
    for (const MicroMethod method : kMicroMethods) {
        const BlockSchedule schedule = study.solve(method);
        expectWorkable(study, schedule);
        EXPECT_LT(schedule.runs[2].calls[0].departure, schedule.runs[0].calls[1].departure) << nameOf(method);
    }
}

TEST(Micro, TheUtrechtSampleHasThePapersSizeAndAWorkableTimetable) {
    const CorridorStudy study = studyOfSample("utrecht-den-bosch");
    EXPECT_EQ(std::tuple(study.facts().trains.size(), study.facts().blocks.size(), study.facts().pairs),
              std::tuple(32, 202, 36));
    EXPECT_EQ(decisionsIn(study.timetable()), "");
    expectWorkable(study, study.solve(MicroMethod::H2));
    EXPECT_EQ(study.withDelays(std::vector<Seconds>(32)).solve(MicroMethod::H2).trainDelayMinutes, 0);
}

TEST(Micro, DrawnDelaysFollowTheirDistribution) {
    const std::vector<Seconds> delays = drawEntranceDelays(20'000, {2, 5, -1}, 1);
    const auto shareUpTo = [&](Seconds most) {
        return static_cast<double>(std::ranges::count_if(delays, [&](Seconds delay) { return delay <= most; })) /
               20'000;
    };
    EXPECT_NEAR(shareUpTo({}), 1 - std::exp(-0.04), 0.005);
    EXPECT_NEAR(shareUpTo(minutes(4)), 1 - std::exp(-1), 0.01);
    EXPECT_NE(drawEntranceDelays(5, {}, 1, 0), drawEntranceDelays(5, {}, 1, 1));
}

}  // namespace turnback::test
