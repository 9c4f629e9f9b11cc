#pragma once

#include <map>
#include <string>

#include "engine/passengers/flows/flows.h"

namespace turnback {

namespace detail {
/// Whether the two are the same extra, or pieces of the same planned train.
inline bool areOneTrain(const Train& a, const Train& b) {
    return a.original ? a.original == b.original : b.isExtra() && a.name == b.name;
}
}  // namespace detail

/// What happens at one call.
struct CallFlow {
    double alighting = 0;
    double boarding = 0;
    double refused = 0;
    /// The passengers on the leg that leaves this call.
    double onBoard = 0;
};

/// The flows at every call, indexed by the train's position in the timetable and then by call.
std::vector<std::vector<CallFlow>> callFlowsOf(const Flows& flows);

/// A figure in a plan, and in normal service.
struct AgainstNormal {
    double plan = 0;
    double normal = 0;
};

/// The passengers of one train in a plan and in normal service. A planned train counts as one with all its pieces.
struct TrainFlows {
    struct Stop {
        StationId station;
        /// The time of departure, or of arrival at a call that the train does not leave.
        Time time;
        bool isPass = false;
        /// Each is unset if the train does not call here in the plan, or in normal service, respectively.
        std::optional<CallFlow> plan;
        std::optional<CallFlow> normal;
        /// The capacity on the leg that leaves here; 0 if none does.
        int capacity = 0;
        std::optional<int> seats;
    };
    /// The station at which passengers change, and the label of the other train.
    using Change = std::pair<StationId, std::string>;

    std::vector<Stop> stops;
    std::map<StationId, AgainstNormal> origins;
    std::map<StationId, AgainstNormal> destinations;
    std::map<Change, AgainstNormal> changesFrom;
    std::map<Change, AgainstNormal> changesTo;
};

/// `train` may be an extra, any piece of a planned train, or the planned train itself, even if that is cancelled.
TrainFlows trainFlowsOf(const Situation& situation, const Flows& plan, const Flows& normal, const Train& train);

/// The load that a leg of the plan has in normal service; 0 on a detour or an extra.
double normalLoadOn(const Flows& normal, const Train& train, std::size_t leg);

/// One train at its fullest.
struct PeakLoad {
    /// The train's position in the timetable.
    std::size_t train = 0;
    std::size_t leg = 0;
    double passengers = 0;
    /// The passengers as a share of the leg's capacity.
    double share = 0;
    /// The passengers refused over the train's whole run.
    double refused = 0;
};

/// Lists every train's peak load, the fullest first. Of equally full trains, the one that refuses most comes first.
std::vector<PeakLoad> fullestTrains(const Flows& flows);

struct LinkLoad {
    double passengers = 0;
    double capacity = 0;
};

/// Adds up the legs that are under way at some time between `from` and `until`. Each link's first entry is for the
/// direction that leaves `Link::from`, and its second for the way back.
IdVector<LinkId, std::array<LinkLoad, 2>> linkLoadsOf(const Network& network, const Flows& flows, Time from,
                                                      Time until);

}  // namespace turnback
