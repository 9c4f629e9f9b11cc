#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/passengers/priority_list.h"

namespace turnback {

struct Ride {
    /// Its position in the timetable that was assigned.
    std::size_t train = 0;
    std::size_t boardCall = 0;
    std::size_t alightCall = 0;
    bool operator==(const Ride&) const = default;
};

/// Some or all passengers of one demand row, travelling together.
struct Journey {
    std::size_t demandRow = 0;
    double passengers = 0;
    /// For each passenger, in minutes.
    double cost = 0;
    /// None: they opt out.
    std::vector<Ride> rides;
};

struct PassengerTotals {
    /// In minutes.
    double cost = 0;
    double optOuts = 0;
};

/// Passengers on each leg of each train, in the timetable's order.
using Loads = std::vector<std::vector<double>>;

struct Assignment {
    PassengerTotals totals;
    /// In the order in which they were assigned.
    std::vector<Journey> journeys;
    Loads loads;
};

/// Capacitated assignment: in priority order, each group takes the cheapest journey that still has room.
/// It keeps its memory between timetables and nothing else; each thread needs its own.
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
    /// Of the timetable assigned last, which must be passed again.
    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const;

private:
    class Workspace;
    std::unique_ptr<Workspace> workspace_;
};

}  // namespace turnback
