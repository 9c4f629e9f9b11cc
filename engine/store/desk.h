#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/search/common/guidance.h"

namespace turnback {

/// A plan that the dispatcher has named, pinned, annotated or made by hand. Its figures are not kept: they follow
/// from whatever the disruptions and the demand are now.
struct KeptPlan {
    std::string name;
    std::string note;
    bool pinned = false;
    /// Never null.
    std::shared_ptr<const Plan> plan;
    /// The names of the trains changed by hand, the latest last. Resolving conflicts works round them.
    std::vector<std::string> edited;
    /// A draft is edited in place, whereas editing any other plan makes a copy first.
    bool isDraft = false;
    /// The number under which it was issued, or 0 if it was not.
    int version = 0;

    bool operator==(const KeptPlan& other) const {
        return name == other.name && note == other.note && pinned == other.pinned && *plan == *other.plan &&
               edited == other.edited && isDraft == other.isDraft && version == other.version;
    }
};

namespace detail {

/// One entry in the log of an incident. It is all text, so it stays true whatever is changed later.
struct LoggedEvent {
    /// The time of the railway's day.
    Time time;
    /// When the entry was made, in UTC, as in "2026-03-31T07:30:00Z".
    std::string recorded;
    /// The version that was issued, or 0 for an entry that reports news.
    int version = 0;
    /// The first line is the heading.
    std::string text;
    bool operator==(const LoggedEvent&) const = default;
};

}  // namespace detail

/// The dispatcher's own work on a scenario.
struct Desk {
    std::vector<KeptPlan> plans;
    Limits limits;
    /// Whether the search keeps to the limits. If not, they only filter the plans that are shown.
    bool limitsBindSearch = false;
    std::vector<Lock> locks;
    std::set<MeasureKind> forbidden;
    std::vector<detail::Order> lockedOrders;
    /// The oldest entry comes first.
    std::vector<detail::LoggedEvent> log;

    [[nodiscard]] Guidance guidance() const {
        return {std::nullopt, locks, forbidden, limitsBindSearch ? limits : Limits(), lockedOrders};
    }
    bool operator==(const Desk&) const = default;
};

}  // namespace turnback
