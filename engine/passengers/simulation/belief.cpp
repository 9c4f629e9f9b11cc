#include "engine/passengers/simulation/belief.h"

#include <algorithm>

namespace turnback::detail {

Belief::Belief(const Scenario& scenario, const Timetable& believed, Time from, Time until, const Timetable& actual,
               const LegTable& actualLegs)
    : scan_(scenario, believed),
      from_(from),
      until_(until),
      actual_(scan_.table().legs.size(), kNoLeg),
      believed_(actualLegs.legs.size(), kNoLeg) {
    using Departure = LegTable::Departure;
    const auto areSame = [&](const Departure& thought, const Departure& real) {
        if (thought.station != real.station || believed_[real.leg] != kNoLeg) return false;
        const Leg& a = scan_.table().legs[thought.leg];
        const Leg& b = actualLegs.legs[real.leg];
        const Train& train = *believed[a.train];
        // A plan may give the piece of a planned train another name.
        return a.to == b.to && a.arrival == b.arrival && train.original == actual[b.train]->original &&
               (train.original || train.name == actual[b.train]->name);
    };
    auto first = actualLegs.departures.begin();
    for (const Departure& thought : scan_.table().departures) {
        if (thought.time >= until) break;
        while (first != actualLegs.departures.end() && first->time < thought.time) ++first;
        for (auto real = first; real != actualLegs.departures.end() && real->time == thought.time; ++real) {
            if (!areSame(thought, *real)) continue;
            actual_[thought.leg] = real->leg;
            believed_[real->leg] = thought.leg;
            break;
        }
    }
}

}  // namespace turnback::detail
