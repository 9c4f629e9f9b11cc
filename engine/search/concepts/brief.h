#pragma once

#include "engine/search/common/session.h"
#include "engine/search/concepts/choices.h"

namespace turnback::detail {

/// What the dispatcher's locks and bans mean for a search over concepts. The operators know nothing of them.
class Brief {
public:
    Brief(const Session& session, const Sides& sides);

    /// Makes a concept of orders for single lines: it takes out what is banned or would override a locked order, and
    /// adds what is locked. It is unset if that gives too many orders.
    [[nodiscard]] std::optional<Concept> complete(std::vector<Order> orders) const;
    /// The opposite: the concept's orders that the search may change, spread out to single lines.
    [[nodiscard]] std::vector<Order> freeOrdersOf(Concept orders) const;
    /// Whether a concept from elsewhere can be taken as it is.
    [[nodiscard]] bool admits(const Concept& orders) const;
    /// Whether the plan keeps the locks on trains and the bans.
    [[nodiscard]] bool admits(const Plan& plan) const;
    [[nodiscard]] bool isFixed(const Order& order) const { return fixed_.has(order); }

private:
    [[nodiscard]] bool isBanned(const Order& order) const;
    [[nodiscard]] bool overridesALock(const Order& order) const;

    const Session& session_;
    const Sides& sides_;
    /// The locked orders, and those that stand for locks on trains and for bans.
    Concept fixed_;
};

}  // namespace turnback::detail
