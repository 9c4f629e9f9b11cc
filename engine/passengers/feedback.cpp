#include "engine/passengers/feedback.h"

#include <cmath>

#include "engine/passengers/crowding.h"
#include "engine/passengers/on_board_order.h"

namespace turnback::detail {

void Feedback::start() {
    loader_.load(timetable_);
    expected_.clear();
    const std::span<const Group> groups = passengers_.groups();
    for (std::uint32_t rank = 0; rank < groups.size(); ++rank) {
        unhindered_.resize(std::max<std::size_t>(unhindered_.size(), groups[rank].demandRow + 1));
        unhindered_[groups[rank].demandRow] = loader_.firstChoiceCost(rank);
    }
}

std::vector<Feedback::Occupancy> Feedback::occupancy() const {
    // Each ride is noted only where it begins and ends. A running sum then gives the occupancy of every leg.
    std::vector<Occupancy> legs(loader_.table().legs.size() + 1);
    for (const Loader::Share& share : loader_.shares()) {
        loader_.forEachRide(share.offer, [&](const LegRange& ride) {
            const double size = passengersOf(share.size);
            legs[ride.first].moving += size;
            legs[ride.end].moving -= size;
            legs[ride.first].staying += size;
            legs[ride.end - 1].staying -= size;
        });
    }
    legs.pop_back();
    for (std::size_t leg = 1; leg < legs.size(); ++leg) {
        legs[leg].moving += legs[leg - 1].moving;
        legs[leg].staying += legs[leg - 1].staying;
    }
    return legs;
}

std::vector<Discomfort> Feedback::discomfortOf(const std::vector<Occupancy>& legs) const {
    std::vector<Discomfort> discomfort;
    discomfort.reserve(legs.size());
    for (const Train* train : timetable_) {
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) {
            const Occupancy& on = legs[discomfort.size()];
            const double seats = train->seatsOn(leg).value_or(train->capacityOn(leg));
            discomfort.push_back({crowdingMultiplier(on.moving, seats), crowdingMultiplier(on.staying, seats)});
        }
    }
    return discomfort;
}

void Feedback::iterate(const FixedPointOptions& options, Convergence& convergence) {
    if (expected_.empty()) expected_ = occupancy();
    if (options.onBoardPriority) {
        const OnBoardOrder order = onBoardOrder(loader_);
        convergence.cyclesBroken = order.cyclesBroken;
        passengers_.reorder(order.ranks);
    }
    loader_.load(timetable_, options.crowding ? discomfortOf(expected_) : std::vector<Discomfort>());
    const std::vector<Occupancy> found = occupancy();

    // Damping uses the method of successive averages.
    const double step = options.crowding && options.damped ? 1 / (static_cast<double>(convergence.gaps.size()) + 2) : 1;
    double changes = 0;
    double loads = 0;
    for (std::size_t leg = 0; leg < found.size(); ++leg) {
        auto& [moving, staying] = expected_[leg];
        // The difference is rounded, because the same loads added up in another order differ in their last digits.
        changes += std::pow(passengersOf(headcountOf(found[leg].moving - moving)), 2);
        loads += moving * moving;
        moving = std::lerp(moving, found[leg].moving, step);
        staying = std::lerp(staying, found[leg].staying, step);
    }
    convergence.gaps.push_back(changes == 0 ? 0 : loads < 1e-9 ? 1 : std::sqrt(changes / loads));
}

Convergence Feedback::settle(const FixedPointOptions& options, const std::stop_token& stop) {
    Convergence convergence{.tolerance = options.settledAt()};
    while (!convergence.isSettled() && std::ssize(convergence.gaps) < options.mostIterations && !stop.stop_requested())
        iterate(options, convergence);
    return convergence;
}

}  // namespace turnback::detail
