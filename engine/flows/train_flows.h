#pragma once

#include <map>
#include <string>

#include "engine/flows/flows.h"

namespace turnback {

/// What happens at one call.
struct CallFlow {
    double alighting = 0;
    double boarding = 0;
    double refused = 0;
    /// On the leg that leaves here.
    double onBoard = 0;
};

/// For each train of the timetable, by call.
std::vector<std::vector<CallFlow>> callFlowsOf(const Flows& flows);

/// A figure in a plan, and in normal service.
struct AgainstNormal {
    double plan = 0;
    double normal = 0;
};

/// A planned train with all its pieces, or an extra.
struct TrainFlows {
    struct Stop {
        StationId station;
        /// Of leaving, or of arriving where nothing leaves.
        Time time;
        bool isPass = false;
        /// Unset where the plan does not call, and where normal service does not.
        std::optional<CallFlow> plan;
        std::optional<CallFlow> normal;
        /// Of the leg that leaves here; 0 where none does.
        int capacity = 0;
        std::optional<int> seats;
    };
    /// At a station, from or to the train with that label.
    using Change = std::pair<StationId, std::string>;

    std::vector<Stop> stops;
    std::map<StationId, AgainstNormal> origins;
    std::map<StationId, AgainstNormal> destinations;
    std::map<Change, AgainstNormal> changesFrom;
    std::map<Change, AgainstNormal> changesTo;
};

/// `train` is any piece of it, or the planned train itself, even if that is cancelled.
TrainFlows trainFlowsOf(const Situation& situation, const Flows& plan, const Flows& normal, const Train& train);

/// The load that a leg of the plan has in normal service; 0 on a detour or an extra.
double normalLoadOn(const Flows& normal, const Train& train, std::size_t leg);

/// One train at its fullest.
struct PeakLoad {
    /// Its position in the timetable.
    std::size_t train = 0;
    std::size_t leg = 0;
    double passengers = 0;
    /// Of its capacity.
    double share = 0;
    /// Over its whole run.
    double refused = 0;
};

/// The fullest first, and of equally full ones that which refuses most.
std::vector<PeakLoad> fullestTrains(const Flows& flows);

struct LinkLoad {
    double passengers = 0;
    double capacity = 0;
};

/// Over the legs that are under way at some time between the two: first from the link's `from`, then back.
IdVector<LinkId, std::array<LinkLoad, 2>> linkLoadsOf(const Network& network, const Flows& flows, Time from,
                                                      Time until);

}  // namespace turnback
