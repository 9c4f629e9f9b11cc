#pragma once

#include <array>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// When and on which track a leg runs.
struct Slot {
    Time departure;
    Time arrival;
    /// The track, numbered as in `Call::track`: 0 is the lowest track that runs the train's way.
    std::uint8_t track = 0;
};

/// Hands out train paths on the tracks of every link, so that the headway rule holds.
///
/// Legs are booked in the order in which they will use a track, and a new leg always goes behind those that are booked.
/// So the book keeps no list of them, but only the first times at which each direction of each track is clear again.
///
/// A leg is *regular* if it runs at its planned times on an undisrupted link. Two regular legs never conflict, so these
/// times are kept twice: behind all legs, and behind the irregular ones alone. Trains with fixed times are not booked
/// but *reserved* in advance, in a list, so that other legs can go before them as well as after.
class TrackBook {
public:
    explicit TrackBook(const Situation& situation);

    /// The earliest slot from `from` on that comes after everything booked and clears everything reserved.
    /// The leg arrives no earlier than the train's calls say, and runs slower where it catches up with another.
    [[nodiscard]] Slot earliest(const Train& train, std::size_t leg, Time from) const;
    void book(const Train& train, std::size_t leg, const Slot& slot);
    /// Keeps a leg's path free ahead of time: others may go before it if they are clear in time.
    void reserve(const Train& train, std::size_t leg);

    /// The number of the track that the leg takes, among all tracks of the network.
    [[nodiscard]] std::size_t trackOf(const Train& train, std::size_t leg, const Slot& slot) const {
        return trackIndex(passageOf(train, leg), slot);
    }
    [[nodiscard]] std::size_t trackCount() const { return tracks_.size(); }

    /// From this time on, a train that runs as planned meets no disruption, and conflicts with nothing that has been
    /// booked or reserved so far.
    [[nodiscard]] Time quietFrom() const { return quietFrom_; }

private:
    /// The first times at which a further train may leave and arrive.
    struct Clearance {
        Time departure = Time::min();
        Time arrival = Time::min();
    };
    struct Direction {
        Clearance behindAll;
        /// The clearance behind the legs that are late, unplanned or disrupted. A regular leg has to heed only these.
        Clearance behindIrregular;
    };
    struct Reservation {
        Slot slot;
        std::size_t direction;
        bool regular;
    };
    struct Track {
        std::array<Direction, 2> directions;
        /// The reservations are sorted by departure.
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
