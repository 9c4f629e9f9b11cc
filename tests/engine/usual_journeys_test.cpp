#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/base/random.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/resolving.h"
#include "engine/dispatch/retiming.h"
#include "engine/evaluation/plan_report.h"
#include "engine/exact/floor.h"
#include "engine/formats/flow_tables.h"
#include "engine/formats/journey_table.h"
#include "engine/passengers/flows/left_behind.h"
#include "engine/rules/check.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/journey_audit.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

/// Calls `check` with plans of a first decision and of a later one, on random networks.
void forPlansOfBothDecisions(std::uint64_t seeds, const std::function<void(const Situation&, const Plan&)>& check) {
    for (std::uint64_t seed = 1; seed <= seeds && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Situation first(randomScenario(seed));
        const Plan plan = retime(first, editAtRandom(first, seed).plan).value_or(Plan());
        check(first, plan);
        const Situation later(first.scenario(), plan, first.scenario().disruptions.front().start + minutes(13));
        Plan changed = plan;
        Random random(seed);
        for (const Train* train : later.timetable(plan)) {
            if (random.chance(0.1)) cancel(later, changed, train->name);
            if (random.chance(0.1) && train->original) restore(later, changed, *train->original);
        }
        check(later, retime(later, changed).value_or(plan));
    }
}

std::string journeysInWords(const Assignment& assignment) {
    std::string words;
    for (const Journey& journey : assignment.journeys) {
        words += std::to_string(journey.demandRow) + ": " + std::to_string(journey.passengers) + " for " +
                 std::to_string(journey.cost);
        for (const auto& [train, board, alight] : journey.rides)
            words += " on " + std::to_string(train) + "/" + std::to_string(board) + "-" + std::to_string(alight);
        words += '\n';
    }
    return words;
}

/// The usual journeys by their definition: the assignment on the plan in force, known from midnight.
Assignment usualJourneysIn(const Situation& situation, std::uint64_t seed) {
    Scenario scenario = situation.scenario();
    scenario.settings.now = Time();
    scenario.settings.foresight = true;
    const PriorityList passengers(scenario, seed);
    return Assigner(scenario, passengers).assign(Situation(scenario).timetable(situation.inForce()));
}

}  // namespace

TEST(UsualJourneys, WhoeverHasSetOutStaysOnTheirTrainAndKeepsTheirPlace) {
    // E1 has left Aber full when the line is blocked, and nobody would have taken it with foresight.
    const Files files =
        smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,D,7:00,100\nB,D,7:40,100\n"}});
    const Situation situation(readScenario(files));
    const Plan queue = retime(situation, {}).value();
    for (const std::uint64_t seed : {1U, 2U, 3U, 4U}) {
        const Flows flows = flowsOf(situation, queue, {.seed = seed});
        const auto first = std::ranges::find(flows.assignment.journeys, 0U, &Journey::demandRow);
        EXPECT_EQ(first->cost, 34 + 48 - 1) << "it makes up a minute at Cully";
        EXPECT_EQ(flows.timetable[first->rides.at(0).train]->name, "E1");
    }
}

TEST(UsualJourneys, ThoseWhoGiveUpOnTheWayHaveTheRidesThatHadLeft) {
    const auto situation = std::make_shared<Situation>(
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,D,7:00,80\nA,D,8:00,5\n"},
                                   {"disruptions.csv", "from,to,start,end\nB,C,7:05,12:00\n"}})));
    const Plan plan = retime(*situation, {}).value();
    const Flows flows = flowsOf(*situation, plan, {});
    const auto journey = std::ranges::find(flows.assignment.journeys, 0U, &Journey::demandRow);
    ASSERT_TRUE(journey->gaveUp);
    EXPECT_EQ(std::tuple(journey->rides.size(), journey->gaveUp->station, journey->gaveUp->time, journey->cost),
              std::tuple(1U, kB, at("7:10"), 34 + 60));
    EXPECT_THAT(detail::warningsOf(situation->network(), Reporter(situation, 1).hazardsOf(plan)),
                testing::ElementsAre("Crowd of 80 at Brig at 07:10", "85 lose their last way home"));
}

TEST(UsualJourneys, PassengersHeldBetweenStationsAreCounted) {
    const auto situation = std::make_shared<Situation>(readScenario(smallRailway()));
    const Plan plan = readPlan(situation->scenario(), "E1,E1,,100,R\n",
                               "E1,A,,7:00,1\nE1,B,7:10,7:12,2\nE1,C,7:29,7:30,3\nE1,D,7:40,,4\n");
    EXPECT_THAT(detail::warningsOf(situation->network(), Reporter(situation, 1).hazardsOf(plan)),
                testing::Contains("80 held on the open line for up to 7 min"));
}

TEST(UsualJourneys, ThoseLeftBehindAreCountedOnceWithWhatTheyDidInstead) {
    const Situation situation(
        readScenario(smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,D,7:00,250\n"},
                                   {"disruptions.csv", "from,to,start,end\n"}})));
    for (const PassengerModel model : {PassengerModel::Priority, PassengerModel::Simulation}) {
        const Flows flows = normalFlowsOf(situation.scenario(), {model});
        EXPECT_EQ(flows.assignment.refused[kE1.index()][0], 150);
        EXPECT_EQ(flows.assignment.refused[1][0], 0);
        std::vector<std::tuple<std::string, std::string, double>> rows;
        for (const detail::LeftBehind& left : detail::leftBehindIn(situation.scenario(), flows))
            rows.emplace_back(left.train->name, left.instead->name, left.passengers);
        EXPECT_THAT(rows, testing::ElementsAre(std::tuple("E1", "E2", 100), std::tuple("E1", "E3", 50)));
    }
}

TEST(UsualJourneys, TheSearchGivesNoCreditForImprovingOnNormalService) {
    // Normal service is thin for these passengers, and the blockage does not touch them.
    const Situation situation(readScenario(
        smallRailway({{"demand.csv", "origin,destination,time,passengers\nA,B,7:45,100\nD,C,7:22,100\n"}})));
    const auto mostExtras = [&](bool isLawfulEnough) {
        std::ptrdiff_t most = 0;
        for (const auto& found : search(situation, {.iterations = 1500, .isLawfulEnough = isLawfulEnough}).front)
            most = std::max(most, std::ranges::count_if(found->plan.trains, [](const Train& train) {
                                return train.isReserve() && train.isExtra();
                            }));
        return most;
    };
    EXPECT_EQ(mostExtras(false), 0);
    EXPECT_GT(mostExtras(true), 0);
}

TEST(UsualJourneys, GivenJourneysAreReadBackAndFaultsNamed) {
    const Situation first(readScenario(smallRailway()));
    const Plan queue = retime(first, {}).value();
    const Flows flows = flowsOf(first, queue, {});
    const TempFolder folder;
    writeFlows(folder.path(), first.scenario(), flows);
    const Situation later(first.scenario(), queue, at("7:50"),
                          detail::readJourneys(folder / "journeys.csv", first.scenario(), first.timetable(queue)));
    EXPECT_EQ(journeysInWords(flowsOf(later, queue, {}).assignment), journeysInWords(flows.assignment));

    const auto faultIn = [&](const std::string& rows) {
        writeFile(folder / "journeys.csv", "journey,demand_row,passengers,cost,train,board_call,alight_call\n" + rows);
        return errorOf([&] { detail::readJourneys(folder / "journeys.csv", first.scenario(), flows.timetable); });
    };
    EXPECT_THAT(faultIn("1,1,80,1,E9,1,4\n"), testing::HasSubstr("journeys.csv:2: the plan in force has no train"));
    EXPECT_THAT(faultIn("1,1,80,1,E1,2,4\n"), testing::HasSubstr("are not there when this ride begins"));
    EXPECT_THAT(faultIn("1,1,80,1,E1,1,3\n"), testing::HasSubstr("does not reach its destination"));
    EXPECT_THAT(faultIn("1,1,80,1,E1,1,4\n"), testing::HasSubstr("passengers, but its journeys have 0"));
}

TEST(UsualJourneysProperty, NormalServiceIsTheSameWithAnyDisruption) {
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        const Scenario disrupted = randomScenario(seed);
        Scenario calm = disrupted;
        calm.disruptions.clear();
        calm.settings.now.reset();
        for (const PassengerModel model : kPassengerModels) {
            const FlowOptions options{model, kPriorityRules.at(seed % 5), seed, std::nullopt, 3};
            ASSERT_EQ(journeysInWords(normalFlowsOf(disrupted, options).assignment),
                      journeysInWords(normalFlowsOf(calm, options).assignment))
                << seed;
        }
    }
}

TEST(UsualJourneysProperty, NoLoadBeforeNowDiffersUnderAnyPlanOrModel) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        const Situation situation(randomScenario(seed));
        const Plan plan = retime(situation, editAtRandom(situation, seed).plan).value_or(Plan());
        for (const PassengerModel model : std::span(kPassengerModels).first(4)) {
            const FlowOptions options{model, std::nullopt, seed, std::nullopt, 3};
            const Flows normal = normalFlowsOf(situation.scenario(), options);
            const Flows flows = flowsOf(situation, plan, options);
            for (std::size_t index = 0; index < flows.timetable.size(); ++index) {
                const Train& train = *flows.timetable[index];
                for (std::size_t leg = 0; leg < situation.firstOpenCall(train); ++leg)
                    ASSERT_EQ(flows.assignment.loads[index][leg], normal.assignment.loads[train.original->index()][leg])
                        << seed << ' ' << train.name;
            }
        }
    }
}

TEST(UsualJourneysProperty, APlanThatChangesNothingGivesTheUsualJourneys) {
    forPlansOfBothDecisions(60, [](const Situation& situation, const Plan& /*plan*/) {
        const PriorityList passengers(situation.scenario(), 5);
        EXPECT_EQ(journeysInWords(Assigner(situation, passengers).assign(situation.timetable(situation.inForce()))),
                  journeysInWords(usualJourneysIn(situation, 5)));
    });
}

TEST(UsualJourneysProperty, EveryoneTakesTheCheapestWayOnAndNoneBeatsTheFloor) {
    int resumed = 0;
    forPlansOfBothDecisions(60, [&](const Situation& situation, const Plan& plan) {
        const PriorityList passengers(situation.scenario(), 3);
        const Timetable timetable = situation.timetable(plan);
        const Assignment assignment = Assigner(situation, passengers).assign(timetable);
        ASSERT_EQ(auditJourneys(situation, passengers, usualJourneysIn(situation, 3), timetable, assignment), "");
        resumed += static_cast<int>(std::ranges::count_if(
            assignment.journeys, [](const Journey& journey) { return journey.gaveUp && !journey.rides.empty(); }));
        if (!checkPlan(situation, plan).empty()) return;
        EXPECT_LE(passengerCostFloorForSeed(situation, lastChangeIn(situation, {&plan}), 3),
                  assignment.totals.cost + 1e-6);
    });
    EXPECT_GT(resumed, 20);
}

TEST(UsualJourneysProperty, RescoringEqualsAFullAssignment) {
    forPlansOfBothDecisions(40, [](const Situation& situation, const Plan& start) {
        const PriorityList passengers(situation.scenario(), 2);
        Evaluator full(situation, passengers);
        Evaluator incremental = full.sibling();
        Plan plan = start;
        Random random(start.trains.size());
        for (int step = 0; step < 25; ++step) {
            const Timetable timetable = situation.timetable(plan);
            const Train train = *random.pick(timetable);
            const std::size_t call = situation.firstOpenCall(train);
            if (random.chance(0.3) && train.original) {
                restore(situation, plan, *train.original);
            } else if (call < train.legCount()) {
                random.chance(0.5) ? cancel(situation, plan, train.name)
                                   : hold(situation, plan, train.name, call, train.calls[call].departure + minutes(4));
            }
            tidy(situation, plan);
            ASSERT_EQ(incremental.rescore(plan), full.score(plan)) << step;
            ASSERT_EQ(incremental.assigner().windfall(), full.assigner().windfall());
            const Timetable changed = situation.timetable(plan);
            for (std::size_t index = 0; index < changed.size(); ++index)
                ASSERT_EQ(incremental.assigner().loadsOf(changed, index), full.assigner().loadsOf(changed, index));
        }
    });
}

}  // namespace turnback::test
