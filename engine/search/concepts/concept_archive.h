#pragma once

#include <map>

#include "engine/evaluation/recommendation.h"
#include "engine/search/common/candidate.h"
#include "engine/search/common/session.h"

namespace turnback::detail {

/// The concepts that no other beats, and what has come of every one that has been tried.
///
/// Each order adds a hundredth of a yardstick to all three objectives, so a concept with an order that is worth less is
/// beaten by the one without it. When the day is planned again, so does each change to the orders in force.
class ConceptArchive {
public:
    using Pointer = std::shared_ptr<const Candidate>;

    /// A concept that has been scored, as a chain of moves needs it.
    struct Point {
        Concept orders;
        Objectives objectives;
        std::size_t trainsChanged = 0;
    };

    explicit ConceptArchive(const Session& session) : session_(session) {}

    void clear() {
        archive_ = {};
        outcomes_.clear();
    }
    /// Sets the yardstick from the first concepts, of which there must be one. It is the harm and the deviation of the
    /// best of them, and the most that any of them changes the operating cost.
    void calibrate(std::span<const Candidate> first);
    /// The candidate's concept with the objectives that it is archived by.
    [[nodiscard]] Point pointOf(const Candidate& candidate) const;
    [[nodiscard]] double badnessOf(const Objectives& objectives, Preference preference) const;

    /// Notes what came of trying the orders, and returns whether that has entered the archive.
    bool add(const Concept& tried, std::optional<Candidate> found);
    /// Null if the orders have not been tried. What it points to is unset if they gave no plan.
    [[nodiscard]] const std::optional<Point>* outcomeOf(const Concept& orders) const;

    [[nodiscard]] const std::vector<Pointer>& entries() const { return archive_.entries(); }
    [[nodiscard]] static Point pointOfEntry(const Pointer& entry) {
        return {*entry->plan.madeFrom, entry->score.objectives, entry->plan.trains.size()};
    }
    [[nodiscard]] Point bestFor(Preference preference) const;
    /// The concepts with their true scores, of which none dominates another.
    [[nodiscard]] Front front() const;

private:
    const Session& session_;
    Objectives yardstick_;
    Archive<Candidate> archive_;
    std::map<Concept, std::optional<Point>> outcomes_;
};

}  // namespace turnback::detail
