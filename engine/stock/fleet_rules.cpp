#include "engine/stock/fleet_rules.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

namespace turnback::detail::stock {
namespace {

constexpr std::size_t kMostCompositionsOfLine = 200;

}  // namespace

FleetRules::FleetRules(const Scenario& scenario, const Fleet& fleet) : fleet_(fleet) {
    numberOf({});
    for (const CompositionRule& rule : fleet.compositions) byLine_[rule.line] = compositionsUnder(rule);
    const auto lacksRule = [&](const Train& train) { return !train.isBus() && !byLine_.contains(train.line); };
    if (!byLine_.contains("") && std::ranges::any_of(scenario.trains, lacksRule)) byLine_[""] = compositionsUnder({});
    if (!byLine_.contains("")) {
        std::set<CompositionId> ofAnyLine;
        for (const auto& [line, allowed] : byLine_) ofAnyLine.insert(allowed.begin(), allowed.end());
        byLine_[""].assign(ofAnyLine.begin(), ofAnyLine.end());
    }

    for (const StationId id : scenario.network.stations().ids()) {
        const bool shunts = scenario.network[id].yard || std::ranges::count(fleet.depots, id, &Depot::station) > 0;
        shunting_.add(shunts ? ShuntingRule{id} : ShuntingRule{id, Side::None, Side::None});
    }
    for (const ShuntingRule& rule : fleet.shunting) shunting_[rule.station] = rule;
    for (ShuntingRule& rule : shunting_) rule.time = std::max(rule.time, leastLayover(scenario.settings));
}

TypeId FleetRules::typeNamed(std::string_view name) const {
    const UnitType* type = fleet_.findType(name);
    if (type == nullptr)
        throw std::runtime_error(fmt::format("the fleet has no unit type \"{}\". Add it to the types.", name));
    return TypeId(static_cast<std::size_t>(type - fleet_.types.data()));
}

CompositionId FleetRules::numberOf(std::span<const TypeId> units) {
    const auto [place, isNew] = numbers_.try_emplace({units.begin(), units.end()});
    if (!isNew) return place->second;
    Composition composition{place->first};
    for (const TypeId id : units) {
        const UnitType& type = (*this)[id];
        composition.capacity += type.capacity;
        composition.seats += type.seats.value_or(type.capacity);
        composition.length += type.length;
    }
    return place->second = compositions_.add(std::move(composition));
}

const std::vector<CompositionId>& FleetRules::allowedOn(const std::string& line) const {
    return byLine_.at(byLine_.contains(line) ? line : "");
}

bool FleetRules::flips(const Train& train, std::size_t fromCall, std::size_t toCall) const {
    bool isTurned = false;
    for (std::size_t call = fromCall + 1; call < toCall; ++call)
        isTurned ^= reverses(train.calls[call - 1].station, train.calls[call].station, train.calls[call + 1].station);
    return isTurned;
}

std::vector<std::vector<TypeId>> FleetRules::everyOrder(const CompositionRule& rule) const {
    std::vector<std::vector<TypeId>> orders{{}};
    for (std::size_t shorter = 0; shorter < orders.size() && orders.size() <= kMostCompositionsOfLine + 1; ++shorter) {
        if (orders[shorter].size() == kMostUnitsInTrain - (rule.longest ? 0 : 1)) break;
        for (const TypeId type : types()) {
            std::vector<TypeId> order = orders[shorter];
            order.push_back(type);
            int length = 0;
            for (const TypeId unit : order) length += (*this)[unit].length;
            const std::string& family = rule.family.empty() ? (*this)[order.front()].family : rule.family;
            if ((*this)[type].family == family && length <= rule.longest.value_or(length)) orders.push_back(order);
        }
    }
    orders.erase(orders.begin());
    return orders;
}

std::vector<CompositionId> FleetRules::compositionsUnder(const CompositionRule& rule) {
    std::vector<std::vector<TypeId>> orders;
    for (const std::vector<std::string>& names : rule.compositions) {
        orders.emplace_back();
        for (const std::string& name : names) orders.back().push_back(typeNamed(name));
    }
    std::set<CompositionId> allowed;
    for (std::vector<TypeId>& order : orders.empty() ? everyOrder(rule) : orders) {
        if (rule.longest && (*this)[numberOf(order)].length > *rule.longest) continue;
        allowed.insert(numberOf(order));
        std::ranges::reverse(order);
        allowed.insert(numberOf(order));
    }
    if (allowed.size() > kMostCompositionsOfLine) {
        throw std::runtime_error(fmt::format(
            "{} could run in more than {} compositions. Give it a family, a length limit or a list of compositions.",
            rule.line.empty() ? "a line without a rule" : "line " + rule.line, kMostCompositionsOfLine));
    }
    return {allowed.begin(), allowed.end()};
}

}  // namespace turnback::detail::stock
