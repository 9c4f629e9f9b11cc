#include "engine/dispatch/short_turning.h"

#include <algorithm>

#include "engine/dispatch/edits.h"
#include "engine/model/plan_index.h"
#include "engine/rules/units.h"

namespace turnback {
namespace {

/// The planned call at which the cancelled stretch that starts at `call` ends. It is `call` itself if the leg from
/// there runs.
std::size_t endOfCancelledStretch(const Situation& situation, const Plan& plan, TrainId original, std::size_t call) {
    if (!plan.replaces(original)) return call;
    std::size_t end = situation.scenario().trains[original].legCount();
    for (const Train& piece : plan.trains) {
        if (piece.original != original || piece.calls.empty() || piece.calls.back().plannedCall <= call) continue;
        end = std::min(end, std::max<std::size_t>(call, *piece.calls.front().plannedCall));
    }
    return end;
}

/// Finds where a planned train first meets a disruption before `plannedCall`, as a piece and one of its calls. Ending
/// the piece there frees the train's later calls for another unit. The result is unset if nothing hinders the train.
std::optional<std::pair<const Train*, std::size_t>> cutBefore(const Situation& situation, const Plan& plan,
                                                              TrainId original, std::size_t plannedCall) {
    const Train* piece = plan.replaces(original) ? nullptr : &situation.scenario().trains[original];
    for (const Train& other : plan.trains) {
        if (other.original == original && !other.calls.empty() && other.calls.front().plannedCall < plannedCall)
            piece = &other;
    }
    for (std::size_t leg = 0;
         piece != nullptr && leg < piece->legCount() && piece->calls[leg].plannedCall < plannedCall; ++leg) {
        if (piece->calls[leg].plannedCall && situation.isHindered(*piece, leg)) return std::pair(piece, leg);
    }
    return std::nullopt;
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
    const detail::PlanIndex index(plan);
    std::vector<const Train*> units;
    for (const Train& train : plan.trains) {
        if (situation.endsShort(train) && !train.isExtraBus() &&
            situation.network()[train.calls.back().station].canTurn && !index.formedBy(detail::idIn(plan, train))) {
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

std::vector<Restart> turnsAt(const Situation& situation, const Plan& plan, const Train& train, std::size_t call) {
    constexpr Seconds kLongestStand = minutes(120);
    const StationId station = train.calls[call].station;
    if (call == 0 || call < situation.firstOpenCall(train) || !situation.network()[station].canTurn ||
        plan.formedBy(train) != nullptr)
        return {};
    const Time ready = train.calls[call].arrival + situation.settings().turn;
    std::vector<Restart> turns;
    for (const Train& other : situation.scenario().trains) {
        for (std::size_t index = 1;
             index < other.legCount() && other.mode == train.mode && other.original != train.original; ++index) {
            const Time departure = other.calls[index].departure;
            const bool suits = other.calls[index].station == station &&
                               other.calls[index + 1].station == train.calls[call - 1].station &&
                               departure + situation.settings().maxDelay >= ready && departure <= ready + kLongestStand;
            if (suits && (endOfCancelledStretch(situation, plan, *other.original, index) > index ||
                          cutBefore(situation, plan, *other.original, index))) {
                turns.push_back({*other.original, index, station, departure});
            }
        }
    }
    std::ranges::stable_sort(turns, {}, &Restart::departure);
    return turns;
}

bool turnInto(const Situation& situation, Plan& plan, std::string_view train, std::size_t call, const Restart& formed) {
    Plan turned = plan;
    endShort(situation, turned, train, call);
    if (endOfCancelledStretch(situation, turned, formed.original, formed.call) == formed.call) {
        if (const auto cut = cutBefore(situation, turned, formed.original, formed.call))
            endShort(situation, turned, std::string(cut->first->name), cut->second);
    }
    if (restart(situation, turned, formed, train) == nullptr) return false;
    plan = std::move(turned);
    return true;
}

}  // namespace turnback
