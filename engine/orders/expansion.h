#pragma once

#include "engine/dispatch/retiming.h"
#include "engine/orders/clean_slate.h"
#include "engine/orders/treatment.h"

namespace turnback::detail {

struct Expansion {
    /// It carries the concept. It is runnable unless that cannot be helped, for instance because a set is trapped.
    Plan plan;
    /// The positions of the orders that nothing follows.
    std::vector<std::size_t> idleOrders;
    /// Whether trains had to be taken out of service beyond the orders, since the traffic would have locked up.
    bool isThinned = false;
};

/// Works out the plans that concepts give in one situation. The same orders always give the same plan. Each thread
/// needs its own.
///
/// The orders decide what each train does at the gap, which set takes over which train, and which buses run. Retiming
/// then works out the times, the queues on the way in and out, and how the sets get back.
class Expander {
public:
    /// The situation must outlive the expander.
    explicit Expander(const Situation& situation) : situation_(situation), slate_(situation) {}

    Expansion expand(const Concept& orders);
    /// Gives the same as `expand` where the orders can be run as they are. Otherwise it gives up, which is far quicker.
    /// It also gives up if the knock-on reaches more trains than `mostTrainsChanged`.
    std::optional<Expansion> expandIfRunnable(const Concept& orders,
                                              std::optional<std::size_t> mostTrainsChanged = std::nullopt);

private:
    /// What the orders ask of retiming.
    struct Request {
        Plan plan;
        Precedence precedence;
        SetPolicy sets;
        std::vector<std::size_t> idleOrders;
    };

    Request request(const Concept& orders);
    [[nodiscard]] Expansion finish(Plan plan, const Concept& orders, const Request& request) const;

    const Situation& situation_;
    CleanSlate slate_;
    DetourCache detours_;
};

}  // namespace turnback::detail
