#include "engine/search/operators/operators.h"

#include <array>

namespace turnback::detail {

std::span<const Operator> defaultOperators() {
    static constexpr auto kOperators = std::to_array<Operator>({
        {"Re-plan a train", replanTrain},
        {"Re-plan a line", replanLine},
        {"Re-plan a period", replanPeriod},
        {"Rematch turning units", rematchUnits},
        {"Restart a train", restartTrain},
        {"Hand a unit over", handUnitOver},
        {"Cut a train back", cutBack},
        {"Cut the emptiest runs", cutEmptiestRuns},
        {"Cut another train instead", swapCuts},
        {"Borrow from another plan", borrowTreatment},
        {"Repeat what has paid", repeatWhatPaid},
        {"Undo a measure", undoMeasure},
        {"Hold for a connection", holdForConnection},
        {"Hold a train", holdTrain},
        {"Release a train", releaseTrain},
        {"Add or drop a stop", changeStop},
        {"Change single-line flights", changeFlights},
        {"Run a relief train", runReliefTrain},
        {"Relieve a full train", relieveFullTrain},
        {"Run a train for some passengers", runTrainForPassengers},
        {"Send an extra on", sendExtraOn},
        {"Run a unit back", runUnitBack},
        {"Bridge with buses", bridgeGap},
        {"Meet a train with a bus", meetTrainWithBus},
        {"Move an extra in time", moveExtra},
        {"Withdraw an extra", withdrawExtra},
        {"Borrow extras", borrowReserves},
        {"Change the wait for late sets", changeSetPolicy},
    });
    return kOperators;
}

const Train* Move::pickTouched() const {
    if (reach.touched().empty()) return nullptr;
    const TrainId id = random.pick(reach.touched());
    if (requested().replaces(id))
        return pickFrom(requested(), [&](const Train& train) { return train.original == id; });
    const Train& planned = situation.scenario().trains[id];
    return situation.firstOpenCall(planned) < planned.legCount() ? &planned : nullptr;
}

std::size_t Move::pickOpenCall(const Train& train) const {
    const std::size_t first = situation.firstOpenCall(train);
    return first + random.below(train.legCount() - first);
}

Seconds Move::pickMinutes(int most) const {
    return minutes(random.between(1, random.between(1, most)));
}

}  // namespace turnback::detail
