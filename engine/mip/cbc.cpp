#include <cmath>
#include <fstream>
#include <sstream>

#include <fmt/core.h>

#include "engine/base/child_process.h"
#include "engine/mip/solve.h"

namespace turnback::detail::mip {
namespace {

void hand(const std::filesystem::path& file, const std::string& text) {
    if (!(std::ofstream(file) << text << std::flush))
        throw std::runtime_error("cannot write " + file.string() + ". Make room, or set TMPDIR to another folder.");
}

std::string startFileOf(const Task& task) {
    std::string text = "Feasible - objective value 0\n";
    for (const ColumnId id : task.model.columns.ids()) {
        if (task.model.columns[id].isInteger)
            text += fmt::format("{0} c{0} {1}\n", id.index(), std::round((*task.start)[id]));
    }
    return text;
}

/// Reads the rest of CBC's solution file. Each line has a column's number, name and value; columns at 0 may be left
/// out.
Values valuesIn(std::istream& file, const Model& model) {
    Values values(model.columns.size());
    for (std::string line; std::getline(file, line);) {
        std::istringstream words(line.substr(line.find('c') + 1));
        std::size_t column = 0;
        double value = 0;
        if (words >> column >> value && column < values.size()) values[ColumnId(column)] = value;
    }
    return values;
}

std::optional<double> boundIn(const std::filesystem::path& log) {
    constexpr std::string_view kLabel = "Lower bound:";
    std::ifstream file(log);
    for (std::string line; std::getline(file, line);) {
        double bound = 0;
        if (line.starts_with(kLabel) && std::istringstream(line.substr(kLabel.size())) >> bound) return bound;
    }
    return std::nullopt;
}

}  // namespace

Outcome solveWithCbc(const Task& task) {
    const std::optional<std::filesystem::path> program = findProgram("cbc");
    if (!program) throw std::runtime_error("the solver cbc is not installed. Install coinor-cbc, or choose GLPK.");
    const ScratchFolder folder;
    hand(folder / "model.mps", asMps(task.model));
    // CBC's feasibility pump and its preprocessing cost more than they gain on flow models.
    std::vector<std::string> arguments{folder / "model.mps", "feas", "off", "preprocess", "off", "timeMode", "elapsed"};
    arguments.insert(arguments.end(), {"seconds", fmt::format("{:.2f}", 0.01 + 0.95 * task.deadline.secondsLeft()),
                                       "allowableGap", fmt::format("{:f}", task.gap), "increment", "0.00001"});
    if (task.start) {
        hand(folder / "start.txt", startFileOf(task));
        arguments.insert(arguments.end(), {"mipstart", folder / "start.txt"});
    }
    arguments.insert(arguments.end(), {"solve", "solution", folder / "solution.txt"});
    const bool hasEnded = runProgram(*program, std::move(arguments), folder / "log.txt", task.deadline);

    std::ifstream file(folder / "solution.txt");
    std::string verdict;
    if (!std::getline(file, verdict)) {
        if (task.deadline.isOver()) return {};
        throw std::runtime_error("the solver cbc ended without an answer. Choose GLPK.");
    }
    // CBC also answers "infeasible" when its time limit interrupts the root relaxation, so that answer is believed only
    // if CBC ended with time to spare.
    const bool isInTime = hasEnded && task.deadline.secondsLeft() > 0.06 * task.deadline.secondsGone();
    if (verdict.find("nfeasible") != std::string::npos) return {.bound = isInTime ? kInfinity : -kInfinity};
    Outcome outcome{.values = valuesIn(file, task.model)};
    if (!task.model.admits(*outcome.values)) return {};
    const double unstated = verdict.starts_with("Optimal") ? task.model.costOf(*outcome.values) - task.gap : -kInfinity;
    outcome.bound = std::max(unstated, boundIn(folder / "log.txt").value_or(unstated));
    return outcome;
}

}  // namespace turnback::detail::mip
