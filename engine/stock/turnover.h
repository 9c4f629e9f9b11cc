#pragma once

#include "engine/stock/workings.h"

namespace turnback::detail::stock {

/// Which train's units go on as which, looked up from either side.
class Handovers {
public:
    /// Does nothing, and returns false, if either train has its partner already.
    bool join(const Train* arriving, const Train* leaving);
    void part(const Train* arriving);
    [[nodiscard]] const Train* after(const Train* arriving) const {
        return next_.contains(arriving) ? next_.at(arriving) : nullptr;
    }
    [[nodiscard]] const Train* before(const Train* leaving) const {
        return previous_.contains(leaving) ? previous_.at(leaving) : nullptr;
    }
    [[nodiscard]] const Successors& successors() const { return next_; }

private:
    Successors next_;
    Successors previous_;
};

/// The trains of one pool that end and begin at one station.
class Turnover {
public:
    void addArrival(const Train* train);
    void addDeparture(const Train* train);

    /// How many sets the station needs in the morning, if every train that `handovers` does not form takes one that has
    /// had the time to pass through the yard.
    [[nodiscard]] int setsNeeded(const Handovers& handovers, Seconds yardTime) const;
    /// Changes `handovers` so that each train gets a set, as far as the station has one for it. A train keeps the set
    /// that is meant for it, unless an earlier train finds no other.
    void handOut(const Situation& situation, int morningSets, Seconds yardTime, Handovers& handovers) const;

private:
    /// Both are in order of time.
    Timetable arrivals_;
    Timetable departures_;
};

}  // namespace turnback::detail::stock
