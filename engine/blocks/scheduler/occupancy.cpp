#include "engine/blocks/scheduler/occupancy.h"

#include <algorithm>

namespace turnback::detail::scheduler {

void Occupancy::read(const Events& events) {
    for (std::vector<Stay>& stays : stays_) stays.clear();
    starts_.assign(problem_.operations.size(), Moment::never());
    for (std::size_t position = 0; position < events.size(); ++position) {
        const Event& event = events[position];
        const Moment moment = starts_[event.starts] = Moment::ofEvent(event.time, position);
        const Operation& operation = problem_.operations[event.starts];
        if (!event.isEntry()) {
            for (const auto& [resource, release] : problem_.operations[event.ends].claims) {
                Stay& stay = stays_[resource].back();
                stay.free = std::max(stay.free, moment.after(release));
            }
        }
        const Moment free = operation.successors.empty() ? Moment::never() : moment;
        for (const Claim& claim : operation.claims) {
            std::vector<Stay>& stays = stays_[claim.resource];
            if (stays.empty() || stays.back().free < moment || stays.back().job != operation.job)
                stays.push_back({moment, free, operation.job});
            stays.back().free = std::max(stays.back().free, free);
        }
    }
}

Window Occupancy::windowFor(const Operation& operation, Moment from) const {
    for (;;) {
        from = std::max(from, Moment::startOf(operation.opensAt(from.time())));
        Window window{from, Moment::never(), Moment::never()};
        for (const auto& [resource, release] : operation.claims) {
            const std::vector<Stay>& stays = stays_[resource];
            const auto stay = std::ranges::upper_bound(stays, from, {}, &Stay::free);
            if (stay != stays.end() && stay->taken.before(release) < window.leaveBy)
                window = {from, stay->taken.before(release), stay->free};
        }
        if (from.plus(operation.duration) <= window.leaveBy || window.leaveBy == Moment::never()) return window;
        from = window.next;
    }
}

Moment Occupancy::earliest(const Operation& operation) const {
    Moment moment = Moment::startOf(operation.earliest);
    for (const auto& [other, gap] : operation.follows) {
        if (starts_[other] != Moment::never()) moment = std::max(moment, starts_[other].after(gap));
    }
    return moment;
}

Moment Occupancy::latest(const Operation& operation) const {
    Moment moment = Moment::endOf(std::min(operation.latest, kNever - 1));
    for (const auto& [other, gap] : operation.precedes) {
        if (starts_[other] != Moment::never()) moment = std::min(moment, starts_[other].before(gap));
    }
    return moment;
}

}  // namespace turnback::detail::scheduler
