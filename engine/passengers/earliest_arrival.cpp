#include "engine/passengers/earliest_arrival.h"

#include <algorithm>

namespace turnback::detail {
namespace {

LegTable legTableOf(const Scenario& scenario, const Timetable& timetable) {
    LegTable table;
    table.load(scenario, timetable);
    return table;
}

}  // namespace

EarliestArrivalScan::EarliestArrivalScan(const Scenario& scenario, const Timetable& timetable)
    : EarliestArrivalScan(legTableOf(scenario, timetable)) {}

EarliestArrivalScan::EarliestArrivalScan(LegTable table)
    : table_(std::move(table)), outlooks_(table_.transferTimes.size()), bestFrom_(table_.boardings.size()) {}

EarliestArrivalScan::Choice EarliestArrivalScan::lastBestBoarding(StationId station, BoardingIndex first,
                                                                  const std::vector<Outlook>& outlooks) const {
    Choice best;
    for (BoardingIndex index = first; index < table_.endBoardingAt(station); ++index) {
        const Boarding& boarding = table_.boardings[index];
        if (best.outlook <= Outlook(boarding.departure)) break;
        const Outlook outlook = outlooks[boarding.leg];
        if (outlook < best.outlook || (outlook == best.outlook && boarding.departure > best.boarding.departure))
            best = {outlook, boarding};
    }
    return best;
}

std::vector<LegRange> EarliestArrivalScan::journey(StationId origin, Time from, StationId destination) {
    const std::vector<Outlook>& outlooks = towards(destination);
    std::vector<LegRange> rides;
    Choice choice = lastBestBoarding(origin, table_.boardingFrom(origin, from), outlooks);
    while (choice.outlook.exists()) {
        const auto arrives = [&](LegIndex leg) {
            return table_.legs[leg].alight && table_.legs[leg].to == destination;
        };
        LegIndex last = choice.boarding.leg;
        while (!arrives(last) && table_.legs[last].staying != kUnreachable && outlooks[last + 1] == outlooks[last])
            ++last;
        rides.push_back({choice.boarding.leg, last + 1});
        if (arrives(last)) break;
        choice = lastBestBoarding(table_.legs[last].to, table_.legs[last].firstChange, outlooks);
    }
    return rides;
}

void EarliestArrivalScan::sweep(StationId destination) {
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
