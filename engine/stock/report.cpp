#include "engine/stock/report.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/passengers/simulation/simulation.h"
#include "engine/stock/steps.h"

namespace turnback {

using namespace detail::stock;

namespace {

class StockReporter {
public:
    StockReporter(const Situation& situation, const WorkingFleet& fleet, const Plan& plan, Circulation soFar)
        : situation_(situation), fleet_(fleet.fleet), plan_(plan), soFar_(std::move(soFar)) {}

    StockReport report() && {
        const Timetable timetable = situation_.timetable(plan_);
        const Simulation simulation = simulate(situation_, plan_);
        report_.delayMinutes = simulation.totals.lateness.minutes;
        report_.refusals = simulation.totals.refusals;
        for (std::size_t train = 0; train < timetable.size(); ++train) {
            if (!timetable[train]->isBus())
                addTrips(*timetable[train], simulation.flows.loads[train], simulation.flows.refused[train]);
        }
        std::ranges::sort(report_.trips, {},
                          [](const StockTrip& trip) { return std::tie(trip.departure, trip.train); });
        addShuntingMoves();
        addDepots();
        for (const Duty& duty : plan_.circulation) addDuty(duty);
        return std::move(report_);
    }

private:
    void addTrips(const Train& train, const std::vector<double>& loads, const std::vector<double>& refused) {
        std::vector<Formation> formations = formations_[train.name];
        std::uint32_t call = 0;
        for (const Formation& formation : formations_[train.name]) {
            if (formation.fromCall > call) formations.push_back({call, formation.fromCall});
            call = formation.toCall;
        }
        if (call < train.legCount()) formations.push_back({call, static_cast<std::uint32_t>(train.legCount())});
        for (const auto& [from, to, units] : formations) {
            StockTrip trip{train.name,
                           situation_.label(train),
                           from,
                           to,
                           train.calls[from].station,
                           train.calls[to].station,
                           train.calls[from].departure,
                           train.calls[to].arrival,
                           units,
                           typesOf(plan_.circulation, units),
                           otherCompositionBefore(train, from, units)};
            for (const std::size_t unit : units) {
                const UnitType& type = *fleet_.findType(plan_.circulation[unit].type);
                trip.capacity += type.capacity;
                trip.seats += type.seats.value_or(type.capacity);
            }
            for (std::size_t leg = from; leg < to; ++leg) {
                trip.load = std::max(trip.load, trip.loads.emplace_back(loads[leg]));
                trip.refused += refused[leg];
            }
            report_.tripsWithoutUnit += units.empty() ? 1 : 0;
            report_.trips.push_back(std::move(trip));
        }
    }

    [[nodiscard]] std::string otherCompositionBefore(const Train& train, std::size_t call,
                                                     const std::vector<std::size_t>& units) const {
        const Train* was = situation_.findRunning(situation_.inForce(), train.name);
        if (was == nullptr && train.original)
            was = situation_.findRunning(situation_.inForce(), situation_.originalOf(train).name);
        if (was == nullptr) return {};
        const auto same = std::ranges::find(was->calls, train.calls[call].station, &Call::station);
        const Move earlier{.units = before_.unitsLeaving(*was, static_cast<std::size_t>(same - was->calls.begin()))};
        return before_.typesIn(earlier) == day_.typesIn({.units = units}) ? "" : typesOf(soFar_, earlier.units);
    }

    [[nodiscard]] std::string wordsFor(const Move& move, const std::string& units) const {
        const std::string train = situation_.label(*move.train);
        if (move.isWhole)
            return move.couples ? fmt::format("Fetch {} for {}", units, train)
                                : fmt::format("Put away {} from {}", units, train);
        return move.couples ? fmt::format("Couple {} to {}", units, train)
                            : fmt::format("Uncouple {} from {}", units, train);
    }

    void addShuntingMoves() {
        using enum ShuntingMove::Change;
        const auto add = [&](const Move& move, ShuntingMove::Change change, std::string text) {
            if (move.time() < situation_.now()) return;
            report_.orders.push_back({move.time(), move.station(), move.train->name, change, move.couples, move.isWhole,
                                      change == Cancelled ? std::vector<std::size_t>() : move.units, std::move(text)});
            report_.changedOrders += change == None ? 0 : 1;
        };
        for (const Move& move : day_.moves()) {
            const std::string text = wordsFor(move, namesOf(plan_.circulation, move.units));
            const Move* was = before_.findMove(*move.train, move.call, move.couples);
            if (was == nullptr) {
                add(move, New, text);
            } else if (before_.typesIn(*was) == day_.typesIn(move)) {
                add(move, None, text);
            } else {
                add(move, Altered, fmt::format("{}, instead of type {}", text, typesOf(soFar_, was->units)));
            }
        }
        for (const Move& was : before_.moves()) {
            if (day_.findMove(*was.train, was.call, was.couples) != nullptr) continue;
            const std::string text = wordsFor(was, typesOf(soFar_, was.units));
            add(was, Cancelled, "Do not " + lowerCase(text.substr(0, 1)) + text.substr(1));
        }
        std::ranges::stable_sort(report_.orders, {}, &ShuntingMove::time);
    }

    void addDepots() {
        std::map<std::pair<StationId, std::string>, DepotDay> depots;
        const auto at = [&](StationId station, const std::string& type) -> DepotDay& {
            return depots.try_emplace({station, type}, DepotDay{station, type, {{Time(), 0}}}).first->second;
        };
        for (const Duty& duty : plan_.circulation) ++at(duty.depot, duty.type).stock.front().second;
        for (const Move& move : day_.moves()) {
            for (const std::size_t unit : move.units) {
                auto& stock = at(move.station(), plan_.circulation[unit].type).stock;
                if (stock.back().first < move.time()) stock.emplace_back(move.time(), stock.back().second);
                stock.back().second += move.couples ? -1 : 1;
            }
        }
        for (const auto& [place, wanted] : wantedAtNight(situation_, fleet_))
            at(place.first, place.second).wanted = wanted;
        for (auto& [place, depot] : depots) {
            report_.unitsOffBalance += std::max(0, -depot.imbalance());
            report_.depots.push_back(std::move(depot));
        }
    }

    void addDuty(const Duty& duty) {
        double kilometres = 0;
        Call end{duty.depot};
        for (const Stint& stint : duty.stints) {
            const Train& train = *situation_.findRunning(plan_, stint.train);
            for (std::size_t leg = stint.fromCall; leg < stint.toCall; ++leg)
                kilometres += situation_.network()[situation_.linkOf(train, leg)].kilometres;
            end = train.calls[stint.toCall];
        }
        report_.unitsInUse += duty.stints.empty() ? 0 : 1;
        report_.lengthKilometres += kilometres * fleet_.findType(duty.type)->length;
        const auto rule = std::ranges::find(fleet_.restrictions, duty.unit, &UnitRestriction::unit);
        if (rule == fleet_.restrictions.end()) return;
        std::vector<std::string>& broken = report_.brokenRestrictions;
        const Network& network = situation_.network();
        if (rule->workshop && end.station != rule->workshop)
            broken.push_back(fmt::format("{} ends at {}, and not at {}.", duty.unit, network[end.station].label(),
                                         network[*rule->workshop].label()));
        if (rule->due && end.arrival > *rule->due)
            broken.push_back(fmt::format("{} runs until {}, and is due at {}.", duty.unit, formatTime(end.arrival),
                                         formatTime(*rule->due)));
        if (rule->mostKilometres && kilometres > *rule->mostKilometres + 0.001)
            broken.push_back(fmt::format("{} runs {} km, and may run {}.", duty.unit, formatCount(kilometres),
                                         formatCount(*rule->mostKilometres)));
    }

    const Situation& situation_;
    const Fleet& fleet_;
    const Plan& plan_;
    Circulation soFar_;
    FleetRules rules_{situation_.scenario(), fleet_};
    StockDay before_{situation_, rules_, situation_.inForce(), soFar_};
    StockDay day_{situation_, rules_, plan_, plan_.circulation};
    Formations formations_ = formationsIn(plan_.circulation);
    StockReport report_;
};

}  // namespace

std::string_view nameOf(ShuntingMove::Change change) {
    constexpr auto kNames = std::to_array<std::string_view>({"as planned", "new", "altered", "cancelled"});
    return kNames.at(static_cast<std::size_t>(change));
}

StockReport reportOnStock(const Situation& situation, const WorkingFleet& fleet, const Plan& plan,
                          const StockOptions& options) {
    return StockReporter(situation, fleet, plan, circulationSoFar(situation, fleet, options)).report();
}

}  // namespace turnback
