#include "engine/exact/exact.h"

#include <cmath>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "engine/base/child_process.h"
#include "engine/base/files.h"
#include "engine/base/random.h"
#include "engine/dispatch/edits.h"
#include "engine/exact/floor.h"
#include "engine/exact/program.h"
#include "engine/exact/system_optimum.h"
#include "engine/formats/scenario_folder.h"
#include "engine/mip/first_order.h"
#include "engine/mip/relaxation.h"
#include "engine/mip/solve.h"
#include "engine/rules/check.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

namespace exact = detail::exact;
namespace mip = detail::mip;

/// Three trains over A–B–C, with one track or none from B to C for a while, and a way round it through X.
Situation tinyCase(std::uint64_t seed) {
    Random random(seed, 11);
    std::string demand = "origin,destination,time,passengers\n";
    for (const char* pair : {"A,C", "A,B", "B,C", "C,A", "C,B", "A,C"})
        demand += fmt::format("{},7:{:02},{}\n", pair, 5 * random.between(0, 4), random.between(20, 90));
    return Situation(
        readScenario({{"stations.csv", fmt::format("station,platforms\nA,\nB,{}\nC,\nX,\n", random.between(1, 2))},
                      {"links.csv", "from,to,km,minutes\nA,B,10,10\nB,C,10,10\nB,X,7,5\nX,C,7,5\n"},
                      {"trains.csv", "train,line,capacity\nE1,R,100\nE2,R,100\nW1,R,100\n"},
                      {"calls.csv",
                       "train,station,arrival,departure\nE1,A,,7:00\nE1,B,7:10,7:15\nE1,C,7:25,\nE2,A,,7:10\nE2,B,7:20,"
                       "7:25\nE2,C,7:35,\n"
                       "W1,C,,7:05\nW1,B,7:15,7:20\nW1,A,7:30,\n"},
                      {"demand.csv", demand},
                      {"disruptions.csv", fmt::format("from,to,start,end,tracks_left\nB,C,7:00,7:{},{}\n",
                                                      5 * random.between(6, 8), random.between(0, 1))},
                      {"settings.toml",
                       "max_delay_minutes = 10\nmin_dwell_minutes = 5\ncutoff_minutes = 40\nturn_minutes = 15\n"}}));
}

/// Every way of running the train on the five-minute grid, lawful or not.
void addRuns(const Train& planned, const Train& sofar, std::vector<Train>& runs) {
    const Call& last = sofar.calls.back();
    if (last.plannedCall) truncate(runs.emplace_back(sofar), sofar.legCount());
    if (last.plannedCall == 2U) return;
    const StationId x(3);
    const std::uint32_t left =
        last.plannedCall.value_or(sofar.calls[sofar.legCount() - (last.plannedCall ? 0 : 1)].plannedCall.value());
    const Call& next = planned.calls[left + 1];
    const Time earliest = last.plannedCall ? planned.calls[left].departure : last.arrival + minutes(5);
    for (Time departure = earliest; departure <= earliest + minutes(10); departure += minutes(5)) {
        if (sofar.legCount() > 0 && departure < last.arrival + minutes(5)) continue;
        const bool mayGoRound = last.plannedCall && last.station.index() + next.station.index() == 3;
        for (const StationId station : mayGoRound ? std::vector{next.station, x} : std::vector{next.station}) {
            Train longer = sofar;
            longer.calls.back().departure = departure;
            if (sofar.legCount() == 0) longer.calls.back().arrival = departure;
            Call& call = longer.calls.emplace_back(station == x ? Call{x} : next);
            call.arrival = call.departure = departure + minutes(station == x || last.station == x ? 5 : 10);
            addRuns(planned, longer, runs);
        }
    }
}

/// Of every lawful plan, with nothing of the model's graph.
std::vector<Objectives> everyPlanOf(const Situation& situation) {
    std::vector<Plan> plans{{}};
    for (const Train& planned : situation.scenario().trains) {
        Train start = planned;
        start.calls.resize(1);
        std::vector<Train> runs;
        addRuns(planned, start, runs);
        for (const Plan& plan : std::exchange(plans, {})) {
            for (const Train& run : runs) {
                Plan more = plan;
                more.trains.push_back(run);
                Plan alone = more;
                for (const Train& later : situation.scenario().trains) {
                    if (later.original > planned.original) alone.trains.emplace_back(later).calls.clear();
                }
                if (checkPlan(situation, alone).empty()) plans.push_back(more);
            }
        }
    }
    std::vector<Objectives> points;
    points.reserve(plans.size());
    for (const Plan& plan : plans)
        points.push_back(
            {systemOptimum(situation, plan).passengerCost, operatingCost(situation, plan), deviation(situation, plan)});
    return points;
}

double leastWithin(const std::vector<Objectives>& points, const Proof& proof, Objective goal) {
    double least = 1e18;
    for (const Objectives& point : points) {
        if (point.passengerCost <= proof.mostPassengerCost.value_or(1e18) + 0.01 &&
            point.deviation <= proof.mostDeviation.value_or(1e18) + 0.01)
            least = std::min(least, point[goal]);
    }
    return least;
}

/// With an hour's trains and a few of its passengers.
Situation smallRandomCase(std::uint64_t seed) {
    Scenario scenario = randomScenario(seed);
    scenario.demand.resize(12);
    scenario.settings.maxDelay = std::min(scenario.settings.maxDelay, minutes(10));
    return Situation(scenario);
}

}  // namespace

TEST(ExactProperty, BothSolversMatchEnumerationInEveryStep) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const Situation situation = tinyCase(seed);
        const std::vector<Objectives> all = everyPlanOf(situation);
        ASSERT_GT(all.size(), 100U);
        for (const Solver solver : {Solver::Glpk, Solver::Cbc}) {
            const ExactResult result =
                solveExactly(situation, {.mostEpsilon = 1.4, .epsilonStep = 0.2, .gap = 0, .solver = solver});
            EXPECT_EQ(result.proven, 13) << seed;
            EXPECT_NEAR(result.points.front().proof.passengerCost, leastWithin(all, {}, Objective::PassengerCost), 0.01)
                << seed;
            for (const auto& [found, proof] : result.points) {
                const Objective goal =
                    std::array{Objective::PassengerCost, Objective::Deviation, Objective::OperatingCost}.at(
                        static_cast<std::size_t>(proof.step - 1));
                EXPECT_NEAR(proof.step == 1 ? proof.passengerCost : found->score.objectives[goal],
                            leastWithin(all, proof, goal), 0.01)
                    << seed;
            }
        }
    }
}

TEST(ExactProperty, WhateverTheProgramAllowsIsALawfulPlanWithItsFigures) {
    int withExtras = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const Situation situation = smallRandomCase(seed);
        const exact::EmergencyTrains emergency{2, 1, 20, situation.now() + situation.settings().trainLead};
        const exact::TrainGraph graph = reschedulingGraph(
            situation,
            exact::Freedom{minutes(5), situation.now() + minutes(30), seed % 2 == 0, seed % 4 == 0, emergency});
        const exact::Program program(graph, exact::ArcSet(graph.arcs.size(), true));
        Random random(seed, 12);
        IdVector<exact::ArcId, double> whims;
        while (whims.size() < graph.arcs.size()) whims.add(random.unit() - 0.6);
        const mip::Outcome outcome = mip::solve(Solver::Glpk, {program.modelFor(whims), detail::Deadline(20), 1000});
        const Plan plan = planOf(graph, program.arcsIn(outcome.values.value()));
        EXPECT_EQ(conflictsOf(situation, plan), "") << seed;
        constexpr Objectives kNone{mip::kInfinity, mip::kInfinity, mip::kInfinity};
        EXPECT_NEAR(program.modelFor(Objective::Deviation, kNone).costOf(*outcome.values), deviation(situation, plan),
                    0.01)
            << seed;
        EXPECT_NEAR(program.modelFor(Objective::OperatingCost, kNone).costOf(*outcome.values),
                    operatingCost(situation, plan), 0.01)
            << seed;

        const std::vector<Group> groups = exact::commoditiesOf(situation.scenario());
        exact::Program fixed(graph, program.arcsIn(*outcome.values));
        fixed.addPassengers(groups, {std::vector(groups.size(), exact::kNoJourney)}, 1'000'000);
        mip::Model model = fixed.modelFor(Objective::PassengerCost, kNone);
        for (mip::Column& column : model.columns) column.range.lower = column.isInteger ? 1 : column.range.lower;
        EXPECT_NEAR(mip::solve(Solver::Glpk, {model, detail::Deadline(20)}).objective,
                    systemOptimum(situation, plan).passengerCost, 0.01)
            << seed;
        withExtras += std::ranges::any_of(plan.trains, &Train::isExtra) ? 1 : 0;
    }
    EXPECT_GT(withExtras, 10);
}

TEST(ExactProperty, TheFloorIsUnderTheSystemOptimumAndThatUnderTheSelfishCost) {
    int anarchic = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const Situation situation(randomScenario(seed));
        for (const auto& found : search(situation, {.threads = 1, .iterations = 20}).front) {
            const SystemOptimum optimum = systemOptimum(situation, found->plan);
            const double selfish = found->score.objectives.passengerCost;
            ASSERT_TRUE(optimum.isProven);
            EXPECT_LE(optimum.passengerCost, selfish + 0.01) << seed;
            EXPECT_LE(systemOptimum(situation, found->plan, 0).passengerCost, optimum.passengerCost + 0.01) << seed;
            EXPECT_LE(passengerCostFloor(situation, lastChangeIn(situation, {&found->plan})),
                      optimum.passengerCost + 0.01)
                << seed;
            anarchic += optimum.priceOfAnarchy(selfish) > 1.001 ? 1 : 0;
        }
    }
    EXPECT_GT(anarchic, 20);
}

TEST(Exact, TheSystemOptimumGivesThePlacesToThoseWhoGainMost) {
    Files files = kroonFigure2("O,D,10:30,100\nO,D,10:35,100\n");
    const Situation situation(readScenario(files));
    // 10:30: t3 costs 25 and t2 30. 10:35: t3 costs 20 and t2 32.5.
    EXPECT_EQ(systemOptimum(situation, {}).passengerCost, 100 * 30 + 100 * 20);
}

TEST(Exact, TheFirstOrderBoundIsTrueAndNearTheSimplexOptimum) {
    const Situation situation(readScenarioFolder(sourceFile("samples/six-stations")));
    const exact::TrainGraph graph = reschedulingGraph(situation, exact::Freedom{.until = at("9:00")});
    const std::vector<Group> groups = exact::commoditiesOf(situation.scenario());
    exact::Program program(graph, exact::ArcSet(graph.arcs.size(), true));
    program.addPassengers(groups, {std::vector(groups.size(), exact::kNoJourney)}, 1'000'000);
    const mip::Model model = program.modelFor(Objective::PassengerCost, {mip::kInfinity, mip::kInfinity, 2000});
    mip::Relaxation simplex(model);
    ASSERT_EQ(simplex.solve(detail::Deadline(60)), SolveStatus::Optimal);
    const double bound = estimateRelaxation(model, 1e-4, detail::Deadline(60)).bound;
    EXPECT_LE(bound, simplex.objective() + 1e-6);
    EXPECT_GT(bound, 0.999 * simplex.objective());
    EXPECT_LE(estimateRelaxation(model, 1e-4, detail::Deadline(0)).bound, simplex.objective());
}

TEST(Exact, ExportedModelsHaveTheSameOptimumInAnotherProcess) {
    const Situation situation = tinyCase(1);
    const double optimum = solveExactly(situation, {.lastStep = 1, .gap = 0}).points.front().proof.passengerCost;
    const TempFolder folder({{"m.lp", exportExactModel(situation, {}, ModelFormat::Lp)},
                             {"m.mps", exportExactModel(situation, {}, ModelFormat::Mps)}});
    for (const char* file : {"m.lp", "m.mps"}) {
        ASSERT_TRUE(runProgram(detail::findProgram("cbc").value(), {folder / file, "solve", "solution", folder / "s"},
                               folder / "log", detail::Deadline(60)));
        EXPECT_THAT(readFile(folder / "s"),
                    testing::StartsWith(fmt::format("Optimal - objective value {:.3f}", optimum)))
            << file;
    }
}

TEST(Exact, AStopKeepsThePointsSoFarAndATooLargeModelIsRefused) {
    const Situation situation(readScenarioFolder(sourceFile("samples/six-stations")));
    std::stop_source source;
    const ExactResult result = solveExactly(situation, {.emergencyTrains = 0}, source.get_token(),
                                            [&](const ExactResult&) { source.request_stop(); });
    EXPECT_EQ(std::tuple(result.solved, result.proven, result.points.size()), std::tuple(1, 1, 1U));
    EXPECT_EQ(conflictsOf(situation, result.points[0].plan->plan), "");
    EXPECT_THROW(
        sizeOfExactModel(Situation(readScenarioFolder(sourceFile("samples/ns-intercity"))), {.step = minutes(1)}),
        ModelTooLarge);
}

TEST(Exact, ADesignedTimetableServesItsPassengersWithTheFewestKilometres) {
    const Scenario scenario = readScenario(
        smallRailway({{"stations.csv", "station,yard\nA,1\nB,0\nC,0\nD,1\nX,0\n"},
                      {"settings.toml", "min_dwell_minutes = 5\nopt_out_minutes = 120\n"},
                      {"demand.csv", "origin,destination,time,passengers\nA,D,7:00,80\nC,D,7:30,20\nD,A,7:10,50\n"}}));
    const DesignedTimetable designed = designTimetable(scenario, {at("7:00"), at("8:00"), 2, 100}, {.gap = 0});
    const Situation situation(designed.scenario);
    ASSERT_EQ(designed.scenario.trains.size(), 2U);
    EXPECT_EQ(timesOf(situation, {}, "1"), "A 07:00, B 07:10-07:15, C 07:25-07:30, D 07:40");
    EXPECT_EQ(timesOf(situation, {}, "2"), "D 07:10, C 07:20-07:25, B 07:35-07:40, A 07:50");
    EXPECT_EQ(designed.operating.passengerCost, 80 * 40 + 20 * 10 + 50 * 40);
    EXPECT_TRUE(designed.passengers.isProven() && designed.operating.isProven());
}

}  // namespace turnback::test
