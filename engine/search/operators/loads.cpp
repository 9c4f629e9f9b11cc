#include <algorithm>
#include <cmath>
#include <set>

#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/search/common/recipe.h"
#include "engine/search/operators/operators.h"

namespace turnback::detail {
namespace {

/// What is left of a train's run from one of its calls on.
struct Tail {
    const Train* train;
    std::size_t call;
    double passengersPerKilometre;
};

/// Finds the tail of the train whose cutting affects the fewest passengers for each kilometre saved. The rate is
/// multiplied by a random factor, so that the same trains are not always cut first.
std::optional<Tail> emptiestTail(const Move& move, const Train& train, std::span<const double> loads) {
    std::optional<Tail> best;
    double kilometres = 0;
    double passengers = 0;
    const double luck = 1 + move.random.unit();
    for (std::size_t leg = train.legCount(); leg-- > move.situation.firstOpenCall(train);) {
        kilometres += move.situation.network()[move.situation.linkOf(train, leg)].kilometres;
        // The loads show only the net number of passengers who get off at a call, so that stands in for the true
        // number.
        passengers += std::max(0.0, loads[leg] - (leg + 1 < loads.size() ? loads[leg + 1] : 0));
        const double rate = luck * (passengers + 1) / (kilometres + 1);
        const bool mayEnd = train.calls[leg].stop && (train.isExtra() || train.calls[leg].plannedCall);
        if (mayEnd && (!best || rate < best->passengersPerKilometre)) best = {&train, leg, rate};
    }
    return best;
}

}  // namespace

bool cutEmptiestRuns(const Move& move) {
    const Timetable timetable = move.situation.timetable(move.timed);
    std::set<std::string_view> units;
    for (const Train& train : move.timed.trains)
        units.insert(train.calls.empty() ? "" : std::string_view(train.formedFrom));
    std::vector<Tail> tails;
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& train = *timetable[index];
        if (move.loads[index].empty() || units.contains(train.name) ||
            (train.original && !move.reach.isTouched(*train.original)))
            continue;
        if (const std::optional<Tail> tail = emptiestTail(move, train, move.loads[index])) tails.push_back(*tail);
    }
    std::ranges::stable_sort(tails, {}, &Tail::passengersPerKilometre);
    // This cuts at least one of the tails, and at most about a third of them.
    const auto count =
        static_cast<std::size_t>(std::pow(1 + static_cast<double>(tails.size()) / 3, std::sqrt(move.random.unit())));
    bool isCut = false;
    for (const Tail& tail : std::span(tails).first(std::min(count, tails.size())))
        isCut |= endShort(move.situation, move.requested(), tail.train->name, tail.call);
    return isCut;
}

bool relieveFullTrain(const Move& move) {
    const Situation& situation = move.situation;
    const Timetable timetable = situation.timetable(move.timed);
    std::vector<std::pair<const Train*, std::size_t>> full;
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& train = *timetable[index];
        if (!train.original || train.isBus() || !move.reach.isTouched(*train.original)) continue;
        for (std::size_t leg = 0; leg < move.loads[index].size(); ++leg) {
            const Call& call = train.calls[leg];
            if (move.loads[index][leg] >= train.capacityOn(leg) && call.plannedCall &&
                call.departure >= situation.now())
                full.emplace_back(&train, leg);
        }
    }
    if (full.empty()) return false;
    const auto [train, leg] = move.random.pick(full);
    const Train& pattern = situation.originalOf(*train);
    const std::size_t crowded = *train->calls[leg].plannedCall;
    std::size_t first = crowded;
    while (first > 0 && !situation.network()[pattern.calls[first].station].yard) --first;
    const std::size_t last =
        move.random.chance(0.5) ? pattern.legCount() : crowded + 1 + move.random.below(pattern.legCount() - crowded);
    const Time departure = pattern.calls[first].departure +
                           (train->calls[leg].departure - pattern.calls[crowded].departure) +
                           minutes(move.random.between(-15, 15));
    const Train* extra = addExtraTrain(situation, move.requested(), pattern.line, stationsOf(pattern, first, last),
                                       std::chrono::floor<std::chrono::minutes>(departure));
    if (extra != nullptr) keepOutOfBlockages(situation, move.requested(), std::string(extra->name), minutes(10));
    return extra != nullptr;
}

}  // namespace turnback::detail
