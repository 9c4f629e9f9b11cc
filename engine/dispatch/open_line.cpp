#include "engine/dispatch/open_line.h"

#include <algorithm>

namespace turnback::detail {

template <class Visit>
void OpenLine::forEachNear(const Passage& passage, Visit visit) const {
    const Time from = passage.departure - longestStay_ - headway_;
    int waiting = tracks_[passage.track].waiting;
    for (std::uint32_t number = tracks_[passage.track].last; number != kNone; number = entries_[number].previous) {
        const Entry& entry = entries_[number];
        if (entry.passage.departure < from && waiting == 0) break;
        waiting -= entry.isWaiting ? 1 : 0;
        visit(number, entry);
    }
}

std::uint32_t OpenLine::enter(const Passage& passage) {
    const auto number = static_cast<std::uint32_t>(entries_.size());
    entries_.push_back({passage, std::exchange(tracks_[passage.track].last, number)});
    longestStay_ = std::max(longestStay_, passage.arrival - passage.departure);
    return number;
}

Time OpenLine::clearFor(std::uint32_t number, Time now) const {
    const Passage& own = entries_[number].passage;
    if (tracks_[own.track].waiting == 0 && tracks_[own.track].clearFrom <= now) return now;
    Time clear = now;
    forEachNear(own, [&](std::uint32_t other, const Entry& ahead) {
        if (other >= number || ahead.passage.from != own.from) return;
        if (ahead.hasWaited) clear = std::max(clear, ahead.isWaiting ? kUnknownTime : ahead.passage.arrival + headway_);
    });
    return clear;
}

void OpenLine::wait(std::uint32_t number) {
    Entry& entry = entries_[number];
    if (!std::exchange(entry.isWaiting, true)) ++tracks_[entry.passage.track].waiting;
    entry.hasWaited = true;
}

bool OpenLine::postpone(std::uint32_t number, Time arrival) {
    Passage& own = entries_[number].passage;
    if (std::exchange(entries_[number].isWaiting, false)) --tracks_[own.track].waiting;
    own.arrival = arrival;
    tracks_[own.track].clearFrom = arrival + headway_;
    longestStay_ = std::max(longestStay_, arrival - own.departure);
    bool keepsHeadway = true;
    forEachNear(own, [&](std::uint32_t other, const Entry& entry) {
        if (other == number) return;
        const bool isBehind = other > number;
        const Passage& first = isBehind ? own : entry.passage;
        const Passage& second = isBehind ? entry.passage : own;
        // A train that follows and has yet to arrive will wait in its turn.
        const bool mayStillWait = isBehind && (entry.isWaiting || second.arrival >= arrival);
        const Seconds gap = first.from != second.from ? second.departure - first.arrival
                            : mayStillWait
                                ? second.departure - first.departure
                                : std::min(second.departure - first.departure, second.arrival - first.arrival);
        keepsHeadway = keepsHeadway && gap >= headway_;
    });
    return keepsHeadway;
}

}  // namespace turnback::detail
