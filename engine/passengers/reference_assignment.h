#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/passengers/assignment.h"

namespace turnback {

/// The space-time graph of Binder (2017), section 4.3.2, searched by Dijkstra's algorithm. It shares no routing
/// code with `Assigner`, so tests can hold one against the other.
class ReferenceRouter {
public:
    struct Path {
        Cost cost = 0;
        /// There are no rides if the group opts out.
        std::vector<Ride> rides;
    };

    ReferenceRouter(const Scenario& scenario, const Timetable& timetable);

    /// Finds the group's cheapest path over the arcs that still have room. The path is valid until the next search.
    const Path& cheapest(const Group& group);
    /// Puts as many of `wanting` on the rides as fit, and says how many that is.
    Headcount board(std::span<const Ride> rides, Headcount wanting);

private:
    /// Node 2n is the departure of leg n, and node 2n + 1 its arrival.
    using Node = std::uint32_t;
    static constexpr Node kOrigin = ~Node{0};

    struct Arc {
        Node head;
        Cost cost;
    };
    struct Event {
        Time time;
        Node node;
    };
    struct Label {
        std::uint32_t search = 0;
        Cost cost = 0;
        Node previous = kOrigin;
    };
    struct TrainLeg {
        std::size_t train;
        std::size_t leg;
        /// The station at which passengers may alight from the leg; unset if they may not.
        std::optional<StationId> exit;
    };

    void addArcs(const Scenario& scenario, const Train& train, std::size_t leg, Node departure);
    void reach(Node node, Cost cost, Node previous);
    void readPath(Node arrival);

    GeneralisedCost generalised_;
    std::vector<TrainLeg> legs_;
    std::vector<std::size_t> firstLegs_;
    std::vector<Headcount> room_;
    IdVector<StationId, std::vector<Event>> departures_;
    std::vector<std::size_t> arcStarts_;
    std::vector<Arc> arcs_;

    std::vector<Label> labels_;
    std::vector<std::uint64_t> heap_;
    std::uint32_t search_ = 0;
    Path path_;
};

/// Algorithm 2 of Binder (2017): one shortest-path search per group, and another whenever a group has to split. The
/// groups know the timetable from the start of the day.
PassengerTotals assignByReference(const Scenario& scenario, const PriorityList& passengers, const Timetable& timetable);

}  // namespace turnback
