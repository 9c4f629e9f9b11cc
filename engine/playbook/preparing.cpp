#include "engine/playbook/preparing.h"

#include <algorithm>
#include <mutex>
#include <set>

#include "engine/base/parallel.h"
#include "engine/evaluation/shortlist.h"
#include "engine/search/search.h"

namespace turnback {
namespace {

template <class Value>
std::set<Value> distinct(const std::vector<Value>& values) {
    return {values.begin(), values.end()};
}

void solveCase(const Scenario& scenario, const PlaybookEffort& effort, const std::stop_token& stop,
               PreparedCase& prepared) {
    const Disruption& blockage = prepared.blockage;
    if (blockage.end > kLatestTime)
        throw std::runtime_error("It ends after " + formatTime(kLatestTime) + ", the latest time there is.");
    const Situation situation = situationOfCase(scenario, blockage);
    prepared.trains = static_cast<std::size_t>(
        std::ranges::count_if(situation.plannedLegsOn(blockage.link), &PlannedLeg::isDisrupted));
    if (prepared.trains == 0) {
        const PriorityList passengers(situation.scenario(), effort.seed);
        prepared.balanced.score = prepared.normal = Evaluator(situation, passengers).scoreNormalService();
        prepared.leastPassengerCost = prepared.normal.objectives.passengerCost;
        return;
    }
    const SearchResult result = search(situation,
                                       {.seed = effort.seed,
                                        .threads = 1,
                                        .seconds = effort.seconds,
                                        .iterations = effort.seconds ? std::nullopt : std::optional(effort.iterations)},
                                       stop);
    if (result.front.empty()) throw std::runtime_error(whyNoPlan(situation, {}));
    prepared.iterations = result.iterations;
    prepared.balanced = *result.front[Shortlist(result.front, result.normal.objectives)[Role::Balanced]];
    prepared.normal = result.normal;
    prepared.leastPassengerCost = result.front.front()->score.objectives.passengerCost;
}

}  // namespace

std::vector<Time> usualStartsOf(const Scenario& scenario) {
    Time first = kLatestTime;
    Time last;
    for (const Train& train : scenario.trains) {
        first = std::min(first, train.calls.front().departure);
        last = std::max(last, train.calls.front().departure);
    }
    std::vector<Time> starts{timeOfDay(7, 0), timeOfDay(12, 0), timeOfDay(17, 0)};
    std::erase_if(starts, [&](Time start) { return start < first || start > last; });
    if (starts.empty()) starts.push_back(timeOfDay(secondsOf(std::min(first, last)) / 3600, 0));
    return starts;
}

std::vector<Disruption> blockagesOf(const Scenario& scenario, const PlaybookBrief& brief) {
    const Network& network = scenario.network;
    std::set<LinkId> links = distinct(brief.links);
    for (const LinkId link : network.links().ids()) {
        if (brief.links.empty()) links.insert(link);
    }
    std::erase_if(links, [&](LinkId link) { return network[link].tracks == 0; });
    std::vector<Disruption> full;
    for (const Time start : distinct(brief.starts.empty() ? usualStartsOf(scenario) : brief.starts)) {
        for (const Seconds length : distinct(brief.lengths)) {
            for (const LinkId link : links) full.push_back({link, start, start + length});
        }
    }
    std::vector<Disruption> blockages = brief.full ? full : std::vector<Disruption>();
    for (Disruption partial : full) {
        partial.tracksLeft = network[partial.link].tracks / 2;
        if (brief.partial && partial.tracksLeft > 0) blockages.push_back(partial);
    }
    return blockages;
}

std::vector<Disruption> shardOf(const std::vector<Disruption>& blockages, std::size_t number, std::size_t count) {
    std::vector<Disruption> shard;
    for (std::size_t position = number - 1; position < blockages.size(); position += count)
        shard.push_back(blockages[position]);
    return shard;
}

void prepareCases(const Scenario& scenario, const std::vector<Disruption>& blockages, const PlaybookEffort& effort,
                  const std::stop_token& stop, const std::function<void(CasePointer)>& done) {
    const std::string basis = fingerprintOf(scenario);
    std::mutex mutex;
    detail::inParallel(blockages.size(), detail::threadsFor(effort.threads),
                       [&](std::size_t job, std::size_t /*thread*/) {
                           if (stop.stop_requested()) return;
                           PreparedCase prepared{blockages[job], basis, effort.seed};
                           try {
                               solveCase(scenario, effort, stop, prepared);
                           } catch (const std::exception& error) {
                               prepared = {blockages[job], basis, effort.seed, error.what()};
                           }
                           const std::scoped_lock lock(mutex);
                           if (!stop.stop_requested()) done(std::make_shared<PreparedCase>(std::move(prepared)));
                       });
}

}  // namespace turnback
