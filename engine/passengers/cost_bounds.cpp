#include "engine/passengers/cost_bounds.h"

namespace turnback::detail {

void CostBounds::reset(std::size_t stationCount) {
    blocks_.resize((stationCount + kLanes - 1) / kLanes);
    for (std::size_t index = 0; index < blocks_.size(); ++index) {
        blocks_[index].firstDestination = index * kLanes;
        blocks_[index].isSwept = false;
    }
    raised_.clear();
}

void CostBounds::lowerAll() {
    for (; !raised_.empty(); raised_.pop_back()) *raised_.back().first = raised_.back().second;
}

const Ripples& CostBounds::revise(StationId destination, const LegTable& table, const LegTable::Change& change,
                                  const GeneralisedCost& generalised) {
    sweepAgain(table, change, generalised, blocks_[destination.index() / kLanes], ripples_);
    return ripples_;
}

}  // namespace turnback::detail
