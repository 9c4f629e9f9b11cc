#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/evaluation/objectives.h"

namespace turnback {

/// The answer to one blockage that has not happened yet.
struct PreparedCase {
    Disruption blockage;
    /// The fingerprint (see `fingerprintOf`) of the scenario that the case's figures hold for.
    std::string basis;
    std::uint64_t seed = 1;
    /// Why no plan could be prepared. Empty if one was.
    std::string failure;
    /// How many trains are planned to enter the link during the blockage.
    std::size_t trains = 0;
    std::int64_t iterations = 0;
    /// The prepared plan, which is the balanced one on the search's shortlist.
    ScoredPlan balanced;
    Score normal;
    /// The passenger cost of the plan found that is best for passengers, whatever else it costs.
    double leastPassengerCost = 0;

    [[nodiscard]] bool isSolved() const { return failure.empty(); }
    /// The passenger cost that remains under the prepared plan, in minutes above normal service.
    [[nodiscard]] double remainingCost() const {
        return balanced.score.objectives.passengerCost - normal.objectives.passengerCost;
    }
    bool operator==(const PreparedCase&) const = default;
};

using CasePointer = std::shared_ptr<const PreparedCase>;

/// The prepared plans for many blockages. Copies of a playbook share their cases.
class Playbook {
public:
    /// Adds the case in place of any for the same blockage, except that a failed case never replaces a solved one.
    void add(CasePointer prepared);
    /// The cases are sorted by link, start, end and tracks left.
    [[nodiscard]] const std::vector<CasePointer>& cases() const { return cases_; }
    /// The case for exactly this blockage, or null.
    [[nodiscard]] CasePointer find(const Disruption& blockage) const;
    /// The solved case that is nearest to the blockage: first in tracks left, and then in start plus length. It must be
    /// on the same link, hinder some train, and be full or partial as the blockage is. Null if there is none.
    [[nodiscard]] CasePointer nearest(const Disruption& blockage) const;
    /// Each link's solved case with the most passenger cost left, the worst link first.
    [[nodiscard]] std::vector<CasePointer> ranking() const;

    bool operator==(const Playbook& other) const;

private:
    std::vector<CasePointer> cases_;
};

/// A hash of the network, timetable, demand and settings, which tells whether a case's figures are outdated. It leaves
/// out the disruptions, and is the same on any machine.
std::string fingerprintOf(const Scenario& scenario);

/// The scenario with just that blockage, which nobody has foreseen.
Situation situationOfCase(Scenario scenario, const Disruption& blockage);

}  // namespace turnback
