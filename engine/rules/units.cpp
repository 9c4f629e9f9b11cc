#include "engine/rules/units.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback {
namespace {

void inspectFormation(detail::Inspection& inspection, const Train& train) {
    const Situation& situation = inspection.situation;
    const Train* unit = inspection.stationCalls().unitOf(train);
    const auto report = [&](const std::string& why) {
        inspection.report(Rule::Units, train, 0, fmt::format("cannot be formed from {}: {}", train.formedFrom, why));
    };
    if (unit == nullptr || !canTakeOver(situation, *unit, train)) {
        const bool isThere =
            unit != nullptr && unit->mode == train.mode && unit->calls.back().station == train.calls.front().station;
        report(isThere ? fmt::format("trains cannot turn at {}", inspection.stationAt(train, 0))
                       : fmt::format("no such unit is left free at {}", inspection.stationAt(train, 0)));
    } else if (unit->capacity != train.capacity) {
        report(fmt::format("that unit carries {}, not {}", unit->capacity, train.capacity));
    } else if (const Time ready = unit->calls.back().arrival + situation.settings().turn;
               train.calls.front().departure < ready) {
        report(fmt::format("that unit is not turned before {}", formatTime(ready)));
    }
}

void inspectReserve(detail::Inspection& inspection, const Train& train, int ordered) {
    const Settings& settings = inspection.situation.settings();
    const auto report = [&](const std::string& fault) { inspection.report(Rule::Units, train, 0, fault); };
    if (train.isBus()) {
        if (train.capacity != settings.busCapacity)
            report(fmt::format("must carry {}, as every bus does", settings.busCapacity));
        if (ordered > settings.buses) report(fmt::format("is one bus too many: there are {}", settings.buses));
        return;
    }
    const Train* model = reserveModel(inspection.situation, train.line, train.calls.front().station);
    if (model == nullptr) {
        report(
            fmt::format("has no unit: no reserve of line {} stands at {}", train.line, inspection.stationAt(train, 0)));
    } else if (train.capacity > model->capacity) {
        report(fmt::format("is larger than any train of line {}", train.line));
    }
    if (ordered > settings.extraTrainsPerLine) {
        report(fmt::format("is one reserve too many: line {} has {}", train.line, settings.extraTrainsPerLine));
    }
}

}  // namespace

bool canTakeOver(const Situation& situation, const Train& unit, const Train& train) {
    const StationId station = train.calls.front().station;
    if (unit.legCount() == 0 || train.legCount() == 0 || unit.mode != train.mode ||
        unit.calls.back().station != station)
        return false;
    return situation.network()[station].canTurn || unit.calls[unit.legCount() - 1].station != train.calls[1].station;
}

const Train* reserveModel(const Situation& situation, std::string_view line, StationId station) {
    const Train* largest = nullptr;
    bool stabled = situation.network()[station].yard;
    for (const Train& train : situation.scenario().trains) {
        if (train.line != line || train.isBus()) continue;
        stabled = stabled || train.calls.front().station == station;
        if (largest == nullptr || train.capacity > largest->capacity) largest = &train;
    }
    return stabled ? largest : nullptr;
}

int reservesLeft(const Situation& situation, const Plan& plan, std::string_view line) {
    const auto used = std::ranges::count_if(
        plan.trains, [&](const Train& t) { return t.isReserve() && !t.isBus() && t.line == line; });
    return situation.settings().extraTrainsPerLine - static_cast<int>(used);
}

int busesLeft(const Situation& situation, const Plan& plan) {
    const auto used = std::ranges::count_if(plan.trains, [](const Train& t) { return t.isReserve() && t.isBus(); });
    return situation.settings().buses - static_cast<int>(used);
}

int detail::reservesLeftFor(const Situation& situation, const Plan& plan, const Train& train) {
    return train.isBus() ? busesLeft(situation, plan) : reservesLeft(situation, plan, train.line);
}

std::optional<int> detail::reserveUnitsAt(const Scenario& scenario, std::string_view line, StationId station) {
    const Fleet& fleet = scenario.fleet;
    if (fleet.types.empty()) return std::nullopt;
    auto rule = std::ranges::find(fleet.compositions, line, &CompositionRule::line);
    if (rule == fleet.compositions.end()) rule = std::ranges::find(fleet.compositions, "", &CompositionRule::line);
    int units = 0;
    for (const Depot& depot : fleet.depots) {
        const UnitType* type = depot.station == station ? fleet.findType(depot.type) : nullptr;
        if (type == nullptr) continue;
        const bool suits =
            rule == fleet.compositions.end() ||
            (rule->compositions.empty() ? rule->family.empty() || rule->family == type->family
                                        : std::ranges::count(rule->compositions, std::vector{type->name}) > 0);
        units += suits ? depot.reserve : 0;
    }
    return units;
}

bool detail::hasReserveUnitsFor(const Situation& situation, const Plan& plan) {
    std::map<StationId, int> started;
    for (const Train& train : plan.trains) {
        if (train.isReserve() && !train.isBus()) ++started[train.calls.front().station];
    }
    return std::ranges::all_of(plan.trains, [&](const Train& train) {
        if (!train.isReserve() || train.isBus() || situation.firstOpenCall(train) > 0) return true;
        const StationId station = train.calls.front().station;
        return started[station] <= reserveUnitsAt(situation.scenario(), train.line, station).value_or(started[station]);
    });
}

void detail::inspectUnits(Inspection& inspection) {
    const Situation& situation = inspection.situation;
    std::set<std::string_view> unitsTaken;
    std::map<std::string_view, int> reservesByLine;
    int buses = 0;
    // Reserves that have left are a fact, and count first.
    for (const Train& train : inspection.plan.trains) {
        if (!train.isReserve() || situation.firstOpenCall(train) == 0) continue;
        train.isBus() ? ++buses : ++reservesByLine[train.line];
    }
    bool takesAtPlannedEnd = false;
    for (const Train& train : inspection.plan.trains) {
        if (train.calls.empty()) continue;
        if (!train.formedFrom.empty() && !unitsTaken.insert(train.formedFrom).second)
            inspection.report(Rule::Units, train, 0,
                              fmt::format("is the second train formed from {}", train.formedFrom));
        const Train* unit = inspection.stationCalls().unitOf(train);
        takesAtPlannedEnd = takesAtPlannedEnd || (unit != nullptr && !situation.endsShort(*unit));
        if (situation.firstOpenCall(train) > 0) continue;
        if (!train.formedFrom.empty()) {
            inspectFormation(inspection, train);
        } else if (train.isReserve()) {
            inspectReserve(inspection, train, train.isBus() ? ++buses : ++reservesByLine[train.line]);
        } else if (const int own = situation.originalOf(train).capacity; train.capacity != own) {
            inspection.report(Rule::Units, train, 0,
                              fmt::format("has a unit that carries {}, not {}", own, train.capacity));
        }
    }
    // A set at its planned end may have a next working, so a plan that takes one must keep the rule on sets too.
    if (!takesAtPlannedEnd) return;
    const std::size_t known = inspection.conflicts.size();
    inspectSets(inspection);
    for (Conflict& conflict : std::span(inspection.conflicts).subspan(known)) conflict.rule = Rule::Units;
}

}  // namespace turnback
