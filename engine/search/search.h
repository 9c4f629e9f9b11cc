#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "engine/search/guidance.h"

namespace turnback {

enum class Preset : std::uint8_t {
    Default,
    /// Algorithm 5 of Binder (2017) with its 35 operators and its parameters.
    Thesis
};

/// Which trains a search may change. Knock-on delays can reach any train.
enum class Scope : std::uint8_t { Affected, All };

struct SearchOptions {
    Preset preset = Preset::Default;
    /// Unset: the affected trains, or all under the thesis preset.
    std::optional<Scope> scope;
    /// Fixes the passengers' priority order, and with an iteration limit the whole search.
    std::uint64_t seed = 1;
    /// 0: one for each core.
    int threads = 0;
    /// With neither limit, the preset sets its own number of iterations.
    std::optional<double> seconds;
    std::optional<std::int64_t> iterations;

    bool operator==(const SearchOptions&) const = default;
};

struct OperatorUse {
    std::string name;
    std::int64_t uses = 0;
    /// How often it led to a plan for the archive, or for a restoring operator, to one without conflicts.
    std::int64_t successes = 0;
    /// On the roulette wheel, when last seen. 0 for a search of a project of format 1.
    double weight = 0;

    bool operator==(const OperatorUse&) const = default;
};

/// The objectives of the front at one moment.
struct Milestone {
    double seconds = 0;
    std::shared_ptr<const std::vector<Objectives>> points;
};

struct Quality {
    double seconds = 0;
    /// A share of the latest.
    double hypervolume = 0;
    bool operator==(const Quality&) const = default;
};

/// What a search has found, so far or in the end.
struct SearchResult {
    /// The best for passengers first. Empty only if no plan obeys the rules.
    Front front;
    /// The planned timetable, undisrupted.
    Score normal;
    std::int64_t iterations = 0;
    double seconds = 0;
    /// From 0 to 1; below 1 at the end only if the search was stopped.
    double progress = 0;
    std::vector<OperatorUse> operators;
    /// Each at least a tenth later than the one before, but for the last. Project files do not keep them.
    std::vector<Milestone> milestones;
    /// At those moments, for the plans within the dispatcher's bound.
    std::vector<Quality> quality;
};

/// Called as soon as there is a plan and then a few times a second, one call at a time, on any of the search's threads.
using ProgressListener = std::function<void(const SearchResult&)>;

/// Looks for plans that obey every rule and trade the three objectives. Every figure is exact. A stop request ends
/// it early with what it has found.
SearchResult search(const Situation& situation, const SearchOptions& options, const std::stop_token& stop = {},
                    const ProgressListener& listener = {});

/// The same, held to a dispatcher's guidance. The front is empty if no plan keeps the locks and bans.
/// Throws `std::invalid_argument` if the thesis preset is given more than limits.
SearchResult guidedSearch(const Situation& situation, const SearchOptions& options, const Guidance& guidance,
                          const std::stop_token& stop = {}, const ProgressListener& listener = {});

/// What stands in the way, in a sentence or two, after a search that found nothing.
std::string whyNoPlan(const Situation& situation, const Guidance& guidance);

}  // namespace turnback
