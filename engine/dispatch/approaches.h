#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// The trains of one line that run into a disruption from one side.
struct Approach {
    std::string line;
    /// The first disrupted link on their way, and the station from which they would enter it.
    LinkId link;
    StationId from;
    /// In the order in which they get there.
    std::vector<TrainId> trains;
    /// The stations before the disruption at which most of them stop and can turn, the nearest first.
    std::vector<StationId> turningStations;
    double trainsPerHour = 0;
};

/// The first leg of the train that is yet to leave, and leaves onto a link that has lost a track.
std::optional<std::size_t> firstHinderedLeg(const Situation& situation, const Train& train);

/// The approaches of the planned timetable, the busiest first.
std::vector<Approach> approachesOf(const Situation& situation);

/// Chooses a turning station for each approach: the nearest whose platforms would then be in use for no more than
/// `utilisation` of the time. It is unset where no station has the room.
std::vector<std::optional<StationId>> spreadTurning(const Situation& situation, const std::vector<Approach>& approaches,
                                                    double utilisation);

}  // namespace turnback::detail
