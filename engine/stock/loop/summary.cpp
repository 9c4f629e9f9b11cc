#include "engine/stock/loop/summary.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback {
namespace {

std::string counted(std::ptrdiff_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

std::string summarise(const StockResult& result) {
    return fmt::format("{}: cost {}, bound {}, gap {:.2f} % ({}), {:.1f} s.",
                       result.method == StockMethod::Paths ? "Path model" : "Composition Model",
                       formatCount(result.objective), formatCount(result.bound), 100 * result.gap(),
                       nameOf(result.status), result.seconds);
}

std::string summarise(const PlannedStock& planned) {
    if (planned.fleetSize == 0) return summarise(planned.result);
    return fmt::format("The fleet's length is {}, and cannot be under {}. {}", formatCount(planned.fleetSize),
                       formatCount(planned.leastFleetSize), summarise(planned.result));
}

std::string summarise(const StockReport& report) {
    std::string text = report.tripsWithoutUnit == 0 ? "Every trip has a unit"
                                                    : counted(report.tripsWithoutUnit, "trip") + " without a unit";
    text +=
        fmt::format(". {} in use, {}, {} out of place at night", counted(report.unitsInUse, "unit"),
                    counted(report.changedOrders, "changed shunting order"), counted(report.unitsOffBalance, "unit"));
    if (!report.brokenRestrictions.empty())
        text += ", " + counted(std::ssize(report.brokenRestrictions), "broken restriction");
    return text + ".";
}

std::string summarise(const LoopResult& result) {
    const LoopIteration& best = result.iterations[result.best];
    const auto stops = std::ranges::count_if(std::span(result.iterations).first(result.best + 1),
                                             [](const LoopIteration& iteration) { return iteration.stop.has_value(); });
    return fmt::format(
        "Iteration {} of {} is best: delay {} min against {} at first{}. On its timetable no stock gets under {} min. "
        "{:.1f} s.",
        result.best + 1, result.iterations.size(), formatCount(best.serviceCost),
        formatCount(result.iterations.front().serviceCost), stops > 0 ? ", with " + counted(stops, "extra stop") : "",
        formatCount(result.bounds.withOperatorControl), result.seconds);
}

std::string summarise(const Situation& situation, const LoopIteration& iteration) {
    std::string text = fmt::format("delay {} min, stock {} ({})", formatCount(iteration.serviceCost),
                                   formatCount(iteration.systemCost), nameOf(iteration.status));
    if (!iteration.stop) return text;
    return fmt::format("{}, train {} stops at {}", text, iteration.stop->train,
                       situation.network()[iteration.stop->station].label());
}

std::string summarise(const Shortage& shortage) {
    if (shortage.most == 0) return "yes";
    if (shortage.least == shortage.most) return "no: " + counted(shortage.most, "trip");
    return fmt::format("{}: {}–{} trips", shortage.least > 0 ? "no" : "open", shortage.least, shortage.most);
}

}  // namespace turnback
