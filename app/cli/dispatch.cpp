#include <ostream>

#include <fmt/core.h>

#include "app/cli/corridor_commands.h"
#include "app/cli/json.h"
#include "app/cli/stop_on_signal.h"
#include "engine/base/deadline.h"
#include "engine/base/files.h"
#include "engine/base/input_error.h"

namespace turnback::cli {

Status dispatch(const DispatchArguments& arguments, const Console& console) {
    const std::filesystem::path out = arguments.out;
    if (is_directory(out)) throw InputError(out, 0, "this is a folder", "Name a file for --out");
    protectInputs(out, {arguments.problem});
    makeFolder(out.parent_path());
    const StopOnSignal signal;
    const detail::Deadline clock(arguments.options.seconds);
    double nextLine = 0;
    const DispatchResult result =
        dispatchDisplib(arguments.problem, arguments.options, signal.token(), [&](std::int64_t objective) {
            if (clock.secondsGone() < nextLine) return;
            nextLine = clock.secondsGone() + 1;
            console.errors << fmt::format("{:7.2f} s  objective {}\n", clock.secondsGone(), objective);
        });
    if (!result.objective) {
        console.errors << "No solution was found. There may be none; otherwise give it more time with --seconds.\n";
        if (console.json) printJson(console, {{"objective_value", nullptr}});
        return Status::RuleBroken;
    }
    writeFile(out, result.solution);
    if (console.json) {
        printJson(console, {{"objective_value", *result.objective},
                            {"bound", result.bound},
                            {"trains", result.trains},
                            {"operations", result.operations},
                            {"iterations", result.moves},
                            {"seconds", result.seconds}});
    } else {
        console.out << fmt::format(
            "Objective {} for {} trains after {:.1f} s; {}.\n", *result.objective, result.trains, result.seconds,
            result.objective == result.bound ? "that is optimal"
                                             : fmt::format("alone they would cost {}", result.bound));
    }
    return Status::Done;
}

}  // namespace turnback::cli
