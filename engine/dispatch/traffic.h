#pragma once

#include <variant>

#include <queue>

#include "engine/dispatch/recovery.h"
#include "engine/dispatch/retiming.h"

namespace turnback::detail {

/// What a run of the traffic has learned too late, and the next run is to do from the start.
struct Lesson {
    RunnerId runner;
    /// The station that the train is not to leave, or not before `notBefore` if that is set.
    StationId station;
    std::optional<Time> notBefore;
    bool operator==(const Lesson&) const = default;
};

/// Runs all trains forward in time, from `now` until everything left runs as planned.
///
/// A train leaves when it has a set, a track, and room is expected at its next station. Where that expectation fails,
/// it waits at the entry signal. In the rare case that this breaks a rule, the run stops with a lesson for the next.
class Traffic {
public:
    /// Without a policy for sets it keeps only rules 1 to 7. All arguments must outlive it, and the plan must be tidy.
    Traffic(const Situation& situation, const Plan& requested, const Precedence& precedence, const SetPolicy* policy,
            std::span<const Lesson> lessons);

    /// Returns the plan, or else what has to be done differently. It stops at the first lesson unless `learnsAll`.
    std::variant<Plan, std::vector<Lesson>> run(bool learnsAll);

private:
    struct Event {
        /// At one time, departures come first, since they make room for the arrivals.
        enum class Kind : std::uint8_t { Departure, Arrival };

        Time time;
        Kind kind = Kind::Departure;
        Time readySince;
        /// When the train is due at the next station. Of two that may leave together, the one due first has to lead.
        Time due;
        RunnerId runner;
        std::uint32_t ticket = 0;
        auto operator<=>(const Event&) const = default;
    };

    // These are in traffic.cpp.
    void schedule(RunnerId id, Time time);
    void becomeReady(RunnerId id);
    void review(bool isLastChance);
    [[nodiscard]] bool isBackToPlan() const;
    [[nodiscard]] bool hasChangedTooMuch() const;
    [[nodiscard]] std::optional<Lesson> findAbandonedSet() const;
    Plan result();

    void tryToLeave(RunnerId id);
    [[nodiscard]] const Lesson* lessonFor(RunnerId id) const;
    [[nodiscard]] bool mustPassAtOnce(const Runner& runner) const;
    bool findRoomAhead(RunnerId id, const Slot& slot);
    [[nodiscard]] bool isImpatient(const Runner& runner) const;
    [[nodiscard]] bool isHopeless(const Runner& runner) const;
    void waitFor(RunnerId id, StationId station, Time expected);
    void wake(StationId station);
    void leave(RunnerId id, const Slot& slot);
    void tryToArrive(RunnerId id);
    [[nodiscard]] bool hasRoom(RunnerId id);
    [[nodiscard]] bool takesLastWayOut(RunnerId id) const;
    void waitAtEntrySignal(RunnerId id, Time expected);
    void arrive(RunnerId id);
    void learn(const Lesson& lesson);
    /// Notes that the train is to end at its last planned call up to this one, unless that is past.
    void learnToEnd(RunnerId id, std::size_t latestCall);

    // These are in traffic_sets.cpp.
    bool findSet(RunnerId id, const Slot& slot);
    bool findWorkingSet(RunnerId id, const Slot& slot);
    bool findAnyUnit(RunnerId id, const Slot& slot);
    bool useReserve(RunnerId id);
    void takeSet(RunnerId id, Time departure);
    void endHere(RunnerId id);
    void drop(RunnerId id);
    void withdrawSet(RunnerId id);
    void finish(RunnerId id);
    void release(RunnerId unit);

    const Situation& situation_;
    const Plan& requested_;
    const Precedence& precedence_;
    const SetPolicy* policy_;
    std::span<const Lesson> lessons_;
    Railway railway_;
    Runners& runners_;
    Recovery recovery_;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
    /// The trains that wait for room or for a set at each station.
    IdVector<StationId, std::vector<RunnerId>> waiting_;
    /// Until then, what has been changed so far still makes a difference.
    Time changedUntil_;
    std::vector<Lesson> learned_;
};

}  // namespace turnback::detail
