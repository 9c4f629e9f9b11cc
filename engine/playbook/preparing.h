#pragma once

#include <functional>
#include <stop_token>

#include "engine/playbook/playbook.h"

namespace turnback {

/// Which blockages to prepare for: each link at each start, for each length.
struct PlaybookBrief {
    /// If this is empty, every railway link is taken.
    std::vector<LinkId> links;
    /// If this is empty, the starts are those of 07:00, 12:00 and 17:00 at which trains run, or else the first
    /// departure's hour.
    std::vector<Time> starts;
    std::vector<Seconds> lengths{minutes(120)};
    bool full = true;
    /// Whether to prepare also for blockages that leave half the tracks, on links that have several.
    bool partial = true;
};

std::vector<Time> usualStartsOf(const Scenario& scenario);
/// Lists each of the brief's blockages once. The link changes fastest, so that any shard gets a fair mix.
std::vector<Disruption> blockagesOf(const Scenario& scenario, const PlaybookBrief& brief);
/// Shard `number` of `count`, counted from 1: every `count`th blockage, from the `number`th on.
std::vector<Disruption> shardOf(const std::vector<Disruption>& blockages, std::size_t number, std::size_t count);

struct PlaybookEffort {
    static constexpr std::int64_t kUsualIterations = 2000;

    /// The time for each case's search, which runs on one thread. If unset, `iterations` limits the search instead,
    /// which gives the same plan on any machine.
    std::optional<double> seconds;
    std::int64_t iterations = kUsualIterations;
    std::uint64_t seed = 1;
    /// How many cases are prepared at once. 0 means one for each core.
    int threads = 0;
};

/// Searches for a plan for each blockage. `done` gets each case as it ends, a failed one too, one call at a time and on
/// any thread. A stop drops the searches under way, so no case is ever half prepared.
void prepareCases(const Scenario& scenario, const std::vector<Disruption>& blockages, const PlaybookEffort& effort,
                  const std::stop_token& stop, const std::function<void(CasePointer)>& done);

}  // namespace turnback
