#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "engine/search/objectives.h"

namespace turnback {

/// The box round some plans' objectives, which puts the three on one scale.
class Extent {
public:
    Extent() = default;
    explicit Extent(std::span<const Objectives> points);

    [[nodiscard]] const Objectives& best() const { return best_; }
    [[nodiscard]] const Objectives& worst() const { return worst_; }
    /// From best to worst, but never zero.
    [[nodiscard]] double range(Objective objective) const;
    /// 0 at the best and 1 at the worst of each objective.
    [[nodiscard]] Objectives scaled(const Objectives& point) const;

private:
    Objectives best_;
    Objectives worst_;
};

enum class Role : std::uint8_t { Balanced, BestForPassengers, LeastChange, Cheapest };
inline constexpr std::array kRoles{Role::Balanced, Role::BestForPassengers, Role::LeastChange, Role::Cheapest};

/// "Best for passengers".
std::string_view nameOf(Role role);

/// Which plan of a front fills each role. One plan may fill several.
class Shortlist {
public:
    /// `points` must not be empty. `normal` scores the planned timetable, undisrupted.
    Shortlist(std::span<const Objectives> points, const Objectives& normal);
    Shortlist(const Front& front, const Objectives& normal);

    /// A position in the front.
    std::size_t operator[](Role role) const { return plans_.at(static_cast<std::size_t>(role)); }

private:
    std::array<std::size_t, kRoles.size()> plans_{};
};

std::vector<Objectives> objectivesOf(const Front& front);

}  // namespace turnback
