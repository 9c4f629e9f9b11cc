#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback::detail {

void inspectRoutes(Inspection& inspection) {
    const Situation& situation = inspection.situation;
    for (const Train& train : inspection.plan.trains) {
        if (train.isBus() || train.calls.empty()) continue;
        const PoolId pool = situation.pools().of(train);
        const std::string& name = situation.pools().nameOf(pool);
        const std::size_t open = situation.firstOpenCall(train);
        if (open == 0 && train.isReserve() && !situation.pools().serves(pool, train.calls.front().station)) {
            inspection.report(Rule::Routes, train, 0,
                              fmt::format("is to start with a reserve at {}, which the pool {} does not serve",
                                          inspection.stationAt(train, 0), name));
        }
        for (std::size_t leg = open; leg < train.legCount(); ++leg) {
            if (train.keepsPlannedLeg(leg) || !situation.network()[situation.linkOf(train, leg)].bars(name)) continue;
            inspection
                .report(Rule::Routes, train, leg,
                        fmt::format("is sent over {}, from which the pool {} is barred", inspection.lineAt(train, leg),
                                    name))
                .link = situation.linkOf(train, leg);
        }
    }
}

}  // namespace turnback::detail
