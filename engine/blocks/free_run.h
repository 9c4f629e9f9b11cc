#pragma once

#include "engine/blocks/traffic.h"

namespace turnback::detail::micro {

/// The trains as both lower bounds see them: none hinders another, and any may be held.
class FreeRun {
public:
    /// The traffic must outlive this.
    explicit FreeRun(const Traffic& traffic);

    [[nodiscard]] const ByCall<CallTime>& earliest() const { return earliest_; }

    /// The earliest times at which a passenger who is at the station by `time` can be on board at each call. They are
    /// `kNever` at calls that cannot be reached.
    [[nodiscard]] ByCall<CallTime> from(std::size_t station, Tick time) const;
    /// The same as `from`, for a passenger who boards this train at this call, no sooner than `time`.
    [[nodiscard]] ByCall<CallTime> aboard(std::size_t train, std::size_t call, Tick time) const;
    [[nodiscard]] Tick arrivalAt(std::size_t station, const ByCall<CallTime>& reached) const;
    /// A lower bound on the time of any journey between the two stations.
    [[nodiscard]] Tick leastTime(std::size_t from, std::size_t to) const {
        return std::abs(distances_[to] - distances_[from]);
    }

private:
    void spread(ByCall<CallTime>& reached, std::vector<Tick> ready) const;

    const Traffic& traffic_;
    ByCall<CallTime> earliest_;
    /// The least running time of the leg that leaves each call.
    ByCall<Tick> running_;
    ByCall<Tick> dwells_;
    std::vector<Tick> distances_;
};

}  // namespace turnback::detail::micro
