#pragma once

#include "engine/io/realtime/snapshot.h"
#include "engine/model/scenario.h"

namespace turnback::detail::realtime {

/// All that the snapshots have said of one planned train. A later word on a stop replaces an earlier.
class ObservedTrain {
public:
    /// `dayStart` is the service day's, in seconds since 1970.
    ObservedTrain(const Scenario& scenario, TrainId train, std::int64_t dayStart);

    /// For the trip that is this stretch of the train. Returns how many of its stops that does not have.
    std::size_t take(const Update& update, const FeedStretch& stretch);
    /// A delay carries on to the following calls, as the specification says. Without calls if it did not run.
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

/// Moves times as little as it takes for them to run forwards, and opens the train's two ends.
void makeRunnable(Train& train);

}  // namespace turnback::detail::realtime
