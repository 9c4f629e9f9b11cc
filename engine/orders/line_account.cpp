#include "engine/orders/line_account.h"

#include <map>

#include "engine/orders/sides.h"

namespace turnback::detail {
namespace {

/// A planned train and the leg on which it first meets a disruption.
struct Comer {
    const Train* planned = nullptr;
    std::size_t leg = 0;
};

struct TrainFate {
    Fate fate = Fate::Cancelled;
    std::optional<StationId> station;
    std::optional<StationId> via;
    Seconds delay{};
};

/// The position in the route of the first of the leg's two stations; unset if the route does not use its link.
std::optional<std::size_t> placeOfLeg(const StationPath& route, StationId from, StationId to) {
    for (std::size_t place = 0; place + 1 < route.size(); ++place) {
        if (std::minmax(route[place], route[place + 1]) == std::minmax(from, to)) return place;
    }
    return std::nullopt;
}

std::optional<Seconds> usualInterval(std::vector<Time> times) {
    if (times.size() < 2) return std::nullopt;
    std::ranges::sort(times);
    std::vector<Seconds> intervals;
    for (std::size_t next = 1; next < times.size(); ++next) intervals.push_back(times[next] - times[next - 1]);
    std::ranges::sort(intervals);
    const auto whole = [](Seconds span) { return Seconds(std::chrono::round<std::chrono::minutes>(span)); };
    const Seconds median = whole(intervals[intervals.size() / 2]);
    if (intervals.size() == 1)
        return median > Seconds(0) && median % minutes(10) == Seconds(0) ? std::optional(median) : std::nullopt;
    if (intervals[intervals.size() * 3 / 4] <= intervals[intervals.size() / 4] * 5 / 4) return median;
    // Of trains that come irregularly, the mean says something only if they are many.
    constexpr std::size_t kMany = 6;
    if (times.size() < kMany) return std::nullopt;
    return whole((times.back() - times.front()) / static_cast<int>(intervals.size()));
}

template <class Key>
std::optional<Key> commonestOf(const std::map<Key, int>& tally) {
    const auto most = std::ranges::max_element(tally, {}, [](const auto& entry) { return entry.second; });
    return most == tally.end() ? std::nullopt : std::optional(most->first);
}

class Accountant {
public:
    Accountant(const Situation& situation, const Plan& plan) : situation_(situation), sides_(situation) {
        for (const Train& train : plan.trains) {
            if (train.original) pieces_[*train.original].push_back(&train);
        }
        if (plan.madeFrom) orders_ = sides_.spread(*plan.madeFrom);
    }

    std::vector<LineAccount> accounts() {
        std::map<std::string, std::vector<Comer>> byLine;
        for (const Side& side : sides_.all()) {
            for (const TrainId id : side.trains) {
                const Train& planned = situation_.scenario().trains[id];
                byLine[side.line].push_back({&planned, firstHinderedLeg(situation_, planned).value()});
            }
        }
        std::vector<std::vector<Comer>> lines;
        lines.reserve(byLine.size());
        for (auto& [line, comers] : byLine) lines.push_back(std::move(comers));
        std::ranges::stable_sort(lines, std::greater(), [](const std::vector<Comer>& comers) { return comers.size(); });
        std::vector<LineAccount> accounts;
        for (std::vector<Comer>& comers : lines) {
            while (!comers.empty()) accounts.push_back(takeAccount(comers));
        }
        return accounts;
    }

private:
    /// Accounts for the trains that meet the gap on the commonest route, and takes them out of `comers`.
    LineAccount takeAccount(std::vector<Comer>& comers) {
        LineAccount account = routeOf(usualOf(comers));
        std::array<std::vector<Comer>, 2> bySide;
        std::erase_if(comers, [&](const Comer& comer) {
            const StationId from = comer.planned->calls[comer.leg].station;
            const auto place = placeOfLeg(account.route, from, comer.planned->calls[comer.leg + 1].station);
            if (place) bySide.at(account.route[*place] == from ? 0 : 1).push_back(comer);
            return place.has_value();
        });
        for (std::size_t side = 0; side < 2; ++side) account.sides.at(side) = sideOf(account.line, bySide.at(side));
        // The only trains of one side may be those that come last and wait, which does not make that the line's
        // pattern.
        for (std::size_t side = 0; side < 2; ++side) {
            SideAccount& own = account.sides.at(side);
            const SideAccount& other = account.sides.at(1 - side);
            if (own.fate == Fate::Waits && other.fate == Fate::Diverted && hasOrder(account.line, Order::Kind::Divert))
                std::tie(own.fate, own.via, own.delay) = std::tie(other.fate, other.via, other.delay);
        }
        return account;
    }

    static Comer usualOf(const std::vector<Comer>& comers) {
        const auto endsOf = [](const Comer& comer) -> std::pair<StationId, StationId> {
            return std::minmax(comer.planned->calls.front().station, comer.planned->calls.back().station);
        };
        std::map<std::pair<StationId, StationId>, int> tally;
        for (const Comer& comer : comers) ++tally[endsOf(comer)];
        return std::ranges::max(comers, {}, [&](const Comer& comer) {
            return std::pair(tally[endsOf(comer)], comer.planned->calls.size());
        });
    }

    LineAccount routeOf(const Comer& usual) {
        const Train& train = *usual.planned;
        // Of a route that comes back on itself, only the part with the gap is taken.
        std::size_t first = usual.leg;
        std::size_t last = usual.leg + 1;
        std::set<StationId> seen{train.calls[first].station, train.calls[last].station};
        while (first > 0 && seen.insert(train.calls[first - 1].station).second) --first;
        while (last < train.legCount() && seen.insert(train.calls[last + 1].station).second) ++last;
        std::vector<Call> calls(train.calls.begin() + static_cast<std::ptrdiff_t>(first),
                                train.calls.begin() + static_cast<std::ptrdiff_t>(last + 1));
        if (runsAgainstTheOthers(calls)) std::ranges::reverse(calls);

        LineAccount account{train.line};
        account.gap = {calls.size(), 0};
        for (std::size_t place = 0; place < calls.size(); ++place) {
            account.route.push_back(calls[place].station);
            account.stops.push_back(calls[place].stop);
            if (place == 0 || !isDisrupted(calls[place - 1], calls[place])) continue;
            account.gap = {std::min(account.gap[0], place - 1), place};
            drawnFrom_.try_emplace(linkOf(calls[place - 1], calls[place]), calls[place - 1].station);
        }
        return account;
    }

    [[nodiscard]] LinkId linkOf(const Call& from, const Call& to) const {
        return situation_.network().linkBetween(from.station, to.station);
    }
    [[nodiscard]] bool isDisrupted(const Call& from, const Call& to) const {
        return std::ranges::any_of(situation_.disruptionsOn(linkOf(from, to)),
                                   [&](const Disruption& one) { return one.end > situation_.now(); });
    }

    /// The first route over a gap runs from west to east, as on a map.
    [[nodiscard]] bool runsAgainstTheOthers(const std::vector<Call>& calls) const {
        for (std::size_t place = 1; place < calls.size(); ++place) {
            const auto known = drawnFrom_.find(linkOf(calls[place - 1], calls[place]));
            if (known != drawnFrom_.end()) return known->second != calls[place - 1].station;
        }
        const auto& from = situation_.network()[calls.front().station].position;
        const auto& to = situation_.network()[calls.back().station].position;
        return from && to ? to->longitude < from->longitude : calls.back().station < calls.front().station;
    }

    [[nodiscard]] TrainFate fateOf(const Comer& comer) const {
        const auto replaced = pieces_.find(*comer.planned->original);
        const Train* piece = replaced == pieces_.end() ? comer.planned : nullptr;
        for (const Train* one : replaced == pieces_.end() ? std::vector<const Train*>() : replaced->second) {
            if (!one->calls.empty() && one->calls.front().plannedCall <= comer.leg) piece = one;
        }
        if (piece == nullptr) return {};
        if (piece->calls.back().plannedCall <= comer.leg) return {Fate::Turns, piece->calls.back().station};
        const Seconds delay =
            piece->calls.back().arrival - situation_.plannedCallOf(*piece, piece->legCount())->arrival;
        std::size_t leg = 0;
        for (std::size_t call = 0; call < piece->calls.size(); ++call) {
            if (piece->calls[call].plannedCall && *piece->calls[call].plannedCall <= comer.leg) leg = call;
        }
        if (!piece->keepsPlannedLeg(leg))
            return {Fate::Diverted, piece->calls[leg].station, busiestOfDetour(*piece, leg), delay};
        const Time planned = comer.planned->calls[comer.leg].departure;
        const LinkId link = situation_.linkOf(*piece, leg);
        const Fate fate = situation_.openTracks(link, planned) > 0                       ? Fate::Shares
                          : situation_.openTracks(link, piece->calls[leg].departure) > 0 ? Fate::Waits
                                                                                         : Fate::Untreated;
        return {.fate = fate, .delay = piece->calls[leg].departure - planned};
    }

    [[nodiscard]] std::optional<StationId> busiestOfDetour(const Train& piece, std::size_t leg) const {
        std::map<StationId, int> calls;
        for (std::size_t call = leg + 1; !piece.calls[call].plannedCall; ++call) {
            const StationId station = piece.calls[call].station;
            calls[station] = static_cast<int>(situation_.stabling().callsAt(station).size());
        }
        return commonestOf(calls);
    }

    [[nodiscard]] SideAccount sideOf(const std::string& line, const std::vector<Comer>& comers) const {
        SideAccount side{.trains = static_cast<int>(comers.size()), .oneIn = thinningOf(line, comers)};
        std::vector<TrainFate> fates;
        std::vector<Time> planned;
        std::vector<Time> running;
        for (const Comer& comer : comers) {
            const Fate fate = fates.emplace_back(fateOf(comer)).fate;
            ++side.fates.at(static_cast<std::size_t>(fate));
            planned.push_back(comer.planned->calls[comer.leg].departure);
            if (fate != Fate::Cancelled) running.push_back(planned.back());
        }
        const Order* order = orderFollowedBy(line, fates);
        const auto* commonest = std::max_element(side.fates.begin(), side.fates.end() - 1);
        if (order != nullptr) {
            side.fate = order->kind == Order::Kind::Divert ? Fate::Diverted : Fate::Turns;
        } else if (*commonest > 0 && (4 * *commonest > side.trains || side.oneIn > 1) && !isCancelled(line, side)) {
            side.fate = static_cast<Fate>(commonest - side.fates.begin());
        }
        std::map<StationId, int> stations;
        std::map<StationId, int> vias;
        for (const TrainFate& train : fates) {
            if (train.fate != side.fate) continue;
            if (train.station) ++stations[*train.station];
            if (train.via) ++vias[*train.via];
            side.delay = std::max(side.delay, train.delay);
        }
        side.station = order != nullptr && order->station ? order->station : commonestOf(stations);
        side.via = order != nullptr && !order->via.empty() ? order->via.front() : commonestOf(vias);
        side.plannedInterval = usualInterval(planned);
        side.interval = side.isThinned() ? usualInterval(running) : side.plannedInterval;
        if (side.oneIn > 1 && side.plannedInterval) side.interval = *side.plannedInterval * side.oneIn;
        return side;
    }

    /// The line's order to divert or to turn that the most of these trains follow; null if they follow none.
    [[nodiscard]] const Order* orderFollowedBy(const std::string& line, const std::vector<TrainFate>& fates) const {
        const Order* best = nullptr;
        std::ptrdiff_t most = 0;
        for (const Order& order : orders_) {
            if (order.lines != std::vector{line} || !order.isTreatment() || order.kind == Order::Kind::Cancel) continue;
            const auto followers = std::ranges::count_if(fates, [&](const TrainFate& train) {
                return order.kind == Order::Kind::Divert ? train.fate == Fate::Diverted
                                                         : train.fate == Fate::Turns && train.station == order.station;
            });
            if (followers > most) std::tie(best, most) = std::pair(&order, followers);
        }
        return best;
    }

    [[nodiscard]] bool hasOrder(const std::string& line, Order::Kind kind) const {
        return std::ranges::any_of(
            orders_, [&](const Order& order) { return order.kind == kind && order.lines == std::vector{line}; });
    }
    [[nodiscard]] int thinningOf(const std::string& line, const std::vector<Comer>& comers) const {
        for (const Order& order : orders_) {
            const auto comesBy = [&](const Comer& comer) {
                return std::ranges::count(std::span(comer.planned->calls).first(comer.leg + 1), order.station,
                                          &Call::station) > 0;
            };
            if (order.kind == Order::Kind::Thin && order.lines == std::vector{line} &&
                std::ranges::any_of(comers, comesBy))
                return order.count;
        }
        return 1;
    }
    /// Trains that are on their way when their line is cancelled end early, which is not the steady pattern.
    [[nodiscard]] bool isCancelled(const std::string& line, const SideAccount& side) const {
        return side.count(Fate::Cancelled) > 0 && hasOrder(line, Order::Kind::Cancel);
    }

    const Situation& situation_;
    Sides sides_;
    std::map<TrainId, std::vector<const Train*>> pieces_;
    std::vector<Order> orders_;
    /// The station from which each disrupted link has been drawn.
    std::map<LinkId, StationId> drawnFrom_;
};

}  // namespace

bool LineAccount::has(std::size_t side) const {
    const auto end = stops.begin() + static_cast<std::ptrdiff_t>(gap.at(side));
    return sides.at(side).trains > 0 &&
           (side == 0 ? std::count(stops.begin(), end + 1, true) : std::count(end, stops.end(), true)) > 1;
}

std::optional<std::size_t> LineAccount::sideOf(StationId station) const {
    const auto place = static_cast<std::size_t>(std::ranges::find(route, station) - route.begin());
    if (place == route.size() || (place > gap[0] && place < gap[1])) return std::nullopt;
    return place <= gap[0] ? 0 : 1;
}

std::optional<std::size_t> LineAccount::servedUpTo(std::size_t side) const {
    // A side from which no train comes is served only by those that get through from the other.
    const SideAccount& own = sides.at(has(side) ? side : 1 - side);
    if (own.fate == Fate::Cancelled || (!has(side) && own.fate == Fate::Turns)) return std::nullopt;
    if (!own.station || sideOf(*own.station) != side) return gap.at(side);
    return static_cast<std::size_t>(std::ranges::find(route, *own.station) - route.begin());
}

std::vector<LineAccount> accountsOf(const Situation& situation, const Plan& plan) {
    return Accountant(situation, plan).accounts();
}

StationPath turningStationsOf(const std::vector<LineAccount>& accounts) {
    std::map<StationId, int> trains;
    for (const LineAccount& account : accounts) {
        for (const SideAccount& side : account.sides) {
            if (side.fate == Fate::Turns) trains[side.station.value()] += side.count(Fate::Turns);
        }
    }
    StationPath stations;
    for (const auto& [station, count] : trains) stations.push_back(station);
    std::ranges::stable_sort(stations, std::greater(), [&](StationId station) { return trains[station]; });
    return stations;
}

StationPath corridorRoundGap(const LineAccount& account) {
    constexpr int kStopsEachSide = 3;
    constexpr std::size_t kMostStationsEachSide = 4;
    auto [first, last] = account.gap;
    for (int stops = 0; first > 0 && stops < kStopsEachSide && account.gap[0] - first < kMostStationsEachSide;)
        stops += account.stops[--first] ? 1 : 0;
    for (int stops = 0;
         last + 1 < account.route.size() && stops < kStopsEachSide && last - account.gap[1] < kMostStationsEachSide;)
        stops += account.stops[++last] ? 1 : 0;
    // A turning train shows only if the station that it comes from does.
    first = std::min(first, std::max<std::size_t>(1, account.servedUpTo(0).value_or(first + 1)) - 1);
    last = std::max(last, std::min(account.route.size() - 1, account.servedUpTo(1).value_or(last - 1) + 1));
    return {account.route.begin() + static_cast<std::ptrdiff_t>(first),
            account.route.begin() + static_cast<std::ptrdiff_t>(last + 1)};
}

StationPath corridorRoundIncident(const Situation& situation) {
    constexpr std::size_t kFarthestTurning = 7;
    const std::vector<LineAccount> accounts = accountsOf(situation, {});
    if (accounts.empty()) return {};
    LineAccount main = std::ranges::max(accounts, {}, [](const LineAccount& one) {
        return std::pair(one.gap[1] - one.gap[0], one.has(0) && one.has(1));
    });
    // No plan is known yet, so the corridor reaches to the nearest stations at which trains could turn.
    for (std::size_t side = 0; side < 2; ++side) {
        const std::size_t room = side == 0 ? main.gap[0] : main.route.size() - 1 - main.gap[1];
        for (std::size_t out = std::min(room, kFarthestTurning) + 1; out-- > 0;) {
            const StationId station = main.route[side == 0 ? main.gap[0] - out : main.gap[1] + out];
            if (situation.network()[station].canTurn) main.sides.at(side).station = station;
        }
    }
    return corridorRoundGap(main);
}

Time backToNormal(const Situation& situation, const Plan& plan) {
    // Railways commonly count a train as punctual up to this delay.
    constexpr Seconds kPunctual = minutes(3);
    std::map<TrainId, std::set<std::size_t>> punctualLegs;
    Time last = situation.now();
    for (const Train& train : plan.trains) {
        if (train.isExtra()) continue;
        std::set<std::size_t>& legs = punctualLegs[*train.original];
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            const Time arrival = train.calls[leg + 1].arrival;
            if (train.keepsPlannedLeg(leg) && arrival - situation.plannedCallOf(train, leg + 1)->arrival < kPunctual) {
                legs.insert(*train.calls[leg].plannedCall);
            } else {
                last = std::max(last, arrival);
            }
        }
    }
    for (const auto& [id, legs] : punctualLegs) {
        const Train& planned = situation.scenario().trains[id];
        for (std::size_t leg = 0; leg < planned.legCount(); ++leg) {
            if (!legs.contains(leg)) last = std::max(last, planned.calls[leg + 1].arrival);
        }
    }
    return last;
}

}  // namespace turnback::detail
