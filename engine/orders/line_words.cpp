#include "engine/orders/line_words.h"

#include <cctype>

#include <fmt/format.h>

#include "engine/orders/sentences.h"
#include "engine/orders/shuttles.h"

namespace turnback::detail {
namespace {

int wholeMinutes(Seconds span) {
    return static_cast<int>(std::chrono::round<std::chrono::minutes>(span).count());
}

/// The sides that there is something to say about.
std::vector<std::size_t> sidesToTell(const LineAccount& account) {
    std::vector<std::size_t> sides;
    for (std::size_t side = 0; side < 2; ++side) {
        const SideAccount& own = account.sides.at(side);
        if (account.has(side) || (own.trains > 0 && !account.has(1 - side))) sides.push_back(side);
    }
    return sides;
}

std::string clauseOf(const Network& network, const SideAccount& side) {
    switch (side.fate) {
        case Fate::Turns:
            return "turns at " + network[side.station.value()].label();
        case Fate::Diverted:
            return side.via ? "is diverted via " + network[*side.via].label() : "is diverted";
        case Fate::Waits:
            return "waits for the line";
        case Fate::Shares:
            return "uses the remaining track";
        case Fate::Untreated:
            return "has no order yet";
        case Fate::Cancelled:
            break;
    }
    return "does not run";
}

std::string predicateOf(const Network& network, const LineAccount& account) {
    const std::vector<std::size_t> sides = sidesToTell(account);
    const SideAccount& first = account.sides.at(sides.front());
    const SideAccount& second = account.sides.at(sides.back());
    if (sides.size() == 1 || clauseOf(network, first) == clauseOf(network, second)) return clauseOf(network, first);
    if (first.fate == Fate::Turns && second.fate == Fate::Turns)
        return clauseOf(network, first) + " and " + network[*second.station].label();
    const auto clause = [&](std::size_t side) {
        const SideAccount& own = account.sides.at(side);
        return clauseOf(network, own) +
               (own.fate == Fate::Turns ? "" : " on the " + network[account.terminusOf(side)].label() + " side");
    };
    return clause(0) + ", and " + clause(1);
}

std::string frequencyOf(const SideAccount& side) {
    if (!side.isThinned()) return side.interval ? fmt::format("every {} min", wholeMinutes(*side.interval)) : "";
    if (side.oneIn > 1 && !side.plannedInterval) return fmt::format("only 1 train in {}", side.oneIn);
    if (!side.interval || !side.plannedInterval)
        return fmt::format("only {} of {} trains", side.trains - side.count(Fate::Cancelled), side.trains);
    return fmt::format("every {} min instead of {}", wholeMinutes(*side.interval), wholeMinutes(*side.plannedInterval));
}

std::string frequencyOf(const Network& network, const LineAccount& account) {
    std::vector<std::size_t> sides = sidesToTell(account);
    std::erase_if(sides, [&](std::size_t side) { return account.sides.at(side).fate == Fate::Cancelled; });
    if (sides.empty()) return {};
    const SideAccount& first = account.sides.at(sides.front());
    const SideAccount& second = account.sides.at(sides.back());
    if ((!first.isThinned() && !second.isThinned()) || frequencyOf(first) == frequencyOf(second))
        return frequencyOf(first.trains >= second.trains ? first : second);
    std::vector<std::string> parts;
    for (const std::size_t side : sides) {
        if (account.sides.at(side).isThinned())
            parts.push_back(frequencyOf(account.sides.at(side)) + " from " + network[account.terminusOf(side)].label());
    }
    return fmt::format("{}", fmt::join(parts, ", and "));
}

std::string exceptionOf(Fate fate, int trains) {
    constexpr std::array<std::array<std::string_view, 2>, kFateCount> kVerbs{
        {{"ends short", "end short"},
         {"is diverted", "are diverted"},
         {"waits", "wait"},
         {"uses the remaining track", "use the remaining track"},
         {"would run into the blockage", "would run into the blockage"},
         {"is cancelled", "are cancelled"}}};
    return fmt::format("{} {} {}", trains, trains == 1 ? "train" : "trains",
                       kVerbs.at(static_cast<std::size_t>(fate)).at(trains == 1 ? 0 : 1));
}

/// The passengers of a line are told of an end only as well as it is known.
std::string untilOf(const Situation& situation, const LineAccount& account) {
    Time end;
    for (std::size_t place = account.gap[0]; place < account.gap[1]; ++place) {
        const LinkId link = situation.network().linkBetween(account.route[place], account.route[place + 1]);
        for (const Disruption& disruption : situation.disruptionsOn(link)) {
            if (disruption.latestEnd) return "until further notice";
            end = std::max(end, disruption.end);
        }
    }
    const Seconds clock = std::chrono::ceil<std::chrono::duration<int, std::ratio<300>>>(end.time_since_epoch());
    return "until about " + formatTime(Time(clock % std::chrono::hours(24)));
}

std::string stopsMissedOn(const Network& network, const LineAccount& account) {
    std::vector<std::string> missed;
    for (std::size_t place = account.servedUpTo(0).value_or(account.gap[0]) + 1;
         place < account.servedUpTo(1).value_or(account.gap[1]); ++place) {
        if (account.stops[place]) missed.push_back(network[account.route[place]].label());
    }
    return missed.empty() ? "" : withFullStop("They do not stop at " + listedInWords(missed));
}

/// The sentences on the trains, from the side that passengers are worst off on.
std::vector<std::string> noticeOnTrains(const Situation& situation, const LineAccount& account) {
    const Network& network = situation.network();
    const auto nameAt = [&](std::size_t place) { return network[account.route[place]].label(); };
    const std::vector<std::size_t> sides = sidesToTell(account);
    const auto isCut = [&](std::size_t side) {
        return account.sides.at(side).fate == Fate::Turns || account.sides.at(side).fate == Fate::Cancelled;
    };
    const std::string until = untilOf(situation, account);
    if (std::ranges::any_of(sides, isCut))
        return {fmt::format("No trains run between {} and {} {}.", nameAt(account.servedUpTo(0).value_or(0)),
                            nameAt(account.servedUpTo(1).value_or(account.route.size() - 1)), until)};
    const SideAccount& side =
        account.sides.at(std::ranges::max(sides, {}, [&](std::size_t one) { return account.sides.at(one).delay; }));
    const std::string gap = fmt::format("between {} and {}", nameAt(account.gap[0]), nameAt(account.gap[1]));
    const int late = (wholeMinutes(side.delay) + 4) / 5 * 5;
    const std::string delay = late > 0 ? fmt::format("Expect delays of up to {} minutes.", late) : "";
    if (side.fate == Fate::Diverted)
        return {fmt::format("Trains are diverted{} {}.", side.via ? " via " + network[*side.via].label() : "", until),
                stopsMissedOn(network, account), delay};
    if (side.fate == Fate::Shares) return {fmt::format("Fewer tracks are open {} {}.", gap, until), delay};
    return {fmt::format("The line is closed {} {}, and trains wait for it to reopen.", gap, until), delay};
}

}  // namespace

std::string patternOf(const Network& network, const LineAccount& account) {
    std::string words = predicateOf(network, account);
    if (words.starts_with("is ")) words.erase(0, 3);
    words.front() = static_cast<char>(std::toupper(words.front()));
    return words;
}

std::string detailsOf(const Network& network, const LineAccount& account) {
    std::vector<std::string> parts{frequencyOf(network, account)};
    const int trains = account.sides[0].trains + account.sides[1].trains;
    if (parts.front().empty()) parts.front() = fmt::format("{} {} in all", trains, trains == 1 ? "train" : "trains");
    std::array<int, kFateCount> exceptions{};
    Seconds delay{};
    for (const std::size_t index : sidesToTell(account)) {
        const SideAccount& side = account.sides.at(index);
        delay = std::max(delay, side.delay);
        for (std::size_t number = 0; number < kFateCount; ++number) {
            const auto fate = static_cast<Fate>(number);
            const bool isTold =
                (fate == side.fate && fate != Fate::Untreated) || (fate == Fate::Cancelled && side.isThinned());
            exceptions.at(number) += isTold ? 0 : side.count(fate);
        }
    }
    if (wholeMinutes(delay) > 0) parts.push_back(fmt::format("up to {} min late", wholeMinutes(delay)));
    for (std::size_t number = 0; number < kFateCount; ++number) {
        if (exceptions.at(number) > 0) parts.push_back(exceptionOf(static_cast<Fate>(number), exceptions.at(number)));
    }
    return fmt::format("{}", fmt::join(parts, "; "));
}

std::optional<Seconds> intervalOf(const Plan& plan, const Order& service) {
    std::vector<Time> departures;
    for (const Train& train : plan.trains) {
        if (!train.isExtra() || train.isBus() != (service.kind == Order::Kind::Bus) ||
            std::ranges::count(train.calls, service.to.value(), &Call::station) == 0)
            continue;
        for (const Call& call : std::span(train.calls).first(train.legCount())) {
            if (call.station == service.station && call.board) departures.push_back(call.departure);
        }
    }
    if (departures.size() < 2) return std::nullopt;
    const auto [first, last] = std::ranges::minmax(departures);
    return std::max(minutes(1), minutes(wholeMinutes((last - first) / static_cast<int>(departures.size() - 1))));
}

std::string noticeOf(const Situation& situation, const Plan& plan, const LineAccount& account) {
    const Network& network = situation.network();
    std::vector<std::string> sentences = noticeOnTrains(situation, account);
    for (const std::size_t index : sidesToTell(account)) {
        const SideAccount& side = account.sides.at(index);
        if (side.isThinned() && side.interval)
            sentences.push_back(fmt::format("Trains to and from {} run only every {} minutes.",
                                            network[account.terminusOf(index)].label(), wholeMinutes(*side.interval)));
    }
    for (const Order& order : plan.madeFrom ? plan.madeFrom->orders : std::vector<Order>()) {
        const auto isOnRoute = [&](StationId station) { return std::ranges::count(account.route, station) > 0; };
        const bool isService = order.kind == Order::Kind::Bus || order.kind == Order::Kind::Shuttle;
        const auto interval = isService ? intervalOf(plan, order) : std::nullopt;
        if (!interval || std::ranges::count_if(routeOf(situation, order), isOnRoute) < 2) continue;
        sentences.push_back(
            fmt::format("{} run between {} and {} about every {}.",
                        order.kind == Order::Kind::Bus ? "Replacement buses" : "Shuttle trains",
                        network[*order.station].label(), network[*order.to].label(),
                        *interval == minutes(1) ? "minute" : fmt::format("{} minutes", wholeMinutes(*interval))));
    }
    std::erase(sentences, "");
    return fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<std::string> differencesByLine(const Situation& situation, const Plan& first, const Plan& second,
                                           std::string_view nameOfSecond) {
    // Both plans have their accounts in the same sequence, since that follows from the planned timetable.
    const std::vector<LineAccount> own = accountsOf(situation, first);
    const std::vector<LineAccount> other = accountsOf(situation, second);
    std::vector<std::string> sentences;
    for (std::size_t index = 0; index < own.size(); ++index) {
        const std::string does = predicateOf(situation.network(), own[index]);
        const std::string instead = predicateOf(situation.network(), other[index]);
        if (does != instead)
            sentences.push_back(
                withFullStop(fmt::format("{} {}; with {} it {}", own[index].line, does, nameOfSecond, instead)));
    }
    return sentences;
}

}  // namespace turnback::detail
