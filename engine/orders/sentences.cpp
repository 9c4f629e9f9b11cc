#include "engine/orders/sentences.h"

#include <array>
#include <map>

#include <fmt/format.h>

#include "engine/dispatch/approaches.h"
#include "engine/orders/shuttles.h"

namespace turnback::detail {
namespace {

using enum Order::Kind;

constexpr auto kOrderNames =
    std::to_array<std::string_view>({"turn", "end", "cancel", "divert", "thin", "wait", "share", "drop", "stop",
                                     "reserve", "shuttle", "bus", "keep", "ban"});

/// Whether a narrower order takes over some of the trains that an order to all trains would decide for.
bool hasExceptions(const Situation& situation, const Concept& orders, const Order& general) {
    for (const PlannedLeg& leg : situation.plannedLegs()) {
        if (!leg.isDisrupted) continue;
        const Train& train = situation.scenario().trains[leg.train];
        const auto concerns = [&](const Order& order) {
            const auto before = std::span(train.calls).first(leg.leg + 1U);
            return !order.station || std::ranges::count(before, *order.station, &Call::station) > 0;
        };
        const auto overrides = [&](const Order& other) {
            return (general.isTreatment() ? other.isTreatment() : other.kind == general.kind) && concerns(other) &&
                   addressOf(situation, other, train) > Address::AllTrains;
        };
        if (firstHinderedLeg(situation, train) == leg.leg && concerns(general) &&
            std::ranges::any_of(orders.orders, overrides))
            return true;
    }
    return false;
}

/// Whether some line meets a disruption without ever coming by the order's station.
bool leavesOutALine(const Situation& situation, const Order& order) {
    std::map<std::string_view, bool> comesBy;
    for (const PlannedLeg& leg : situation.plannedLegs()) {
        const Train& train = situation.scenario().trains[leg.train];
        if (leg.isDisrupted) comesBy[train.line] |= std::ranges::count(train.calls, order.station, &Call::station) > 0;
    }
    return std::ranges::any_of(comesBy, [](const auto& line) { return !line.second; });
}

/// The buses that the concept has on the same route as this order's; null if it has none, or the order is for none.
const Order* sameBusesIn(const Concept& orders, const Order& order) {
    const auto found = std::ranges::find_if(orders.orders, [&](const Order& other) {
        return other.kind == Bus && order.kind == Bus && other.stops == order.stops && !other.trips && !order.trips &&
               std::minmax(other.station, other.to) == std::minmax(order.station, order.to);
    });
    return found != orders.orders.end() ? &*found : nullptr;
}

std::string subjectOf(const Situation& situation, const Concept& orders, const Order& order) {
    if (const Train* train = situation.findPlanned(order.train)) return situation.label(*train);
    if (!order.lines.empty()) return listedInWords(order.lines);
    if (!order.pool.empty()) return "the trains of the pool " + order.pool;
    const bool isAtStation = order.kind == Turn || order.kind == End;
    if (isAtStation && leavesOutALine(situation, order))
        return hasExceptions(situation, orders, order) ? "all other trains that come by" : "all trains that come by";
    return hasExceptions(situation, orders, order) ? "all other trains" : "all trains";
}

std::string oneIn(int count) {
    return count == 2 ? "every second train" : count == 3 ? "every third train" : fmt::format("one train in {}", count);
}

std::string counted(int count, std::string_view one, std::string_view several) {
    return fmt::format("{} {}", count, count == 1 ? one : several);
}

/// Names the way of a shuttle that goes round, by the busiest station that is not on the direct route.
std::string wayRoundOf(const Situation& situation, const Order& order) {
    const StationPath direct = directRouteOf(situation.network(), order);
    std::optional<std::pair<std::size_t, StationId>> busiest;
    for (const StationId station : routeOf(situation, order)) {
        if (std::ranges::count(direct, station) == 0)
            busiest =
                std::max(busiest, std::optional(std::pair(situation.stabling().callsAt(station).size(), station)));
    }
    return busiest ? " via " + situation.network()[busiest->second].label() : "";
}

std::string serviceIn(const Situation& situation, const Order& order) {
    const Network& network = situation.network();
    const Settings& settings = situation.settings();
    const bool isInForce = situation.inForce().madeFrom && situation.inForce().madeFrom->has(order);
    const Time start = std::max(order.from.value_or(Time()),
                                situation.now() + (order.kind == Bus ? settings.busLead : settings.trainLead));
    const std::string way = fmt::format(fmt::runtime(order.trips == 1 ? "from {} to {}" : "between {} and {}"),
                                        network[*order.station].label(), network[*order.to].label());
    const std::string when =
        (isInForce ? "" : (order.trips == 1 ? " at " : " from ") + formatTime(start)) +
        (order.trips > 1 ? fmt::format(", {} trips{}", *order.trips, order.count > 1 ? " each" : "") : "");
    if (order.kind == Shuttle && order.trips == 1)
        return fmt::format("Run {} of {} {}{}{}", counted(order.count, "extra train", "extra trains"),
                           listedInWords(order.lines), way, wayRoundOf(situation, order), when);
    if (order.kind == Shuttle)
        return fmt::format("Run a shuttle {}{} with {} of {}{}", way, wayRoundOf(situation, order),
                           counted(order.count, "reserve", "reserves"), listedInWords(order.lines), when);
    const std::string_view kind = routeOf(situation, order).size() <= 2 ? "" : order.stops ? "stopping " : "direct ";
    const std::string buses = fmt::format("Run {} {}{} {}", order.count, kind, order.count == 1 ? "bus" : "buses", way);
    const Order* before =
        !isInForce && situation.inForce().madeFrom ? sameBusesIn(*situation.inForce().madeFrom, order) : nullptr;
    if (before == nullptr || before->count == order.count) return buses + when;
    return fmt::format("{} instead of {}{}", buses, before->count,
                       order.count > before->count ? ", the further ones" + when : "");
}

std::string diversionIn(const Network& network, const Order& order, const std::string& who) {
    std::vector<std::string> via;
    via.reserve(order.via.size());
    for (const StationId station : order.via) via.push_back(network[station].label());
    return fmt::format("Divert {} {}, {}", who, via.empty() ? "by the best way round" : "via " + listedInWords(via),
                       order.stops ? "stopping on the way" : "without stops");
}

std::string sharingIn(const Order& order, const std::string& who) {
    const std::string flights = order.span > Seconds(0) ? ", in flights of up to " + formatSpan(*order.span) : "";
    if (order.count <= 1) return fmt::format("Send {} over the remaining track{}", who, flights);
    return fmt::format("Send {} of {} over the remaining track{}", oneIn(order.count),
                       order.addressesAll() ? "each line" : who, flights);
}

/// The order for those of its lines that the concept does not tell the same; unset if it tells all of them.
std::optional<Order> partNotIn(const Concept& orders, Order order) {
    if (orders.has(order)) return std::nullopt;
    if (order.lines.empty()) return order;
    for (Order other : orders.orders) {
        const std::vector<std::string> told = std::exchange(other.lines, order.lines);
        if (other == order)
            std::erase_if(order.lines, [&](const std::string& line) { return std::ranges::count(told, line) > 0; });
    }
    return order.lines.empty() ? std::nullopt : std::optional(order);
}

}  // namespace

std::string listedInWords(const std::vector<std::string>& names) {
    if (names.size() < 2) return names.empty() ? "" : names.front();
    return fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::string withFullStop(std::string sentence) {
    return sentence.ends_with('.') ? std::move(sentence) : std::move(sentence) + '.';
}

std::string_view nameOf(Order::Kind kind) {
    return kOrderNames.at(static_cast<std::size_t>(kind));
}

std::optional<Order::Kind> findOrderKind(std::string_view name) {
    const auto* found = std::ranges::find(kOrderNames, name);
    return found == kOrderNames.end() ? std::nullopt
                                      : std::optional(static_cast<Order::Kind>(found - kOrderNames.begin()));
}

std::string sentenceOf(const Situation& situation, const Concept& orders, const Order& order) {
    const std::string who = subjectOf(situation, orders, order);
    const std::string station = order.station ? situation.network()[*order.station].label() : "";
    const std::string side = order.station ? " on the " + station + " side" : "";
    const std::string place = who.ends_with(" that come by") ? who + " " + station + " there" : who + " at " + station;
    switch (order.kind) {
        case Turn:
            return fmt::format("Turn {}{}", place,
                               !order.span                ? ""
                               : order.span == Seconds(0) ? ", leaving on time"
                                                          : ", leaving up to " + formatSpan(*order.span) + " late");
        case End:
            return "End " + place;
        case Cancel:
            return order.station         ? fmt::format("Do not run {}{}", who, side)
                   : order.train.empty() ? fmt::format("Cancel {} that would meet the disruption",
                                                       order.lines.empty() ? who : "the trains of " + who)
                                         : "Cancel " + who;
        case Divert:
            return diversionIn(situation.network(), order, who);
        case Thin:
            return fmt::format("Run only {} of {}{}", oneIn(order.count), order.addressesAll() ? "each line" : who,
                               side);
        case Wait:
            return fmt::format("Let {} wait for the line{}", who,
                               order.span ? " if it reopens within " + formatSpan(*order.span) : "");
        case Share:
            return sharingIn(order, who);
        case Drop:
            return "Cancel any train that would wait over " + formatSpan(order.span.value_or(Seconds(0))) +
                   " for its set";
        case Stop:
            return fmt::format("Let {} stop at {} too", who, station);
        case Reserve:
            return fmt::format("Start {} for {} at {}", counted(order.count, "reserve", "reserves"), who, station);
        case Shuttle:
        case Bus:
            return serviceIn(situation, order);
        case Keep:
            return fmt::format("Keep {} exactly as planned", who);
        case Ban:
            return order.measure == kBanOnReserves ? "Use no reserves" : "Let no set take over another train";
    }
    return {};
}

std::string faultOf(const Scenario& scenario, const Order& order) {
    const auto lacks = [&](auto has) { return std::ranges::none_of(scenario.trains, has); };
    for (const std::string& line : order.lines) {
        if (lacks([&](const Train& train) { return train.line == line; }))
            return fmt::format("there is no line \"{}\"", line);
    }
    if (!order.train.empty() && lacks([&](const Train& train) { return train.name == order.train; }))
        return fmt::format("there is no planned train \"{}\"", order.train);
    if (!order.pool.empty() && lacks([&](const Train& train) { return poolNameOf(train) == order.pool; }))
        return fmt::format("there is no pool \"{}\"", order.pool);
    if (std::ranges::count(std::array{order.train.empty(), order.lines.empty(), order.pool.empty()}, false) > 1)
        return "it names more than one of a train, lines and a pool";
    const auto isAny = [&](std::initializer_list<Order::Kind> kinds) {
        return std::ranges::count(kinds, order.kind) > 0;
    };
    if (isAny({Turn, End, Stop, Reserve, Shuttle, Bus}) && !order.station) return "it needs a station";
    if (isAny({Shuttle, Bus}) && (!order.to || order.to == order.station)) return "it needs another station to run to";
    if (order.kind == Shuttle && order.lines.size() != 1) return "it needs the one line whose reserves it takes";
    if (order.kind == Drop && (!order.span || !order.addressesAll())) return "it needs minutes, and is for all trains";
    if (order.kind == Keep && order.train.empty()) return "it needs a train";
    if (order.kind == Ban && order.measure != kBanOnReserves && order.measure != kBanOnTurning)
        return "its measure has to be reserve or turn";
    return {};
}

std::string whyIdle(const Situation& situation, const Order& order) {
    const Network& network = situation.network();
    if ((order.kind == Turn || order.kind == End) && !network[*order.station].canTurn)
        return "trains cannot turn at " + network[*order.station].label();
    switch (order.kind) {
        case Divert:
            return "none of its trains has such a way round that is open to it and within the delay limit";
        case Thin:
            return "the trains that it would leave out have set out already, or wait for the line";
        case Wait:
            return "none of its trains comes to the gap so shortly before the line reopens";
        case Share:
            return "none of its trains meets a line with a track left";
        case Drop:
            return "another such order comes first";
        case Stop:
            return "none of its trains passes there before the line reopens";
        case Reserve:
            return "no reserve can start there, or no train there is left without a set";
        case Shuttle:
            return "no reserve can start there in time, they cannot turn at both ends, or no way is open";
        case Bus:
            return "no bus is left, or none could leave before the line reopens";
        case Keep:
            return "the train no longer runs as planned";
        default:
            return order.station ? "none of its trains is left that would meet a disruption after " +
                                       network[*order.station].label()
                                 : "none of its trains is left that would meet a disruption";
    }
}

std::vector<std::string> changesBetween(const Situation& situation, const Concept& before, const Concept& after) {
    std::vector<std::string> changes;
    for (const Order& order : before.orders) {
        // Buses that only change in number go on running.
        if (sameBusesIn(after, order) != nullptr) continue;
        if (const auto lifted = partNotIn(after, order))
            changes.push_back("Lift: " + sentenceOf(situation, before, *lifted));
    }
    for (const Order& order : after.orders) {
        if (const auto given = partNotIn(before, order))
            changes.push_back("New: " + sentenceOf(situation, after, *given));
    }
    return changes;
}

std::vector<std::string> changesFromOrdersInForce(const Situation& situation, const Concept& orders) {
    const std::optional<Concept>& inForce = situation.inForce().madeFrom;
    return inForce ? changesBetween(situation, *inForce, orders) : std::vector<std::string>();
}

std::string adviceOnWaiting(const Situation& situation, const Concept& orders) {
    const std::vector<Approach> approaches = approachesOf(situation);
    const auto acts = [](const Order& order) { return order.kind != Wait && !order.isConstraint(); };
    const auto isClosed = [&](const Disruption& one) { return one.tracksLeft == 0 && one.end > situation.now(); };
    if (approaches.empty() || std::ranges::any_of(orders.orders, acts) ||
        std::ranges::none_of(situation.scenario().disruptions, isClosed))
        return {};
    std::optional<std::tuple<Time, const Train*, StationId>> first;
    for (const Approach& approach : approaches) {
        for (const TrainId id : approach.turningStations.empty() ? std::vector<TrainId>() : approach.trains) {
            const Train& train = situation.scenario().trains[id];
            const auto call = std::ranges::find(train.calls, approach.turningStations.front(), &Call::station);
            if (call != train.calls.end() && call->arrival >= situation.now() &&
                (!first || call->arrival < std::get<Time>(*first)))
                first = {call->arrival, &train, call->station};
        }
    }
    if (!first) return "Simply waiting is best.";
    const auto& [time, train, station] = *first;
    return fmt::format(
        "Simply waiting is best. The decision can be put off until {}, when {} is due at {}, the last "
        "station where it can turn.",
        formatTime(time), situation.label(*train), situation.network()[station].label());
}

}  // namespace turnback::detail
