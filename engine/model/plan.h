#pragma once

#include <string_view>
#include <vector>

#include "engine/model/circulation.h"
#include "engine/model/order.h"
#include "engine/model/train.h"

namespace turnback {

/// A disposition timetable, as an overlay: it holds the pieces that replace planned trains, in running order,
/// and the extras. Every planned train that no piece names runs as planned.
struct Plan {
    std::vector<Train> trains;
    /// Whether a rolling stock circulation comes with it. Only then do the calls' capacities count.
    bool circulated = false;
    /// The circulation's duties, if they are known. They hold only for this very timetable, so `tidy` and `retime` drop
    /// them.
    Circulation circulation;
    /// The concept that expands to this very plan, if there is one. `tidy` and `retime` drop it too.
    std::optional<detail::Concept> madeFrom;
    /// What the same concept gives for an early and for a late end, where the end is uncertain.
    std::vector<detail::OtherEnd> otherEnds;

    [[nodiscard]] const Train* find(std::string_view name) const;
    [[nodiscard]] Train* find(std::string_view name);
    [[nodiscard]] bool replaces(TrainId original) const;
    /// The train that takes over the unit of `unit`, if any.
    [[nodiscard]] const Train* formedBy(const Train& unit) const;

    bool operator==(const Plan&) const = default;
};

}  // namespace turnback
