#include "engine/orders/treatment.h"

#include "engine/dispatch/edits.h"

namespace turnback::detail {
namespace {

using OrderKind = Order::Kind;

decltype(Treatment::Ending::side) sideOf(const Train& train, std::size_t leg) {
    return {train.line, train.calls[leg].station, train.calls[leg + 1].station};
}

/// The last call at the station up to this one; unset if there is none.
std::optional<std::size_t> lastCallAt(const Train& train, StationId station, std::size_t latest) {
    for (std::size_t call = latest + 1; call-- > 0;) {
        if (train.calls[call].station == station) return call;
    }
    return std::nullopt;
}

}  // namespace

void Treatment::treat(const std::string& name) {
    // A train that is sent round one gap after another could go in circles.
    constexpr int kMostGaps = 8;
    std::size_t leg = 0;
    for (int gaps = 0; gaps < kMostGaps; ++gaps) {
        const Train* running = situation_.findRunning(plan_, name);
        if (running == nullptr || book_.find(OrderKind::Keep, *running) != nullptr) return;
        while (leg < running->legCount() && !situation_.isHindered(*running, leg)) ++leg;
        // The train is copied, because editing the plan moves its trains.
        if (leg >= running->legCount() || meetGap(Train(*running), leg) == Outcome::IsDone) return;
        // The rest of a single line is part of the same gap.
        running = situation_.findRunning(plan_, name);
        const auto isSingleLine = [&] {
            return situation_.isHindered(*running, leg) &&
                   situation_.openTracks(situation_.linkOf(*running, leg), running->calls[leg].departure) > 0;
        };
        while (leg < running->legCount() && isSingleLine()) ++leg;
    }
}

Treatment::Outcome Treatment::meetGap(const Train& train, std::size_t leg) {
    const bool isClosed = situation_.openTracks(situation_.linkOf(train, leg), train.calls[leg].departure) == 0;
    const std::vector<const Order*> treatments = treatmentsOf(train, leg);
    const bool hasItsOwnOrder = !treatments.empty() && !treatments.front()->train.empty();
    if (isClosed && !hasItsOwnOrder && waits(train, leg)) return Outcome::GoesOn;

    const Order* thin = book_.find(OrderKind::Thin, train, [&](const Order& order) {
        return !order.station || comesBy(train, leg, *order.station);
    });
    const bool startsItsRun = situation_.firstOpenCall(train) == 0 && train.calls.front().plannedCall == 0U;
    if (thin != nullptr && isLeftOut(*thin, train, leg) && startsItsRun && !hasItsOwnOrder) {
        endAt(train, 0, leg);
        return Outcome::IsDone;
    }
    const Order* share = isClosed || hasItsOwnOrder ? nullptr : book_.find(OrderKind::Share, train);
    if (share != nullptr && !isLeftOut(*share, train, leg)) return Outcome::GoesOn;

    for (const Order* order : treatments) {
        if (order->kind != OrderKind::Divert) {
            endBy(*order, train, leg);
            return Outcome::IsDone;
        }
        if (takeDetour(train, leg, *order)) return Outcome::GoesOn;
    }
    // A train for which the orders of its line are no good ends as close to the gap as it can. One that no order
    // addresses simply waits.
    const bool isAddressed = std::ranges::any_of(book_.all(), [&](const Order& order) {
        return order.isTreatment() && addressOf(situation_, order, train) != Address::None;
    });
    if (!isAddressed && share == nullptr) return isClosed ? Outcome::IsDone : Outcome::GoesOn;
    endAt(train, isAddressed ? lastTurningCall(train, leg) : firstTurningCall(train, leg), leg);
    return Outcome::IsDone;
}

bool Treatment::waits(const Train& train, std::size_t leg) {
    const Order* order = book_.find(OrderKind::Wait, train);
    const Time departure = train.calls[leg].departure;
    const Time reopening = situation_.reopening(situation_.linkOf(train, leg), departure);
    const Call* planned = situation_.plannedCallOf(train, leg);
    if (order == nullptr || reopening - departure > order->span.value_or(Seconds::max()) ||
        (planned != nullptr && reopening - planned->departure > situation_.delayLimitOf(train)))
        return false;
    book_.follow(*order);
    return hold(situation_, plan_, train.name, leg, reopening);
}

bool Treatment::isLeftOut(const Order& order, const Train& train, std::size_t leg) {
    book_.follow(order);
    return counts_[{&order, train.line, train.calls[leg].station}]++ % std::max(1, order.count) != 0;
}

std::vector<const Order*> Treatment::treatmentsOf(const Train& train, std::size_t leg) const {
    // At the same address a way round comes first, then the turning station nearest to the gap, and cancelling last.
    using Rank = std::tuple<Address, bool, bool, std::size_t>;
    std::vector<std::pair<Rank, const Order*>> ranked;
    for (const Order& order : book_.all()) {
        const Address address = order.isTreatment() ? addressOf(situation_, order, train) : Address::None;
        if (address == Address::None || (order.station && !comesBy(train, leg, *order.station))) continue;
        const bool endsThere = order.kind == OrderKind::Turn || order.kind == OrderKind::End;
        if (endsThere && !situation_.network()[*order.station].canTurn) continue;
        const std::size_t nearness = endsThere ? lastCallAt(train, *order.station, leg).value_or(0) : 0;
        ranked.emplace_back(Rank(address, order.kind == OrderKind::Divert, endsThere, nearness), &order);
    }
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<Rank, const Order*>::first);
    std::vector<const Order*> orders;
    orders.reserve(ranked.size());
    for (const auto& [rank, order] : ranked) orders.push_back(order);
    return orders;
}

bool Treatment::takeDetour(const Train& train, std::size_t leg, const Order& order) {
    const bool isAsPlanned = train == situation_.originalOf(train);
    std::vector<Detour> own;
    std::vector<Detour>* detours = &own;
    bool isNew = true;
    if (isAsPlanned) {
        const auto known = detours_.try_emplace({train.name, leg});
        detours = &known.first->second;
        isNew = known.second;
    }
    if (isNew) *detours = detoursAround(situation_, train, leg);
    for (const Detour& detour : *detours) {
        const auto isOnIt = [&](StationId via) { return std::ranges::count(detour.stations, via) > 0; };
        if (!std::ranges::all_of(order.via, isOnIt)) continue;
        book_.follow(order);
        return divert(situation_, plan_, train.name, detour, order.stops ? DetourStops::All : DetourStops::None);
    }
    return false;
}

void Treatment::endBy(const Order& order, const Train& train, std::size_t leg) {
    book_.follow(order);
    if (order.kind == OrderKind::Cancel) {
        if (!order.station) cancelled_.insert(*train.original);
        return endAt(train, firstTurningCall(train, leg), leg);
    }
    if (order.kind == OrderKind::Turn) turnOrders_[sideOf(train, leg)] = &order;
    const std::optional<std::size_t> call = lastCallAt(train, *order.station, leg);
    const bool isAhead = call && *call >= situation_.firstOpenCall(train) && train.calls[*call].plannedCall;
    endAt(train, isAhead ? call : lastTurningCall(train, leg), leg);
}

// A train that can turn nowhere before the gap is left to wait for the line.
void Treatment::endAt(const Train& train, std::optional<std::size_t> call, std::size_t leg) {
    if (call && endShort(situation_, plan_, train.name, *call) && *call > 0)
        endings_.push_back({train.name, sideOf(train, leg)});
}

const Order* Treatment::turnOrderFor(const Ending& ending) const {
    const auto found = turnOrders_.find(ending.side);
    return found != turnOrders_.end() ? found->second : nullptr;
}

void Treatment::thinOtherLines(const std::set<std::string>& hinderedLines) {
    const auto namesOtherLine = [&](const Order& order) {
        return order.kind == OrderKind::Thin &&
               std::ranges::any_of(order.lines, [&](const std::string& line) { return !hinderedLines.contains(line); });
    };
    if (std::ranges::none_of(book_.all(), namesOtherLine)) return;
    for (const PlannedLeg& leg : situation_.plannedLegs()) {
        const Train& train = situation_.scenario().trains[leg.train];
        if (leg.leg > 0 || leg.departure < situation_.now() || leg.departure >= situation_.allClear() ||
            hinderedLines.contains(train.line) || book_.find(OrderKind::Keep, train) != nullptr)
            continue;
        const Order* order = book_.find(OrderKind::Thin, train, namesOtherLine);
        if (order != nullptr && isLeftOut(*order, train, 0)) cancel(situation_, plan_, train.name);
    }
}

// A piece that has started further on still counts as coming from where its original does.
bool Treatment::comesBy(const Train& train, std::size_t leg, StationId station) const {
    const std::uint32_t start = train.calls.front().plannedCall.value_or(0);
    return lastCallAt(train, station, leg) ||
           (situation_.firstOpenCall(train) > 0 && lastCallAt(situation_.originalOf(train), station, start));
}

bool Treatment::canTurnAt(const Train& train, std::size_t call) const {
    return train.calls[call].plannedCall && (call == 0 || situation_.network()[train.calls[call].station].canTurn);
}

std::optional<std::size_t> Treatment::firstTurningCall(const Train& train, std::size_t leg) const {
    for (std::size_t call = situation_.firstOpenCall(train); call <= leg; ++call) {
        if (canTurnAt(train, call) && train.calls[call].stop) return call;
    }
    return lastTurningCall(train, leg);
}

std::optional<std::size_t> Treatment::lastTurningCall(const Train& train, std::size_t leg) const {
    for (const bool mustStop : {true, false}) {
        for (std::size_t call = leg + 1; call-- > situation_.firstOpenCall(train);) {
            if (canTurnAt(train, call) && (train.calls[call].stop || !mustStop)) return call;
        }
    }
    return std::nullopt;
}

}  // namespace turnback::detail
