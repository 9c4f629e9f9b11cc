#pragma once

#include "engine/dispatch/set_policy.h"
#include "engine/search/common/guidance.h"

namespace turnback::detail {

/// Holds a search to the locks and bans. Operators need not know of them, since whatever they request is corrected
/// here.
class Constraints {
public:
    Constraints(const Situation& situation, const Guidance& guidance);

    /// Takes out what is forbidden, and puts in what is locked.
    void impose(Plan& requested) const;
    void impose(SetPolicy& policy) const;
    /// Whether the plan still keeps to the locks and bans after retiming, which may have cut or cancelled trains.
    [[nodiscard]] bool allow(const Plan& plan) const;
    [[nodiscard]] const std::vector<std::string>& fixedTrains() const { return fixedTrains_; }
    [[nodiscard]] bool isLocked(const Train& train) const;

private:
    [[nodiscard]] bool forbids(MeasureKind kind) const { return guidance_.forbidden.contains(kind); }
    void stripForbidden(Train& train) const;
    void makeWayFor(const Train& locked, Plan& requested) const;

    const Situation& situation_;
    const Guidance& guidance_;
    std::vector<std::string> fixedTrains_;
};

}  // namespace turnback::detail
