#pragma once

#include "engine/import/realtime/snapshot.h"
#include "engine/model/scenario.h"

namespace turnback::detail::realtime {

/// Collects what the snapshots say about one planned train. A later update of a stop replaces an earlier one.
class ObservedTrain {
public:
    /// `dayStart` is the start of the service day, in seconds since 1970.
    ObservedTrain(const Scenario& scenario, TrainId train, std::int64_t dayStart);

    /// Applies an update of the trip that makes up this stretch of the train. Returns how many of the update's stops
    /// match no call of the stretch.
    std::size_t take(const Update& update, const FeedStretch& stretch);
    /// Returns the train as it ran, without calls if it did not run. A delay carries on to the following calls, as the
    /// GTFS-Realtime specification says.
    [[nodiscard]] Train asRun() const;
    /// How many times were too far off the plan to be believed.
    [[nodiscard]] std::size_t absurdTimes() const { return absurdTimes_; }

private:
    struct Observation {
        std::optional<Seconds> arrivalDelay;
        std::optional<Seconds> departureDelay;
        bool isSkipped = false;
    };

    [[nodiscard]] std::optional<std::size_t> findCall(const StopUpdate& stop, const FeedStretch& stretch,
                                                      std::size_t from) const;
    std::optional<Seconds> delayOf(const Event& event, Time planned);

    const Network& network_;
    const Train& planned_;
    const FeedTrip& source_;
    std::int64_t dayStart_;
    std::vector<Observation> calls_;
    std::vector<bool> cancelledLegs_;
    std::size_t absurdTimes_ = 0;
};

/// Makes the train's times run forwards within the service day, moving them as little as it can. It also allows
/// alighting at the last call, and boarding at a first call that is not the planned one.
void mendTimesAndEnds(Train& train);

}  // namespace turnback::detail::realtime
