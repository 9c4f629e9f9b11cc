#include "engine/import/realtime/observed_train.h"

#include <algorithm>

namespace turnback::detail::realtime {

ObservedTrain::ObservedTrain(const Scenario& scenario, TrainId train, std::int64_t dayStart)
    : network_(scenario.network),
      planned_(scenario.trains[train]),
      source_(scenario.feed.trips[train]),
      dayStart_(dayStart),
      calls_(planned_.calls.size()),
      cancelledLegs_(planned_.legCount()) {}

std::optional<std::size_t> ObservedTrain::findCall(const StopUpdate& stop, const FeedStretch& stretch,
                                                   std::size_t from) const {
    const auto find = [&](auto matches) -> std::optional<std::size_t> {
        for (std::size_t call = from; call <= stretch.last; ++call) {
            if (matches(call)) return call;
        }
        return std::nullopt;
    };
    const auto bySequence = [&](std::size_t call) {
        return stop.sequence && stretch.sequenceAt(source_, call) == stop.sequence;
    };
    const auto byId = [&](std::size_t call) {
        return !stop.stopId.empty() && (network_[planned_.calls[call].station].code == stop.stopId ||
                                        (!source_.stops.empty() && source_.stops[call].stopId == stop.stopId));
    };
    if (const auto sure = find([&](std::size_t call) { return bySequence(call) && byId(call); })) return sure;
    if (const auto named = find(byId)) return named;
    return find(bySequence);
}

std::optional<Seconds> ObservedTrain::delayOf(const Event& event, Time planned) {
    constexpr std::int64_t kLongest = std::int64_t{12} * 3600;
    if (!event.time && !event.delay) return std::nullopt;
    const std::int64_t delay =
        event.time ? std::clamp<std::int64_t>(*event.time, 0, dayStart_ * 2) - dayStart_ - secondsOf(planned)
                   : *event.delay;
    if (std::abs(delay) <= kLongest) return Seconds(delay);
    ++absurdTimes_;
    return std::nullopt;
}

std::size_t ObservedTrain::take(const Update& update, const FeedStretch& stretch) {
    for (std::size_t leg = stretch.first; leg < stretch.last; ++leg)
        cancelledLegs_[leg] =
            update.relationship == TripRelationship::Canceled || update.relationship == TripRelationship::Deleted;
    if (update.delay && update.stops.empty()) calls_[stretch.first].departureDelay = delayOf({update.delay}, {});
    std::size_t unknown = 0;
    std::size_t next = stretch.first;
    for (const StopUpdate& stop : update.stops) {
        const std::optional<std::size_t> call = findCall(stop, stretch, next);
        unknown += call ? 0U : 1U;
        if (!call) continue;
        next = *call + 1;
        Observation& seen = calls_[*call];
        seen.isSkipped = stop.relationship == StopRelationship::Skipped;
        if (stop.relationship != StopRelationship::Scheduled) continue;
        // Where two trips meet, the arrival is the first one's and the departure the second one's.
        const bool takesOver = *call == stretch.first && *call > 0;
        const bool handsOver = *call == stretch.last && *call < planned_.legCount();
        if (const auto delay = delayOf(stop.arrival, planned_.calls[*call].arrival); delay && !takesOver)
            seen.arrivalDelay = delay;
        if (const auto delay = delayOf(stop.departure, planned_.calls[*call].departure); delay && !handsOver)
            seen.departureDelay = delay;
    }
    return unknown;
}

Train ObservedTrain::asRun() const {
    Train train = planned_;
    Seconds delay{};
    for (std::size_t index = 0; index < calls_.size(); ++index) {
        Call& call = train.calls[index];
        const auto& [arrivalDelay, departureDelay, isSkipped] = calls_[index];
        call.arrival += delay = arrivalDelay.value_or(std::min(delay, departureDelay.value_or(delay)));
        call.departure += delay = departureDelay.value_or(delay);
        const bool isReached =
            (index > 0 && !cancelledLegs_[index - 1]) || (index < cancelledLegs_.size() && !cancelledLegs_[index]);
        if (isSkipped || !isReached) call.stop = call.board = call.alight = false;
    }
    while (!train.calls.empty() && !train.calls.back().stop) train.calls.pop_back();
    train.calls.erase(train.calls.begin(), std::ranges::find(train.calls, true, &Call::stop));
    if (train.calls.size() < 2) train.calls.clear();
    if (train != planned_) mendTimesAndEnds(train);
    return train;
}

void mendTimesAndEnds(Train& train) {
    if (train.calls.empty()) return;
    // Work backwards, because times out of order usually come from a stale prediction for an earlier call, and the
    // later time is the better one.
    train.calls.back().departure = train.calls.back().arrival;
    for (std::size_t call = train.legCount(); call-- > 0;) {
        train.calls[call].departure = std::min(train.calls[call].departure, train.calls[call + 1].arrival - Seconds(1));
        train.calls[call].arrival = std::min(train.calls[call].arrival, train.calls[call].departure);
    }
    train.calls.front().arrival = train.calls.front().departure;
    const Seconds shift = std::max(Seconds(0), Time() - train.calls.front().arrival) -
                          std::max(Seconds(0), train.calls.back().arrival - kLatestTime);
    for (Call& call : train.calls) {
        call.arrival += shift;
        call.departure += shift;
    }
    train.calls.front().board |= train.calls.front().plannedCall != 0U;
    train.calls.back().alight = true;
}

}  // namespace turnback::detail::realtime
