#pragma once

#include "engine/model/situation.h"

/// What happens when nobody thinks. Each gives a lawful plan wherever one is found, and else the nearest thing.
namespace turnback {

/// The plan in force goes on. Trains that meet a blockage queue before it, and end there at the delay limit.
Plan carryingOn(const Situation& situation);

/// The same for a plan in force that was itself only a queue: its trains run on as soon as they can.
Plan queueing(const Situation& situation);

/// Every train that would run into a disruption is cancelled, or ends at its next station.
Plan plainCancellation(const Situation& situation);

}  // namespace turnback
