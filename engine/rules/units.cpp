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
    const Train* unit = inspection.plan.find(train.formedFrom);
    const auto report = [&](const std::string& why) {
        inspection.report(Rule::Units, train, 0, fmt::format("cannot be formed from {}: {}", train.formedFrom, why));
    };
    if (unit == nullptr || !canTakeOver(situation, *unit, train)) {
        report(situation.network()[train.calls.front().station].canTurn
                   ? fmt::format("no such unit is left free at {}", inspection.stationAt(train, 0))
                   : fmt::format("trains cannot turn at {}", inspection.stationAt(train, 0)));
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
    return situation.endsShort(unit) && unit.mode == train.mode && unit.calls.back().station == station &&
           situation.network()[station].canTurn;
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

void detail::inspectUnits(Inspection& inspection) {
    std::set<std::string_view> unitsTaken;
    std::map<std::string_view, int> reservesByLine;
    int buses = 0;
    for (const Train& train : inspection.plan.trains) {
        if (train.calls.empty()) continue;
        if (!train.formedFrom.empty()) {
            inspectFormation(inspection, train);
            if (!unitsTaken.insert(train.formedFrom).second) {
                inspection.report(Rule::Units, train, 0,
                                  fmt::format("is the second train formed from {}", train.formedFrom));
            }
        } else if (train.isReserve()) {
            inspectReserve(inspection, train, train.isBus() ? ++buses : ++reservesByLine[train.line]);
        } else if (const int own = inspection.situation.originalOf(train).capacity; train.capacity != own) {
            inspection.report(Rule::Units, train, 0,
                              fmt::format("has a unit that carries {}, not {}", own, train.capacity));
        }
    }
}

}  // namespace turnback
