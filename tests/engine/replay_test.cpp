#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/formats/exercise_file.h"
#include "engine/formats/scenario_folder.h"
#include "engine/orders/expansion.h"
#include "engine/replay/debrief.h"
#include "engine/replay/default_plans.h"
#include "engine/rules/check.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_scenario.h"

namespace turnback::test {
namespace {

using testing::HasSubstr;

constexpr SearchOptions kQuick{.threads = 1, .iterations = 30};

/// Brig–Cully on the small railway.
Exercise blockage(const char* start, const char* end, std::vector<Forecast> forecasts) {
    return {.name = "Test", .incidents = {{"a tree", {LinkId(1)}, at(start), at(end), 0, std::move(forecasts)}}};
}

std::string timelineOf(const Exercise& exercise) {
    std::string text;
    for (const News& news : newsOf(readScenario(smallRailway()).network, exercise))
        text += formatTime(news.time) + (news.asksDecision ? " ! " : " ") + news.text + " [" +
                formatTime(news.known.at(0).end) + "]\n";
    return text;
}

Replay playedByEngine(const Scenario& scenario, const Exercise& exercise) {
    Replay replay(scenario, exercise);
    const Judge judge(replay.truth(), exercise, kQuick);
    while (!replay.isOver()) replay.decide(judge.decide(replay));
    return replay;
}

/// Every leg that leaves before the time, by the number that staff know its train by.
auto pastOf(const Situation& situation, const Plan& plan, Time now) {
    std::multiset<std::tuple<std::string, StationId, Time, StationId, Time>> legs;
    for (const Train* train : situation.timetable(plan)) {
        for (std::size_t leg = 0; leg < train->legCount() && train->calls[leg].departure < now; ++leg)
            legs.emplace(situation.label(*train), train->calls[leg].station, train->calls[leg].departure,
                         train->calls[leg + 1].station, train->calls[leg + 1].arrival);
    }
    return legs;
}

}  // namespace

TEST(News, TellsOfForecastsThatRunOutAndOfAnEarlyEnd) {
    Exercise exercise = blockage("7:05", "8:10", {{at("7:08"), at("7:30")}});
    exercise.notes = {{at("7:20"), "The press is calling."}};
    EXPECT_EQ(timelineOf(exercise),
              "07:05 Trains are being held before Brig–Cully. There is no word yet on why. [08:05]\n"
              "07:08 ! Brig–Cully is blocked: a tree. It is expected to reopen at 07:30. [07:30]\n"
              "07:20 The press is calling. [07:30]\n"
              "07:30 ! Brig–Cully has not reopened. For want of a forecast, plan for 08:30. [08:30]\n"
              "08:10 ! Brig–Cully is open again, 20 min before it was planned for. [08:10]\n");
    EXPECT_THAT(timelineOf(blockage("7:05", "8:00", {{at("7:05"), at("8:00")}})),
                testing::EndsWith("\n08:00 Brig–Cully is open again. [08:00]\n"));
}

TEST(Replay, WithoutOrdersTrainsQueueAndEndAtTheDelayLimit) {
    const Scenario scenario = readScenario(smallRailway({{"settings.toml", "max_delay_minutes = 40"}}));
    Replay replay(scenario, blockage("7:05", "8:00", {{at("7:30"), at("9:30")}}));
    EXPECT_EQ(timesOf(*replay.truth(), replay.pendingSituation()->inForce(), "E2"),
              "A 07:30, B 07:40-08:05, C 08:15-08:16, D 08:26");
    while (!replay.isOver()) replay.decide(std::nullopt);
    const Plan& ran = *replay.stages().back().plan;
    EXPECT_EQ(timesOf(*replay.truth(), ran, "E1"), "A 07:00, B 07:10");
    // The forecast would have ended it too, but the line reopened while it still stood there.
    EXPECT_EQ(timesOf(*replay.truth(), ran, "E2"), "A 07:30, B 07:40-08:00, C 08:10-08:11, D 08:21");
}

TEST(ReplayProperty, NeverChangesThePastAndEndsLawfulAgainstTheRealBlockage) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = randomScenario(seed);
        const Exercise exercise = randomExercise(scenario, seed);
        Replay idle(scenario, exercise);
        Replay cancelling = idle;
        while (!idle.isOver()) idle.decide(std::nullopt);
        while (!cancelling.isOver()) cancelling.decide(plainCancellation(*cancelling.pendingSituation()));
        for (const Replay& replay : {playedByEngine(scenario, exercise), idle, cancelling}) {
            const Plan& ran = *replay.stages().back().plan;
            for (const auto& [situation, plan] : replay.stages()) {
                ASSERT_EQ(conflictsOf(*situation, *plan), "") << formatTime(situation->now());
                ASSERT_EQ(pastOf(*situation, ran, situation->now()),
                          pastOf(*situation, situation->inForce(), situation->now()));
            }
            ASSERT_EQ(replay.stages().back().situation->scenario(), replay.truth()->scenario());
            // Seen from the start, only the platform rule may differ: it lets off a train that is ended where it
            // stands.
            for (const Conflict& conflict : checkPlan(*replay.truth(), ran))
                ASSERT_EQ(conflict.rule, Rule::Platforms) << conflict.text;
        }
    }
}

TEST(ReplayProperty, NeverUsesNewsBeforeItsTime) {
    int compared = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const Scenario scenario = randomScenario(seed);
        const Exercise exercise = randomExercise(scenario, seed);
        const Replay one = playedByEngine(scenario, exercise);
        // Everything from this time on turns out otherwise.
        const Time fork = one.news()[one.news().size() / 2].time + Seconds(1);
        Exercise otherwise = exercise;
        std::erase_if(otherwise.incidents, [&](const ExerciseIncident& incident) { return incident.start >= fork; });
        for (ExerciseIncident& incident : otherwise.incidents) {
            if (incident.end >= fork) incident.end += minutes(45);
            for (Forecast& forecast : incident.forecasts)
                forecast.end = forecast.at >= fork ? forecast.at + minutes(7) : forecast.end;
        }
        otherwise.incidents.push_back(
            {"later", exercise.incidents.front().links, fork + minutes(1), fork + minutes(50)});
        const Replay other = playedByEngine(scenario, otherwise);
        for (std::size_t stage = 0; stage < one.news().size() && one.news()[stage].time < fork; ++stage, ++compared) {
            ASSERT_EQ(one.news()[stage], other.news().at(stage));
            ASSERT_EQ(*one.stages()[stage].plan, *other.stages().at(stage).plan);
        }
    }
    EXPECT_GT(compared, 100);
}

TEST(DebriefProperty, TheDecisionsCostsAddUpToTheLossAgainstHindsight) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const Scenario scenario = randomScenario(seed);
        const Debrief result = debrief(scenario, randomExercise(scenario, seed), {kQuick});
        double costs = 0;
        for (const DecisionReview& decision : result.subject().decisions) {
            EXPECT_GE(decision.cost, 0);
            costs += decision.cost;
        }
        EXPECT_NEAR(costs, result.subject().outcome.points - result.hindsight().points, 1e-6) << seed;
        for (const Outcome* outcome : result.outcomes())
            EXPECT_TRUE(outcome->conflicts.empty()) << seed << outcome->name;
    }
}

TEST(Debrief, AddsUpForBothRunsAndSaysInOrdersWhatWasBetter) {
    const Scenario scenario = readScenario(twoLines());
    Exercise exercise = exerciseFrom(scenario.disruptions);
    Replay replay(scenario, exercise);
    const Plan cancelled = detail::Expander(*replay.pendingSituation()).expand(conceptIn(scenario, "cancel\n")).plan;
    replay.decide(cancelled);
    exercise.attempts = {{"Kim", replay.decisions()}};
    exercise.references = {{"The operator", cancelled}};
    const Debrief result = debrief(scenario, exercise, {kQuick, 0});
    const RunReview& engine = result.yardsticks.engine;
    EXPECT_NEAR(result.subject().decisions.at(0).cost - engine.decisions.at(0).cost,
                result.subject().outcome.points - engine.outcome.points, 1e-6);
    EXPECT_EQ(result.subject().decisions[0].orders, "Cancel all trains that would meet the disruption.");
    EXPECT_THAT(result.subject().advice.at(0),
                testing::EndsWith("Instead of: Cancel the trains of L and X that would meet the disruption."));
    EXPECT_THAT(detail::commentsOnReferences(result).at(0), testing::HasSubstr("L does not run; with hindsight it "));
}

TEST(Debrief, BlamesTheDecisionThatDidTheHarm) {
    const Scenario scenario = readScenario(smallRailway());
    Exercise exercise = blockage("7:05", "7:20", {{at("7:05"), at("7:20")}, {at("7:15"), at("7:20")}});
    Replay replay(scenario, exercise);
    replay.decide(std::nullopt);
    Plan needless = replay.withoutOrders();
    needless.trains.push_back(scenario.trains[TrainId(4)]);
    needless.trains.back().calls.clear();
    replay.decide(needless);
    exercise.attempts = {{"Kim", replay.decisions()}, {"Idle", {std::nullopt, std::nullopt}}};
    const Debrief result = debrief(scenario, exercise, {kQuick, 0});
    EXPECT_EQ(result.subject().costliest()->time, at("7:15"));
    EXPECT_THAT(conclusionsOf(result).at(1), testing::StartsWith("The decision at 07:15 cost most"));
    EXPECT_EQ(result.otherAttempts.at(0).points, result.yardsticks.withoutOrders.points);
    // W2's 40 passengers give up after 17 + 90 minutes; 30 km are saved; 34 minutes are cancelled.
    EXPECT_DOUBLE_EQ(result.subject().outcome.points - result.otherAttempts[0].points, 40 * 107 - 30 * 30 + 34 * 50);
}

TEST(Exercise, OneMadeFromAnIncidentGivesNothingAwayAtFirst) {
    const Scenario scenario = readScenario(smallRailway());
    const auto madeFor = [&](const char* end) {
        return exerciseFrom(scenario, {"1", {}, at("7:02"), at(end), "a tree", {LinkId(1)}}, minutes(40));
    };
    for (const char* end : {"7:03", "7:30", "7:45", "9:00", "90:00"})
        EXPECT_EQ(faultOf(scenario.network, madeFor(end)), std::nullopt) << end;
    EXPECT_EQ(madeFor("7:30").incidents[0].forecasts, (std::vector<Forecast>{{at("7:07"), at("7:45")}}));
    EXPECT_EQ(madeFor("9:00").incidents[0].forecasts.front(), madeFor("7:30").incidents[0].forecasts.front());
    EXPECT_EQ(madeFor("90:00").incidents[0].end, at("9:34"));
}

TEST(ExerciseFile, WritesAndReadsAgainAndNamesTheLineOfAFault) {
    const TempFolder folder;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const Scenario scenario = randomScenario(seed);
        Exercise exercise = randomExercise(scenario, seed);
        exercise.references = {{"Idle", queueing(Situation(scenario))}};
        writeExerciseFile(folder / "e.toml", scenario, exercise);
        EXPECT_EQ(readExerciseFile(folder / "e.toml", scenario), exercise) << seed;
    }
    const std::string sound = "[[incident]]\nstretches = [['A', 'C']]\nstart = '7:00'\nend = '8:00'\n";
    for (const auto& [text, message] :
         Files{{"name = 'x'", "no incident"},
               {sound + "ende = 1", "e.toml:5: there is no key \"ende\""},
               {sound + "tracks_left = 'one'", "e.toml:5: tracks_left has a value"},
               {sound + "forecasts = [{at = '8:30'}]", "e.toml:5: the forecast at 08:30 is not made while"},
               {sound + "tracks_left = 2", "e.toml:1: the incident at 07:00 takes no track away"},
               {"[[incident]]\nstretches = [['A', 'Q']]", "e.toml:2: there is no station \"Q\""}}) {
        writeFile(folder / "e.toml", text);
        EXPECT_THAT(errorOf([&] { readExerciseFile(folder / "e.toml", readScenario(smallRailway())); }),
                    HasSubstr(message));
    }
}

TEST(Exercise, TheBernSampleHasTheTimelineAndTheConceptOfTheThesis) {
    const Situation situation(readScenarioFolder(sourceFile("samples/bern-fribourg")));
    const Exercise exercise = readExercises(sourceFile("samples/bern-fribourg"), situation.scenario()).at(0);
    std::string times;
    for (const News& news : newsOf(situation.network(), exercise)) times += formatTime(news.time) + " ";
    EXPECT_EQ(times, "12:43 12:48 13:13 13:24 14:54 16:00 16:02 ");
    const Plan& operators = exercise.references.at(0).plan;
    EXPECT_EQ(conflictsOf(situation, operators), "");
    std::map<std::string, int> ends;
    for (const Train& train : operators.trains) {
        if (train.original && train.name == situation.originalOf(train).name)
            ++ends[train.line + " " +
                   (train.calls.empty() ? "cancelled" : situation.network()[train.calls.back().station].code)];
    }
    EXPECT_EQ(ends, (std::map<std::string, int>{{"IC BNAS", 1},
                                                {"IC FRI", 3},
                                                {"IC BN", 3},
                                                {"IR FRI", 3},
                                                {"IR BN", 3},
                                                {"RE FRI", 3},
                                                {"RE cancelled", 3},
                                                {"S1 THO", 7},
                                                {"S1 BN", 7},
                                                {"S2 THO", 6},
                                                {"S2 BN", 6}}));
    for (const auto& [sample, count] : {std::pair("samples/vaud", 2U), {"samples/ns-intercity", 1U}})
        EXPECT_EQ(readExercises(sourceFile(sample), readScenarioFolder(sourceFile(sample))).size(), count);
}

}  // namespace turnback::test
