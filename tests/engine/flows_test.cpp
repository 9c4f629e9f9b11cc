#include <numeric>

#include <gtest/gtest.h>

#include "engine/formats/scenario_folder.h"
#include "engine/passengers/flows/delays.h"
#include "engine/passengers/flows/station_flows.h"
#include "engine/passengers/flows/train_flows.h"
#include "engine/rules/check.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

void expectToBePossible(const Scenario& scenario, const Flows& flows, const Journey& journey) {
    const DemandRow& row = scenario.demand[journey.demandRow];
    StationId here = row.origin;
    Time ready = flows.simulated ? row.desiredDeparture : Time();
    for (const Ride& ride : journey.rides) {
        const Call& on = flows.timetable[ride.train]->calls.at(ride.boardCall);
        const Call& off = flows.timetable[ride.train]->calls.at(ride.alightCall);
        ASSERT_TRUE(ride.boardCall < ride.alightCall && on.station == here && on.board && on.departure >= ready);
        ASSERT_TRUE(off.alight || journey.gaveUp);
        here = off.station;
        ready = off.arrival + scenario.transferTimeAt(here);
    }
    ASSERT_EQ(here, journey.gaveUp ? journey.gaveUp->station : row.destination);
}

void expectToBeSound(const Scenario& scenario, const Flows& flows) {
    std::vector<double> byRow(scenario.demand.size());
    for (const Journey& journey : flows.assignment.journeys) {
        byRow[journey.demandRow] += journey.passengers;
        expectToBePossible(scenario, flows, journey);
    }
    double leftOut = 0;
    for (std::size_t row = 0; row < byRow.size(); ++row) {
        if (scenario.demand[row].origin == scenario.demand[row].destination) continue;
        if (byRow[row] == 0) leftOut += scenario.demand[row].passengers;
        ASSERT_TRUE(byRow[row] == 0 || std::abs(byRow[row] - scenario.demand[row].passengers) < 1e-6);
    }
    ASSERT_NEAR(leftOut, flows.unserved, 1e-6);
    const auto trains = callFlowsOf(flows);
    for (std::size_t train = 0; train < trains.size(); ++train) {
        double onBoard = 0;
        for (std::size_t call = 0; call < trains[train].size(); ++call) {
            onBoard += trains[train][call].boarding - trains[train][call].alighting;
            ASSERT_NEAR(onBoard, trains[train][call].onBoard, 1e-6);
            ASSERT_LE(trains[train][call].onBoard, flows.timetable[train]->capacityOn(call));
        }
    }
}

void expectNoBetterThanItsBound(const Situation& situation, const Plan& plan) {
    const Simulation simulation = simulate(situation, plan);
    const auto& [lateness, bound, refusals, unserved] = simulation.totals;
    ASSERT_GE(lateness.minutes, bound.minutes);
    ASSERT_GE(lateness.penalisedMinutes, bound.penalisedMinutes);
    ASSERT_GE(lateness.gaveUp, bound.gaveUp);
    const Overdue overdue = overdueOf(situation.scenario(), simulation);
    const auto areaOf = [](const DayCurve& curve) {
        return std::accumulate(curve.byMinute().begin(), curve.byMinute().end(), 0.0);
    };
    ASSERT_NEAR(areaOf(overdue.simulated), lateness.minutes, 1e-2);
    ASSERT_NEAR(areaOf(overdue.bound), bound.minutes, 1e-2);
    for (Time time; time < timeOfDay(13, 0); time += minutes(1))
        ASSERT_GE(overdue.simulated.at(time) + 1e-6, overdue.bound.at(time));
}

/// Plans of a first and of a later decision, and one that is carelessly edited.
void forManyPlans(std::uint64_t seeds, const std::function<void(const Situation&, const Plan&, std::uint64_t)>& check) {
    for (std::uint64_t seed = 1; seed <= seeds && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Situation first(randomScenario(seed));
        const Front front = search(first, {.threads = 1, .iterations = 20}).front;
        const Situation later(first.scenario(), front.back()->plan, first.now() + minutes(17));
        check(first, {}, seed);
        check(first, front.front()->plan, seed);
        check(later, search(later, {.threads = 1, .iterations = 20}).front.front()->plan, seed);
        if (const Plan edited = editAtRandom(first, seed).plan; canBeScored(first, edited)) check(first, edited, seed);
    }
}

}  // namespace

TEST(FlowsProperty, EveryModelConservesPassengersAndOverfillsNoTrain) {
    forManyPlans(40, [](const Situation& situation, const Plan& plan, std::uint64_t seed) {
        for (const PassengerModel model : kPassengerModels) {
            SCOPED_TRACE(codeOf(model));
            expectToBeSound(situation.scenario(),
                            flowsOf(situation, plan, {model, kPriorityRules.at(seed % 5), seed, std::nullopt, 4}));
        }
    });
}

TEST(FlowsProperty, TheSimulationNeverBeatsItsBound) {
    forManyPlans(80, [](const Situation& situation, const Plan& plan, std::uint64_t /*seed*/) {
        expectNoBetterThanItsBound(situation, plan);
    });
}

TEST(FlowsProperty, TheSimulationMeetsItsBoundWithRoomAndEarlyNews) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        const Situation cramped(randomScenario(seed));
        Plan plan = search(cramped, {.threads = 1, .iterations = 20}).front.front()->plan;
        Scenario scenario = cramped.scenario();
        scenario.settings.now = Time();
        for (Train& train : scenario.trains) train.capacity = 100'000;
        for (Train& train : plan.trains) train.capacity = 100'000;
        const SimulationTotals totals = simulate(Situation(scenario), plan).totals;
        ASSERT_EQ(totals.lateness, totals.bound) << seed;
    }
}

TEST(Flows, ATrainIsSetAgainstItsNormalRun) {
    const Situation situation(
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,D,7:00,80\nB,C,7:08,50\n"}})));
    const Plan plan = readPlan(situation.scenario(), "E1,E1,,100,R,\n", "E1,A,,7:00,1,,\nE1,B,7:10,,2,,\n");
    const FlowOptions options{PassengerModel::Simulation};
    const Flows flows = flowsOf(situation, plan, options);
    const Flows normal = normalFlowsOf(situation.scenario(), options);
    const TrainFlows cut = trainFlowsOf(situation, flows, normal, plan.trains[0]);
    ASSERT_EQ(cut.stops.size(), 4U);
    EXPECT_EQ(std::tuple(cut.stops[1].plan->alighting, cut.stops[1].normal->boarding, cut.stops[1].normal->refused),
              std::tuple(80, 20, 30));
    EXPECT_FALSE(cut.stops[2].plan);
    const StationId brig(1);
    EXPECT_EQ(cut.origins.at(brig).normal, 20);
    EXPECT_NEAR(cut.changesTo.at({brig, "R E2"}).plan, 80 * 100 / 130.0, 1e-5);

    const PeakLoad fullest = fullestTrains(flows).front();
    EXPECT_EQ(std::tuple(flows.timetable[fullest.train]->name, fullest.leg, fullest.share, fullest.refused),
              std::tuple("E2", 1U, 1, 30));
    const DayCurve waiting = stationFlowsOf(situation.scenario(), flows)[brig].waiting;
    for (const auto& [time, count] : {std::pair("7:07", 0), {"7:09", 50}, {"7:41", 130}, {"7:42", 30}, {"8:12", 0}})
        EXPECT_NEAR(waiting.at(at(time)), count, 1e-6) << time;
    EXPECT_NEAR(delayDistributionOf(flows).arriving[3], 100, 1e-6);
    EXPECT_EQ(linkLoadsOf(situation.network(), flows, at("7:00"), at("7:31"))[LinkId(0)][0].capacity, 200);
}

TEST(Flows, TheIntercitySampleHasThePapersSizeAndRoomForAll) {
    const Scenario scenario = readScenarioFolder(sourceFile("samples/ns-intercity"));
    std::set<std::string> lines;
    std::size_t trips = 0;
    for (const Train& train : scenario.trains) {
        lines.insert(train.line);
        trips += static_cast<std::size_t>(std::ranges::count(train.calls, true, &Call::stop)) - 1;
    }
    EXPECT_EQ(std::tuple(scenario.network.stations().size(), lines.size(), trips), std::tuple(15U, 16U, 2304U));
    EXPECT_NEAR(scenario.passengerCount(), 422'022, 100);
    EXPECT_NEAR(static_cast<double>(scenario.demand.size()), 11'415, 100);
    EXPECT_EQ(simulate(scenario, {}).totals, SimulationTotals());
    for (const std::string name :
         {"d1-t1", "d2-t1", "d3-t1", "d4-t1", "d5-t1", "d1-t2", "d2-t2", "d3-t2", "d4-t2", "d5-t2"})
        EXPECT_EQ(
            readDisruptions(sourceFile("samples/ns-intercity/disruptions-" + name + ".csv"), scenario.network).size(),
            1U);
}

}  // namespace turnback::test
