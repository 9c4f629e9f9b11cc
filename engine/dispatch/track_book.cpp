#include "engine/dispatch/track_book.h"

#include <algorithm>
#include <tuple>

#include "engine/rules/headway.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {

TrackBook::TrackBook(const Situation& situation) : situation_(situation), quietFrom_(situation.allClear()) {
    std::size_t count = 0;
    for (const Link& link : situation.network().links()) {
        firstTracks_.add(count);
        count += static_cast<std::size_t>(std::max(1, link.tracks));
    }
    tracks_.resize(count);
}

TrackBook::Passage TrackBook::passageOf(const Train& train, std::size_t leg) const {
    const LinkId link = situation_.linkOf(train, leg);
    return {train, leg, link, situation_.network()[link].from == train.calls[leg].station ? 0U : 1U};
}

std::size_t TrackBook::trackIndex(const Passage& passage, const Slot& slot) const {
    const int open = std::max(1, situation_.openTracks(passage.link, slot.departure));
    const int track =
        trackTaken(situation_.network()[passage.link], passage.train.calls[passage.leg].station, open, slot.track);
    return firstTracks_[passage.link] + static_cast<std::size_t>(track - 1);
}

bool TrackBook::isRegular(const Passage& passage, const Slot& slot) const {
    return passage.train.keepsPlannedLeg(passage.leg) &&
           slot.departure == situation_.plannedCallOf(passage.train, passage.leg)->departure &&
           slot.arrival == situation_.plannedCallOf(passage.train, passage.leg + 1)->arrival &&
           !situation_.isDisrupted(passage.link, slot.departure);
}

// Moves the slot later until it is clear on the track that it has at its present departure.
Slot TrackBook::clear(const Passage& passage, Slot slot, bool regular) const {
    const Track& track = tracks_[trackIndex(passage, slot)];
    const Seconds headway = situation_.settings().headway;
    const Seconds run = leastRunningTime(situation_, passage.train, passage.leg);
    const auto keepBehind = [&](Clearance ahead, bool sameWay) {
        slot.departure = std::max(slot.departure, sameWay ? ahead.departure : ahead.arrival);
        slot.arrival = std::max({slot.arrival, slot.departure + run, ahead.arrival});
    };
    for (std::size_t direction = 0; direction < 2; ++direction) {
        const Direction& booked = track.directions[direction];
        keepBehind(regular ? booked.behindIrregular : booked.behindAll, direction == passage.direction);
    }
    for (auto next = track.reservations.begin(); next != track.reservations.end();) {
        const Reservation& reserved = *next++;
        const bool sameWay = reserved.direction == passage.direction;
        const bool clearAhead = sameWay ? slot.departure + headway <= reserved.slot.departure &&
                                              slot.arrival + headway <= reserved.slot.arrival
                                        : slot.arrival + headway <= reserved.slot.departure;
        if (clearAhead || (regular && reserved.regular)) continue;
        const Time before = slot.arrival;
        keepBehind({reserved.slot.departure + headway, reserved.slot.arrival + headway}, sameWay);
        // Now that the leg is later, it may conflict with a reservation that it was ahead of, so all are checked again.
        if (slot.arrival != before) next = track.reservations.begin();
    }
    return slot;
}

Slot TrackBook::earliestOnAnyTrack(const Passage& passage, Time from) const {
    const Time arrival = std::max(passage.train.calls[passage.leg + 1].arrival,
                                  from + leastRunningTime(situation_, passage.train, passage.leg));
    const auto earliestOn = [&](std::uint8_t track) {
        const Slot wanted{from, arrival, track};
        const bool staysRegular = isRegular(passage, wanted) && clear(passage, wanted, true).arrival == arrival;
        return staysRegular ? wanted : clear(passage, wanted, false);
    };
    Slot best = earliestOn(passage.train.calls[passage.leg].track);
    const int open = situation_.openTracks(passage.link, from);
    for (int track = static_cast<int>(passage.direction) + 1; open > 2 && track <= open && best.arrival > arrival;
         track += 2) {
        const Slot other = earliestOn(static_cast<std::uint8_t>(track));
        if (std::tie(other.arrival, other.departure) < std::tie(best.arrival, best.departure)) best = other;
    }
    return best;
}

Slot TrackBook::earliest(const Train& train, std::size_t leg, Time from) const {
    if (train.isBus())
        return {from, std::max(train.calls[leg + 1].arrival, from + leastRunningTime(situation_, train, leg)),
                train.calls[leg].track};
    const Passage passage = passageOf(train, leg);
    while (true) {
        from = situation_.reopening(passage.link, from);
        const Slot slot = earliestOnAnyTrack(passage, from);
        // If tracks close or reopen while the train waits, the slot is worked out again from that moment.
        Time change = Time::max();
        for (const Disruption& disruption : situation_.disruptionsOn(passage.link)) {
            for (const Time time : {disruption.start, disruption.end})
                change = time > from ? std::min(change, time) : change;
        }
        if (slot.departure < change) return slot;
        from = change;
    }
}

void TrackBook::book(const Train& train, std::size_t leg, const Slot& slot) {
    if (train.isBus()) return;
    const Passage passage = passageOf(train, leg);
    const Seconds headway = situation_.settings().headway;
    const auto extend = [&](Clearance& clearance) {
        clearance = {std::max(clearance.departure, slot.departure + headway),
                     std::max(clearance.arrival, slot.arrival + headway)};
    };
    Direction& direction = tracks_[trackIndex(passage, slot)].directions[passage.direction];
    extend(direction.behindAll);
    if (isRegular(passage, slot)) return;
    extend(direction.behindIrregular);
    quietFrom_ = std::max(quietFrom_, slot.arrival + headway);
}

void TrackBook::reserve(const Train& train, std::size_t leg) {
    if (train.isBus()) return;
    const Passage passage = passageOf(train, leg);
    const Slot slot{train.calls[leg].departure, train.calls[leg + 1].arrival, train.calls[leg].track};
    std::vector<Reservation>& reservations = tracks_[trackIndex(passage, slot)].reservations;
    const auto later = std::ranges::upper_bound(reservations, slot.departure, {},
                                                [](const Reservation& r) { return r.slot.departure; });
    reservations.insert(later, {slot, passage.direction, isRegular(passage, slot)});
    quietFrom_ = std::max(quietFrom_, slot.arrival + situation_.settings().headway);
}

}  // namespace turnback::detail
