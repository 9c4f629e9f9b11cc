#include <algorithm>
#include <map>
#include <unordered_set>

#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback::detail {
namespace {

void inspectNames(Inspection& inspection) {
    std::unordered_set<std::string_view> names;
    for (const Train& train : inspection.plan.trains) {
        if (train.calls.empty()) continue;
        const Train* planned = inspection.situation.findPlanned(train.name);
        const bool plannedStillRuns =
            planned != nullptr && planned->original != train.original && !inspection.plan.replaces(*planned->original);
        if (!names.insert(train.name).second || plannedStillRuns) {
            inspection.report(Rule::Route, train, 0, "is the name of two trains");
        }
    }
}

void inspectLinks(Inspection& inspection, const Train& train) {
    if (train.calls.size() < 2 || !train.calls.front().stop || !train.calls.back().stop) {
        inspection.report(Rule::Route, train, 0, "must begin at one stop and end at another");
    }
    for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
        if (!inspection.situation.network().findLink(train.calls[leg].station, train.calls[leg + 1].station)) {
            inspection.report(Rule::Route, train, leg,
                              fmt::format("runs {}, where there is no link", inspection.lineAt(train, leg)));
        }
    }
}

bool mapsOnto(const Train& piece, const Train& original, std::uint32_t firstFreeCall) {
    if (!piece.calls.front().plannedCall || !piece.calls.back().plannedCall) return false;
    for (const Call& call : piece.calls) {
        if (!call.plannedCall) continue;
        const std::uint32_t kept = *call.plannedCall;
        if (kept < firstFreeCall || kept >= original.calls.size() || original.calls[kept].station != call.station) {
            return false;
        }
        firstFreeCall = kept + 1;
    }
    return true;
}

void inspectDetours(Inspection& inspection, const Train& piece, const Train& original) {
    std::size_t left = 0;
    for (std::size_t call = 1; call < piece.calls.size(); ++call) {
        if (!piece.calls[call].plannedCall) continue;
        const std::uint32_t firstBypassed = *piece.calls[left].plannedCall + 1;
        const auto bypassed =
            std::span(original.calls).subspan(firstBypassed, *piece.calls[call].plannedCall - firstBypassed);
        for (std::size_t onDetour = left + 1; onDetour < call; ++onDetour) {
            if (std::ranges::find(bypassed, piece.calls[onDetour].station, &Call::station) != bypassed.end()) {
                inspection.report(Rule::Route, piece, onDetour,
                                  fmt::format("touches its planned call at {} on a detour; give it its planned_call",
                                              inspection.stationAt(piece, onDetour)));
            }
        }
        left = call;
    }
}

void inspectDoors(Inspection& inspection, const Train& piece) {
    const std::size_t last = piece.legCount();
    for (std::size_t index = 0; index <= last; ++index) {
        const Call& call = piece.calls[index];
        const Call* planned = inspection.situation.plannedCallOf(piece, index);
        if (planned == nullptr || !planned->stop || !call.stop) continue;
        const bool boardingChanged = index < last && call.board != (planned->board || (index == 0 && call.board));
        const bool alightingChanged = index > 0 && call.alight != (planned->alight || (index == last && call.alight));
        if (boardingChanged || alightingChanged) {
            inspection.report(Rule::Route, piece, index,
                              fmt::format("changes who may board or alight at {}", inspection.stationAt(piece, index)));
        }
    }
}

}  // namespace

void inspectStructure(Inspection& inspection) {
    inspectNames(inspection);
    std::map<TrainId, std::uint32_t> reached;
    for (const Train& train : inspection.plan.trains) {
        if (train.calls.empty()) continue;
        inspectLinks(inspection, train);
        if (train.isExtra()) continue;
        const Train& original = inspection.situation.originalOf(train);
        if (!mapsOnto(train, original, reached[*train.original])) {
            inspection.report(Rule::Route, train, 0,
                              fmt::format("does not follow the calls of {} in order, from one planned call to another",
                                          original.name));
            continue;
        }
        reached[*train.original] = *train.calls.back().plannedCall;
        if (train.mode != original.mode || train.line != original.line) {
            inspection.report(Rule::Route, train, 0, fmt::format("changes the mode or line of {}", original.name));
        }
        inspectDetours(inspection, train, original);
        inspectDoors(inspection, train);
    }
}

}  // namespace turnback::detail
