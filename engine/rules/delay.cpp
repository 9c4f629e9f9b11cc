#include <fmt/core.h>

#include "engine/rules/inspection.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {

void inspectDelay(Inspection& inspection) {
    for (const Train& train : inspection.plan.trains) {
        const Seconds limit = inspection.situation.delayLimitOf(train);
        const std::size_t open = inspection.situation.firstOpenCall(train);
        for (std::size_t call = open; call < train.calls.size() && open < train.legCount(); ++call) {
            const bool ends = call == train.legCount();
            const Seconds late = latenessAt(inspection.situation, train, call);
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
