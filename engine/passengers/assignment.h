#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/passengers/journey.h"
#include "engine/passengers/priority_list.h"

namespace turnback {

/// Capacitated assignment: in priority order, each group takes the cheapest journey that still has room.
/// Each thread needs its own.
class Assigner {
public:
    /// Both must outlive the assigner.
    Assigner(const Scenario& scenario, const PriorityList& passengers);
    Assigner(Assigner&& other) noexcept;
    Assigner& operator=(Assigner&& other) noexcept;
    ~Assigner();

    /// Assigns the passengers, and returns every journey and load.
    Assignment assign(const Timetable& timetable);
    /// Makes the same assignment but returns only its totals, which is quicker because no journeys are kept.
    PassengerTotals totals(const Timetable& timetable);
    /// Gives the same result as `totals`, but works incrementally from the previous call of this function. The more the
    /// two timetables have in common, the quicker it is. The scenario and the priority order must not have changed
    /// since.
    PassengerTotals revisedTotals(const Timetable& timetable);
    /// The passengers on each leg of the train at this position. `timetable` must be the one that was assigned last.
    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const;

private:
    class Workspace;
    std::unique_ptr<Workspace> workspace_;
};

}  // namespace turnback
