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

    /// With every journey and load.
    Assignment assign(const Timetable& timetable);
    /// The same assignment, quicker for keeping no journeys.
    PassengerTotals totals(const Timetable& timetable);
    /// The same totals again, worked out from those of the last such call: the more the two timetables have in common,
    /// the quicker. The scenario and the priority order must not have changed since.
    PassengerTotals revisedTotals(const Timetable& timetable);
    /// Of the timetable assigned last, which must be passed again.
    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const;

private:
    class Workspace;
    std::unique_ptr<Workspace> workspace_;
};

}  // namespace turnback
