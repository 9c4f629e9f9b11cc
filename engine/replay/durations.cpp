#include "engine/replay/durations.h"

#include <algorithm>

namespace turnback::detail {

std::map<std::string, Durations> durationsByCause(std::span<const Incident> incidents) {
    constexpr std::size_t kFewestIncidents = 10;
    std::map<std::string, std::vector<Seconds>> byCause;
    for (const Incident& incident : incidents) {
        if (!incident.endIsAssumed && !incident.cause.empty())
            byCause[incident.cause].emplace_back(
                std::chrono::ceil<std::chrono::minutes>(incident.end - incident.start));
    }
    std::map<std::string, Durations> durations;
    for (auto& [cause, spans] : byCause) {
        if (spans.size() < kFewestIncidents) continue;
        std::ranges::sort(spans);
        durations[cause] = {spans[spans.size() / 2], spans[spans.size() * 9 / 10]};
    }
    return durations;
}

}  // namespace turnback::detail
