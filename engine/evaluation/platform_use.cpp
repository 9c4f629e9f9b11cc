#include "engine/evaluation/platform_use.h"

#include "engine/rules/station_calls.h"

namespace turnback::detail {
namespace {

/// How long a train is taken to stand before it leaves or after it ends, if its set comes from elsewhere or goes there.
constexpr Seconds kShortStay = minutes(2);
/// Where there is a yard, a set that would stand for longer than this goes there in between.
constexpr Seconds kLongestStayBesideYard = minutes(30);

/// Gives each train that starts without a named set the one of its pool that has stood longest.
void pairUp(const Situation& situation, StationId station, std::vector<const Train*> ending,
            std::vector<const Train*> starting, std::vector<Stay>& stays) {
    const bool hasYard = situation.network()[station].yard;
    std::ranges::stable_sort(ending, {}, [](const Train* train) { return train->calls.back().arrival; });
    std::ranges::stable_sort(starting, {}, [](const Train* train) { return train->calls.front().departure; });
    for (const Train* out : starting) {
        const Time departure = out->calls.front().departure;
        const auto set = std::ranges::find_if(ending, [&](const Train* in) {
            const Seconds stay = departure - in->calls.back().arrival;
            return !out->isReserve() && stay > Seconds(0) && (!hasYard || stay <= kLongestStayBesideYard) &&
                   situation.pools().of(*in) == situation.pools().of(*out);
        });
        if (set == ending.end()) {
            stays.push_back({nullptr, out, departure - kShortStay, departure});
        } else {
            stays.push_back({*set, out, (*set)->calls.back().arrival, departure});
            ending.erase(set);
        }
    }
    for (const Train* in : ending) {
        const Time arrival = in->calls.back().arrival;
        stays.push_back({in, nullptr, arrival, hasYard ? arrival + kShortStay : kLatestTime});
    }
}

/// A set that stands for long takes a siding if one is free, and every other takes the first free row.
void giveRows(const Station& station, std::vector<Stay>& stays) {
    std::vector<Time> freeFrom(static_cast<std::size_t>(station.platforms.value_or(0) + station.sidings), Time::min());
    for (Stay& stay : stays) {
        const auto isFree = [&](Time from) { return from <= stay.from; };
        const bool standsLong =
            station.platforms && stay.in != stay.out && stay.until - stay.from > kLongestStayBesideYard;
        auto row =
            standsLong ? std::find_if(freeFrom.begin() + *station.platforms, freeFrom.end(), isFree) : freeFrom.end();
        if (row == freeFrom.end()) row = std::ranges::find_if(freeFrom, isFree);
        if (row == freeFrom.end()) row = freeFrom.emplace(row);
        *row = stay.until;
        stay.row = static_cast<int>(row - freeFrom.begin());
    }
}

}  // namespace

std::vector<Stay> staysAt(const Situation& situation, const Plan& plan, StationId station, Time from, Time until) {
    const StationCalls calls(situation, plan);
    std::vector<Stay> stays;
    std::vector<const Train*> ending;
    std::vector<const Train*> starting;
    calls.forEachAt(station, [&](const Train& train, std::size_t call) {
        const Call& at = train.calls[call];
        if (call == 0) {
            if (calls.unitOf(train) == nullptr) starting.push_back(&train);
        } else if (call < train.legCount()) {
            stays.push_back({&train, &train, at.arrival, clearOf(train, call)});
        } else if (const Train* next = calls.formedBy(train)) {
            stays.push_back({&train, next, at.arrival, next->calls.front().departure});
        } else {
            ending.push_back(&train);
        }
    });
    pairUp(situation, station, std::move(ending), std::move(starting), stays);
    std::erase_if(stays, [&](const Stay& stay) { return stay.until <= from || stay.from >= until; });
    std::ranges::stable_sort(stays, {}, &Stay::from);
    giveRows(situation.network()[station], stays);
    return stays;
}

}  // namespace turnback::detail
