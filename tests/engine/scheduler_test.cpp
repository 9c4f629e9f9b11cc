#include "engine/blocks/scheduler/scheduler.h"

#include <gmock/gmock.h>

#include "engine/base/files.h"
#include "engine/base/random.h"
#include "engine/blocks/scheduler/alternative_graph.h"
#include "engine/blocks/scheduler/check.h"
#include "engine/blocks/scheduler/timing.h"
#include "engine/formats/displib.h"
#include "engine/formats/displib_format.h"
#include "tests/support/fixtures.h"

namespace turnback::detail::scheduler {
namespace {

/// Two trains that stand on the two ends of a line, each wanting the other's place.
Problem facingTrains(const std::string& loop) {
    const auto train = [&](const std::string& from, const std::string& to) {
        return R"([{"start_ub": 0, "resources": [{"resource": ")" + from + R"("}], "successors": [1, 2]},
            {"min_duration": 9, "resources": [{"resource": ")" +
               (loop.empty() ? to : loop) + R"("}], "successors": [2]},
            {"min_duration": 1, "resources": [{"resource": ")" +
               to + R"("}], "successors": [3]}, {"successors": []}])";
    };
    return readDisplib("p", R"({"trains": [)" + train("a", "b") + "," + train("b", "a") +
                                R"(], "objective": [{"type": "op_delay", "train": 1, "operation": 3, "coeff": 1}]})");
}

/// With choices of route, trains that are on the line already, and many times and releases of zero.
Problem randomJobShop(std::uint64_t seed, int jobs, int length) {
    Random random(seed);
    Problem problem{.resources = 4};
    for (int number = 0; number < jobs; ++number) {
        const std::size_t first = problem.operations.size();
        const std::size_t last = first + static_cast<std::size_t>(length);
        const JobId job = problem.jobs.add({OperationId(first), OperationId(last)});
        for (std::size_t index = first; index <= last; ++index) {
            Operation operation{job, random.chance(0.3) ? random.between(0, 9) : 0, kNever,
                                Tick{3} * random.between(0, 2)};
            const bool standsOnLine = index == first && number < 2 && random.chance(0.5);
            if (standsOnLine) operation = {job, 0, 0, 0, {{ResourceId(static_cast<std::size_t>(number))}}};
            for (int claim = index > first && index < last ? random.between(1, 2) : 0; claim > 0; --claim)
                operation.claims.push_back(
                    {ResourceId(random.below(4)), random.chance(0.5) ? 0 : random.between(1, 5)});
            if (index > first && random.chance(0.1)) operation.closed = {{3, random.between(4, 15)}};
            if (index < last) operation.successors = {OperationId(index + 1)};
            if (index + 2 < last && random.chance(0.4)) operation.successors.emplace_back(index + 2);
            if (index == last || random.chance(0.2))
                operation.penalties = {{random.between(0, 9), random.between(0, 3), random.between(0, 4)}};
            problem.operations.add(operation);
        }
    }
    if (random.chance(0.3))
        problem.addPrecedence(OperationId(problem.jobs[JobId(1)].entry.index() + 1), OperationId(1),
                              random.between(0, 2));
    return problem;
}

/// Over every order of events and every route, with the independent check as the judge.
void enumerateOrders(const Problem& problem, Events& events, std::optional<Cost>& best) {
    bool isComplete = true;
    for (const JobId job : problem.jobs.ids()) {
        const auto last = std::find_if(events.rbegin(), events.rend(),
                                       [&](const Event& event) { return problem.operations[event.starts].job == job; });
        const bool hasEntered = last != events.rend();
        const OperationId at = hasEntered ? last->starts : problem.jobs[job].entry;
        for (const OperationId next : hasEntered ? problem.operations[at].successors : std::vector{at}) {
            isComplete = false;
            events.push_back({0, next, at});
            enumerateOrders(problem, events, best);
            events.pop_back();
        }
    }
    if (!isComplete) return;
    Schedule timed{events};
    timed.cost = Timing(problem).advance(timed.events);
    if ((!best || timed.cost < *best) && !faultOf(problem, timed)) best = timed.cost;
}

Scheduled scheduleBriefly(const Problem& problem, std::int64_t moves = 1500) {
    return schedule(problem, {Deadline(1e6), moves});
}

}  // namespace

TEST(Scheduler, TrainsCannotSwapButCanCrossInALoop) {
    EXPECT_FALSE(scheduleBriefly(facingTrains("")).best);
    const Problem withLoop = facingTrains("loop");
    const Schedule best = scheduleBriefly(withLoop).best.value();
    EXPECT_EQ(best.cost, 1);
    EXPECT_EQ(faultOf(withLoop, best), std::nullopt);
}

TEST(Scheduler, TheCheckAndTheGraphBothFindASwap) {
    const Problem problem = facingTrains("");
    const auto event = [](Tick time, std::size_t starts, std::size_t ends) {
        return Event{time, OperationId(starts), OperationId(ends)};
    };
    const Events swap{event(0, 0, 0), event(0, 4, 4), event(1, 2, 0), event(1, 6, 4), event(2, 3, 2), event(2, 7, 6)};
    EXPECT_EQ(faultOf(problem, {swap, 2}), "operation 2 of train 0 takes a resource that is held");
    const Deadlock deadlock = std::get<Deadlock>(sequence(problem, swap));
    ASSERT_EQ(deadlock.size(), 2);
    EXPECT_EQ(problem.operations[deadlock[0].operation].job, deadlock[1].ahead);
    EXPECT_EQ(problem.operations[deadlock[1].operation].job, deadlock[0].ahead);
}

TEST(SchedulerProperty, FindsTheOptimumOfTinyProblems) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const Problem problem = randomJobShop(seed, 2, 5);
        Events events;
        std::optional<Cost> optimum;
        enumerateOrders(problem, events, optimum);
        const Scheduled found = scheduleBriefly(problem);
        EXPECT_EQ(found.best ? std::optional(found.best->cost) : std::nullopt, optimum) << seed;
    }
}

TEST(SchedulerProperty, EveryScheduleKeepsTheRulesAndRepeats) {
    int solved = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const Problem problem = randomJobShop(seed, 7, 8);
        const Scheduled found = scheduleBriefly(problem, 400);
        if (!found.best) continue;
        ++solved;
        EXPECT_EQ(faultOf(problem, *found.best), std::nullopt) << seed;
        EXPECT_LE(found.bound, found.best->cost) << seed;
        EXPECT_EQ(scheduleBriefly(problem, 400).best->events, found.best->events) << seed;
    }
    EXPECT_GE(solved, 50);
}

TEST(Displib, FaultsAreNamedWithTheirPlace) {
    const auto faultIn = [](const std::string& text) { return test::errorOf([&] { readDisplib("p.json", text); }); };
    using testing::StartsWith;
    EXPECT_THAT(faultIn("{\n\"trains\": [,]}"), StartsWith("p.json:2: this is not JSON"));
    EXPECT_THAT(faultIn(""), StartsWith("p.json:1: this is not JSON"));
    EXPECT_THAT(faultIn("[]"), StartsWith("p.json: there are no trains"));
    EXPECT_THAT(faultIn(R"({"trains": [[{"successors": [0]}, {}]]})"),
                StartsWith("p.json: train 0, operation 0: a successor is"));
    EXPECT_THAT(faultIn(R"({"trains": [[{"min_duration": 1.5}]]})"),
                StartsWith("p.json: train 0, operation 0: min_duration"));
    EXPECT_THAT(faultIn(R"({"trains": [[{"resources": ["r"]}]]})"),
                StartsWith("p.json: train 0, operation 0: a resource has no name"));
    EXPECT_THAT(faultIn(R"({"trains": [[{"min_duration": 1e11}]]})"), StartsWith("p.json: its times"));
    EXPECT_THAT(faultIn(R"({"trains": [[{}]], "objective": [{"type": "op_delay", "train": 1}]})"),
                StartsWith("p.json: objective entry 0: train is"));
    EXPECT_EQ(scheduleBriefly(readDisplib("p.json", R"({"trains": []})")).best->cost, 0);
}

TEST(Displib, SmallRealProblemsReachTheirBestKnownValues) {
    if (!exists(test::realData("displib/swi_1.json"))) GTEST_SKIP();
    for (const auto& [name, known] : {std::pair("swi_1", 0), {"smi_headway_4", 24797}, {"nor1_critical_4", 1506}})
        EXPECT_EQ(dispatchDisplib(test::realData("displib") / (name + std::string(".json")), {1e6, 5000, 2}).objective,
                  known);
}

}  // namespace turnback::detail::scheduler
