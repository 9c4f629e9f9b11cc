#include <algorithm>
#include <array>
#include <thread>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "engine/dispatch/resolving.h"
#include "engine/formats/scenario_folder.h"
#include "engine/rules/check.h"
#include "engine/stock/chains.h"
#include "engine/stock/check.h"
#include "engine/stock/duties.h"
#include "engine/stock/report.h"
#include "engine/stock/steps.h"
#include "engine/stock/unit_graph.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_fleet.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::IsEmpty;
namespace stock = detail::stock;

StockOptions toOptimality(StockMethod method, Solver solver = Solver::Glpk) {
    return {method, solver, 60, 0.0};
}

/// Four trips to and fro between A and B with three units, small enough to try every unit in every place.
class Shuttle {
public:
    explicit Shuttle(std::uint64_t seed) {
        Random random(seed, 5);
        std::string demand = "origin,destination,time,passengers\n";
        for (std::size_t trip = 0; trip < kTrips; ++trip)
            demand += fmt::format("{},{}:00,{}\n", trip % 2 == 0 ? "A,B" : "B,A", 7 + trip,
                                  wanted_.at(trip) = random.between(0, 260));
        scenario = readScenario({{"stations.csv", "station\nA\nB\n"},
                                 {"links.csv", "from,to,km,minutes\nA,B,50,45\n"},
                                 {"trains.csv", "train,line,capacity\nT0,L,100\nT1,L,100\nT2,L,100\nT3,L,100\n"},
                                 {"calls.csv",
                                  "train,station,arrival\nT0,A,7:00\nT0,B,7:45\nT1,B,8:00\nT1,A,8:45\n"
                                  "T2,A,9:00\nT2,B,9:45\nT3,B,10:00\nT3,A,10:45\n"},
                                 {"demand.csv", demand}});
        Fleet& fleet = scenario.fleet;
        fleet.types = {{"a", 80, std::nullopt, 2}, {"b", 130, std::nullopt, 3}};
        fleet.penalties.newShunting = random.between(0, 3000);
        fleet.penalties.unitOffBalance = random.between(0, 3000);
        fleet.penalties.brokenRestriction = random.between(500, 8000);
        constexpr std::array kSides{Side::None, Side::Front, Side::Rear, Side::Both};
        const int shortAtA = random.between(0, 2);
        const int longAtA = random.between(0, 1);
        for (const StationId station : {kA, kB}) {
            fleet.shunting.push_back({station, random.pick(kSides), random.pick(kSides), false, random.chance(0.6)});
            fleet.depots.push_back({station, "a", station == kA ? shortAtA : 2 - shortAtA});
            fleet.depots.push_back({station, "b", station == kA ? longAtA : 1 - longAtA});
        }
        units_ = {{"a-1", "a", shortAtA > 0 ? kA : kB},
                  {"a-2", "a", shortAtA > 1 ? kA : kB},
                  {"b-1", "b", longAtA > 0 ? kA : kB}};
    }

    void restrict(std::uint64_t seed) {
        Random random(seed, 6);
        scenario.fleet.restrictions = {{"a-1", random.chance(0.5) ? kA : kB, timeOfDay(random.between(8, 12), 0)},
                                       {random.chance(0.5) ? "a-2" : "b-1", {}, {}, 50 * random.between(0, 3)}};
    }

    /// With nothing of the models': the check says what is allowed.
    [[nodiscard]] double leastCost() const {
        const Situation day = wholeDay(scenario);
        Fleet fleet = scenario.fleet;
        for (std::size_t trip = 1; trip < kTrips; ++trip) fleet.workings.push_back({TrainId(trip - 1), TrainId(trip)});
        std::vector<Consists> partial{{}};
        for (std::size_t trip = 0; trip < kTrips; ++trip) {
            for (const Consists& before : std::exchange(partial, {})) extend(day, fleet, before, partial);
        }
        double least = 1e18;
        for (const Consists& whole : partial) least = std::min(least, costOf(whole));
        return least;
    }

    Scenario scenario;

private:
    using Consists = std::vector<std::vector<std::size_t>>;
    static constexpr std::size_t kTrips = 4;

    void extend(const Situation& day, const Fleet& fleet, const Consists& before, std::vector<Consists>& all) const {
        const Consists every{{},     {0},    {1},       {2},       {0, 1},    {1, 0},    {0, 2},    {2, 0},
                             {1, 2}, {2, 1}, {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        for (const std::vector<std::size_t>& units : every) {
            const bool isSwapped = !before.empty() && !before.back().empty() && !units.empty() &&
                                   std::ranges::find_first_of(units, before.back()) == units.end();
            Consists longer = before;
            longer.push_back(units);
            if (!isSwapped && checkCirculation(day, fleet, planOf(longer)).empty()) all.push_back(longer);
        }
    }

    [[nodiscard]] Plan planOf(const Consists& consists) const {
        Plan plan{{scenario.trains.begin(), scenario.trains.end()}, true, units_};
        for (Train& train : plan.trains) train.calls[0].capacity = 0;
        for (std::size_t trip = 0; trip < consists.size(); ++trip) {
            std::uint32_t position = 0;
            for (const std::size_t unit : consists[trip]) {
                plan.circulation[unit].stints.push_back({plan.trains[trip].name, 0, 1, position++});
                *plan.trains[trip].calls[0].capacity += unit == 2 ? 130 : 80;
            }
        }
        return plan;
    }

    [[nodiscard]] double costOf(const Consists& consists) const {
        const StockPenalties& penalties = scenario.fleet.penalties;
        const Plan plan = planOf(consists);
        double cost = 0;
        for (std::size_t trip = 0; trip < kTrips; ++trip) {
            cost += 50 * 0.5 * std::max(0, wanted_.at(trip) - plan.trains[trip].capacityOn(0));
            cost += consists[trip].empty() ? 1e6 : 0;
            cost += trip > 0 && consists[trip].size() != consists[trip - 1].size() ? penalties.newShunting : 0;
        }
        std::map<std::string, int> gainOfA;
        for (const Duty& duty : plan.circulation) {
            const int kilometres = 50 * static_cast<int>(duty.stints.size());
            const Call end = duty.stints.empty() ? Call{duty.depot} : plan.find(duty.stints.back().train)->calls.back();
            cost += kilometres * scenario.fleet.findType(duty.type)->length;
            gainOfA[duty.type] += static_cast<int>(duty.depot.index()) - static_cast<int>(end.station.index());
            for (const UnitRestriction& rule : scenario.fleet.restrictions) {
                const bool isBroken = rule.workshop ? end.station != rule.workshop || end.arrival > rule.due
                                                    : kilometres > rule.mostKilometres;
                cost += rule.unit == duty.unit && isBroken ? penalties.brokenRestriction : 0;
            }
        }
        return cost + penalties.unitOffBalance * (std::abs(gainOfA["a"]) + std::abs(gainOfA["b"]));
    }

    std::array<int, kTrips> wanted_{};
    Circulation units_;
};

Plan lawfulPlan(const Situation& situation, std::uint64_t seed) {
    return resolveConflicts(situation, editAtRandom(situation, seed).plan, {});
}

}  // namespace

TEST(StockProperty, BothModelsAndBothSolversMatchEnumerationOnTinyCases) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        const Shuttle shuttle(seed);
        const double least = shuttle.leastCost();
        for (const StockOptions& options : {toOptimality(StockMethod::Composition), toOptimality(StockMethod::Paths),
                                            toOptimality(StockMethod::Composition, Solver::Cbc)}) {
            const StockResult result = planStock(shuttle.scenario, options).result;
            EXPECT_NEAR(result.objective, least, 1e-3) << seed;
            EXPECT_EQ(result.status, SolveStatus::Optimal) << seed;
        }
    }
}

TEST(StockProperty, ThePathModelMatchesEnumerationWithWorkshopsAndKilometreLimits) {
    int dearer = 0;
    for (std::uint64_t seed = 1; seed <= 80; ++seed) {
        Shuttle shuttle(seed);
        shuttle.restrict(seed);
        const PlannedStock planned = planStock(shuttle.scenario, toOptimality(StockMethod::Automatic));
        EXPECT_NEAR(planned.result.objective, shuttle.leastCost(), 1e-3) << seed;
        EXPECT_EQ(planned.result.status, SolveStatus::Optimal) << seed;
        EXPECT_THAT(checkCirculation(wholeDay(shuttle.scenario), planned.fleet.fleet, planned.result.plan), IsEmpty())
            << seed;
        dearer += planned.result.objective >
                  planStock(shuttle.scenario, toOptimality(StockMethod::Composition)).result.objective;
    }
    EXPECT_GT(dearer, 30);
}

// Here the path model gets nothing from the other: it starts from the greedy choice, with every transition open.
TEST(StockProperty, BothModelsReachTheSameOptimumOnTheirOwn) {
    int improved = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        const Situation situation(randomScenarioWithFleet(seed, at("7:30")));
        const WorkingFleet fleet = workingFleet(situation.scenario(), {.solver = Solver::Glpk});
        const Plan plan = lawfulPlan(situation, seed);
        const stock::FleetRules rules(situation.scenario(), fleet.fleet);
        const stock::LegFigures wanted = stock::seatsWanted(situation, fleet, plan);
        const stock::Problem problem = stock::reschedulingProblem(
            situation, rules, plan, stock::StockDay(situation, rules, {}, fleet.fleet.circulation),
            fleet.fleet.penalties, stock::missingSeats(situation, wanted, 2));
        const stock::Effort effort{seed % 2 == 0 ? Solver::Cbc : Solver::Glpk, detail::Deadline(60)};
        const stock::Solution greedy =
            stock::withRestrictions(problem, {stock::greedyChoice(problem, stock::ChainCosts(problem))});
        const stock::Solution byCompositions = stock::solveByCompositions(problem, effort);
        const stock::Solution byPaths = stock::solveByPaths(problem, effort, greedy);
        EXPECT_NEAR(byPaths.objective, byCompositions.objective, 0.01) << seed;
        EXPECT_EQ(std::pair(byPaths.status, byCompositions.status),
                  std::pair(SolveStatus::Optimal, SolveStatus::Optimal))
            << seed;
        EXPECT_THAT(checkCirculation(situation, fleet.fleet,
                                     stock::withCirculation(situation, fleet.fleet, plan, dutiesOf(problem, byPaths))),
                    IsEmpty())
            << seed;
        improved += byPaths.objective < greedy.objective - 1 ? 1 : 0;
    }
    EXPECT_GT(improved, 10);
}

TEST(StockProperty, EveryCirculationPassesTheCheckAndKeepsThePlanLawful) {
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        Scenario scenario = seed % 4 == 0 ? randomScenario(seed) : randomScenarioWithFleet(seed, at("8:30"));
        if (seed % 5 == 0) scenario.fleet.restrictions = {{"a-1", StationId(1)}, {"b-2", {}, {}, 60}};
        const StockOptions options{.solver = Solver::Glpk, .seconds = 5, .gap = 0.02};
        const WorkingFleet fleet = workingFleet(scenario, options);
        const Situation first(scenario);
        const Plan plan = lawfulPlan(first, seed);
        const StockResult result = rescheduleStock(first, fleet, plan, options);
        ASSERT_THAT(checkCirculation(first, fleet.fleet, result.plan), IsEmpty()) << seed;
        EXPECT_EQ(checkPlan(first, result.plan).size(), checkPlan(first, plan).size()) << seed;
        EXPECT_LE(result.bound, result.objective) << seed;

        const Situation later(scenario, seed % 3 == 0 ? plan : result.plan, first.now() + minutes(25));
        Plan changed = later.inForce();
        Random random(seed, 3);
        for (int edit = 0; edit < 8; ++edit) editOneTrain(later, changed, random);
        const Plan again = rescheduleStock(later, fleet, changed, options).plan;
        ASSERT_THAT(checkCirculation(later, fleet.fleet, again), IsEmpty()) << seed;
        EXPECT_EQ(checkPlan(later, again).size(), checkPlan(later, changed).size()) << seed;
        for (const DepotDay& depot : reportOnStock(later, fleet, again, options).depots)
            EXPECT_GE(std::ranges::min(depot.stock, {}, [](const auto& step) { return step.second; }).second, 0)
                << seed;
    }
}

TEST(StockProperty, WithNothingChangedNoOrderNeedsToChange) {
    for (std::uint64_t seed = 1; seed <= 15; ++seed) {
        Scenario scenario = randomScenarioWithFleet(seed, at("8:00"));
        scenario.disruptions.clear();
        scenario.settings.now = at("7:00");
        const WorkingFleet fleet = planStock(scenario, toOptimality(StockMethod::Composition)).fleet;
        const Situation situation(scenario);
        WorkingFleet onlyOrders = fleet;
        onlyOrders.fleet.penalties = {
            .tripWithoutUnit = 0, .kilometre = 0, .missingSeatKilometre = 0, .unitOffBalance = 0};
        const StockResult result = rescheduleStock(situation, onlyOrders, {}, toOptimality(StockMethod::Composition));
        const StockReport report = reportOnStock(situation, fleet, result.plan);
        EXPECT_EQ(result.objective, 0) << seed;
        EXPECT_EQ(report.changedOrders, 0) << seed;
    }
}

TEST(Stock, AStopEndsEverySolverWithASoundCirculationAndSaysSo) {
    const Scenario scenario = readScenarioFolder(sourceFile("samples/ns-intercity"));
    for (const Solver solver : {Solver::Glpk, Solver::Cbc}) {
        std::stop_source source;
        const std::jthread stopper([&] {
            std::this_thread::sleep_for(std::chrono::milliseconds(solver == Solver::Cbc ? 1000 : 100));
            source.request_stop();
        });
        const PlannedStock planned = planStock(scenario, {StockMethod::Paths, solver, 600, 0.0, source.get_token()});
        EXPECT_EQ(planned.result.status, SolveStatus::Stopped);
        EXPECT_GT(planned.result.gap(), 0);
        EXPECT_THAT(checkCirculation(wholeDay(scenario), planned.fleet.fleet, planned.result.plan), IsEmpty());
    }
    EXPECT_EQ(planStock(scenario, {.seconds = 0}).result.status, SolveStatus::TimeLimit);
}

}  // namespace turnback::test
