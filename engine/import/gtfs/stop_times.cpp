#include "engine/import/gtfs/stop_times.h"

#include <algorithm>

namespace turnback::detail::gtfs {
namespace {

auto placeOf(const StopTime& stop) {
    return [line = stop.line] { return "stop_times.txt:" + std::to_string(line); };
}

bool isTimed(const StopTime& stop) {
    return stop.arrival || stop.departure;
}

void dropUntimedEnds(std::vector<StopTime>& stopTimes, Omissions& omissions) {
    constexpr const char* kWhat = "Stops left out because they begin or end a trip without a time";
    for (; !stopTimes.empty() && !isTimed(stopTimes.back()); stopTimes.pop_back())
        omissions.note(kWhat, placeOf(stopTimes.back()));
    const auto first = std::ranges::find_if(stopTimes, isTimed);
    std::for_each(stopTimes.begin(), first, [&](const StopTime& stop) { omissions.note(kWhat, placeOf(stop)); });
    stopTimes.erase(stopTimes.begin(), first);
}

/// Adds a day to times that jump back by over 12 hours. Against the specification, some feeds go from 23:59 to 00:04.
void carryPastMidnight(std::vector<StopTime>& stopTimes, Omissions& omissions) {
    constexpr Seconds kDay = minutes(24 * 60);
    Time before;
    for (StopTime& stop : stopTimes) {
        for (std::optional<Time>* time : {&stop.arrival, &stop.departure}) {
            if (*time && **time + kDay / 2 < before) {
                **time += kDay;
                omissions.note("Times taken as after midnight because they jump back", placeOf(stop));
            }
            before = time->value_or(before);
        }
    }
}

void fillBlanks(std::vector<StopTime>& stopTimes) {
    std::size_t timed = 0;
    for (std::size_t index = 0; index < stopTimes.size(); ++index) {
        StopTime& stop = stopTimes[index];
        if (!isTimed(stop)) continue;
        stop.arrival = stop.arrival ? stop.arrival : stop.departure;
        stop.departure = std::max(stop.arrival, stop.departure);
        for (std::size_t blank = timed + 1; blank < index; ++blank) {
            const Time from = *stopTimes[timed].departure;
            stopTimes[blank].arrival = stopTimes[blank].departure =
                from + (*stop.arrival - from) / static_cast<int>(index - timed) * static_cast<int>(blank - timed);
        }
        timed = index;
    }
}

}  // namespace

void completeTimes(std::vector<StopTime>& stopTimes, Omissions& omissions) {
    std::ranges::stable_sort(stopTimes, {}, &StopTime::sequence);
    dropUntimedEnds(stopTimes, omissions);
    carryPastMidnight(stopTimes, omissions);
    fillBlanks(stopTimes);
    std::vector<StopTime> merged;
    for (StopTime& stop : stopTimes) {
        if (merged.empty() || merged.back().station != stop.station) {
            merged.push_back(std::move(stop));
            continue;
        }
        merged.back().departure = std::max(merged.back().departure, stop.departure);
        merged.back().board |= stop.board;
        merged.back().alight |= stop.alight;
    }
    stopTimes = std::move(merged);
}

void cutToArea(std::vector<StopTime>& stopTimes, const Stops& stops, const Area& area) {
    std::vector<StopTime> longest;
    std::vector<StopTime> run;
    for (StopTime& stop : stopTimes) {
        const std::optional<Position>& position = stops.stations[stop.station].position;
        if (position ? area.contains(*position) : !run.empty()) {
            run.push_back(std::move(stop));
            continue;
        }
        if (run.size() > longest.size()) longest.swap(run);
        run.clear();
    }
    stopTimes = std::move(run.size() > longest.size() ? run : longest);
}

}  // namespace turnback::detail::gtfs
