#include "engine/dispatch/station_book.h"

#include <algorithm>

namespace turnback::detail {
namespace {

Time endOfStand(const Visit& visit) {
    return std::min(visit.standsUntil, visit.clear);
}

bool standsAt(const Visit& visit, Time time) {
    return visit.hasArrived && visit.arrival <= time && time < endOfStand(visit);
}

}  // namespace

StationBook::StationBook(const Situation& situation, bool countsSets)
    : situation_(situation),
      countsSets_(countsSets),
      visits_(situation.network().stations().size()),
      past_(visits_.size()) {}

void StationBook::add(StationId station, const Visit& visit, Time now) {
    if (!isLimited(station)) return;
    const bool countsAll = roomAt(station) < kUnlimitedRoom;
    const bool keepsPast = countsSets_ && platformsAt(station) < roomAt(station);
    std::erase_if(visits_[station], [&](const Visit& old) {
        const bool isOver = old.hasArrived && (countsAll ? old.clear : endOfStand(old)) < now;
        if (isOver && keepsPast && old.arrival < endOfStand(old)) past_[station].push_back(old);
        return isOver;
    });
    visits_[station].push_back(visit);
}

Visit* StationBook::find(StationId station, RunnerId runner) {
    for (Visit& visit : visits_[station]) {
        if (visit.runner == runner && visit.clear == kUnknownTime) return &visit;
    }
    return nullptr;
}

Visit* StationBook::findStabled(StationId station, StockId stock) {
    for (Visit& visit : visits_[station]) {
        if (!visit.runner && visit.stock == stock && visit.clear == kUnknownTime) return &visit;
    }
    return nullptr;
}

int StationBook::setsAt(StationId station, Time now) const {
    return static_cast<int>(std::ranges::count_if(visits_[station], [&](const Visit& visit) {
        return visit.hasArrived && visit.arrival <= now && now < visit.clear;
    }));
}

int StationBook::standingAt(StationId station, Time now) const {
    return static_cast<int>(
        std::ranges::count_if(visits_[station], [&](const Visit& visit) { return standsAt(visit, now); }));
}

bool StationBook::couldHaveStood(StationId station, const Visit& visit, Time until) const {
    if (platformsAt(station) >= roomAt(station) || until <= visit.arrival) return true;
    std::vector<const Visit*> others;
    for (const std::vector<Visit>* list : {&past_[station], &visits_[station]}) {
        for (const Visit& other : *list) {
            const bool isItself = other.runner == visit.runner && other.arrival == visit.arrival;
            if (!isItself && other.hasArrived && other.arrival < until &&
                endOfStand(other) > std::max(other.arrival, visit.arrival))
                others.push_back(&other);
        }
    }
    const auto isFullAt = [&](Time time) {
        return std::ranges::count_if(others, [&](const Visit* other) { return standsAt(*other, time); }) >=
               platformsAt(station);
    };
    return !(visit.isOpen && isFullAt(visit.arrival)) && std::ranges::none_of(others, [&](const Visit* other) {
        return other->isOpen && other->arrival >= visit.arrival && isFullAt(other->arrival);
    });
}

void StationBook::keepPlatform(StationId station, const Visit& visit, Time until) {
    if (!isLimited(station)) return;
    if (Visit* kept = find(station, *visit.runner)) {
        kept->standsUntil = until;
        return;
    }
    std::erase_if(past_[station],
                  [&](const Visit& old) { return old.runner == visit.runner && old.arrival == visit.arrival; });
    visits_[station].emplace_back(visit).standsUntil = until;
}

}  // namespace turnback::detail
