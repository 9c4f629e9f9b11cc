#include <gmock/gmock.h>

#include "engine/formats/scenario_folder.h"
#include "engine/passengers/crowding.h"
#include "engine/passengers/flows/flows.h"
#include "engine/passengers/on_board_order.h"
#include "engine/passengers/realisations.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

/// Two trains of 100 seats leave A for B two minutes apart.
Scenario twoTrains(const std::string& demand) {
    return readScenario(smallRailway(
        {{"trains.csv", "train,line,capacity,seats\nE1,R,400,100\nE2,R,400,100\n"},
         {"calls.csv", "train,station,arrival,departure\nE1,A,,7:00\nE1,B,7:10,\nE2,A,,7:02\nE2,B,7:12,\n"},
         {"demand.csv", "origin,destination,time,passengers\n" + demand}}));
}

/// `graph[p][q]`: the group at rank p stays on board where the one at rank q boards.
std::vector<std::vector<bool>> priorityGraph(const detail::Loader& loader) {
    const std::size_t groups = loader.passengers().groups().size();
    std::vector graph(groups, std::vector<bool>(groups));
    for (const auto& rider : loader.shares()) {
        loader.forEachRide(rider.offer, [&](const detail::LegRange& ride) {
            for (const auto& boarder : loader.shares()) {
                loader.forEachRide(boarder.offer, [&](const detail::LegRange& other) {
                    if (other.first > ride.first && other.first < ride.end) graph[rider.rank][boarder.rank] = true;
                });
            }
        });
    }
    return graph;
}

bool leadsTo(const std::vector<std::vector<bool>>& graph, std::size_t from, std::size_t to, std::vector<bool>& seen) {
    seen[from] = true;
    for (std::size_t next = 0; next < graph.size(); ++next) {
        if (graph[from][next] && !seen[next] && (next == to || leadsTo(graph, next, to, seen))) return true;
    }
    return false;
}

}  // namespace

TEST(Crowding, MultipliersAreThoseOfTable27AveragedOverSeatedAndStanding) {
    EXPECT_DOUBLE_EQ(crowdingMultiplier(10, 100), 0.86);
    EXPECT_DOUBLE_EQ(crowdingMultiplier(75, 100), 0.95);
    EXPECT_DOUBLE_EQ(crowdingMultiplier(87.5, 100), 1.0);
    EXPECT_DOUBLE_EQ(crowdingMultiplier(100, 100), 1.05);
    EXPECT_DOUBLE_EQ(crowdingMultiplier(150, 100), (100 * 1.27 + 50 * 1.99) / 150);
    EXPECT_DOUBLE_EQ(crowdingMultiplier(400, 100), (100 * 1.55 + 300 * 2.44) / 400);
    EXPECT_DOUBLE_EQ(crowdingMultiplier(5, 0), 2.44);
}

TEST(FixedPoint, CrowdingDrivesPassengersToAnEmptierTrain) {
    std::string demand;
    for (int second = 0; second < 100; ++second)
        demand += "A,B," + formatTime(at("6:59:20") + Seconds(second)) + ",2\n";
    const Scenario scenario = twoTrains(demand);
    EXPECT_EQ(normalFlowsOf(scenario, {}).assignment.loads[0][0], 200);
    const Flows flows = normalFlowsOf(scenario, {.model = PassengerModel::Crowding, .mostIterations = 1});
    EXPECT_EQ(flows.assignment.loads[1][0], 200);
    EXPECT_DOUBLE_EQ(flows.convergence->gaps.at(0), std::sqrt(2.0));
    EXPECT_NEAR(flows.assignment.journeys[0].cost,
                8.6 + inMinutes(at("7:02") - scenario.demand[flows.assignment.journeys[0].demandRow].desiredDeparture),
                1e-3);
}

TEST(FixedPoint, OneThatDoesNotExistIsReportedAsSuch) {
    // The one group always wishes it were on the other train.
    const Scenario scenario = twoTrains("A,B,7:00,200\n");
    const Convergence convergence = *normalFlowsOf(scenario, {.model = PassengerModel::Crowding}).convergence;
    EXPECT_FALSE(convergence.isSettled());
    EXPECT_EQ(convergence.gaps.size(), 50U);
    EXPECT_THAT(describe(convergence), HasSubstr("Not settled after 50 iterations"));
    const Realisations result =
        realise(scenario, scenario.plannedTimetable(), {.count = 4, .fixedPoint = FixedPointOptions()});
    EXPECT_EQ(result.unsettled, 4U);
    EXPECT_TRUE(result.outcomes.empty() && result.byRow.empty());
}

TEST(FixedPoint, DampingSettlesVaudWherePlainIterationSwings) {
    const Scenario scenario = readScenarioFolder(sourceFile("samples/vaud"));
    EXPECT_TRUE(normalFlowsOf(scenario, {.model = PassengerModel::Crowding}).convergence->isSettled());
    EXPECT_FALSE(
        normalFlowsOf(scenario, {.model = PassengerModel::Crowding, .damped = false}).convergence->isSettled());
}

TEST(FixedPoint, ThoseOnBoardGetTheirPlaceBack) {
    const Scenario scenario =
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,D,7:00,80\nB,C,7:12,70\n"},
                                   {"settings.toml", "priority_rule = 'S'\npriority_correlation = 1"}}));
    EXPECT_EQ(normalFlowsOf(scenario, {}).assignment.loads[0], (std::vector<double>{30, 100, 30}));
    const Flows flows = normalFlowsOf(scenario, {.model = PassengerModel::OnBoard});
    EXPECT_EQ(flows.assignment.loads[0], (std::vector<double>{80, 100, 80}));
    EXPECT_EQ(flows.assignment.refused[0], (std::vector<double>{0, 50, 0}));
    EXPECT_EQ(flows.convergence->gaps.back(), 0);
}

TEST(FixedPointProperty, TheOrderBreaksOnlyArcsThatLieOnACycle) {
    std::size_t cycles = 0;
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        const Scenario scenario = randomScenario(seed);
        const PriorityList passengers(scenario, seed);
        detail::Loader loader(scenario, passengers);
        loader.load(scenario.plannedTimetable());
        const auto graph = priorityGraph(loader);
        const auto [ranks, cyclesBroken] = detail::onBoardOrder(loader);
        ASSERT_EQ(std::set(ranks.begin(), ranks.end()).size(), graph.size());
        std::set<std::uint32_t> outOfTurn;
        for (std::size_t later = 0; later < ranks.size(); ++later) {
            for (std::size_t earlier = 0; earlier < later; ++earlier) {
                if (!graph[ranks[later]][ranks[earlier]]) continue;
                std::vector<bool> seen(graph.size());
                ASSERT_TRUE(leadsTo(graph, ranks[earlier], ranks[later], seen)) << seed;
                outOfTurn.insert(ranks[earlier]);
            }
        }
        EXPECT_EQ(cyclesBroken, outOfTurn.size());
        cycles += cyclesBroken;
    }
    EXPECT_GT(cycles, 0U);
}

}  // namespace turnback::test
