#include "engine/stock/turnover.h"

#include <algorithm>

#include "engine/rules/sets.h"

namespace turnback::detail::stock {
namespace {

Time endOfRun(const Train* train) {
    return train->calls.back().arrival;
}

Time startOfRun(const Train* train) {
    return train->calls.front().departure;
}

}  // namespace

bool Handovers::join(const Train* arriving, const Train* leaving) {
    if (next_.contains(arriving) || previous_.contains(leaving)) return false;
    next_[arriving] = leaving;
    previous_[leaving] = arriving;
    return true;
}

void Handovers::part(const Train* arriving) {
    previous_.erase(after(arriving));
    next_.erase(arriving);
}

void Turnover::addArrival(const Train* train) {
    arrivals_.insert(std::ranges::upper_bound(arrivals_, endOfRun(train), {}, endOfRun), train);
}

void Turnover::addDeparture(const Train* train) {
    departures_.insert(std::ranges::upper_bound(departures_, startOfRun(train), {}, startOfRun), train);
}

int Turnover::setsNeeded(const Handovers& handovers, Seconds yardTime) const {
    int needed = 0;
    int inYard = 0;
    auto arrival = arrivals_.begin();
    for (const Train* leaving : departures_) {
        for (; arrival != arrivals_.end() && endOfRun(*arrival) + yardTime <= startOfRun(leaving); ++arrival)
            inYard += handovers.after(*arrival) != nullptr ? 0 : 1;
        if (handovers.before(leaving) == nullptr) inYard > 0 ? --inYard : ++needed;
    }
    return needed;
}

void Turnover::handOut(const Situation& situation, int morningSets, Seconds yardTime, Handovers& handovers) const {
    Timetable standing = arrivals_;
    for (const Train* leaving : departures_) {
        if (const Train* own = handovers.before(leaving)) {
            std::erase(standing, own);
            continue;
        }
        if (morningSets > 0) {
            --morningSets;
            continue;
        }
        const auto isReady = [&](const Train* train) {
            return endOfRun(train) + std::min(yardTime, restAfter(situation, *train)) <= startOfRun(leaving);
        };
        auto set = std::ranges::find_if(
            standing, [&](const Train* train) { return isReady(train) && handovers.after(train) == nullptr; });
        if (set == standing.end()) {
            set = std::ranges::find_if(standing, [&](const Train* train) {
                return isReady(train) && handovers.after(train)->formedFrom.empty();
            });
        }
        if (set == standing.end()) continue;
        handovers.part(*set);
        if (endOfRun(*set) + yardTime > startOfRun(leaving)) handovers.join(*set, leaving);
        standing.erase(set);
    }
}

}  // namespace turnback::detail::stock
