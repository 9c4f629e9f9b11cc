#include "engine/search/alns/experience.h"

#include <gmock/gmock.h>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

using detail::Amendment;
using detail::AmendmentPointer;

class Amendments : public testing::Test {
protected:
    [[nodiscard]] Plan ending(const std::string& train, std::size_t call, Plan plan = {}) const {
        EXPECT_TRUE(endShort(situation, plan, train, call));
        tidy(situation, plan);
        return plan;
    }

    [[nodiscard]] Plan withBus(const char* departure, Plan plan = {}) const {
        const Network& network = situation.network();
        EXPECT_TRUE(
            addBusShuttle(situation, plan, {*network.findStation("B"), *network.findStation("C")}, at(departure), 1));
        return plan;
    }

    /// With passengers all that counts.
    [[nodiscard]] std::vector<AmendmentPointer> adviceOf(const detail::Experience& experience, Random& random) const {
        const std::array<Objectives, 2> front{{{0, 0, 0}, {1000, 1000, 1000}}};
        Plan requested;
        return experience.amend(situation, requested, front[1], detail::Scalarisation({1, 0, 0}, Extent(front), {}),
                                random);
    }

    const Situation situation{readScenario(smallRailway({{"settings.toml", "buses = 2\n"}}))};
};

}  // namespace

TEST_F(Amendments, CarryOverToAPlanThatTreatsOtherTrainsOtherwise) {
    Plan other = ending("W1", 1);
    ASSERT_TRUE(Amendment({}, ending("E1", 1)).applyTo(situation, other));
    tidy(situation, other);
    EXPECT_EQ(other, ending("W1", 1, ending("E1", 1)));
    ASSERT_TRUE(Amendment(ending("W1", 1), {}).applyTo(situation, other));
    EXPECT_EQ(other, ending("E1", 1));
}

TEST_F(Amendments, LeaveAloneATrainThatIsNotAsItWas) {
    Plan other = ending("E1", 2);
    EXPECT_FALSE(Amendment({}, ending("E1", 1)).applyTo(situation, other));
    EXPECT_FALSE(Amendment(ending("E1", 1), {}).applyTo(situation, other));
    EXPECT_EQ(other, ending("E1", 2));
}

TEST_F(Amendments, NumberAnExtraAfreshAndAddItOnceAndOnlyWhileBusesLast) {
    const Amendment added({}, withBus("7:50"));
    Plan other = withBus("7:40");
    ASSERT_TRUE(added.applyTo(situation, other));
    EXPECT_EQ(other, withBus("7:50", withBus("7:40")));
    EXPECT_FALSE(Amendment({}, withBus("7:55")).applyTo(situation, other));
    other = withBus("7:50");
    EXPECT_FALSE(added.applyTo(situation, other));
}

TEST_F(Amendments, AreRepeatedWhileTheyPromiseAGain) {
    const AmendmentPointer good = std::make_shared<Amendment>(Plan(), ending("E1", 1));
    const AmendmentPointer bad = std::make_shared<Amendment>(Plan(), ending("W1", 1));
    detail::Experience experience;
    experience.learnFrom({{good}, {-100, 5, 0}});
    experience.learnFrom({{bad}, {50, -5, 0}});
    Random random(1);
    EXPECT_THAT(adviceOf(experience, random), testing::ElementsAre(good));
    // Together they lose far more than the two estimates had it.
    experience.learnFrom({{good, bad}, {400, 0, 0}});
    EXPECT_THAT(adviceOf(experience, random), testing::IsEmpty());
}

}  // namespace turnback::test
