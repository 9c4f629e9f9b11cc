#include <gmock/gmock.h>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/resolving.h"
#include "engine/dispatch/retiming.h"
#include "engine/dispatch/short_turning.h"
#include "engine/evaluation/comparison.h"
#include "engine/evaluation/explanation.h"
#include "engine/rules/check.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Desk : public testing::Test {
protected:
    Explanation explainFirst(const Plan& plan, MeasureKind kind) {
        const std::vector<Measure> measures = measuresOf(situation, plan);
        return explain(reporter, plan, *std::ranges::find(measures, kind, &Measure::kind));
    }

    std::shared_ptr<const Situation> shared = std::make_shared<Situation>(readScenario(smallRailway()));
    const Situation& situation = *shared;
    Reporter reporter{shared, 1};
    /// Every train waits for the line to reopen.
    Plan queue = retime(situation, {}).value();
};

bool hasMeasure(const Situation& situation, const Plan& plan, MeasureKind kind) {
    return countTrains(measuresOf(situation, plan), kind) > 0;
}

}  // namespace

TEST_F(Desk, ResolvingKeepsTheEditAndMovesTheRest) {
    Plan plan = queue;
    ASSERT_TRUE(hold(situation, plan, "E1", 1, at("8:04")));
    ASSERT_THAT(conflictsOf(situation, plan), HasSubstr("headway"));
    const Plan resolved = resolveConflicts(situation, plan, {"E1"});
    EXPECT_EQ(conflictsOf(situation, resolved), "");
    EXPECT_THAT(timesOf(situation, resolved, "E1"), HasSubstr("B 07:10-08:04"));
    EXPECT_THAT(timesOf(situation, resolved, "E2"), HasSubstr("B 07:40-08:07"));
}

TEST_F(Desk, AnEditThatCannotStandGivesWayButALockDoesNot) {
    Plan plan;
    ASSERT_TRUE(hold(situation, plan, "E2", 1, at("7:50")));
    EXPECT_EQ(conflictsOf(situation, resolveConflicts(situation, plan, {"E2"})), "");
    EXPECT_EQ(conflictsOf(situation, resolveConflicts(situation, plan, {}, {"E2"})),
              "blockage: E2 leaves at 07:50 onto Brig–Cully, which is blocked until 08:00\n");
}

TEST_F(Desk, TurningByHandEndsTheOppositeTrainBeforeTheBlockage) {
    Plan plan;
    const std::vector<Restart> turns = turnsAt(situation, plan, *situation.findPlanned("E1"), 1);
    ASSERT_EQ(turns.size(), 2U);
    ASSERT_TRUE(turnInto(situation, plan, "E1", 1, turns.front()));
    tidy(situation, plan);
    EXPECT_EQ(wordsOf(situation, plan), "07:10 Turn R E1 at Brig; it forms W1 at 07:24\n07:10 End R W1 at Cully\n");
}

TEST_F(Desk, AForcedHoldNamesItsConflictAndABusItsWorth) {
    const Explanation held = explainFirst(queue, MeasureKind::Hold);
    EXPECT_EQ(held.resolves.value().text, "E1 leaves at 07:12 onto Brig–Cully, which is blocked until 08:00");
    EXPECT_FALSE(held.without);

    Plan withBus = queue;
    ASSERT_TRUE(addBusShuttle(situation, withBus, {StationId(1), StationId(2)}, at("7:40"), 1));
    const Explanation bus = explainFirst(withBus, MeasureKind::Bus);
    EXPECT_FALSE(bus.resolves);
    EXPECT_EQ(bus.without, reporter.score(queue));
}

TEST_F(Desk, AComparisonCountsWhatDiffers) {
    Plan cancelled = queue;
    ASSERT_TRUE(cancel(situation, cancelled, "W2"));
    tidy(situation, cancelled);
    const Comparison comparison = compare(reporter, {&queue, &cancelled});
    std::map<std::string, std::vector<double>> counts;
    for (const ComparedFigure& figure : countsOf(comparison)) counts[figure.name] = figure.values;
    EXPECT_THAT(counts["Trains cancelled"], ElementsAre(0, 1));
    EXPECT_THAT(counts["Trains delayed"], ElementsAre(4, 3));
    EXPECT_THAT(counts["Passengers giving up"], ElementsAre(0, 40));
    // The 100 who fill E1 into Disen, and 50 from Brig. Another 40 would have had to take E2 anyway.
    EXPECT_THAT(counts["Delayed over 30 min"], ElementsAre(150, 150));
    EXPECT_THAT(counts["Delayed over 60 min"], ElementsAre(0, 0));

    ASSERT_EQ(comparison.measures.size(), 2U);
    EXPECT_EQ(comparison.measures.front().measure.text, "Cancel R W2, Disen to Aber");
    EXPECT_THAT(comparison.measures.front().inPlan, ElementsAre(false, true));
    ASSERT_EQ(comparison.trips.size(), 1U);
    EXPECT_EQ(comparison.trips.front().trip, OdPair(StationId(3), StationId(0)));
    EXPECT_EQ(comparison.trips.front().againstFirst.back(), comparison.profiles[1].score.objectives.passengerCost -
                                                                comparison.profiles[0].score.objectives.passengerCost);
}

TEST_F(Desk, ALongerBlockageCutsTheTrainsThatWouldPassTheDelayLimit) {
    const PlanProfile profile = compare(reporter, {&queue}).profiles.front();
    EXPECT_EQ(profile.overruns[0].value().furtherTrainsCut, 2);
    EXPECT_EQ(profile.overruns[1].value().furtherTrainsCut, 4);
    EXPECT_GT(profile.overruns[0]->score.objectives.passengerCost, profile.score.objectives.passengerCost);
}

TEST_F(Desk, ASearchKeepsWithinItsLimitsOrComesClosest) {
    Guidance guidance;
    guidance.limits[Objective::Deviation] = 1500;
    const SearchResult bounded = guidedSearch(situation, {.iterations = 300}, guidance);
    EXPECT_GT(bounded.front.size(), 1U);
    for (const auto& found : bounded.front) EXPECT_LE(found->score.objectives.deviation, 1500);
    guidance.limits[Objective::Deviation] = 1;
    EXPECT_FALSE(guidedSearch(situation, {.iterations = 50}, guidance).front.empty());
}

TEST_F(Desk, ALockThatRunsIntoTheBlockageLeavesNoPlan) {
    const Guidance guidance{.locks = {lockTrain(situation, {}, "E2").value()}};
    EXPECT_TRUE(guidedSearch(situation, {.iterations = 50}, guidance).front.empty());
    EXPECT_THAT(whyNoPlan(situation, guidance), HasSubstr("E2 leaves at 07:42 onto Brig–Cully"));
    EXPECT_THROW(guidedSearch(situation, {.preset = Preset::Thesis}, guidance), std::invalid_argument);
}

TEST(DeskProperty, AnyEditsResolveToALawfulPlan) {
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        const Situation situation(randomScenario(seed));
        const EditedPlan edited = editAtRandom(situation, seed);
        ASSERT_TRUE(canBeScored(situation, edited.plan)) << seed << ' ' << conflictsOf(situation, edited.plan);
        ASSERT_EQ(conflictsOf(situation, resolveConflicts(situation, edited.plan, edited.trains)), "") << seed;
    }
}

TEST(DeskProperty, EveryPlanFoundKeepsTheLocks) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const Situation situation(randomScenario(seed));
        const Preset preset = seed % 2 == 0 ? Preset::Default : Preset::Trains;
        const Plan start = search(situation, {.preset = preset, .iterations = 100}).front.front()->plan;
        if (start.trains.empty()) continue;
        const Measure measure = measuresOf(situation, start).back();
        Guidance guidance{start, {lockTrain(situation, start, start.trains.front().name).value()}};
        if (const auto lock = lockMeasure(situation, start, measure)) guidance.locks.push_back(*lock);
        const SearchResult result = guidedSearch(situation, {.seed = 2, .iterations = 150}, guidance);
        ASSERT_FALSE(result.front.empty());
        for (const auto& found : result.front) {
            ASSERT_EQ(conflictsOf(situation, found->plan), "");
            for (const Train& locked : guidance.locks.front().trains)
                ASSERT_EQ(timesOf(situation, found->plan, locked.name), timesOf(situation, start, locked.name));
            for (const Train& locked : guidance.locks.back().trains) {
                const Train* running = situation.findRunning(found->plan, locked.name);
                ASSERT_EQ(running != nullptr ? running->calls.size() : 0, locked.calls.size());
                ASSERT_EQ(running != nullptr ? running->formedFrom : "", locked.formedFrom);
            }
        }
    }
}

TEST(DeskProperty, NoPlanFoundHasAForbiddenMeasure) {
    for (std::uint64_t seed = 1; seed <= 56; ++seed) {
        const Situation situation(randomScenario(seed));
        const MeasureKind kind = kForbiddable.at(seed % kForbiddable.size());
        // The holds that remain are forced, but are worded as holds all the same.
        if (kind == MeasureKind::Hold) continue;
        for (const auto& found :
             guidedSearch(situation, {.preset = seed % 16 < 8 ? Preset::Default : Preset::Trains, .iterations = 200},
                          {.forbidden = {kind}})
                 .front) {
            ASSERT_FALSE(hasMeasure(situation, found->plan, kind)) << seed << '\n' << wordsOf(situation, found->plan);
        }
    }
}

TEST_F(Desk, WithoutHoldsForPassengersOnlyForcedOnesAreLeft) {
    for (const auto& found :
         guidedSearch(situation, {.iterations = 300}, {.forbidden = {MeasureKind::Hold, MeasureKind::Bus}}).front) {
        for (const Measure& measure : measuresOf(situation, found->plan)) {
            if (measure.kind != MeasureKind::Hold) continue;
            EXPECT_THAT(measure.text, testing::ContainsRegex("for the line to clear|to cross|to follow"));
        }
    }
}

}  // namespace turnback::test
