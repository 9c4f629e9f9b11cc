#include "engine/search/common/guidance.h"

#include <algorithm>

#include "engine/dispatch/edits.h"

namespace turnback {
namespace {

void addWithItsUnits(const Plan& plan, const Train* train, Lock& lock) {
    for (; train != nullptr && std::ranges::find(lock.trains, *train) == lock.trains.end();
         train = plan.find(train->formedFrom)) {
        lock.trains.push_back(*train);
    }
}

/// Drops the plan's circulation before a train is locked, because the capacities that it sets would not hold once the
/// other trains have changed.
Plan withoutDuties(const Situation& situation, Plan plan) {
    tidy(situation, plan);
    return plan;
}

}  // namespace

double Limits::excess(const Objectives& point, Objective objective) const {
    return std::max(0.0, point[objective] - (*this)[objective].value_or(point[objective]));
}

bool Limits::admit(const Objectives& point) const {
    return std::ranges::all_of(kObjectives, [&](Objective objective) { return excess(point, objective) == 0; });
}

bool Lock::concerns(const Train& train) const {
    return std::ranges::any_of(trains, [&](const Train& own) {
        return train.original ? own.original == train.original : own.name == train.name;
    });
}

std::optional<Lock> lockTrain(const Situation& situation, const Plan& plan, std::string_view train) {
    if (!plan.circulation.empty()) return lockTrain(situation, withoutDuties(situation, plan), train);
    const Train* named = plan.find(train) != nullptr ? plan.find(train) : situation.findPlanned(train);
    if (named == nullptr) return std::nullopt;
    Lock lock{Lock::Kind::Train, situation.label(*named) + ", exactly as it runs", named->original};
    if (named->isExtra() || !plan.replaces(*named->original)) addWithItsUnits(plan, named, lock);
    for (const Train& piece : plan.trains) {
        if (piece.original && piece.original == named->original) addWithItsUnits(plan, &piece, lock);
    }
    return lock;
}

std::optional<Lock> lockMeasure(const Situation& situation, const Plan& plan, const Measure& measure) {
    if (!plan.circulation.empty()) return lockMeasure(situation, withoutDuties(situation, plan), measure);
    const Train* train = plan.find(measure.train);
    if (train == nullptr) return std::nullopt;
    Lock lock = measure.kind == MeasureKind::Cancel ? lockTrain(situation, plan, measure.train).value() : Lock();
    lock.kind = Lock::Kind::Measure;
    lock.label = measure.text;
    addWithItsUnits(plan, train, lock);
    if (measure.kind == MeasureKind::Turn) addWithItsUnits(plan, plan.formedBy(*train), lock);
    return lock;
}

std::vector<std::string> fixedTrainsOf(const std::vector<Lock>& locks) {
    std::vector<std::string> names;
    for (const Lock& lock : locks) {
        for (const Train& train : lock.trains) {
            if (lock.kind == Lock::Kind::Train && !train.calls.empty()) names.push_back(train.name);
        }
    }
    return names;
}

}  // namespace turnback
