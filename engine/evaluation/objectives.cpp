#include "engine/evaluation/objectives.h"

#include <cmath>
#include <set>

namespace turnback {
namespace {

double rounded(double figure) {
    return std::round(figure * 1e4) / 1e4;
}

Seconds durationOf(const Train& train) {
    return train.calls.back().arrival - train.calls.front().departure;
}

/// How much a piece changes the deviation, compared with its original being cancelled outright. It is usually negative.
double deviationOfPiece(const Situation& situation, const Train& piece) {
    const Settings& settings = situation.settings();
    const Call& plannedEnd = *situation.plannedCallOf(piece, piece.legCount());
    const Seconds spanned = plannedEnd.arrival - situation.plannedCallOf(piece, 0)->departure;
    Seconds late = std::max(Seconds(0), piece.calls.back().arrival - plannedEnd.arrival);
    Seconds diverted{};
    for (std::size_t leg = 0; leg < piece.legCount(); ++leg) {
        const Call& call = piece.calls[leg];
        const Call* planned = situation.plannedCallOf(piece, leg);
        if (planned != nullptr) late += call.departure - planned->departure;
        if (!piece.keepsPlannedLeg(leg))
            diverted += piece.calls[leg + 1].arrival - (planned != nullptr ? call.departure : call.arrival);
    }
    return settings.delayWeight * inMinutes(late) + settings.rerouteWeight * inMinutes(diverted) -
           settings.cancelWeight * inMinutes(spanned) + (piece.isReserve() ? settings.extraPenalty : 0);
}

}  // namespace

double operatingCost(const Situation& situation, const Plan& plan) {
    double kilometres = situation.plannedKilometres();
    std::set<TrainId> replaced;
    for (const Train& train : plan.trains) {
        if (train.original && replaced.insert(*train.original).second)
            kilometres -= situation.kilometresOf(situation.originalOf(train));
        kilometres += situation.kilometresOf(train) * (train.isExtraBus() ? situation.settings().busCostFactor : 1);
    }
    return std::max(0.0, rounded(kilometres * situation.settings().costPerKilometre));
}

double deviation(const Situation& situation, const Plan& plan) {
    const Settings& settings = situation.settings();
    std::set<TrainId> replaced;
    double total = 0;
    for (const Train& train : plan.trains) {
        if (train.original && replaced.insert(*train.original).second) {
            total += settings.cancelWeight * inMinutes(durationOf(situation.originalOf(train)));
        }
        if (train.calls.empty()) continue;
        total +=
            train.isExtra() ? settings.extraPenalty + inMinutes(durationOf(train)) : deviationOfPiece(situation, train);
    }
    // Adding zero turns a negative zero into one that prints without a sign.
    return rounded(total) + 0.0;
}

Score Evaluator::rescore(const Plan& plan) {
    return scoreOf(*situation_, plan, assigner_.revisedTotals(situation_->timetable(plan)));
}

Score scoreOf(const Situation& situation, const Plan& plan, const PassengerTotals& passengers) {
    return {{rounded(passengers.cost), operatingCost(situation, plan), deviation(situation, plan)}, passengers.optOuts};
}

}  // namespace turnback
