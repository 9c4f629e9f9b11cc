#include "engine/rules/running_times.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback {

Seconds leastRunningTime(const Situation& situation, const Train& train, std::size_t leg) {
    if (train.keepsPlannedLeg(leg)) {
        return situation.plannedCallOf(train, leg + 1)->arrival - situation.plannedCallOf(train, leg)->departure;
    }
    const Seconds byRail = situation.network()[situation.linkOf(train, leg)].runningTime;
    return train.isExtraBus() ? atLeastMinutes(inMinutes(byRail) * situation.settings().busTimeFactor) : byRail;
}

bool reversesUnplanned(const Train& train, std::size_t call) {
    return call > 0 && call < train.legCount() && !train.isBus() &&
           train.calls[call - 1].station == train.calls[call + 1].station &&
           !(train.keepsPlannedLeg(call - 1) && train.keepsPlannedLeg(call));
}

Seconds leastDwell(const Situation& situation, const Train& train, std::size_t call) {
    const Settings& settings = situation.settings();
    const Call* planned = situation.plannedCallOf(train, call);
    Seconds dwell{};
    if (planned != nullptr && planned->stop) {
        dwell = std::min(planned->departure - planned->arrival, settings.minDwell);
    } else if (train.calls[call].stop) {
        dwell = planned != nullptr ? settings.extraStop : settings.minDwell;
    }
    return reversesUnplanned(train, call) ? std::max(dwell, settings.turn) : dwell;
}

bool runsOnTime(const Situation& situation, const Train& train, std::size_t leg) {
    return train.keepsPlannedLeg(leg) && train.calls[leg].departure == situation.plannedCallOf(train, leg)->departure &&
           train.calls[leg + 1].arrival == situation.plannedCallOf(train, leg + 1)->arrival;
}

Seconds latenessAt(const Situation& situation, const Train& train, std::size_t call) {
    const Call* planned = situation.plannedCallOf(train, call);
    if (planned == nullptr) return {};
    const Call& actual = train.calls[call];
    return call == train.legCount() ? actual.arrival - planned->arrival : actual.departure - planned->departure;
}

Time earliestStart(const Situation& situation, const Train& train) {
    if (!train.isReserve()) return situation.now();
    const Time ready =
        situation.now() + (train.isBus() ? situation.settings().busLead : situation.settings().trainLead);
    const Train* ordered = situation.inForce().find(train.name);
    return ordered != nullptr && ordered->isReserve() ? std::min(ready, ordered->calls.front().departure) : ready;
}

void detail::inspectRunningTimes(Inspection& inspection) {
    // Links' times are decimal minutes, which plans from other tools round either way.
    constexpr Seconds kRounding{1};
    const Situation& situation = inspection.situation;
    for (const Train& train : inspection.plan.trains) {
        for (std::size_t leg = situation.firstOpenCall(train); leg < train.legCount(); ++leg) {
            const Call& call = train.calls[leg];
            const Seconds run = train.calls[leg + 1].arrival - call.departure;
            if (const Seconds least = leastRunningTime(situation, train, leg);
                run < std::max(least - kRounding, Seconds(1))) {
                inspection
                    .report(Rule::Route, train, leg,
                            fmt::format("runs {} in {}, but needs {}", inspection.lineAt(train, leg), formatSpan(run),
                                        formatSpan(least)))
                    .link = situation.linkOf(train, leg);
            }
            const std::string& station = inspection.stationAt(train, leg);
            if (const Call* planned = situation.plannedCallOf(train, leg);
                planned != nullptr && planned->stop && !call.stop) {
                inspection.report(Rule::Route, train, leg, fmt::format("skips its stop at {}", station));
            }
            if (reversesUnplanned(train, leg) && !situation.network()[call.station].canTurn) {
                inspection.report(Rule::Route, train, leg, fmt::format("cannot reverse at {}", station));
            }
            if (const Seconds least = leastDwell(situation, train, leg);
                leg > 0 && call.departure - call.arrival < least) {
                inspection.report(Rule::Route, train, leg,
                                  fmt::format("stands {} at {}, but needs {}",
                                              formatSpan(call.departure - call.arrival), station, formatSpan(least)));
            }
        }
    }
}

}  // namespace turnback
