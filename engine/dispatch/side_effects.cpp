#include "engine/dispatch/side_effects.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/rules/check.h"

namespace turnback::detail {

std::string setsTakenBy(const Situation& situation, const Plan& before, const Plan& after, std::string_view train) {
    constexpr std::size_t kMostListed = 3;
    const Network& network = situation.network();
    std::vector<std::string> gone;
    for (const Train& other : before.trains) {
        if (other.name == train || other.formedFrom.empty() || other.calls.empty() || other.isEmptyRun() ||
            situation.findRunning(after, other.name) != nullptr)
            continue;
        // A piece whose train has been put back to plan has lost nothing.
        if (other.original && !after.replaces(*other.original)) continue;
        gone.push_back(fmt::format("{} from {} to {}", situation.label(other),
                                   network[other.calls.front().station].label(),
                                   network[other.calls.back().station].label()));
    }
    std::vector<std::string> lacking;
    const Conflicts known = checkRunnable(situation, before);
    for (const Conflict& breach : checkRunnable(situation, after)) {
        if (breach.rule != Rule::Sets || std::ranges::count(known, breach.culprit, &Conflict::culprit) > 0) continue;
        lacking.push_back(fmt::format("{} at {} at {}",
                                      situation.label(*situation.findRunning(after, breach.culprit.train)),
                                      network[breach.station].label(), formatTime(breach.time)));
    }
    std::string text;
    if (!gone.empty())
        text = fmt::format("This takes the set from {}, which no longer {}.", listed(gone, kMostListed),
                           gone.size() == 1 ? "runs" : "run");
    if (!lacking.empty())
        text += fmt::format("{}It leaves no set for {}.", text.empty() ? "" : " ", listed(lacking, kMostListed));
    return text;
}

}  // namespace turnback::detail
