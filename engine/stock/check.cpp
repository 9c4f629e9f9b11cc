#include "engine/stock/check.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/stock/inferred_fleet.h"
#include "engine/stock/workings.h"

namespace turnback {
namespace {

using Consist = std::vector<const Duty*>;

/// A train between two calls, with its units front first as it leaves.
struct Stretch {
    const Train* train = nullptr;
    std::size_t from = 0;
    std::size_t to = 0;
    std::map<std::uint32_t, const Duty*> units;

    [[nodiscard]] const Call& first() const { return train->calls[from]; }
    [[nodiscard]] const Call& last() const { return train->calls[to]; }
    [[nodiscard]] Consist consist() const {
        Consist consist;
        for (const auto& [position, unit] : units) consist.push_back(unit);
        return consist;
    }
};

class CirculationChecker {
public:
    CirculationChecker(const Situation& situation, const Fleet& fleet, const Plan& plan)
        : situation_(situation), fleet_(fleet), plan_(plan) {
        for (const Working& working : fleet.workings) workings_[working.train] = working.next;
    }

    std::vector<std::string> check() && {
        checkUnits();
        for (const Duty& duty : plan_.circulation) gather(duty);
        if (!faults_.empty()) return std::move(faults_);
        successors_ = detail::stock::successorsIn(situation_, detail::stock::FleetRules(situation_.scenario(), fleet_),
                                                  situation_.timetable(plan_));
        for (const Duty& duty : plan_.circulation) follow(duty);
        for (const auto& [start, stretch] : stretches_) checkComposition(stretch);
        for (const Train* train : situation_.timetable(plan_)) checkCover(*train);
        for (const auto& [in, out] : handovers_) checkTransition(*in, *out);
        checkPast();
        return std::move(faults_);
    }

private:
    template <class... Words>
    void fault(fmt::format_string<Words...> pattern, Words&&... words) {
        faults_.push_back(fmt::format(pattern, std::forward<Words>(words)...));
    }
    [[nodiscard]] const std::string& at(StationId station) const { return situation_.network()[station].label(); }

    [[nodiscard]] ShuntingRule ruleAt(StationId station) const {
        if (const auto rule = std::ranges::find(fleet_.shunting, station, &ShuntingRule::station);
            rule != fleet_.shunting.end())
            return *rule;
        const bool isDepot = std::ranges::count(fleet_.depots, station, &Depot::station) > 0;
        return isDepot || situation_.network()[station].yard ? ShuntingRule()
                                                             : ShuntingRule{{}, Side::None, Side::None};
    }

    void checkUnits() {
        std::map<std::string, std::pair<std::string, StationId>> units;
        std::map<std::pair<std::string, StationId>, int> counts;
        const bool isInferred = situation_.scenario().fleet.types.empty();
        for (const Duty& duty : plan_.circulation) {
            // An inferred fleet has its reserves wherever a plan starts them.
            if (isInferred && detail::stock::isReserveUnit(duty) && fleet_.findType(duty.type) != nullptr) continue;
            if (!units.try_emplace(duty.unit, duty.type, duty.depot).second)
                fault("Unit {} has two duties.", duty.unit);
            if (fleet_.findType(duty.type) == nullptr)
                fault("Unit {} is of the unknown type {}.", duty.unit, duty.type);
            ++counts[{duty.type, duty.depot}];
        }
        for (const Duty& duty : fleet_.circulation) {
            const auto unit = units.extract(duty.unit);
            if (unit.empty() || unit.mapped() != std::pair(duty.type, duty.depot))
                fault("Unit {} does not start the day as a {} at {}.", duty.unit, duty.type, at(duty.depot));
        }
        if (!fleet_.circulation.empty() && !units.empty()) fault("The fleet has no unit {}.", units.begin()->first);
        for (const Depot& depot : fleet_.depots) {
            if (const int count = counts[{depot.type, depot.station}];
                depot.start && count > *depot.start + depot.reserve)
                fault("{} units of type {} start at {}, which has {}.", count, depot.type, at(depot.station),
                      *depot.start + depot.reserve);
        }
    }

    void gather(const Duty& duty) {
        for (const Stint& stint : duty.stints) {
            const Train* train = situation_.findRunning(plan_, stint.train);
            if (train == nullptr || stint.fromCall >= stint.toCall || stint.toCall > train->legCount()) {
                fault("Unit {} runs a part of train {} that is not in the timetable.", duty.unit, stint.train);
                continue;
            }
            Stretch& stretch =
                stretches_.try_emplace({stint.train, stint.fromCall}, Stretch{train, stint.fromCall, stint.toCall})
                    .first->second;
            if (stretch.to != stint.toCall || !stretch.units.emplace(stint.position, &duty).second)
                fault("Unit {} does not fit among the other units of train {}.", duty.unit, stint.train);
        }
    }

    [[nodiscard]] bool isWorking(const Train& in, const Train& out) const {
        const auto working = in.original ? workings_.find(*in.original) : workings_.end();
        return working != workings_.end() && working->second && working->second == out.original &&
               !situation_.endsShort(in) && out.calls.front().plannedCall == 0U;
    }

    void follow(const Duty& duty) {
        const Stretch* before = nullptr;
        for (const Stint& stint : duty.stints) {
            const Stretch& next = stretches_.at({stint.train, stint.fromCall});
            const StationId station = before != nullptr ? before->last().station : duty.depot;
            if (next.first().station != station) {
                fault("Unit {} is at {} when train {} leaves {}.", duty.unit, at(station), stint.train,
                      at(next.first().station));
            } else if (before != nullptr) {
                checkLayover(duty, *before, next);
            }
            before = &next;
        }
    }

    void checkLayover(const Duty& duty, const Stretch& in, const Stretch& out) {
        const Seconds layover = out.first().departure - in.last().arrival;
        // This handover is in the past. A later plan may have changed what these trains go on as, but cannot undo it.
        if (plan_.circulated && out.first().departure < situation_.now() && layover >= Seconds(0)) return;
        const bool goesOn = in.train == out.train && in.to == out.from;
        const bool turns = in.to == in.train->legCount() && out.from == 0;
        const Seconds leastLayover = std::min(situation_.settings().layover, situation_.settings().turn);
        Seconds least = situation_.endsShort(*in.train) ? situation_.settings().turn : leastLayover;
        const bool isWorked = turns && isWorking(*in.train, *out.train);
        if (isWorked)
            least = std::min(least, situation_.originalOf(*out.train).calls.front().departure -
                                        situation_.originalOf(*in.train).calls.back().arrival);
        const bool passesYard = layover >= std::max(ruleAt(in.last().station).time, leastLayover);
        // Units that are meant to go on as this train stay at the platform, even with time to pass through the yard.
        // That is not assumed once they have arrived, since they were then shunted for the plan of that time.
        const bool isMeant =
            turns && (isWorked ? successors_[in.train] == out.train : out.train->formedFrom == in.train->name);
        if (passesYard && !((goesOn || isMeant) && in.last().arrival >= situation_.now())) return;
        if (goesOn || (turns && layover >= least)) {
            handovers_.emplace(&in, &out);
        } else {
            fault("Unit {} has too little time from train {} to train {}.", duty.unit, in.train->name, out.train->name);
        }
    }

    [[nodiscard]] bool reverses(const Call& before, const Call& here, const Call& after) const {
        return ruleAt(here.station).reverses.value_or(before.station == after.station);
    }

    /// The stretch's units, front first, as they stand when they leave its last call for the call `after`.
    [[nodiscard]] Consist facing(const Stretch& stretch, const Call& after) const {
        Consist consist = stretch.consist();
        const std::vector<Call>& calls = stretch.train->calls;
        for (std::size_t call = stretch.from + 1; call <= stretch.to; ++call) {
            if (reverses(calls[call - 1], calls[call], call < stretch.to ? calls[call + 1] : after))
                std::ranges::reverse(consist);
        }
        return consist;
    }

    void checkTransition(const Stretch& in, const Stretch& out) {
        const Consist arriving = facing(in, out.train->calls[out.from + 1]);
        const Consist leaving = out.consist();
        if (arriving == leaving) return;
        const bool couples = leaving.size() > arriving.size();
        const std::span staying(couples ? arriving : leaving);
        const std::span longer(couples ? leaving : arriving);
        const ShuntingRule rule = ruleAt(out.first().station);
        Side side = couples ? rule.couples : rule.uncouples;
        if (side != Side::None && !couples && in.last().arrival < situation_.now()) side = Side::Both;
        if (out.from > 0 && !(rule.enRoute && out.first().stop)) side = Side::None;
        const bool atFront = std::ranges::equal(staying, longer.last(staying.size()));
        const bool atRear = std::ranges::equal(staying, longer.first(staying.size()));
        if (!(atFront && (side == Side::Front || side == Side::Both)) &&
            !(atRear && (side == Side::Rear || side == Side::Both)))
            fault("{} cannot make train {} out of train {} in this way.", at(out.first().station), out.train->name,
                  in.train->name);
    }

    [[nodiscard]] static bool allows(const CompositionRule& rule, const std::vector<const UnitType*>& types,
                                     int length) {
        if (length > rule.longest.value_or(length)) return false;
        std::vector<std::string> names;
        names.reserve(types.size());
        for (const UnitType* type : types) names.push_back(type->name);
        const std::vector<std::string> turned(names.rbegin(), names.rend());
        if (!rule.compositions.empty())
            return std::ranges::count(rule.compositions, names) + std::ranges::count(rule.compositions, turned) > 0;
        const std::string& family = rule.family.empty() ? types.front()->family : rule.family;
        return types.size() <= (rule.longest ? 4U : 3U) &&
               std::ranges::all_of(types, [&](const UnitType* type) { return type->family == family; });
    }

    void checkComposition(const Stretch& stretch) {
        std::vector<const UnitType*> types;
        int length = 0;
        for (const Duty* unit : stretch.consist()) length += types.emplace_back(fleet_.findType(unit->type))->length;
        auto own = std::ranges::find(fleet_.compositions, stretch.train->line, &CompositionRule::line);
        if (own == fleet_.compositions.end()) own = std::ranges::find(fleet_.compositions, "", &CompositionRule::line);
        const auto allowsIt = [&](const CompositionRule& rule) { return allows(rule, types, length); };
        const bool isAllowed =
            own != fleet_.compositions.end()
                ? allowsIt(*own)
                : allowsIt({}) || (stretch.train->isExtra() && std::ranges::any_of(fleet_.compositions, allowsIt));
        if (!isAllowed || stretch.units.rbegin()->first + 1 != types.size())
            fault("Train {} has a composition that its line may not have.", stretch.train->name);
        // A plan may send a train that has already left to any station, even one that it is too long for.
        if (plan_.circulated && stretch.first().departure < situation_.now()) return;
        for (std::size_t call = stretch.from; call <= stretch.to; ++call) {
            const Call& there = stretch.train->calls[call];
            if (there.stop && length > ruleAt(there.station).longest.value_or(length))
                fault("Train {} is too long for {}.", stretch.train->name, at(there.station));
        }
    }

    void checkCover(const Train& train) {
        std::vector<int> capacities(train.legCount());
        for (auto place = stretches_.lower_bound({train.name, 0});
             place != stretches_.end() && place->first.first == train.name; ++place) {
            const Stretch& stretch = place->second;
            if (capacities[stretch.from] > 0) fault("Train {} has two sets of units at once.", train.name);
            for (const Duty* unit : stretch.consist()) {
                for (std::size_t leg = stretch.from; leg < stretch.to; ++leg)
                    capacities[leg] += fleet_.findType(unit->type)->capacity;
            }
        }
        for (std::size_t leg = 0; leg < train.legCount() && !train.isBus(); ++leg) {
            if (plan_.circulated && train.calls[leg].departure < situation_.now()) continue;
            if (capacities[leg] == train.capacityOn(leg) || (!plan_.circulated && capacities[leg] > 0)) continue;
            if (capacities[leg] == 0)
                return fault("Train {} leaves {} without a unit.", train.name, at(train.calls[leg].station));
            return fault("Train {} leaves {} with units for {} passengers, not for {}.", train.name,
                         at(train.calls[leg].station), capacities[leg], train.capacityOn(leg));
        }
    }

    /// Every departure before `now`, as the unit, the station and the time.
    [[nodiscard]] std::set<std::tuple<std::string, StationId, Time>> pastOf(const Circulation& circulation,
                                                                            const Plan& plan) const {
        std::set<std::tuple<std::string, StationId, Time>> past;
        for (const Duty& duty : circulation) {
            for (const Stint& stint : duty.stints) {
                const Train* train = situation_.findRunning(plan, stint.train);
                for (std::size_t leg = stint.fromCall; train != nullptr && leg < stint.toCall; ++leg) {
                    if (leg < situation_.firstOpenCall(*train))
                        past.emplace(duty.unit, train->calls[leg].station, train->calls[leg].departure);
                }
            }
        }
        return past;
    }

    void checkPast() {
        const Plan& inForce = situation_.inForce();
        const Circulation& before =
            inForce.trains.empty() && inForce.circulation.empty() ? fleet_.circulation : inForce.circulation;
        // If the circulation in force has faults itself, the models have replaced it by a guess (see
        // `circulationSoFar`), so there is no past to compare with.
        if (&before == &inForce.circulation && &plan_ != &inForce &&
            !checkCirculation(situation_, fleet_, inForce).empty())
            return;
        if (!before.empty() && pastOf(before, inForce) != pastOf(plan_.circulation, plan_))
            fault("The units have not run as this says before {}.", formatTime(situation_.now()));
    }

    const Situation& situation_;
    const Fleet& fleet_;
    const Plan& plan_;
    std::map<TrainId, std::optional<TrainId>> workings_;
    /// A working lapses where the plan needs its set for another train.
    detail::stock::Successors successors_;
    std::map<std::pair<std::string, std::size_t>, Stretch> stretches_;
    /// The pairs of stretches between which units stay at the platform instead of passing through the yard.
    std::set<std::pair<const Stretch*, const Stretch*>> handovers_;
    std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> checkCirculation(const Situation& situation, const Fleet& fleet, const Plan& plan) {
    return CirculationChecker(situation, fleet, plan).check();
}

}  // namespace turnback
