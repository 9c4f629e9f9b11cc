#pragma once

#include <span>
#include <vector>

#include "engine/passengers/assignment.h"
#include "engine/passengers/router.h"

namespace turnback::detail {

/// Fills a timetable's trains with passengers in priority order. Every passenger model but the simulation is built on
/// it.
class Loader {
public:
    /// Some or all of one group, on one journey.
    struct Share {
        /// The group's place in the priority list.
        std::uint32_t rank;
        Headcount size;
        Offer offer;
        RefusedLegs refusal;
    };

    /// All must outlive the loader. The list may be reordered between two loadings. With usual journeys, it must be
    /// that of their travellers, and every timetable must share their past.
    Loader(const Scenario& scenario, const PriorityList& passengers, const UsualJourneys* usual = nullptr)
        : scenario_(scenario), passengers_(passengers), usual_(usual), router_(scenario, usual) {}

    /// Loads the timetable, and keeps only the totals and the loads.
    PassengerTotals loadQuickly(const Timetable& timetable);
    /// Loads the timetable, and keeps the shares and the refusals too. `discomfort` is empty, or has an entry for each
    /// leg.
    PassengerTotals load(const Timetable& timetable, std::span<const Discomfort> discomfort = {});

    /// The shares of the last `load`, highest priority first.
    [[nodiscard]] std::span<const Share> shares() const { return shares_; }
    /// What the group at this rank would have paid with the trains to itself.
    [[nodiscard]] Cost firstChoiceCost(std::uint32_t rank) const { return firstChoices_[rank].cost; }
    [[nodiscard]] const CostSum& sum() const { return sum_; }
    [[nodiscard]] const LegTable& table() const { return router_.table(); }
    [[nodiscard]] const PriorityList& passengers() const { return passengers_; }

    template <class Visit>
    void forEachRide(const Offer& offer, Visit visit) const {
        router_.forEachRide(offer, visit);
    }

    /// These two need the timetable that was loaded last.
    [[nodiscard]] std::vector<double> loadsOf(const Timetable& timetable, std::size_t train) const;
    [[nodiscard]] Assignment assignment(const Timetable& timetable) const;

private:
    template <class Record>
    PassengerTotals run(const Timetable& timetable, std::span<const Discomfort> discomfort, Record record);
    [[nodiscard]] RefusedLegs refusalOf(const Offer& offer);
    void addResumedJourneys(std::vector<Journey>& journeys) const;
    /// `share` is null for a journey that is settled.
    [[nodiscard]] Journey resumedJourney(const UsualJourneys::Entry& entry, const Share* share) const;

    const Scenario& scenario_;
    const PriorityList& passengers_;
    const UsualJourneys* usual_;
    Router router_;
    std::vector<Offer> firstChoices_;
    std::vector<Share> shares_;
    CostSum sum_;
};

}  // namespace turnback::detail
