#pragma once

#include "engine/model/network.h"

namespace turnback {

/// The track that a leg from `from` takes while `openTracks` are open: the wanted one if that is open and runs its
/// way, else the lowest that does. Odd tracks run from the link's first station, and a lone track runs both ways.
constexpr int trackTaken(const Link& link, StationId from, int openTracks, int wanted) {
    const int lowest = openTracks == 1 || from == link.from ? 1 : 2;
    return wanted > 0 && wanted <= openTracks && wanted % 2 == lowest % 2 ? wanted : lowest;
}

}  // namespace turnback
