#include "engine/search/concepts/order_operators.h"

#include <gmock/gmock.h>

#include "engine/search/common/guidance.h"
#include "engine/search/concepts/starts.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

/// An operator, a concept to apply it to, and one of the concepts that it has to reach from there.
struct OperatorCase {
    std::string name;
    std::string before;
    std::string after;
};

constexpr const char* kTurning = "turn,,C\nturn,,D\n";

std::vector<OperatorCase> operatorCases() {
    const auto plus = [](const char* rows) { return kTurning + std::string(rows); };
    return {
        {"Turn a line elsewhere", kTurning, "turn,L,B\nturn,X,C\nturn,,D\n"},
        {"Move a turning station", kTurning, "turn,,C\nturn,,E\n"},
        {"Swap two turning stations", "turn,,C\nturn,L,D\nturn,X,E\n", "turn,,C\nturn,X,D\nturn,L,E\n"},
        {"Plan a side afresh", "turn,,B\nturn,,E\n", "turn,,C\nturn,,E\n"},
        {"Plan a line afresh", kTurning, "turn,L,C\nturn,L,D\ncancel,X\n"},
        {"Close a line's side", kTurning, "turn,,C\nturn,L,D\ncancel,X,D\n"},
        {"Thin lines", kTurning, plus("thin,L,C,,2\n")},
        {"Change the wait for the line", plus("wait,,,5\n"), plus("wait,,,15\n")},
        {"Change the lateness of turns", kTurning, "turn,,C,10\nturn,,D\n"},
        {"Divert lines", kTurning, "turn,L,C\nturn,L,D\ndivert,X,,,,,,Y,1\n"},
        {"Share the remaining track", kTurning, plus("share,L,,,2\n")},
        {"Bridge the gap with buses", kTurning, plus("bus,,C,,4,D\n")},
        {"Change the buses", plus("bus,,C,,4,D\n"), plus("bus,,C,,6,D\n")},
        {"Stop additionally", kTurning, plus("stop,X,B\n")},
        {"Run a shuttle", kTurning, plus("shuttle,L,A,,1,C\n")},
        {"Call reserves", kTurning, plus("reserve,L,D,,1\n")},
        {"Drop trains without a set", kTurning, plus("drop,,,10\n")},
        {"Order one train", kTurning, plus("wait,,,,,,LE840\n")},
        {"Drop an order", plus("bus,,C,,4,D\n"), kTurning},
        {"Borrow orders", kTurning, "turn,L,B\nturn,L,E\nturn,X,C\nturn,X,D\n"},
    };
}

/// The railway with two lines, where one track of the blocked link is left and Disen has a yard.
class OrderOperators : public testing::Test {
protected:
    [[nodiscard]] std::vector<detail::Order> spread(const std::string& rows) const {
        return choices.sides.spread(conceptIn(situation.scenario(), rows));
    }
    [[nodiscard]] std::string wordsFor(std::vector<detail::Order> orders) const {
        return sentencesOf(situation, choices.sides.gather(std::move(orders)));
    }

    /// What the operator makes of the orders, over many seeds.
    [[nodiscard]] std::set<std::string> resultsOf(const std::string& name, const std::string& rows) const {
        const auto entry = std::ranges::find(detail::orderOperators(), name, &detail::OrderOperator::name);
        const std::vector<detail::Order> donor = spread("turn,,B\nturn,,E\n");
        std::set<std::string> results;
        for (std::uint64_t seed = 1; seed <= 400; ++seed) {
            Random random(seed);
            std::vector<detail::Order> orders = spread(rows);
            entry->apply({choices, random, orders, donor});
            results.insert(wordsFor(std::move(orders)));
        }
        return results;
    }

    Situation situation{
        readScenario(twoLines({{"stations.csv", "station,yard\nA,1\nB,0\nC,0\nD,1\nE,0\nF,1\nY,0\n"},
                               {"disruptions.csv", "from,to,start,end,tracks_left\nC,D,7:05,9:00,1\n"}}))};
    detail::Choices choices{situation, detail::Reach(situation, Scope::Affected, {}), Scope::Affected};
};

class EachOrderOperator : public OrderOperators, public testing::WithParamInterface<std::size_t> {};

}  // namespace

TEST_P(EachOrderOperator, ReachesTheConceptThatItIsFor) {
    const OperatorCase tested = operatorCases()[GetParam()];
    EXPECT_THAT(resultsOf(tested.name, tested.before), testing::Contains(wordsFor(spread(tested.after))))
        << tested.name;
}

INSTANTIATE_TEST_SUITE_P(All, EachOrderOperator, testing::Range<std::size_t>(0, operatorCases().size()));

TEST_F(OrderOperators, AnExtraTrainGoesRoundOrThroughTheGap) {
    EXPECT_THAT(resultsOf("Run an extra train", kTurning),
                testing::Contains(testing::HasSubstr("Run 1 extra train of L from A to F at 07:")));
    EXPECT_EQ(operatorCases().size() + 1, detail::orderOperators().size()) << "every other one has a case";
}

TEST_F(OrderOperators, OrdersThatDifferOnlyInTheirLinesAreJoined) {
    EXPECT_EQ(spread(kTurning).size(), 4U);
    EXPECT_EQ(wordsFor(spread(kTurning)), "Turn all trains at C\nTurn all trains at D\n");
}

TEST_F(OrderOperators, TheSearchStartsFromTurningDivertingAndCancellingAndRefinesTheBest) {
    std::set<std::string> starts;
    for (const auto& orders : detail::startingOrders(choices)) starts.insert(wordsFor(orders));
    EXPECT_THAT(starts, testing::IsSupersetOf({wordsFor(spread("divert,,,,,,,Y,0\n")), wordsFor(spread(kTurning)),
                                               wordsFor(spread("cancel\n"))}));
    std::string refined;
    for (const detail::Refinement refinement : detail::refinements()) {
        for (const auto& orders : refinement(choices, spread(kTurning))) refined += wordsFor(orders);
    }
    for (const char* measure : {"over the remaining track", "Divert L", "20 buses", "wait for the line", "for its set"})
        EXPECT_THAT(refined, testing::HasSubstr(measure));
}

}  // namespace turnback::test
