#include "engine/stock/inferred_fleet.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/rules/units.h"
#include "engine/stock/fleet_rules.h"

namespace turnback::detail::stock {
namespace {

constexpr std::size_t kMostTypesOfPool = 6;
constexpr std::size_t kMostUnitsOfInferredTrain = 3;
constexpr std::string_view kReserveUnit = "Reserve for ";

/// Makes a unit type for each capacity that the trains have, unless two or three smaller units give that capacity. If
/// there are too many types, the rarest are dropped, but never the largest.
std::vector<UnitType> typesFor(const Timetable& trains, const std::string& prefix) {
    std::map<int, std::pair<int, const Train*>> sizes;
    for (const Train* train : trains) ++sizes.try_emplace(std::max(1, train->capacity), 0, train).first->second.first;
    for (auto size = sizes.begin(); size != sizes.end(); ++size) {
        for (const std::int64_t units : {2, 3}) {
            if (units * size->first <= sizes.rbegin()->first) sizes.erase(static_cast<int>(units) * size->first);
        }
    }
    while (sizes.size() > kMostTypesOfPool)
        sizes.erase(std::min_element(sizes.begin(), std::prev(sizes.end()),
                                     [](const auto& a, const auto& b) { return a.second.first < b.second.first; }));
    std::vector<UnitType> types;
    for (const auto& [capacity, use] : sizes) {
        constexpr int kPassengersInCarriage = 140;
        const std::string name = fmt::format("{}U{}", prefix, capacity);
        types.push_back({name, capacity, use.second->seats, 1 + (capacity - 1) / kPassengersInCarriage, name});
    }
    return types;
}

/// A pool's name without the marks that the fleet's tables use to list types.
std::string prefixOf(std::string pool) {
    std::erase_if(pool, [](char c) { return c == '+' || c == '|' || c == ';' || c == ','; });
    std::ranges::replace(pool, ' ', '_');
    return pool + "_";
}

}  // namespace

void inferFleet(const Scenario& scenario, Fleet& fleet) {
    std::map<std::string, Timetable> byPool;
    std::set<StationId> termini;
    fleet.workings.clear();
    for (const Train& train : scenario.trains) {
        if (train.isBus()) continue;
        byPool[poolNameOf(train)].push_back(&train);
        termini.insert({train.calls.front().station, train.calls.back().station});
        fleet.workings.push_back({*train.original});
    }
    std::map<std::string, std::set<std::vector<std::string>>> byLine;
    std::set<std::string> prefixes;
    for (const auto& [pool, trains] : byPool) {
        std::string prefix = byPool.size() > 1 ? prefixOf(pool) : "";
        while (!prefixes.insert(prefix).second) prefix += '_';
        for (UnitType& type : typesFor(trains, prefix)) {
            for (const Train* train : trains) {
                for (std::size_t units = 1; units <= kMostUnitsOfInferredTrain; ++units)
                    byLine[train->line].emplace(units, type.name);
            }
            fleet.types.push_back(std::move(type));
        }
    }
    fleet.compositions.clear();
    for (const auto& [line, allowed] : byLine)
        fleet.compositions.push_back({.line = line, .compositions = {allowed.begin(), allowed.end()}});
    for (const StationId station : termini) {
        if (std::ranges::count(fleet.shunting, station, &ShuntingRule::station) > 0) continue;
        fleet.shunting.push_back({.station = station, .time = leastLayover(scenario.settings)});
    }
}

void addReservesOf(const Situation& situation, const Fleet& fleet, const Plan& plan, Circulation& units) {
    std::map<std::string_view, int> used;
    for (const Train& train : plan.trains) {
        if (!train.isReserve() || train.isBus()) continue;
        const StationId station = train.calls.front().station;
        const auto rule = std::ranges::find(fleet.compositions, train.line, &CompositionRule::line);
        const std::string name = std::string(kReserveUnit) + train.name;
        if (++used[train.line] > situation.settings().extraTrainsPerLine || rule == fleet.compositions.end() ||
            reserveModel(situation, train.line, station) == nullptr ||
            !situation.pools().serves(situation.pools().of(train), station) ||
            std::ranges::count(units, name, &Duty::unit) > 0)
            continue;
        const auto misfit = [&](const std::vector<std::string>& types) {
            return std::abs(std::ssize(types) * fleet.findType(types.front())->capacity - train.capacity);
        };
        const std::vector<std::string>& types = *std::ranges::min_element(rule->compositions, {}, misfit);
        for (std::size_t unit = 0; unit < types.size(); ++unit)
            units.push_back({unit == 0 ? name : fmt::format("{} ({})", name, unit + 1), types[unit], station});
    }
}

bool isReserveUnit(const Duty& duty) {
    return duty.unit.starts_with(kReserveUnit);
}

bool setPoolsFromFleet(Scenario& scenario) {
    const auto namesPool = [](const Train& train) { return !train.pool.empty(); };
    if (scenario.fleet.types.empty() || std::ranges::any_of(scenario.trains, namesPool)) return false;
    const FleetRules rules(scenario, scenario.fleet);
    std::map<std::vector<CompositionId>, std::set<std::string>> lines;
    for (const Train& train : scenario.trains) {
        if (!train.isBus()) lines[rules.allowedOn(train.line)].insert(train.line);
    }
    // Each line is a pool already, unless it shares its units with another.
    if (std::ranges::all_of(lines, [](const auto& family) { return family.second.size() == 1; })) return false;
    std::map<std::vector<CompositionId>, std::string> pools;
    std::set<std::string> taken;
    for (Train& train : scenario.trains) {
        if (train.isBus() || rules.allowedOn(train.line).empty()) continue;
        const std::vector<CompositionId>& allowed = rules.allowedOn(train.line);
        const auto [pool, isNew] = pools.try_emplace(allowed, rules[rules[allowed.front()].units.front()].family);
        if (isNew && pool->second.empty()) pool->second = "Fleet";
        while (isNew && !taken.insert(pool->second).second) pool->second += " " + train.line;
        train.pool = pool->second;
    }
    return true;
}

}  // namespace turnback::detail::stock
