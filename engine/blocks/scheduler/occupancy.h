#pragma once

#include "engine/blocks/scheduler/problem.h"

namespace turnback::detail::scheduler {

/// A time, and a place among the events of that time. The events of a list have the odd places, so a new event can go
/// between any two. Since simultaneous events are ordered too, two trains can never swap resources.
class Moment {
public:
    static constexpr std::size_t kMostEvents = (std::size_t{1} << 22U) - 1;

    static constexpr Moment startOf(Tick time) { return Moment(time * kPlaces); }
    static constexpr Moment endOf(Tick time) { return Moment(time * kPlaces + kPlaces - 1); }
    static constexpr Moment ofEvent(Tick time, std::size_t position) {
        return Moment(time * kPlaces + 2 * static_cast<Tick>(position) + 1);
    }
    static constexpr Moment never() { return endOf(kNever); }

    [[nodiscard]] constexpr Tick time() const { return value_ >> kPlaceBits; }
    /// The earliest moment for the same train's next event, `span` later.
    [[nodiscard]] constexpr Moment plus(Tick span) const { return span == 0 ? *this : startOf(time() + span); }
    /// The first moment at which a new event is `gap` after this event of the list, and the last at which it is `gap`
    /// before.
    [[nodiscard]] constexpr Moment after(Tick gap) const {
        return gap == 0 ? Moment(value_ + 1) : startOf(time() + gap);
    }
    [[nodiscard]] constexpr Moment before(Tick gap) const {
        return gap == 0 ? Moment(value_ - 1) : endOf(time() - gap);
    }
    constexpr auto operator<=>(const Moment&) const = default;

private:
    static constexpr int kPlaceBits = 23;
    static constexpr Tick kPlaces = Tick{1} << kPlaceBits;

    constexpr explicit Moment(Tick value) : value_(value) {}

    Tick value_;
};

/// A stretch of time in which all the resources of an operation are free.
struct Window {
    Moment opens;
    Moment leaveBy;
    /// No later window opens before this.
    Moment next;
};

/// The windows that the trains in a list of events leave free for one more train.
class Occupancy {
public:
    /// The problem must outlive this.
    explicit Occupancy(const Problem& problem) : problem_(problem), stays_(problem.resources) {}

    void read(const Events& events);
    /// The first window, from that moment on, that is long enough for the operation. If there is none, it opens at
    /// `Moment::never()`.
    [[nodiscard]] Window windowFor(const Operation& operation, Moment from) const;
    /// The earliest and the latest start that the operation's own bounds and its precedences allow.
    [[nodiscard]] Moment earliest(const Operation& operation) const;
    [[nodiscard]] Moment latest(const Operation& operation) const;

private:
    struct Stay {
        Moment taken;
        Moment free;
        JobId job;
    };

    const Problem& problem_;
    IdVector<ResourceId, std::vector<Stay>> stays_;
    IdVector<OperationId, Moment> starts_;
};

}  // namespace turnback::detail::scheduler
