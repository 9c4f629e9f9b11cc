#include <gmock/gmock.h>

#include "engine/evaluation/recommendation.h"
#include "engine/evaluation/uncertain_end.h"
#include "engine/orders/expansion.h"
#include "engine/orders/sentences.h"
#include "engine/playbook/fitting.h"
#include "engine/playbook/preparing.h"
#include "engine/search/concepts/alternatives.h"
#include "engine/search/search.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

const ScoredPlan& recommendationOf(const SearchResult& result) {
    return *result.front.at(Shortlist(result.front, result.normal.objectives)[Role::Balanced]);
}

class ConceptSearch : public testing::Test {
protected:
    [[nodiscard]] std::string wordsFor(const ScoredPlan& found) const {
        return sentencesOf(situation, found.plan.madeFrom.value());
    }
    void blockUntil(const std::string& ends) {
        situation = Situation(
            readScenario(twoLines({{"disruptions.csv", "from,to,start,end,latest_end\nC,D,7:05," + ends + "\n"}})));
    }

    Situation situation{readScenario(twoLines())};
    SearchOptions options{.threads = 2, .iterations = 400};
};

}  // namespace

TEST(ConceptProperty, EveryPlanIsShortAndFollowsFromItsOrdersForAnyEnd) {
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        SCOPED_TRACE(seed);
        const Situation situation(randomRailway(seed));
        const SearchResult result = search(situation, {.seed = seed, .threads = 1, .iterations = 80, .mostOrders = 6});
        detail::Expander expander(situation);
        for (const auto& found : result.front) {
            ASSERT_LE(found->plan.madeFrom.value().size(), 6);
            ASSERT_EQ(expander.expand(*found->plan.madeFrom).plan, found->plan);
        }
        for (const Seconds shift : {minutes(60), minutes(-30)}) {
            const Situation other = detail::withEndsMoved(situation, shift);
            const Plan plan = detail::Expander(other).expand(*recommendationOf(result).plan.madeFrom).plan;
            ASSERT_EQ(conflictsOf(other, plan) + breachesOf(other, plan), "");
        }
    }
}

TEST_F(ConceptSearch, TheFourRolesDifferAndNoneCancelsEverything) {
    // With a way round the blockage, one diversion is best at two things at once, so this railway has none.
    situation = Situation(readScenario(
        twoLines({{"links.csv", "from,to,km,minutes\nA,B,6,5\nB,C,6,5\nC,D,6,5\nD,E,6,5\nE,F,6,5\nC,Y,9,8\n"}})));
    const SearchResult result = search(situation, options);
    const Shortlist shortlist(result.front, result.normal.objectives);
    std::set<std::size_t> plans;
    for (const Role role : kRoles) {
        plans.insert(shortlist[role]);
        EXPECT_NE(wordsFor(*result.front[shortlist[role]]), "Cancel all trains that would meet the disruption\n");
        EXPECT_LE(result.front[shortlist[Role::Simplest]]->plan.madeFrom->size(),
                  result.front[shortlist[role]]->plan.madeFrom->size());
    }
    EXPECT_EQ(plans.size(), kRoles.size());
}

TEST_F(ConceptSearch, TheRecommendationDoesNotDependOnTheExtremes) {
    SearchResult result = search(situation, options);
    const ScoredPlan recommended = recommendationOf(result);
    ScoredPlan wild = recommended;
    wild.score.objectives = {result.normal.objectives.passengerCost * 1.001, 1e9, 1e9};
    result.front.push_back(std::make_shared<ScoredPlan>(wild));
    EXPECT_EQ(recommendationOf(result), recommended);
}

TEST_F(ConceptSearch, EveryRecommendedOrderEarnsItsPlace) {
    const SearchResult result = search(situation, options);
    const ScoredPlan& best = recommendationOf(result);
    const Objectives& own = best.score.objectives;
    Reporter reporter(std::make_shared<Situation>(situation), options.seed);
    for (std::size_t position = 0; position < best.plan.madeFrom->orders.size(); ++position) {
        const Objectives without = detail::variantsOf(reporter, *best.plan.madeFrom, position).front().score.objectives;
        EXPECT_TRUE(without.passengerCost - own.passengerCost >
                        0.005 * (own.passengerCost - result.normal.objectives.passengerCost) ||
                    without.deviation > 1.005 * own.deviation)
            << position << wordsFor(best);
    }
}

TEST_F(ConceptSearch, ALockedOrderIsInEveryConceptAndABanIsNotCounted) {
    const detail::Order locked = conceptIn(situation.scenario(), "turn,L,B\n").orders.front();
    options.mostOrders = 3;
    const SearchResult result =
        guidedSearch(situation, options, {.forbidden = {MeasureKind::Reserve}, .lockedOrders = {locked}});
    ASSERT_FALSE(result.front.empty());
    for (const auto& found : result.front) {
        EXPECT_THAT(wordsFor(*found),
                    testing::AllOf(testing::HasSubstr("Turn L at Brig\n"), testing::HasSubstr("Use no reserves\n")));
        EXPECT_LE(found->plan.madeFrom->orders.size(), 4U);
        EXPECT_EQ(timesOf(situation, found->plan, "LE740").find("C 0"), std::string::npos);
    }
}

TEST_F(ConceptSearch, AStartWithoutOrdersMeansTheTrainByTrainSearch) {
    Plan start = recommendationOf(search(situation, options)).plan;
    start.madeFrom.reset();
    for (const auto& found : guidedSearch(situation, {.iterations = 50}, {.start = start}).front)
        EXPECT_FALSE(found->plan.madeFrom);
}

TEST_F(ConceptSearch, PlanningAgainForALaterEndChangesFewOrders) {
    const Plan inForce = recommendationOf(search(situation, options)).plan;
    blockUntil("9:40,");
    situation = Situation(situation.scenario(), inForce, at("8:15"));
    const SearchResult result = search(situation, options);
    EXPECT_LE(detail::changesFromOrdersInForce(situation, recommendationOf(result).plan.madeFrom.value()).size(), 2U)
        << wordsFor(recommendationOf(result));
}

TEST_F(ConceptSearch, WaitingIsBestInAShortBlockageAndSaysHowLongThatCanBePutOff) {
    blockUntil("7:16,");
    EXPECT_EQ(detail::adviceOnWaiting(situation, recommendationOf(search(situation, options)).plan.madeFrom.value()),
              "Simply waiting is best. The decision can be put off until 07:11, when L LE700 is due at Cully, the last "
              "station where it can turn.");
}

TEST_F(ConceptSearch, AnUncertainEndIsJudgedByTheExpectedResult) {
    // 11 minutes are forecast and 121 are feared, so the early end comes after one.
    blockUntil("7:16,9:06");
    const SearchResult result = search(situation, options);
    const ScoredPlan& best = recommendationOf(result);
    ASSERT_EQ(best.plan.otherEnds.size(), 2U);
    EXPECT_EQ(best.plan.otherEnds[0].end, at("7:06"));
    EXPECT_EQ(best.plan.otherEnds[1].end, at("9:06"));
    EXPECT_DOUBLE_EQ(detail::expectedObjectivesOf(best.plan, best.score.objectives).deviation,
                     0.3 * best.plan.otherEnds[0].deviation + 0.4 * best.score.objectives.deviation +
                         0.3 * best.plan.otherEnds[1].deviation);
    EXPECT_EQ(detail::adviceOnWaiting(situation, *best.plan.madeFrom), "") << "the late end needs more than waiting";
}

TEST_F(ConceptSearch, APlaybooksOrdersFitAnotherTimeOfDay) {
    Playbook playbook;
    const Disruption morning = situation.scenario().disruptions.front();
    prepareCases(situation.scenario(), {morning}, {.iterations = 100}, {},
                 [&](CasePointer prepared) { playbook.add(std::move(prepared)); });
    const Situation later = situationOfCase(situation.scenario(), {morning.link, at("8:25"), at("9:50")});
    const Plan fitted = fitConcept(later, playbook).value().plan;
    EXPECT_EQ(fitted.madeFrom.value().size(), playbook.cases().front()->balanced.plan.madeFrom.value().size());
    EXPECT_EQ(conflictsOf(later, fitted) + breachesOf(later, fitted), "");
}

}  // namespace turnback::test
