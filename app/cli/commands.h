#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>

#include "engine/exact/exact.h"
#include "engine/formats/export/export.h"
#include "engine/import/gtfs/import.h"
#include "engine/import/history/history.h"
#include "engine/passengers/flows/flows.h"
#include "engine/rules/conflict.h"
#include "engine/stock/loop/loop.h"
#include "engine/store/project.h"

namespace turnback::cli {

enum class Status : std::uint8_t { Done = 0, RuleBroken = 1, BadInput = 2 };

/// Results go to `out`; progress and warnings to `errors`.
struct Console {
    std::ostream& out;
    std::ostream& errors;
    bool json = false;
};

/// The arguments that say which situation a command is about. An empty string is an option that was not given.
struct SituationArguments {
    std::string scenario;
    std::string disruptions;
    std::string inForce;
    std::string now;
    std::optional<PriorityRule> priorityRule;
    bool foresight = false;
    /// Whether the command scores plans, and so needs the journeys that come with the plan in force.
    bool hasPassengers = false;
};

Situation loadSituation(const SituationArguments& arguments);
/// Reads a plan folder, and throws `InputError` unless the plan can be scored. It may still break rules.
Plan loadSoundPlan(const std::string& folder, const Situation& situation);
std::vector<Lock> lockTrains(const Situation& situation, const Plan& plan, const std::vector<std::string>& trains);
/// Throws if writing `out` would destroy one of the inputs, a folder that holds one, or a table in one.
void protectInputs(const std::filesystem::path& out, std::initializer_list<std::string> inputs);
/// Throws if the folder `out` holds a scenario, whose tables a command's own might replace.
void protectScenario(const std::filesystem::path& out);
/// Loads the project that a command's plans will be added to, or starts one if the file is missing or empty. Throws
/// `InputError` if it holds another network, timetable or demand, so call it before a long search as well as after.
Project projectAt(const std::filesystem::path& file, const Scenario& scenario);
void warnOfSyntheticDemand(const Console& console, const Scenario& scenario);
Time timeFrom(const char* option, const std::string& text);
StationId stationFrom(const char* option, const Network& network, const std::string& code);
Date dateFrom(const std::string& argument);
void printMeasures(std::ostream& stream, const std::vector<Measure>& measures);
/// Prints the orders with their numbers, and what changes against those in force.
void printOrders(std::ostream& stream, const Situation& situation, const detail::Concept& orders);
/// Prints the breaches of rules 8 to 10, and the sets that are out of place at night, if there are any.
void printRunnability(std::ostream& stream, const Situation& situation, const Plan& plan);
void printConflicts(std::ostream& stream, const Conflicts& conflicts);
/// Prints an import's report, as lines or as JSON.
void printReport(const Console& console, const std::vector<std::string>& report, const Scenario& scenario);

struct CheckArguments {
    SituationArguments situation;
    std::string plan;
    bool mustBeRunnable = false;
};
Status check(const CheckArguments& arguments, const Console& console);

struct AssignArguments {
    SituationArguments situation;
    std::string plan;
    std::string out;
    FlowOptions options;
    int repeat = 1;
    std::size_t realisations = 0;
    bool allRules = false;
    bool systemOptimum = false;
    int threads = 0;
};
Status assign(const AssignArguments& arguments, const Console& console);

struct SolveArguments {
    SituationArguments situation;
    std::string out;
    SearchOptions options;
    std::string from;
    std::string playbook;
    std::vector<std::string> locks;
    std::set<MeasureKind> forbidden;
    Limits limits;
    bool floor = false;
    /// The rows of the starting plan's `orders.csv` that are locked, counted from 1.
    std::vector<std::size_t> lockedOrders;
};
Status solve(const SolveArguments& arguments, const Console& console);

struct ExpandArguments {
    SituationArguments situation;
    std::string orders;
    std::string out;
    bool showsWorth = false;
    std::uint64_t seed = 1;
    bool showsLines = false;
};
Status expand(const ExpandArguments& arguments, const Console& console);

struct ResolveArguments {
    SituationArguments situation;
    std::string plan;
    std::string out;
    std::vector<std::string> locks;
};
Status resolve(const ResolveArguments& arguments, const Console& console);

struct CompareArguments {
    SituationArguments situation;
    std::vector<std::string> plans;
    std::uint64_t seed = 1;
};
Status comparePlans(const CompareArguments& arguments, const Console& console);

struct ExportArguments {
    SituationArguments situation;
    std::string plan;
    ExportFormat format = ExportFormat::Csv;
    std::string out;
    std::string date;
    std::optional<std::string> timezone;
};
Status exportTimetable(const ExportArguments& arguments, const Console& console);

struct ImportArguments {
    std::string feed;
    std::string date;
    std::string out;
    int capacity = GtfsOptions::kDefaultCapacity;
    bool replace = false;
    std::vector<std::string> agencies;
    std::vector<std::string> routes;
    std::string area;
    std::string hours;
    bool singleTrack = false;
    bool trainNumbers = false;
    bool separateTrips = false;
};
Status importFeed(const ImportArguments& arguments, const Console& console);

/// Each string after `project` asks for one action, unless it is empty. The actions are done in the order listed here.
struct ScenariosArguments {
    std::string project;
    std::string add;
    std::string use;
    std::string duplicate;
    std::string rename;
    std::string remove;
    std::string out;
};
Status scenarios(const ScenariosArguments& arguments, const Console& console);

struct HistoryArguments {
    std::string scenario;
    std::string log;
    std::string out;
    std::string stations;
    std::string neighbours;
    int tracksLeft = 0;
};
Status importLog(const HistoryArguments& arguments, const Console& console);

struct ActualArguments {
    SituationArguments situation;
    std::vector<std::string> snapshots;
    std::string out;
    std::uint64_t seed = 1;
};
Status importActual(const ActualArguments& arguments, const Console& console);

struct ReplayArguments {
    std::string scenario;
    std::string exercise;
    std::string attempt;
    std::string out;
    std::uint64_t seed = 1;
    std::optional<std::int64_t> iterations;
    int threads = 0;
};
Status replay(const ReplayArguments& arguments, const Console& console);

struct StockArguments {
    SituationArguments situation;
    std::string plan;
    std::string out;
    bool save = false;
    bool fits = false;
    std::string candidates;
    LoopOptions loop;
};
Status stock(const StockArguments& arguments, const Console& console);

struct ExactArguments {
    SituationArguments situation;
    std::string out;
    std::string until;
    std::string model;
    bool onlySize = false;
    ExactOptions options;
};
Status exact(const ExactArguments& arguments, const Console& console);

struct DesignArguments {
    std::string scenario;
    std::string out;
    std::string from;
    std::string until;
    TimetableBrief brief;
    ExactOptions options;
};
Status design(const DesignArguments& arguments, const Console& console);

struct DemandArguments {
    std::string scenario;
    std::string table;
    std::string codes;
    std::string origins;
    std::string profile;
    int gravity = 0;
    std::uint64_t seed = 1;
};
Status demand(const DemandArguments& arguments, const Console& console);

}  // namespace turnback::cli
