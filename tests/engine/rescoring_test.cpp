#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "engine/base/random.h"
#include "engine/dispatch/edits.h"
#include "engine/evaluation/objectives.h"
#include "engine/formats/scenario_folder.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

/// Walks from plan to plan, and often steps back, as a search does.
void expectExactAlongAWalk(const Situation& situation, std::uint64_t seed, int steps) {
    const PriorityList passengers(situation.scenario(), seed);
    Evaluator afresh(situation, passengers);
    Evaluator walker(situation, passengers);
    Random random(seed);
    Plan parent;
    for (int step = 0; step < steps; ++step) {
        Plan plan = parent;
        editOneTrain(situation, plan, random);
        if (random.chance(0.1) && !plan.trains.empty())
            plan.trains[random.below(plan.trains.size())].capacity = random.between(0, 2) * 20;
        if (random.chance(0.05)) random.shuffle(plan.trains);
        ASSERT_EQ(walker.rescore(plan), afresh.score(plan)) << "seed " << seed << ", step " << step;
        const Timetable timetable = situation.timetable(plan);
        for (std::size_t train = 0; train < timetable.size(); ++train)
            ASSERT_EQ(walker.assigner().loadsOf(timetable, train), afresh.assigner().loadsOf(timetable, train))
                << "seed " << seed << ", step " << step;
        if (random.chance(0.6) && timetable.size() > 4) parent = std::move(plan);
    }
}

/// With so many trains that a change to one is a small part.
Scenario busy(std::uint64_t seed) {
    Scenario scenario = randomScenario(seed);
    const auto trains = scenario.trains;
    for (const int later : {0, 10, 25, 70}) {
        for (Train train : trains) {
            train.name += " +" + std::to_string(later);
            train.capacity = train.capacity / 4;
            for (Call& call : train.calls)
                call = {
                    call.station, call.arrival + minutes(later), call.departure + minutes(later), call.stop, call.board,
                    call.alight};
            scenario.addTrain(std::move(train));
        }
    }
    for (DemandRow& row : scenario.demand) row.passengers *= 3;
    return scenario;
}

}  // namespace

TEST(RescoringProperty, ComesToExactlyTheFullAssignment) {
    for (std::uint64_t seed = 1; seed <= 80; ++seed) expectExactAlongAWalk(Situation(busy(seed)), seed, 40);
    for (const char* sample : {"samples/vaud", "samples/ns-intercity"})
        expectExactAlongAWalk(Situation(readScenarioFolder(sourceFile(sample))), 1, 120);
}

TEST(RescoringProperty, EveryInstructionSetAgreesWithTheScalarOne) {
    const auto scoresOf = [](std::int64_t target) {
        hwy::SetSupportedTargetsForTest(target);
        std::vector<Score> scores;
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            const Situation situation(busy(seed));
            const PriorityList passengers(situation.scenario(), seed);
            Evaluator evaluator(situation, passengers);
            Random random(seed);
            for (Plan plan; scores.size() < 10 * seed; editOneTrain(situation, plan, random))
                scores.push_back(evaluator.rescore(plan));
        }
        hwy::SetSupportedTargetsForTest(0);
        return scores;
    };
    const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    ASSERT_TRUE(targets.back() == HWY_SCALAR || targets.back() == HWY_EMU128);
    for (const std::int64_t target : targets)
        EXPECT_EQ(scoresOf(target), scoresOf(targets.back())) << hwy::TargetName(target);
}

}  // namespace turnback::test
