#include "engine/search/concepts/brief.h"

#include "engine/orders/order_book.h"
#include "engine/rules/units.h"

namespace turnback::detail {

Brief::Brief(const Session& session, const Sides& sides)
    : session_(session), sides_(sides), fixed_{session.guidance.lockedOrders} {
    for (const Lock& lock : session.guidance.locks) {
        if (lock.kind == Lock::Kind::Train && lock.whole &&
            lock.trains == std::vector{session.situation.scenario().trains[*lock.whole]})
            fixed_.orders.push_back({.kind = Order::Kind::Keep, .train = lock.trains.front().name});
    }
    for (const auto& [kind, name] :
         {std::pair(MeasureKind::Reserve, kBanOnReserves), {MeasureKind::Turn, kBanOnTurning}}) {
        if (session.guidance.forbidden.contains(kind))
            fixed_.orders.push_back({.kind = Order::Kind::Ban, .measure = std::string(name)});
    }
}

bool Brief::isBanned(const Order& order) const {
    const auto bans = [&](MeasureKind kind) { return session_.guidance.forbidden.contains(kind); };
    switch (order.kind) {
        case Order::Kind::Turn:
            return bans(MeasureKind::Turn);
        case Order::Kind::Cancel:
        case Order::Kind::Thin:
            return bans(MeasureKind::Cancel);
        case Order::Kind::Divert:
            return bans(MeasureKind::Divert);
        case Order::Kind::Stop:
            return bans(MeasureKind::ExtraStop);
        case Order::Kind::Reserve:
            return bans(MeasureKind::Reserve);
        case Order::Kind::Shuttle:
            return bans(MeasureKind::ExtraTrain) || bans(MeasureKind::Reserve);
        case Order::Kind::Bus:
            return bans(MeasureKind::Bus);
        default:
            return order.isConstraint();
    }
}

bool Brief::overridesALock(const Order& order) const {
    const Situation& situation = session_.situation;
    const Train* named = situation.findPlanned(order.train);
    return std::ranges::any_of(fixed_.orders, [&](const Order& locked) {
        if (locked.kind == Order::Kind::Bus || locked.kind == Order::Kind::Shuttle)
            return order.kind == locked.kind && order.station == locked.station && order.to == locked.to;
        const bool competes =
            locked.isTreatment() ? order.isTreatment() || order.kind == Order::Kind::Share : order.kind == locked.kind;
        return competes && std::ranges::any_of(sides_.all(), [&](const Side& side) {
                   const Train& train = named != nullptr && named->line == side.line
                                            ? *named
                                            : situation.scenario().trains[side.trains.front()];
                   const auto isAbout = [&](const Order& one) {
                       return addressOf(situation, one, train) != Address::None &&
                              (!one.station || side.stations.contains(*one.station));
                   };
                   return isAbout(locked) && isAbout(order) &&
                          addressOf(situation, order, train) >= addressOf(situation, locked, train);
               });
    });
}

std::optional<Concept> Brief::complete(std::vector<Order> orders) const {
    for (Order& order : orders) {
        if (order.kind != Order::Kind::Turn || !isBanned(order)) continue;
        order.kind = Order::Kind::End;
        order.span.reset();
    }
    std::erase_if(orders, [&](const Order& order) { return isBanned(order) || overridesALock(order); });
    Concept whole = sides_.gather(std::move(orders));
    for (const Order& order : fixed_.orders) {
        if (!whole.has(order)) whole.orders.push_back(order);
    }
    std::ranges::sort(whole.orders);
    if (whole.size() > std::max(session_.options.mostOrders, fixed_.size())) return std::nullopt;
    return whole;
}

std::vector<Order> Brief::freeOrdersOf(Concept orders) const {
    std::erase_if(orders.orders, [&](const Order& order) { return isFixed(order) || order.isConstraint(); });
    return sides_.spread(orders);
}

bool Brief::admits(const Concept& orders) const {
    return orders.size() <= session_.options.mostOrders &&
           std::ranges::all_of(fixed_.orders, [&](const Order& order) { return orders.has(order); }) &&
           std::ranges::all_of(orders.orders, [&](const Order& order) { return isFixed(order) || !isBanned(order); });
}

bool Brief::admits(const Plan& plan) const {
    const Situation& situation = session_.situation;
    for (const Lock& lock : session_.guidance.locks) {
        for (const Train& locked : lock.trains) {
            const Train* running = situation.findRunning(plan, locked.name);
            if (running == nullptr) continue;
            const auto course = [&](const Call& call) {
                const bool isTimed = lock.kind == Lock::Kind::Train;
                return std::tuple(call.station, call.stop, isTimed ? call.arrival : Time(),
                                  isTimed ? call.departure : Time());
            };
            if (!std::ranges::equal(running->calls, locked.calls, {}, course, course)) return false;
        }
    }
    return session_.constraints.allow(plan) && hasReserveUnitsFor(situation, plan);
}

}  // namespace turnback::detail
