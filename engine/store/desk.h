#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/search/guidance.h"

namespace turnback {

/// A plan that the dispatcher has named, pinned, annotated or made by hand. Its figures are not kept: they follow
/// from whatever the disruptions and the demand are now.
struct KeptPlan {
    std::string name;
    std::string note;
    bool pinned = false;
    /// Never null.
    std::shared_ptr<const Plan> plan;
    /// The trains changed by hand, the latest last. Resolving conflicts works round them.
    std::vector<std::string> edited;
    /// Further edits change a draft itself; any other plan is copied first.
    bool isDraft = false;

    bool operator==(const KeptPlan& other) const {
        return name == other.name && note == other.note && pinned == other.pinned && *plan == *other.plan &&
               edited == other.edited && isDraft == other.isDraft;
    }
};

/// The dispatcher's own work on a scenario.
struct Desk {
    std::vector<KeptPlan> plans;
    Limits limits;
    /// Otherwise the limits only filter what is shown.
    bool limitsBindSearch = false;
    std::vector<Lock> locks;
    std::set<MeasureKind> forbidden;

    [[nodiscard]] Guidance guidance() const {
        return {std::nullopt, locks, forbidden, limitsBindSearch ? limits : Limits()};
    }
    bool operator==(const Desk&) const = default;
};

}  // namespace turnback
