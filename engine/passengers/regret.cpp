#include "engine/passengers/regret.h"

#include <algorithm>
#include <optional>

namespace turnback::detail {
namespace {

/// The costs of the two cheapest ways.
struct TwoBest {
    Cost first = kUnreachable;
    Cost second = kUnreachable;

    void consider(Cost cost) {
        second = std::min(second, std::max(first, cost));
        first = std::min(first, cost);
    }
    void consider(Cost step, const TwoBest& onward) {
        consider(step + onward.first);
        consider(step + onward.second);
    }
};

/// The two cheapest ways from every leg to one destination.
class TwoBestWays {
public:
    TwoBestWays(const LegTable& table, const GeneralisedCost& generalised, StationId destination)
        : table_(table),
          generalised_(generalised),
          legs_(table.legs.size()),
          floors_(table.stationStarts.size(), kUnreachable) {
        for (auto departure = table.departures.rbegin(); departure != table.departures.rend(); ++departure) {
            const Leg& leg = table.legs[departure->leg];
            const bool arrives = leg.alight && leg.to == destination;
            legs_[departure->leg].consider(leg.moving, arrives ? TwoBest{0} : onwardFrom(departure->leg));
            floors_[departure->station] = std::min(floors_[departure->station], legs_[departure->leg].first);
        }
    }

    [[nodiscard]] TwoBest choicesOf(const Group& group) const {
        TwoBest best{group.optOutCost};
        const auto mayMatter = [&](BoardingIndex index) {
            const Boarding& boarding = table_.boardings[index];
            const Cost access = generalised_.leaving(group.desiredDeparture, boarding.departure);
            best.consider(access, legs_[boarding.leg]);
            return access + floors_[group.origin] < best.second;
        };
        const BoardingIndex firstLate = table_.boardingFrom(group.origin, group.desiredDeparture);
        for (BoardingIndex late = firstLate; late < table_.endBoardingAt(group.origin) && mayMatter(late);) ++late;
        for (BoardingIndex early = firstLate; early > table_.firstBoardingAt(group.origin) && mayMatter(early - 1);)
            --early;
        return best;
    }

private:
    [[nodiscard]] TwoBest onwardFrom(LegIndex index) const {
        const Leg& leg = table_.legs[index];
        TwoBest best;
        if (leg.staying != kUnreachable) best.consider(leg.staying, legs_[index + 1]);
        for (BoardingIndex change = leg.firstChange; change < leg.endChange; ++change) {
            const Boarding& boarding = table_.boardings[change];
            const Cost step = generalised_.changing(boarding.departure - leg.arrival);
            if (step + floors_[leg.to] >= best.second) break;
            if (table_.legs[boarding.leg].train != leg.train) best.consider(step, legs_[boarding.leg]);
        }
        return best;
    }

    const LegTable& table_;
    const GeneralisedCost& generalised_;
    std::vector<TwoBest> legs_;
    IdVector<StationId, Cost> floors_;
};

}  // namespace

std::vector<double> regretsOf(std::span<const PriorityList::Ranked> groups, const LegTable& table,
                              const GeneralisedCost& generalised) {
    std::vector<double> regrets;
    std::optional<TwoBestWays> ways;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const Group& group = groups[index].group;
        if (index == 0 || groups[index - 1].group.destination != group.destination)
            ways.emplace(table, generalised, group.destination);
        const TwoBest choices = ways->choicesOf(group);
        regrets.push_back(choices.second == kUnreachable ? 0 : minutesOfCost(choices.second - choices.first));
    }
    return regrets;
}

}  // namespace turnback::detail
