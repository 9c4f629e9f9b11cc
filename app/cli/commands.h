#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>

#include "engine/io/gtfs/import.h"
#include "engine/rules/conflict.h"
#include "engine/store/project.h"

namespace turnback::cli {

enum class Status : std::uint8_t { Done = 0, RuleBroken = 1, BadInput = 2 };

/// Results go to `out`; progress and warnings to `errors`.
struct Console {
    std::ostream& out;
    std::ostream& errors;
    bool json = false;
};

/// The arguments that say which situation a command is about. Empty: not given.
struct SituationArguments {
    std::string scenario;
    std::string disruptions;
    std::string inForce;
    std::string now;
};

Situation loadSituation(const SituationArguments& arguments);
void printConflicts(std::ostream& stream, const Conflicts& conflicts);
/// Prints an import's report, as lines or as JSON.
void printReport(const Console& console, const std::vector<std::string>& report, const Scenario& scenario);

struct CheckArguments {
    SituationArguments situation;
    std::string plan;
};
Status check(const CheckArguments& arguments, const Console& console);

struct AssignArguments {
    SituationArguments situation;
    std::string plan;
    std::string out;
    std::uint64_t seed = 1;
    int repeat = 1;
};
Status assign(const AssignArguments& arguments, const Console& console);

struct SolveArguments {
    SituationArguments situation;
    std::string out;
    SearchOptions options;
};
Status solve(const SolveArguments& arguments, const Console& console);

struct ImportArguments {
    std::string feed;
    std::string date;
    std::string out;
    int capacity = GtfsOptions::kDefaultCapacity;
};
Status importFeed(const ImportArguments& arguments, const Console& console);

struct DemandArguments {
    std::string scenario;
    std::string table;
};
Status demand(const DemandArguments& arguments, const Console& console);

}  // namespace turnback::cli
