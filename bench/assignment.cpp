#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/passengers/reference_assignment.h"
#include "engine/search/search.h"

namespace turnback::bench {
namespace {

void compare(const std::string& name, const Situation& situation, const Plan& plan) {
    const PriorityList passengers(situation.scenario(), 1);
    const Timetable timetable = situation.timetable(plan);
    Assigner assigner(situation.scenario(), passengers);
    const double baseline = medianMilliseconds([&] { assignByReference(situation.scenario(), passengers, timetable); });
    const double fast = medianMilliseconds([&] { assigner.totals(timetable); });
    fmt::print("| {} | {} | {:.1f} | {:.3f} | {:.0f} |\n", name, passengers.groups().size(), baseline, fast,
               baseline / fast);
}

}  // namespace

void measureAssignment(const std::vector<Case>& cases) {
    fmt::print(
        "\n| assignment, one thread | groups | Algorithm 2, ms | Turnback, ms | times as fast |\n| --- | --- | --- | "
        "--- | --- |\n");
    for (const auto& [name, situation] : cases) {
        compare(name + ", normal service", situation, {});
        compare(name + ", disrupted", situation, search(situation, {.iterations = 0}).front.front()->plan);
    }
}

}  // namespace turnback::bench
