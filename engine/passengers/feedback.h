#pragma once

#include <stop_token>
#include <vector>

#include "engine/passengers/fixed_point.h"
#include "engine/passengers/loader.h"

namespace turnback::detail {

/// Assigns one timetable again and again, each time with the crowding and the on-board priorities of the time before.
class Feedback {
public:
    /// The scenario, the timetable and the usual journeys must outlive it. The arguments are those of a `Loader`.
    Feedback(const Scenario& scenario, PriorityList passengers, const Timetable& timetable,
             const UsualJourneys* usual = nullptr)
        : timetable_(timetable), passengers_(std::move(passengers)), loader_(scenario, passengers_, usual) {}
    Feedback(const Feedback&) = delete;
    Feedback& operator=(const Feedback&) = delete;
    ~Feedback() = default;

    void draw(std::uint64_t seed) { passengers_.draw(seed); }
    /// Assigns without any feedback.
    void start();
    /// Assigns once more with the feedback from the last assignment, and appends the new gap to `convergence`.
    void iterate(const FixedPointOptions& options, Convergence& convergence);
    Convergence settle(const FixedPointOptions& options, const std::stop_token& stop);

    [[nodiscard]] const Loader& loader() const { return loader_; }
    /// The cost of the group's best choice on empty trains, without crowding.
    [[nodiscard]] Cost unhinderedCostOf(const Group& group) const { return unhindered_[group.demandRow]; }

private:
    struct Occupancy {
        double moving = 0;
        /// The passengers who stay on board through the stop after the leg.
        double staying = 0;
    };

    [[nodiscard]] std::vector<Occupancy> occupancy() const;
    [[nodiscard]] std::vector<Discomfort> discomfortOf(const std::vector<Occupancy>& legs) const;

    const Timetable& timetable_;
    PriorityList passengers_;
    Loader loader_;
    std::vector<Cost> unhindered_;
    /// The occupancy that passengers expect in the next iteration. It is empty before the first.
    std::vector<Occupancy> expected_;
};

}  // namespace turnback::detail
