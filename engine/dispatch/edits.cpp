#include "engine/dispatch/edits.h"

#include <algorithm>
#include <tuple>

#include "engine/dispatch/set_policy.h"
#include "engine/model/plan_index.h"
#include "engine/rules/running_times.h"
#include "engine/rules/units.h"

namespace turnback {
namespace {

/// Edits a copy of the train, so that a refusal leaves no trace.
template <class Edit>
bool editFrom(const Situation& situation, Plan& plan, std::string_view name, std::size_t call, Edit edit) {
    const Train* running = situation.findRunning(plan, name);
    if (running == nullptr || call < situation.firstOpenCall(*running) || call >= running->legCount()) return false;
    Train train = *running;
    if (!edit(train) || train == *running) return false;
    *takeIntoPlan(situation, plan, name) = std::move(train);
    return true;
}

bool isNameTaken(const Situation& situation, const Plan& plan, std::string_view name) {
    return plan.find(name) != nullptr || situation.findPlanned(name) != nullptr;
}

/// Raises the times from a call's departure on until the train could keep them.
void pushOn(const Situation& situation, Train& train, std::size_t fromCall) {
    for (std::size_t index = fromCall; index < train.legCount(); ++index) {
        Call& call = train.calls[index];
        const Time ready =
            index == 0 ? earliestStart(situation, train) : call.arrival + leastDwell(situation, train, index);
        call.departure = std::max({call.departure, ready, situation.now()});
        if (const Call* planned = situation.plannedCallOf(train, index))
            call.departure = std::max(call.departure, planned->departure);
        Call& next = train.calls[index + 1];
        next.arrival = std::max(next.arrival, call.departure + leastRunningTime(situation, train, index));
    }
    train.calls.front().arrival = train.calls.front().departure;
    train.calls.back().departure = train.calls.back().arrival;
}

bool isWithinDelayLimit(const Situation& situation, const Train& train) {
    for (std::size_t call = 0; call < train.calls.size(); ++call) {
        if (latenessAt(situation, train, call) > situation.delayLimitOf(train)) return false;
    }
    return true;
}

/// A piece can end only on a planned call, so one on a detour has to finish it.
std::size_t firstPossibleEnd(const Situation& situation, const Train& train) {
    std::size_t call = situation.firstOpenCall(train);
    while (train.original && !train.calls[call].plannedCall) ++call;
    return call;
}

void runOnAsPlanned(const Situation& situation, Train& piece) {
    const std::size_t open = situation.firstOpenCall(piece);
    const std::size_t join = firstPossibleEnd(situation, piece);
    const std::vector<Call>& planned = situation.originalOf(piece).calls;
    const Time arrival = piece.calls[join].arrival;
    const bool hasStopped = piece.calls[join].stop && arrival < situation.now();
    const auto rest = planned.begin() + *piece.calls[join].plannedCall;
    piece.calls.resize(join);
    piece.calls.insert(piece.calls.end(), rest, planned.end());
    Call& here = piece.calls[join];
    here.arrival = arrival;
    // Passengers may have got off at a stop that it has made, so that cannot become a pass again.
    if (hasStopped && !here.stop) here.stop = here.board = here.alight = true;
    runEarliest(situation, piece, open);
}

/// Cancels the formed trains whose unit is gone, and gives the others their unit's size. Returns whether anything
/// changed, since a change can pass down a chain of trains and need another pass.
bool followUnits(const Situation& situation, Plan& plan, const detail::PlanIndex& index) {
    bool changed = false;
    for (Train& train : plan.trains) {
        if (train.formedFrom.empty() || train.calls.empty() || train.formedFrom == detail::kAnyFreeSet) continue;
        const Train* unit = detail::runningUnitOf(situation, plan, index, detail::idIn(plan, train));
        // A train that has left is a fact, whatever becomes of the plan.
        if (situation.firstOpenCall(train) > 0) continue;
        if (unit == nullptr || !canTakeOver(situation, *unit, train)) {
            train.calls.clear();
            changed = true;
        } else if (train.capacity != unit->capacity || train.seats != unit->seats) {
            train.capacity = unit->capacity;
            train.seats = unit->seats;
            changed = true;
        }
    }
    return changed;
}

Train cancellationOf(const Train& planned) {
    Train cancelled = planned;
    cancelled.calls = {};
    return cancelled;
}

}  // namespace

Train* takeIntoPlan(const Situation& situation, Plan& plan, std::string_view train) {
    const Train* running = situation.findRunning(plan, train);
    if (running == nullptr) return nullptr;
    Train* own = plan.find(train);
    return own != nullptr ? own : &plan.trains.emplace_back(*running);
}

std::string freePieceName(const Situation& situation, const Plan& plan, std::string_view stem) {
    for (char letter = 'b'; letter <= 'z'; ++letter) {
        if (std::string name = std::string(stem) + letter; !isNameTaken(situation, plan, name)) return name;
    }
    return freeExtraName(situation, plan, stem);
}

std::string freeExtraName(const Situation& situation, const Plan& plan, std::string_view stem) {
    for (int number = 1;; ++number) {
        std::string name = std::string(stem) + " " + std::to_string(number);
        // A name from the plan in force would pass a new reserve off as one already ordered.
        if (!isNameTaken(situation, plan, name) && situation.inForce().find(name) == nullptr) return name;
    }
}

void runEarliest(const Situation& situation, Train& train, std::size_t fromCall) {
    for (std::size_t leg = fromCall; leg < train.legCount(); ++leg) {
        train.calls[leg].departure = train.calls[leg + 1].arrival = Time();
    }
    pushOn(situation, train, fromCall);
}

void truncate(Train& train, std::size_t lastCall) {
    train.calls.resize(lastCall == 0 ? 0 : lastCall + 1);
    if (train.calls.empty()) return;
    Call& last = train.calls.back();
    last.departure = last.arrival;
    last.stop = last.alight = true;
    last.track = 0;
    last.capacity.reset();
}

bool endShort(const Situation& situation, Plan& plan, std::string_view train, std::size_t call) {
    return editFrom(situation, plan, train, call, [&](Train& edited) {
        if (edited.original && !edited.calls[call].plannedCall) return false;
        truncate(edited, call);
        return true;
    });
}

bool cancel(const Situation& situation, Plan& plan, std::string_view train) {
    const Train* running = situation.findRunning(plan, train);
    return running != nullptr && endShort(situation, plan, train, firstPossibleEnd(situation, *running));
}

bool hold(const Situation& situation, Plan& plan, std::string_view train, std::size_t call, Time until) {
    return editFrom(situation, plan, train, call, [&](Train& edited) {
        edited.calls[call].departure = std::max(edited.calls[call].departure, until);
        pushOn(situation, edited, call);
        return edited.calls.back().arrival <= kLatestTime;
    });
}

bool release(const Situation& situation, Plan& plan, std::string_view train, std::size_t call) {
    return editFrom(situation, plan, train, call, [&](Train& edited) {
        // An extra has no planned start to go back to.
        runEarliest(situation, edited, edited.isExtra() ? std::max<std::size_t>(call, 1) : call);
        return true;
    });
}

bool shift(const Situation& situation, Plan& plan, std::string_view train, std::size_t call, Seconds by) {
    return editFrom(situation, plan, train, call, [&](Train& edited) {
        for (std::size_t leg = call; leg < edited.legCount(); ++leg) {
            edited.calls[leg].departure += by;
            edited.calls[leg + 1].arrival += by;
        }
        const Time wanted = edited.calls[call].departure;
        pushOn(situation, edited, call);
        return edited.calls[call].departure == wanted && isWithinDelayLimit(situation, edited) &&
               edited.calls.back().arrival <= kLatestTime;
    });
}

bool addStop(const Situation& situation, Plan& plan, std::string_view train, std::size_t call) {
    return editFrom(situation, plan, train, call, [&](Train& edited) {
        Call& pass = edited.calls[call];
        if (pass.stop) return false;
        pass.stop = pass.board = pass.alight = true;
        pushOn(situation, edited, call);
        return true;
    });
}

bool removeStop(const Situation& situation, Plan& plan, std::string_view train, std::size_t call) {
    return editFrom(situation, plan, train, call, [&](Train& edited) {
        const Call* planned = situation.plannedCallOf(edited, call);
        Call& stop = edited.calls[call];
        if (call == 0 || !stop.stop || (planned != nullptr && planned->stop) || reversesUnplanned(edited, call))
            return false;
        stop.stop = stop.board = stop.alight = false;
        runEarliest(situation, edited, call);
        return true;
    });
}

void restore(const Situation& situation, Plan& plan, TrainId original) {
    if (!plan.replaces(original)) return;
    const auto hasSetOut = [&](const Train& train) { return situation.firstOpenCall(train) > 0; };
    std::erase_if(plan.trains, [&](const Train& train) { return train.original == original && !hasSetOut(train); });
    const auto piece =
        std::find_if(plan.trains.rbegin(), plan.trains.rend(), [&](const Train& t) { return t.original == original; });
    if (piece == plan.trains.rend()) {
        runEarliest(situation, plan.trains.emplace_back(situation.scenario().trains[original]), 0);
    } else if (const Train* formed = plan.formedBy(*piece); formed == nullptr || !hasSetOut(*formed)) {
        runOnAsPlanned(situation, *piece);
    }
}

void dropCirculation(const Situation& situation, Plan& plan) {
    const bool hadDuties = !std::exchange(plan.circulation, {}).empty();
    plan.circulated = plan.circulated && !hadDuties;
    for (Train& train : plan.trains) {
        for (Call& call : train.calls) {
            if (hadDuties && call.departure >= situation.now()) call.capacity.reset();
            plan.circulated = plan.circulated || call.capacity;
        }
    }
}

void tidy(const Situation& situation, Plan& plan) {
    dropCirculation(situation, plan);
    plan.madeFrom.reset();
    plan.otherEnds.clear();
    const detail::PlanIndex index(plan);
    // The passes are limited, because trains that are formed from each other in a ring could swap sizes for ever.
    for (std::size_t pass = 0; pass <= plan.trains.size() && followUnits(situation, plan, index);) ++pass;

    std::erase_if(plan.trains, [](const Train& train) { return train.isExtra() && train.calls.empty(); });
    std::ranges::stable_sort(plan.trains, {}, [](const Train& train) {
        const bool runs = !train.calls.empty();
        return std::tuple(train.isExtra(), train.original, !runs,
                          runs ? train.calls.front().plannedCall : std::nullopt);
    });
    std::vector<Train> kept;
    std::optional<TrainId> previous;
    for (Train& train : plan.trains) {
        const bool isFirstPiece = std::exchange(previous, train.original) != train.original;
        if (train.calls.empty()) {
            if (isFirstPiece) kept.push_back(cancellationOf(situation.originalOf(train)));
        } else if (train.isExtra() || train != situation.originalOf(train)) {
            kept.push_back(std::move(train));
        }
    }
    plan.trains = std::move(kept);
}

}  // namespace turnback
