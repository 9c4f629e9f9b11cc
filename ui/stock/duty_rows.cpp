#include "ui/stock/duty_rows.h"

#include <algorithm>

namespace turnback::ui {

std::vector<DutyRow> dutyRowsOf(const StockStudy& study, bool onlyChanged) {
    const Circulation& duties = study.plan.circulation;
    std::vector<DutyRow> unrun;
    std::vector<DutyRow> rows;
    rows.reserve(duties.size());
    for (std::size_t unit = 0; unit < duties.size(); ++unit) rows.push_back({unit});
    for (const StockTrip& trip : study.report.trips) {
        for (const std::size_t unit : trip.units) rows[unit].trips.push_back(&trip);
        if (!trip.units.empty()) continue;
        const auto free =
            std::ranges::find_if(unrun, [&](const DutyRow& row) { return row.trips.back()->arrival < trip.departure; });
        (free == unrun.end() ? unrun.emplace_back() : *free).trips.push_back(&trip);
    }
    for (const ShuntingMove& order : study.report.orders) {
        for (const std::size_t unit : order.units) rows[unit].orders.push_back(&order);
    }
    std::erase_if(rows, [&](const DutyRow& row) {
        const auto isChanged = [](const ShuntingMove* order) { return order->change != ShuntingMove::Change::None; };
        return onlyChanged && std::ranges::none_of(row.orders, isChanged);
    });
    std::ranges::stable_sort(rows, {}, [&](const DutyRow& row) {
        const Duty& duty = duties[*row.unit];
        return std::tuple(row.trips.empty(), duty.type, row.trips.empty() ? Time() : row.trips.front()->departure);
    });
    rows.insert(rows.begin(), unrun.begin(), unrun.end());
    return rows;
}

}  // namespace turnback::ui
