#include "engine/measures/turning.h"

#include <algorithm>

#include "engine/measures/edits.h"
#include "engine/rules/units.h"

namespace turnback {
namespace {

/// The planned call up to which nothing runs from `call` on; `call` itself if its leg runs.
std::size_t endOfCancelledStretch(const Situation& situation, const Plan& plan, TrainId original, std::size_t call) {
    if (!plan.replaces(original)) return call;
    std::size_t end = situation.scenario().trains[original].legCount();
    for (const Train& piece : plan.trains) {
        if (piece.original != original || piece.calls.empty() || piece.calls.back().plannedCall <= call) continue;
        end = std::min(end, std::max<std::size_t>(call, *piece.calls.front().plannedCall));
    }
    return end;
}

}  // namespace

std::vector<Restart> restartsOf(const Situation& situation, const Plan& plan, TrainId original) {
    if (!plan.replaces(original)) return {};
    const Train& planned = situation.scenario().trains[original];
    // The call where a piece ends is no restart either: there the train could simply run on.
    std::vector<bool> served(planned.calls.size());
    served.front() = true;
    for (const Train& piece : plan.trains) {
        if (piece.original != original || piece.calls.empty()) continue;
        std::fill(served.begin() + *piece.calls.front().plannedCall,
                  served.begin() + *piece.calls.back().plannedCall + 1, true);
    }
    std::vector<Restart> restarts;
    for (std::size_t index = 0; index < planned.legCount(); ++index) {
        const Call& call = planned.calls[index];
        if (!served[index] && call.departure + situation.settings().maxDelay >= situation.now()) {
            restarts.push_back({original, index, call.station, call.departure});
        }
    }
    return restarts;
}

std::vector<const Train*> freeUnits(const Situation& situation, const Plan& plan) {
    std::vector<std::string_view> taken;
    for (const Train& train : plan.trains) {
        if (!train.calls.empty() && !train.formedFrom.empty()) taken.emplace_back(train.formedFrom);
    }
    std::ranges::sort(taken);
    std::vector<const Train*> units;
    for (const Train& train : plan.trains) {
        if (situation.endsShort(train) && !train.isExtraBus() &&
            situation.network()[train.calls.back().station].canTurn &&
            !std::ranges::binary_search(taken, std::string_view(train.name))) {
            units.push_back(&train);
        }
    }
    return units;
}

const Train* restart(const Situation& situation, Plan& plan, const Restart& where, std::string_view unit) {
    const std::size_t end = endOfCancelledStretch(situation, plan, where.original, where.call);
    if (end == where.call) return nullptr;
    Train piece = situation.scenario().trains[where.original];
    if (end < piece.legCount()) truncate(piece, end);
    piece.calls.erase(piece.calls.begin(), piece.calls.begin() + static_cast<std::ptrdiff_t>(where.call));
    piece.calls.front().stop = piece.calls.front().board = true;
    piece.name = freePieceName(situation, plan, piece.name);
    piece.formedFrom = unit;

    Time ready = situation.now();
    const Train* source = nullptr;
    if (!unit.empty()) {
        source = plan.find(unit);
        if (source == nullptr || !canTakeOver(situation, *source, piece) || plan.formedBy(*source) != nullptr)
            return nullptr;
        ready = source->calls.back().arrival + situation.settings().turn;
    } else if (!piece.isBus() && reservesLeft(situation, plan, piece.line) > 0) {
        source = reserveModel(situation, piece.line, where.station);
    }
    if (source == nullptr) return nullptr;
    piece.capacity = source->capacity;
    piece.seats = source->seats;
    runEarliest(situation, piece, 0);
    const std::string name = plan.trains.emplace_back(std::move(piece)).name;
    hold(situation, plan, name, 0, ready);
    return plan.find(name);
}

}  // namespace turnback
