#include <fmt/core.h>

#include "engine/rules/inspection.h"

namespace turnback::detail {

void inspectDelay(Inspection& inspection) {
    const Seconds limit = inspection.situation.settings().maxDelay;
    for (const Train& train : inspection.plan.trains) {
        for (std::size_t call = 0; call < train.calls.size(); ++call) {
            const Call* planned = inspection.situation.plannedCallOf(train, call);
            if (planned == nullptr) continue;
            const bool ends = call == train.legCount();
            const Seconds late =
                ends ? train.calls[call].arrival - planned->arrival : train.calls[call].departure - planned->departure;
            const std::string& station = inspection.stationAt(train, call);
            if (late > limit) {
                inspection.report(Rule::Delay, train, call,
                                  fmt::format("{} {} {} late; the limit is {}", ends ? "reaches" : "leaves", station,
                                              formatSpan(late), formatSpan(limit)));
            } else if (!ends && late < Seconds(0)) {
                inspection.report(Rule::Delay, train, call,
                                  fmt::format("leaves {} {} early", station, formatSpan(-late)));
            }
        }
    }
}

}  // namespace turnback::detail
