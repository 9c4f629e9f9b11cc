#pragma once

#include <vector>

#include "engine/dispatch/runner.h"

namespace turnback::detail {

/// The trains that are out on each track, for the case that one of them finds the station ahead full.
///
/// A leg is given its arrival time when it leaves. If the train then has to wait at the entry signal, those behind it
/// wait too, and nothing more is let onto the track. What has been promised to other trains by then may no longer keep
/// the headway, which `postpone` tells.
class OpenLine {
public:
    struct Passage {
        RunnerId runner;
        std::size_t track = 0;
        StationId from;
        Time departure;
        Time arrival;
    };

    OpenLine(std::size_t tracks, Seconds headway) : tracks_(tracks), headway_(headway) {}

    /// Returns the passage's number.
    std::uint32_t enter(const Passage& passage);
    [[nodiscard]] const Passage& operator[](std::uint32_t number) const { return entries_[number].passage; }
    /// Whether a train is waiting at the end of the track.
    [[nodiscard]] bool isQueued(std::size_t track) const { return tracks_[track].waiting > 0; }
    /// The first time from `now` on at which the trains that have had to wait ahead let this one in. It is unknown
    /// while one of them still waits.
    [[nodiscard]] Time clearFor(std::uint32_t number, Time now) const;
    /// Notes that the train cannot arrive on time.
    void wait(std::uint32_t number);
    [[nodiscard]] bool hasWaited(std::uint32_t number) const { return entries_[number].hasWaited; }
    /// Notes the arrival of a train that has waited. Returns whether it still keeps the headway to all others.
    bool postpone(std::uint32_t number, Time arrival);

private:
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    struct Entry {
        Passage passage;
        /// The passage before it on the same track.
        std::uint32_t previous = kNone;
        bool isWaiting = false;
        bool hasWaited = false;
    };
    struct Track {
        std::uint32_t last = kNone;
        int waiting = 0;
        /// A headway after the last arrival that was postponed.
        Time clearFrom = Time::min();
    };

    /// Calls `visit(number, entry)` for the passages of the track that can be near this one, the latest first.
    template <class Visit>
    void forEachNear(const Passage& passage, Visit visit) const;

    std::vector<Entry> entries_;
    std::vector<Track> tracks_;
    Seconds headway_;
    /// The longest time that any train has spent on a track.
    Seconds longestStay_{};
};

}  // namespace turnback::detail
