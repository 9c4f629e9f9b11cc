#include "engine/passengers/simulation/guide.h"

#include <algorithm>

namespace turnback::detail {

Guide::Guide(const Scenario& scenario, const Timetable& timetable) : outlooks_(scenario.network.stations().size()) {
    table_.load(scenario, timetable);
    bestFrom_.resize(table_.boardings.size());
}

void Guide::sweep(StationId destination) {
    std::vector<Outlook>& outlooks = outlooks_[destination];
    outlooks.resize(table_.legs.size());
    for (auto departure = table_.departures.rbegin(); departure != table_.departures.rend(); ++departure) {
        const Leg& leg = table_.legs[departure->leg];
        Outlook best = leg.staying != kUnreachable ? outlooks[departure->leg + 1] : Outlook();
        if (leg.alight && leg.to == destination) {
            best = Outlook(leg.arrival);
        } else if (leg.alight && leg.firstChange < table_.endBoardingAt(leg.to)) {
            best = std::min(best, bestFrom_[leg.firstChange].afterAChange());
        }
        outlooks[departure->leg] = best;

        const BoardingIndex boarding = departure->boarding;
        if (boarding == LegTable::kNoBoarding) continue;
        const bool isLast = boarding + 1 == table_.endBoardingAt(departure->station);
        bestFrom_[boarding] = isLast ? best : std::min(best, bestFrom_[boarding + 1]);
    }
}

}  // namespace turnback::detail
