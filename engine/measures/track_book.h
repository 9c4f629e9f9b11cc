#pragma once

#include <array>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// When and on which track a leg runs.
struct Slot {
    Time departure;
    Time arrival;
    /// As a call gives it: 0 is the lowest track that runs the train's way.
    std::uint8_t track = 0;
};

/// Hands out paths on each track, one after another, so that the headway rule holds.
class TrackBook {
public:
    explicit TrackBook(const Situation& situation);

    /// The earliest slot from `from` on that comes after everything booked and clears everything reserved.
    /// The leg arrives no earlier than the train's calls say, and runs slower where it catches up with another.
    [[nodiscard]] Slot earliest(const Train& train, std::size_t leg, Time from) const;
    void book(const Train& train, std::size_t leg, const Slot& slot);
    /// A quick way for what nearly every leg does. False if it might not run as planned.
    bool bookAsPlanned(const PlannedLeg& leg);
    /// Keeps a leg's path free ahead of time: others may go before it if they are clear in time.
    void reserve(const Train& train, std::size_t leg);

    /// From then on, a train that runs as planned meets nothing booked or reserved so far.
    [[nodiscard]] Time quietFrom() const { return quietFrom_; }

private:
    /// The first times at which a further train may leave and arrive.
    struct Clearance {
        Time departure = Time::min();
        Time arrival = Time::min();
    };
    struct Direction {
        Clearance behindAll;
        /// Behind the legs that are late, unplanned or disrupted, which is all that one on time has to heed.
        Clearance behindIrregular;
    };
    struct Reservation {
        Slot slot;
        std::size_t direction;
        bool regular;
    };
    struct Track {
        std::array<Direction, 2> directions;
        /// By departure.
        std::vector<Reservation> reservations;
    };
    struct Passage {
        const Train& train;
        std::size_t leg;
        LinkId link;
        std::size_t direction;
    };

    [[nodiscard]] Passage passageOf(const Train& train, std::size_t leg) const;
    [[nodiscard]] std::size_t trackIndex(const Passage& passage, const Slot& slot) const;
    [[nodiscard]] bool isRegular(const Passage& passage, const Slot& slot) const;
    [[nodiscard]] Slot clear(const Passage& passage, Slot slot, bool regular) const;
    [[nodiscard]] Slot earliestOnAnyTrack(const Passage& passage, Time from) const;

    const Situation& situation_;
    IdVector<LinkId, std::size_t> firstTracks_;
    std::vector<Track> tracks_;
    Time quietFrom_;
};

}  // namespace turnback::detail
