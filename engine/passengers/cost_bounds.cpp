#include "engine/passengers/cost_bounds.h"

#include <algorithm>

namespace turnback::detail {
namespace {

using Lanes = CostBounds::Lanes;
constexpr std::size_t kLanes = CostBounds::kLanes;

Lanes filled(Cost cost) {
    Lanes lanes;
    lanes.fill(cost);
    return lanes;
}

/// The lesser of `best` and `onward` + `step` in each lane.
Lanes relaxed(Lanes best, const Lanes& onward, Cost step) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) best[lane] = std::min(best[lane], onward[lane] + step);
    return best;
}

bool beatsInAnyLane(const Lanes& onward, Cost step, const Lanes& best, const Lanes& equalTo) {
    int beats = 0;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
        beats |= static_cast<int>(onward[lane] + step < best[lane]) & static_cast<int>(onward[lane] == equalTo[lane]);
    }
    return beats != 0;
}

}  // namespace

void CostBounds::reset(std::size_t stationCount) {
    blocks_.resize((stationCount + kLanes - 1) / kLanes);
    for (Block& block : blocks_) block.swept = false;
}

// The bounds are exact for an empty timetable but for one thing: they allow a change to the very same train.
void CostBounds::sweep(Block& block, std::size_t firstDestination, const LegTable& table, const Tariff& tariff) {
    block.swept = true;
    block.legs.resize(table.legs.size());
    block.stations.assign(table.stationStarts.size(), filled(kUnreachable));
    bestFrom_.resize(table.boardings.size());

    for (auto departure = table.departures.rbegin(); departure != table.departures.rend(); ++departure) {
        const Leg& leg = table.legs[departure->leg];
        Lanes best = filled(kUnreachable);
        if (leg.staying != kUnreachable) best = relaxed(best, block.legs[departure->leg + 1], leg.staying);
        if (leg.firstChange < leg.endChange) {
            const Cost change = tariff.changing(Time() - leg.arrival);
            const Lanes& anyLater = bestFrom_[leg.firstChange];
            const bool bestMayBeTooLate = leg.endChange < table.endBoardingAt(leg.to) &&
                                          beatsInAnyLane(anyLater, change, best, bestFrom_[leg.endChange]);
            if (!bestMayBeTooLate) best = relaxed(best, anyLater, change);
            for (BoardingIndex index = leg.firstChange; bestMayBeTooLate && index < leg.endChange; ++index) {
                const Boarding& boarding = table.boardings[index];
                best = relaxed(best, block.legs[boarding.leg], tariff.changing(boarding.departure - leg.arrival));
            }
        }
        if (const std::size_t lane = leg.to.index() - firstDestination; leg.alight && lane < kLanes) best[lane] = 0;
        best = block.legs[departure->leg] = relaxed(filled(kUnreachable), best, leg.moving);

        const BoardingIndex boarding = departure->boarding;
        if (boarding == LegTable::kNoBoarding) continue;
        const bool isLast = boarding + 1 == table.endBoardingAt(departure->station);
        bestFrom_[boarding] = relaxed(isLast ? filled(2 * kUnreachable) : bestFrom_[boarding + 1], best,
                                      tariff.waiting(departure->time - Time()));
        Lanes& station = block.stations[departure->station.index()];
        station = relaxed(station, best, 0);
    }
}

}  // namespace turnback::detail
