#include "engine/passengers/sweeps.h"

#include <algorithm>
#include <bit>

// Highway compiles this file once for each instruction set, and chooses among them at run time.
#define HWY_TARGET_INCLUDE "engine/passengers/sweeps.cpp"
#include <hwy/foreach_target.h>
// These headers must come after foreach_target.h.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace turnback::detail::HWY_NAMESPACE {
namespace {

namespace simd = hwy::HWY_NAMESPACE;
using Departure = LegTable::Departure;

constexpr simd::CappedTag<Cost, kLanes> kTag;
constexpr std::size_t kLegsThatFitTheCache = 8000;
constexpr std::size_t kWordBits = 64;

/// The lesser of `best` and `onward` + `step` in each lane.
HWY_INLINE Lanes relaxed(Lanes best, const Lanes& onward, Cost step) {
    for (std::size_t lane = 0; lane < kLanes; lane += simd::Lanes(kTag))
        Store(Min(Load(kTag, &best[lane]), Add(Load(kTag, &onward[lane]), Set(kTag, step))), kTag, &best[lane]);
    return best;
}

HWY_INLINE bool beatsInAnyLane(const Lanes& onward, Cost step, const Lanes& best) {
    bool beats = false;
    for (std::size_t lane = 0; lane < kLanes; lane += simd::Lanes(kTag))
        beats |= !AllFalse(kTag, Lt(Add(Load(kTag, &onward[lane]), Set(kTag, step)), Load(kTag, &best[lane])));
    return beats;
}

/// Takes `within` in the lanes where `cost` is reachable and no more than `limit`, and `otherwise` in the other lanes.
HWY_INLINE Lanes whereWithin(const Lanes& cost, const Lanes& limit, const Lanes& within, const Lanes& otherwise) {
    Lanes chosen;
    for (std::size_t lane = 0; lane < kLanes; lane += simd::Lanes(kTag)) {
        const auto isBeyond = Gt(Load(kTag, &cost[lane]), Min(Load(kTag, &limit[lane]), Set(kTag, kUnreachable - 1)));
        Store(IfThenElse(isBeyond, Load(kTag, &otherwise[lane]), Load(kTag, &within[lane])), kTag, &chosen[lane]);
    }
    return chosen;
}

/// The steps that the full and the incremental pass both take for one leg. Costs count from the leg's arrival, until
/// `leave` adds the cost of the leg itself.
struct Steps {
    const LegTable& table;
    const GeneralisedCost generalised;
    CostBlock& block;
    const Lanes nowhere = Lanes::filled(kUnreachable);

    [[nodiscard]] HWY_INLINE Lanes stay(LegIndex index, const Lanes& best) const {
        const Leg& leg = table.legs[index];
        return leg.staying != kUnreachable ? relaxed(best, block.legs[index + 1], leg.staying) : best;
    }

    [[nodiscard]] HWY_INLINE Lanes tryEveryChange(const Leg& leg, Lanes best) const {
        for (BoardingIndex index = leg.firstChange; index < leg.endChange; ++index) {
            const Boarding& boarding = table.boardings[index];
            const Cost step = generalised.changing(boarding.departure - leg.arrival);
            if (!beatsInAnyLane(block.stations[leg.to.index()], step, best)) break;
            if (!leg.mayMeetItsTrain || table.legs[boarding.leg].train != leg.train)
                best = relaxed(best, block.legs[boarding.leg], step);
        }
        return best;
    }

    [[nodiscard]] HWY_INLINE Lanes leave(const Leg& leg, const Lanes& best) const {
        if (!leg.hasPlaces) return nowhere;
        Lanes cost = relaxed(nowhere, best, leg.moving);
        if (const std::size_t lane = leg.to.index() - block.firstDestination; HWY_UNLIKELY(lane < kLanes && leg.alight))
            cost[lane] = leg.moving;
        return cost;
    }

    HWY_INLINE void store(const Departure& departure, const Lanes& cost) const {
        block.legs[departure.leg] = cost;
        if (departure.boarding == LegTable::kNoBoarding) return;
        Lanes& station = block.stations[departure.station.index()];
        station = relaxed(station, cost, 0);
    }
};

/// Lowers `best` by the cheapest change after the leg. For each boarding, `bestFrom` has the least cost of it and all
/// later boardings at its station, including a wait from midnight. So a change takes one look-up. Each change is tried
/// in turn only if the best one may be beyond the longest wait, or may be to the same train.
HWY_INLINE Lanes change(const Steps& steps, const Leg& leg, const Lanes& best, const Lanes* bestFrom) {
    if (leg.firstChange == leg.endChange) return best;
    const Cost step = steps.generalised.changing(Time() - leg.arrival);
    const Lanes changed = relaxed(best, bestFrom[leg.firstChange], step);
    const bool bestMayBeTooLate = leg.endChange < steps.table.endBoardingAt(leg.to) &&
                                  beatsInAnyLane(bestFrom[leg.endChange], step, relaxed(best, changed, 1));
    return bestMayBeTooLate || leg.mayMeetItsTrain ? steps.tryEveryChange(leg, best) : changed;
}

/// Prefetches for the departures that the pass will soon reach, since their data lie all over memory. It does so in two
/// stages: first the leg and its own costs, and then, once the leg can be read, the costs of its changes.
HWY_INLINE void fetchAhead(const Steps& steps, std::size_t index, const Lanes* bestFrom) {
    constexpr std::size_t kAhead = 16;
    if (index < 2 * kAhead) return;
    const Departure& far = steps.table.departures[index - 2 * kAhead];
    hwy::Prefetch(&steps.table.legs[far.leg]);
    hwy::Prefetch(&steps.block.legs[far.leg]);
    hwy::Prefetch(bestFrom + (far.boarding != LegTable::kNoBoarding ? far.boarding : 0));
    const Leg& near = steps.table.legs[steps.table.departures[index - kAhead].leg];
    hwy::Prefetch(bestFrom + near.firstChange);
    hwy::Prefetch(bestFrom + near.endChange);
}

void sweepAll(const LegTable& table, const GeneralisedCost& generalised, CostBlock& block, Lanes* bestFrom) {
    const Steps steps{table, generalised, block};
    const Lanes never = Lanes::filled(2 * kUnreachable);
    const bool isLarge = table.legs.size() > kLegsThatFitTheCache;
    for (std::size_t index = table.departures.size(); index-- > 0;) {
        if (isLarge) fetchAhead(steps, index, bestFrom);
        const Departure& departure = table.departures[index];
        const Leg& leg = table.legs[departure.leg];
        const Lanes cost = steps.leave(leg, change(steps, leg, steps.stay(departure.leg, steps.nowhere), bestFrom));
        steps.store(departure, cost);
        const BoardingIndex boarding = departure.boarding;
        if (boarding == LegTable::kNoBoarding) continue;
        const bool isLast = boarding + 1 == table.endBoardingAt(departure.station);
        bestFrom[boarding] =
            relaxed(isLast ? never : bestFrom[boarding + 1], cost, generalised.waiting(departure.time - Time()));
    }
}

/// The incremental pass. It visits marked departures, latest first, together with those of removed trains. Each one
/// whose cheapest way is affected becomes a ripple, and marks the legs that lead to it for a visit in their turn.
class Rippler {
public:
    Rippler(const LegTable& table, const GeneralisedCost& generalised, CostBlock& block, Ripples& ripples)
        : steps_{table, generalised, block}, ripples_(ripples) {}

    void run(const LegTable::Change& change) {
        const LegTable& table = steps_.table;
        for (const Departure& added : change.added) visitLater(added.leg);
        auto gone = change.gone.rbegin();
        while (true) {
            const Departure* departure = nextToVisit();
            if (gone != change.gone.rend() && (departure == nullptr || gone->time > departure->time)) {
                spread(*gone, steps_.block.legs[gone->leg]);
                ++gone;
                continue;
            }
            if (departure == nullptr) return;
            ripples_.toVisit[words_ - 1] ^= std::bit_floor(ripples_.toVisit[words_ - 1]);
            const Leg& leg = table.legs[departure->leg];
            change.isNew[leg.train] != 0 ? add(*departure, leg) : revisit(*departure, leg);
        }
    }

private:
    void visitLater(LegIndex leg) {
        const std::size_t place = steps_.table.placeOfLeg[leg];
        ripples_.toVisit[place / kWordBits] |= std::uint64_t{1} << (place % kWordBits);
        words_ = std::max(words_, place / kWordBits + 1);
        hwy::Prefetch(&steps_.block.legs[leg]);
    }

    /// The latest departure that is marked for a visit, or null if there is none.
    const Departure* nextToVisit() {
        while (words_ > 0 && ripples_.toVisit[words_ - 1] == 0) --words_;
        return words_ == 0
                   ? nullptr
                   : &steps_.table
                          .departures[(words_ - 1) * kWordBits + std::bit_width(ripples_.toVisit[words_ - 1]) - 1];
    }

    void add(const Departure& departure, const Leg& leg) {
        const Lanes cost = steps_.leave(leg, steps_.tryEveryChange(leg, steps_.stay(departure.leg, steps_.nowhere)));
        steps_.store(departure, cost);
        spread(departure, cost);
    }

    /// The first ripple that passengers on the leg can change to, or null if there is none.
    [[nodiscard]] HWY_INLINE const Ripples::Ripple* rippleAfter(const Leg& leg) const {
        const std::vector<Ripples::Ripple>& there = ripples_.byStation[leg.to.index()];
        if (there.empty() || !leg.alight || there.back().departure > leg.arrival + steps_.table.longestWait)
            return nullptr;
        const Time ready = leg.arrival + steps_.table.transferTimes[leg.to.index()];
        const auto first = std::find_if(there.rbegin(), there.rend(),
                                        [&](const Ripples::Ripple& ripple) { return ripple.departure >= ready; });
        return first != there.rend() ? &*first : nullptr;
    }

    HWY_INLINE void revisit(const Departure& departure, const Leg& leg) {
        const Ripples::Ripple* change = rippleAfter(leg);
        const bool staysOn = ripples_.legOfTrain[leg.train] == departure.leg + 1 && leg.staying != kUnreachable;
        if (change == nullptr && !staysOn) return;
        const Lanes& nowhere = steps_.nowhere;
        Lanes felt = staysOn ? relaxed(nowhere, ripples_.costOfTrain[leg.train], leg.moving + leg.staying) : nowhere;
        if (change != nullptr)
            felt = relaxed(felt, change->fromHereOn, leg.moving + steps_.generalised.changing(Time() - leg.arrival));
        const Lanes before = steps_.block.legs[departure.leg];
        // Unaffected lanes start at cost 0, which nothing beats, so they never keep the loop over the changes going.
        const Lanes open = whereWithin(felt, before, nowhere, Lanes::filled(0));
        if (!beatsInAnyLane(Lanes::filled(0), 0, open)) return;
        const Lanes after = whereWithin(
            felt, before, steps_.leave(leg, steps_.tryEveryChange(leg, steps_.stay(departure.leg, open))), before);
        steps_.store(departure, after);
        ripples_.legOfTrain[leg.train] = departure.leg;
        ripples_.costOfTrain[leg.train] = whereWithin(felt, before, relaxed(before, after, 0), nowhere);
        spread(departure, ripples_.costOfTrain[leg.train]);
        if (departure.leg > steps_.table.trainStarts[leg.train] &&
            steps_.table.legs[departure.leg - 1].staying != kUnreachable)
            visitLater(departure.leg - 1);
    }

    void spread(const Departure& departure, const Lanes& cost) {
        if (departure.boarding == LegTable::kNoBoarding || !beatsInAnyLane(cost, 0, steps_.nowhere)) return;
        const LegTable& table = steps_.table;
        std::vector<Ripples::Ripple>& here = ripples_.byStation[departure.station.index()];
        // Arrivals that can also wait for the previous ripple, which leaves later, have been marked already.
        const Time until = std::min(departure.time - table.transferTimes[departure.station.index()],
                                    here.empty() ? Time::max() : here.back().departure - table.longestWait);
        const std::vector<LegTable::Arrival>& arrivals = table.arrivals[departure.station.index()];
        for (auto feeder =
                 std::ranges::lower_bound(arrivals, departure.time - table.longestWait, {}, &LegTable::Arrival::time);
             feeder != arrivals.end() && feeder->time <= until; ++feeder)
            visitLater(feeder->leg);
        const Lanes later = here.empty() ? Lanes::filled(2 * kUnreachable) : here.back().fromHereOn;
        here.push_back(
            {cost, relaxed(later, cost, steps_.generalised.waiting(departure.time - Time())), departure.time});
    }

    const Steps steps_;
    Ripples& ripples_;
    /// The number of words of `toVisit` that are in use. All words after them are zero.
    std::size_t words_ = 0;
};

void sweepChanges(const LegTable& table, const LegTable::Change& change, const GeneralisedCost& generalised,
                  CostBlock& block, Ripples& ripples) {
    Rippler(table, generalised, block, ripples).run(change);
}

}  // namespace
}  // namespace turnback::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace turnback::detail {

HWY_EXPORT(sweepAll);
HWY_EXPORT(sweepChanges);

void sweep(const LegTable& table, const GeneralisedCost& generalised, CostBlock& block, LaneArray& scratch) {
    block.legs.resize(table.legs.size());
    block.stations.assign(table.stationStarts.size(), Lanes::filled(kUnreachable));
    scratch.resize(table.boardings.size());
    HWY_DYNAMIC_DISPATCH(sweepAll)(table, generalised, block, scratch.data());
}

void sweepAgain(const LegTable& table, const LegTable::Change& change, const GeneralisedCost& generalised,
                CostBlock& block, Ripples& ripples) {
    block.legs.resize(table.legs.size());
    ripples.byStation.resize(block.stations.size());
    for (auto& station : ripples.byStation) station.clear();
    ripples.toVisit.resize(table.departures.size() / std::numeric_limits<std::uint64_t>::digits + 1);
    ripples.legOfTrain.assign(table.trainStarts.size(), 0);
    ripples.costOfTrain.resize(table.trainStarts.size());
    HWY_DYNAMIC_DISPATCH(sweepChanges)(table, change, generalised, block, ripples);
}

}  // namespace turnback::detail
#endif
