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
    };

    /// Both must outlive the loader. The list may be reordered between two loadings.
    Loader(const Scenario& scenario, const PriorityList& passengers) : passengers_(passengers), router_(scenario) {}

    /// Loads the timetable, and keeps only the totals and the loads.
    PassengerTotals loadQuickly(const Timetable& timetable);
    /// Loads the timetable, and keeps the shares and the refusals too. `discomfort` is empty, or has an entry for each
    /// leg.
    PassengerTotals load(const Timetable& timetable, std::span<const Discomfort> discomfort = {});

    /// The shares of the last `load`, highest priority first.
    [[nodiscard]] std::span<const Share> shares() const { return shares_; }
    /// What the group at this rank would have paid with the trains to itself.
    [[nodiscard]] Cost firstChoiceCost(std::uint32_t rank) const { return firstChoices_[rank].cost; }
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
    void noteRefusal(const Offer& offer, Headcount refused);

    const PriorityList& passengers_;
    Router router_;
    std::vector<Offer> firstChoices_;
    std::vector<Share> shares_;
    std::vector<Headcount> refused_;
    PassengerTotals totals_;
};

}  // namespace turnback::detail
