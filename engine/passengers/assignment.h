#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/model/situation.h"
#include "engine/passengers/journey.h"
#include "engine/passengers/priority_list.h"

namespace turnback {

/// Capacitated assignment: in priority order, each group takes the cheapest journey that still has room.
///
/// Unless `Settings::foresight` is set, everyone rides their usual journey until `now`, and chooses again from there. A
/// timetable that changes the past leaves nobody a journey to go on from, so it is assigned as if known from midnight.
///
/// Each thread needs its own.
class Assigner {
public:
    /// Both must outlive the assigner.
    Assigner(const Scenario& scenario, const PriorityList& passengers);
    /// Does the same for any decision of the day: the usual journeys are those under the plan in force.
    Assigner(const Situation& situation, const PriorityList& passengers);
    Assigner(Assigner&& other) noexcept;
    Assigner& operator=(Assigner&& other) noexcept;
    ~Assigner();

    /// Makes an assigner for another thread, which shares this one's usual journeys.
    [[nodiscard]] Assigner sibling();

    /// These two assign the planned timetable as on a day without any disruption.
    Assignment assignNormalService();
    PassengerTotals totalsOfNormalService();

    /// Assigns the passengers, and returns every journey and load.
    Assignment assign(const Timetable& timetable);
    /// Makes the same assignment but returns only its totals, which is quicker because no journeys are kept.
    PassengerTotals totals(const Timetable& timetable);
    /// Gives the same result as `totals`, but works incrementally from the previous call of this function. The more the
    /// two timetables have in common, the quicker it is. The scenario and the priority order must not have changed
    /// since.
    PassengerTotals revisedTotals(const Timetable& timetable);
    /// The minutes that the timetable assigned last saves some passengers against their journeys in normal service. Its
    /// cost sets them off against the others' losses. With foresight they are not counted, and this is 0.
    [[nodiscard]] double windfall() const;
    /// The passengers on each leg of the train at this position. `timetable` must be the one that was assigned last.
    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const;

private:
    class Workspace;
    explicit Assigner(std::unique_ptr<Workspace> workspace);

    std::unique_ptr<Workspace> workspace_;
};

}  // namespace turnback
