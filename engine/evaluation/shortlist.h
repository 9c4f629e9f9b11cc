#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "engine/evaluation/objectives.h"

namespace turnback {

/// The bounding box of some plans' objectives. It is used to put the three objectives on one scale.
class Extent {
public:
    Extent() = default;
    explicit Extent(std::span<const Objectives> points);

    [[nodiscard]] const Objectives& best() const { return best_; }
    [[nodiscard]] const Objectives& worst() const { return worst_; }
    /// The distance from the best value to the worst. It is never zero, so it is safe to divide by.
    [[nodiscard]] double range(Objective objective) const;
    /// Scales each objective so that its best value is 0 and its worst is 1.
    [[nodiscard]] Objectives scaled(const Objectives& point) const;

private:
    Objectives best_;
    Objectives worst_;
};

enum class Role : std::uint8_t { Balanced, BestForPassengers, LeastChange, Cheapest, Simplest };
/// The roles that every front fills, and those that a front of concepts does.
inline constexpr std::array kRoles{Role::Balanced, Role::BestForPassengers, Role::LeastChange, Role::Cheapest};
inline constexpr std::array kRolesOfConcepts{Role::Balanced, Role::BestForPassengers, Role::LeastChange, Role::Cheapest,
                                             Role::Simplest};

/// The role's name as users see it, such as "Best for passengers".
std::string_view nameOf(Role role);

/// Which plan of a front fills each role. One plan may fill several, but concepts differ as far as the front allows.
class Shortlist {
public:
    /// `points` must not be empty. `normal` scores the planned timetable, undisrupted.
    Shortlist(std::span<const Objectives> points, const Objectives& normal);
    Shortlist(const Front& front, const Objectives& normal);

    /// The roles that are worth showing. Without concepts, the simplest plan is just the one of least change.
    [[nodiscard]] std::span<const Role> roles() const {
        return std::span(kRolesOfConcepts).first(hasConcepts_ ? kRolesOfConcepts.size() : kRoles.size());
    }
    /// The position in the front of the plan that fills the role.
    std::size_t operator[](Role role) const { return plans_.at(static_cast<std::size_t>(role)); }

private:
    std::array<std::size_t, kRolesOfConcepts.size()> plans_{};
    bool hasConcepts_ = false;
};

std::vector<Objectives> objectivesOf(const Front& front);

}  // namespace turnback
