#include "engine/search/common/quality.h"

#include <gmock/gmock.h>

#include "engine/base/random.h"
#include "engine/dispatch/detours.h"
#include "engine/dispatch/edits.h"
#include "engine/dispatch/retiming.h"
#include "engine/dispatch/short_turning.h"
#include "engine/rules/check.h"
#include "tests/support/fixtures.h"

namespace turnback::test {
namespace {

/// Each train that runs into the disruption waits, ends at any of its calls, or takes any detour with or without stops.
std::vector<Plan> withEveryTreatment(const Situation& situation) {
    std::vector<Plan> plans{{}};
    for (const Train& train : situation.scenario().trains) {
        std::size_t gap = 0;
        while (gap < train.legCount() && !situation.isHindered(train, gap)) ++gap;
        for (const Plan& plan : gap < train.legCount() ? plans : std::vector<Plan>()) {
            for (std::size_t call = situation.firstOpenCall(train); call < train.legCount(); ++call)
                endShort(situation, plans.emplace_back(plan), train.name, call);
            for (const Detour& detour : detoursAround(situation, train, gap)) {
                for (const DetourStops stops : {DetourStops::All, DetourStops::None})
                    divert(situation, plans.emplace_back(plan), train.name, detour, stops);
            }
        }
    }
    return plans;
}

/// Then any free unit may take over any of the cancelled stretches, train by train.
void addEveryTurn(const Situation& situation, std::vector<Plan>& plans) {
    for (const TrainId id : situation.scenario().trains.ids()) {
        for (const Plan& plan : std::vector(plans)) {
            for (const Restart& where : restartsOf(situation, plan, id)) {
                for (const Train* unit : freeUnits(situation, plan)) {
                    if (Plan turned = plan; restart(situation, turned, where, unit->name) != nullptr)
                        plans.push_back(std::move(turned));
                }
            }
        }
    }
}

}  // namespace

TEST(HypervolumeProperty, CountsTheCellsThatPointsOnAGridDominate) {
    const std::array<Objectives, 2> corners{{{0, 0, 0}, {10, 10, 10}}};
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        Random random(seed);
        const auto any = [&] { return static_cast<double>(random.between(0, 12)); };
        std::vector<Objectives> points(seed);
        for (Objectives& point : points) point = {any(), any(), any()};
        int cells = 0;
        for (int cell = 0; cell < 11 * 11 * 11; ++cell) {
            const std::array place{cell % 11, cell / 11 % 11, cell / 121};
            const Objectives corner{1.0 * place[0], 1.0 * place[1], 1.0 * place[2]};
            cells += std::ranges::any_of(points, [&](const Objectives& point) { return point.isNoWorseThan(corner); })
                         ? 1
                         : 0;
        }
        EXPECT_NEAR(hypervolume(points, Extent(corners)), cells / 1000.0, 1e-9) << seed;
    }
}

TEST(Quality, TheBoundIsHalfAsMuchAgainAsEndingEveryTrain) {
    // Four trains lose 24 of their minutes each, at 50 a minute.
    EXPECT_EQ(dispatchersBound(Situation(readScenario(smallRailway()))), 1.5 * 4 * 24 * 50);
}

TEST(Quality, BothSearchesTellHowItGrew) {
    const Situation situation(readScenario(smallRailway()));
    for (const Preset preset : {Preset::Default, Preset::Thesis}) {
        const SearchResult result = search(situation, {.preset = preset, .iterations = 600});
        EXPECT_LT(result.quality.front().hypervolume, 0.9);
        EXPECT_EQ(result.quality.back(), (Quality{result.seconds, 1}));
        EXPECT_GT(std::ranges::min(result.operators, {}, &OperatorUse::weight).weight, 0);
    }
}

class TinyCases : public testing::TestWithParam<std::uint64_t> {};
INSTANTIATE_TEST_SUITE_P(Seeds, TinyCases, testing::Values(1, 6, 7, 14));

TEST_P(TinyCases, TheSearchMatchesOrBeatsEveryPlanThatCanBeListed) {
    for (const char* disruption : {"B,C,7:05,7:30,0", "B,C,7:05,7:50,0", "B,C,7:35,9:00,0", "C,D,7:20,7:50,0",
                                   "A,B,7:15,7:45,0", "B,C,7:05,7:30,1"}) {
        const Situation situation(
            readScenario(smallRailway({{"disruptions.csv", std::string("from,to,start,end,tracks_left\n") + disruption},
                                       {"settings.toml", "buses = 0\nextra_trains_per_line = 0"}})));
        const std::vector<Objectives> found = objectivesOf(
            search(situation, {.seed = GetParam(), .threads = 2, .iterations = 30'000, .isLawfulEnough = true}).front);
        const PriorityList passengers(situation.scenario(), GetParam());
        Evaluator evaluator(situation, passengers);
        std::vector<Plan> plans = withEveryTreatment(situation);
        addEveryTurn(situation, plans);
        std::size_t lawful = 0;
        for (const Plan& requested : plans) {
            const std::optional<Plan> plan = retime(situation, requested);
            if (!plan || !checkPlan(situation, *plan).empty()) continue;
            ++lawful;
            const Objectives point = evaluator.score(*plan).objectives;
            EXPECT_TRUE(std::ranges::any_of(found, [&](const Objectives& own) { return own.isNoWorseThan(point); }))
                << disruption << ", of " << found.size() << " plans found, misses\n"
                << wordsOf(situation, *plan);
        }
        EXPECT_GE(lawful, 9U) << disruption;
    }
}

}  // namespace turnback::test
