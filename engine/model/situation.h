#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/journeys_in_force.h"
#include "engine/model/plan.h"
#include "engine/model/scenario.h"
#include "engine/model/stabling.h"

namespace turnback {

/// One leg of a planned train. Buses need no track, so their legs are not listed.
struct PlannedLeg {
    Time departure;
    Time arrival;
    TrainId train;
    std::uint32_t leg = 0;
    LinkId link;
    StationId from;
    std::uint8_t track = 0;
    /// Whether the leg leaves during a disruption of its link.
    bool isDisrupted = false;
};

/// The problem that a plan has to solve: a scenario, the plan in force so far, and the time of deciding. It is
/// immutable, so threads can share it.
class Situation {
public:
    /// Sets up the first decision of the day: the planned timetable has run until the scenario's `now`.
    explicit Situation(Scenario scenario);
    /// Sets up a later decision: `inForce` has run until `now`.
    Situation(Scenario scenario, Plan inForce, Time now);
    /// Does the same where it is known which journeys the passengers have set out on.
    Situation(Scenario scenario, Plan inForce, Time now, detail::JourneysInForce journeys);

    [[nodiscard]] const Scenario& scenario() const { return scenario_; }
    [[nodiscard]] const Network& network() const { return scenario_.network; }
    [[nodiscard]] const Settings& settings() const { return scenario_.settings; }
    [[nodiscard]] const Plan& inForce() const { return inForce_; }
    [[nodiscard]] Time now() const { return now_; }
    /// The time at which the last disruption ends, or `now` if that is later.
    [[nodiscard]] Time allClear() const { return allClear_; }

    /// Every train that runs under the plan: first the planned trains that it leaves alone, then its own trains.
    [[nodiscard]] Timetable timetable(const Plan& plan) const;
    /// The train of this name that runs under the plan, planned or not.
    [[nodiscard]] const Train* findRunning(const Plan& plan, std::string_view name) const;
    [[nodiscard]] const Train* findPlanned(std::string_view name) const;
    /// The planned train that `train` is, or is a piece of. It must not be an extra.
    [[nodiscard]] const Train& originalOf(const Train& train) const { return scenario_.trains[train.original.value()]; }
    /// The planned call that a call keeps, if it keeps one.
    [[nodiscard]] const Call* plannedCallOf(const Train& train, std::size_t call) const {
        const auto kept = train.calls[call].plannedCall;
        return train.original && kept ? &scenario_.trains[*train.original].calls[*kept] : nullptr;
    }
    [[nodiscard]] LinkId linkOf(const Train& train, std::size_t leg) const {
        return network().linkBetween(train.calls[leg].station, train.calls[leg + 1].station);
    }
    /// Whether the train is an extra, or a piece that ends before its original's last call. In both cases its unit is
    /// free afterwards.
    [[nodiscard]] bool endsShort(const Train& train) const;
    /// The first call whose leg has not left yet; the last call if all have.
    [[nodiscard]] std::size_t firstOpenCall(const Train& train) const;
    /// The line and the number by which staff know the train, as in "S2 12211".
    [[nodiscard]] std::string label(const Train& train) const;

    [[nodiscard]] std::span<const Disruption> disruptionsOn(LinkId link) const { return disruptionsByLink_[link]; }
    [[nodiscard]] bool isDisrupted(LinkId link, Time departure) const;
    [[nodiscard]] int openTracks(LinkId link, Time departure) const;
    /// Whether the leg is yet to leave, onto a link that has then lost a track.
    [[nodiscard]] bool isHindered(const Train& train, std::size_t leg) const;
    /// The first time from `departure` on at which no disruption closes the link altogether.
    [[nodiscard]] Time reopening(LinkId link, Time departure) const;

    /// The planned legs, sorted by departure, then arrival, then train. They are listed once here, so that work on a
    /// plan need not go through all the trains that it leaves alone.
    [[nodiscard]] std::span<const PlannedLeg> plannedLegs() const { return plannedLegs_; }
    [[nodiscard]] std::span<const PlannedLeg> plannedLegsOn(LinkId link) const { return plannedLegsByLink_[link]; }
    /// Whether this is the scenario's own train, and not a plan's.
    [[nodiscard]] bool isPlanned(const Train& train) const { return train.original && &train == &originalOf(train); }
    [[nodiscard]] double kilometresOf(const Train& train) const;
    [[nodiscard]] double plannedKilometres() const { return plannedKilometres_; }
    /// How late the train may be: the scenario's limit, or more if the plan in force has it later than that.
    [[nodiscard]] Seconds delayLimitOf(const Train& train) const {
        return train.original ? delayLimits_[*train.original] : settings().maxDelay;
    }

    /// This is empty unless the journeys were given.
    [[nodiscard]] const detail::JourneysInForce& journeysInForce() const { return journeysInForce_; }
    [[nodiscard]] const detail::Pools& pools() const { return pools_; }
    [[nodiscard]] const detail::Stabling& stabling() const { return stabling_; }

private:
    void index();
    void indexLegs();

    Scenario scenario_;
    Plan inForce_;
    Time now_;
    Time allClear_;
    IdVector<LinkId, std::vector<Disruption>> disruptionsByLink_;
    std::map<std::string, TrainId, std::less<>> plannedByName_;
    std::vector<PlannedLeg> plannedLegs_;
    IdVector<LinkId, std::vector<PlannedLeg>> plannedLegsByLink_;
    double plannedKilometres_ = 0;
    IdVector<TrainId, Seconds> delayLimits_;
    detail::Pools pools_;
    detail::Stabling stabling_;
    detail::JourneysInForce journeysInForce_;
};

}  // namespace turnback
