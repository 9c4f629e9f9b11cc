#pragma once

#include "engine/model/situation.h"

/// Plans that need no dispatcher's judgement. Each function gives a lawful plan if it finds one, and otherwise its last
/// attempt that can be scored, or the plan in force.
namespace turnback {

/// The plan in force goes on. Trains that meet a blockage queue before it, and end there at the delay limit.
Plan carryingOn(const Situation& situation);

/// Like `carryingOn`, for a plan in force that was itself only a queue. Its holds are lifted, so that its trains run on
/// as soon as they can.
Plan queueing(const Situation& situation);

/// Every train that would run into a disruption is cancelled, or ends at its next station.
Plan plainCancellation(const Situation& situation);

}  // namespace turnback
