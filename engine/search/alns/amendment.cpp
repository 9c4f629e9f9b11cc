#include "engine/search/alns/amendment.h"

#include <algorithm>
#include <map>

#include "engine/dispatch/extras.h"
#include "engine/rules/units.h"

namespace turnback::detail {
namespace {

/// Names are not compared, because each plan numbers its extras in its own way.
bool isSameRun(const Train& a, const Train& b) {
    return a.original == b.original && a.calls == b.calls && a.formedFrom == b.formedFrom && a.line == b.line;
}

const Train* sameRunIn(const Plan& plan, const Train& train) {
    const auto found = std::ranges::find_if(plan.trains, [&](const Train& other) { return isSameRun(train, other); });
    return found != plan.trains.end() ? &*found : nullptr;
}

bool hasUnit(const Situation& situation, const Plan& requested, const Train& train) {
    if (train.isReserve()) return reservesLeftFor(situation, requested, train) >= 0;
    if (train.calls.empty() || train.formedFrom.empty()) return true;
    const Train* unit = situation.findRunning(requested, train.formedFrom);
    return unit != nullptr && unit->calls.back().station == train.calls.front().station &&
           std::ranges::count(requested.trains, train.formedFrom, &Train::formedFrom) == 1;
}

}  // namespace

Amendment::Amendment(const Plan& from, const Plan& to) {
    for (const auto& [own, other] : {std::pair(&from, &to), {&to, &from}}) {
        for (const Train& train : own->trains) {
            if (train.original && sameRunIn(*other, train) == nullptr) originals_.push_back(*train.original);
        }
    }
    const auto differencesOf = [&](const Plan& own, const Plan& other) {
        Plan differences;
        std::ranges::copy_if(own.trains, std::back_inserter(differences.trains), [&](const Train& train) {
            return train.original ? std::ranges::count(originals_, *train.original) > 0
                                  : sameRunIn(other, train) == nullptr;
        });
        return differences;
    };
    before_ = differencesOf(from, to);
    after_ = differencesOf(to, from);
}

bool Amendment::fits(const Plan& requested) const {
    const auto isPresent = [&](const Train& train) { return sameRunIn(requested, train) != nullptr; };
    const auto isOtherwise = [&](const Train& train) {
        return train.original ? std::ranges::count(originals_, *train.original) > 0 && !sameRunIn(before_, train)
                              : sameRunIn(after_, train) != nullptr;
    };
    return std::ranges::all_of(before_.trains, isPresent) && std::ranges::none_of(requested.trains, isOtherwise);
}

bool Amendment::applyTo(const Situation& situation, Plan& requested) const {
    if (!fits(requested)) return false;
    Plan amended = requested;
    std::map<std::string, std::string> localNames;
    for (const Train& train : before_.trains) localNames[train.name] = sameRunIn(requested, train)->name;
    std::erase_if(amended.trains, [&](const Train& train) { return sameRunIn(before_, train) != nullptr; });
    const std::size_t kept = amended.trains.size();
    for (Train train : after_.trains) {
        const auto [name, isNew] = localNames.try_emplace(train.name, train.name);
        if (train.isExtra() && (isNew || amended.find(name->second) != nullptr))
            name->second = freeNameFor(situation, amended, train);
        train.name = name->second;
        amended.trains.push_back(std::move(train));
    }
    const std::span added = std::span(amended.trains).subspan(kept);
    for (Train& train : added) {
        if (const auto name = localNames.find(train.formedFrom); name != localNames.end())
            train.formedFrom = name->second;
    }
    if (!std::ranges::all_of(added, [&](const Train& train) { return hasUnit(situation, amended, train); }))
        return false;
    requested = std::move(amended);
    return true;
}

}  // namespace turnback::detail
