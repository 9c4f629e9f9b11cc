#include "ui/stock/stock_panes.h"

#include <QCheckBox>

#include "ui/common/chart.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

using Format = Records::Format;
using Look = ChartContent::Look;

Records compositionRecords(const StockStudy* study) {
    Records records{{{"Train", Format::Code},
                     {"Leaves", Format::Clock},
                     {"From", Format::Code},
                     {"Units", Format::Text, "Front first; and what it was to have, if that was something else"},
                     {"Seats", Format::Count},
                     {"Load", Format::Count, "Simulated, on the fullest leg"},
                     {"Left", Format::Count, "Passengers who found no room"}}};
    if (study == nullptr) return records;
    for (const StockTrip& trip : study->report.trips) {
        QString units = trip.units.empty() ? "No unit" : qt(trip.composition);
        if (!trip.before.empty()) units += ", was " + qt(trip.before);
        records.rows.push_back({qt(trip.train), trip.departure, qt(study->situation->network()[trip.from].code), units,
                                1.0 * trip.seats, trip.load,
                                trip.refused > 0 ? Records::Cell(trip.refused) : Records::Cell()});
    }
    return records;
}

ChartContent loadChartOf(const StockStudy* study, const std::string& name) {
    const Train* train = study != nullptr ? study->situation->findRunning(study->plan, name) : nullptr;
    if (train == nullptr || train->isBus()) return {.title = study != nullptr ? "Select a train to see its load" : ""};
    ChartContent content{.curves = {{"Passengers", Look::Main}, {"Seats", Look::Reference}, {"Capacity", Look::Limit}},
                         .until = static_cast<double>(train->legCount())};
    QStringList compositions;
    for (const StockTrip& trip : study->report.trips) {
        if (trip.train != name) continue;
        compositions << (trip.units.empty() ? "no unit" : qt(trip.composition));
        for (std::size_t leg = trip.fromCall; leg < trip.toCall; ++leg) {
            for (const std::size_t call : {leg, leg + 1}) {
                content.curves[0].points.emplace_back(call, trip.loads[leg - trip.fromCall]);
                content.curves[1].points.emplace_back(call, trip.seats);
                content.curves[2].points.emplace_back(call, trip.capacity);
            }
        }
    }
    constexpr std::size_t kMostTicks = 9;
    constexpr qsizetype kLongestCode = 6;
    for (std::size_t call = 0; call < train->calls.size(); call += 1 + train->legCount() / kMostTicks) {
        const Station& station = study->situation->network()[train->calls[call].station];
        content.ticks.push_back(
            {static_cast<double>(call),
             qt(std::ssize(station.code) > kLongestCode ? station.label() : station.code).left(kLongestCode)});
    }
    content.title = qt(study->situation->label(*train)) + ": " + compositions.join(", then ");
    return content;
}

ChartContent stockChartOf(const StockStudy* study, std::optional<std::size_t> row) {
    if (study == nullptr || !row || study->report.trips.empty()) return {};
    const DepotDay& depot = study->report.depots.at(*row);
    ChartContent content{.title = qt(depot.type + " at " + study->situation->network()[depot.station].label())};
    const std::vector<StockTrip>& trips = study->report.trips;
    content.spanTime(std::max(Time(), trips.front().departure - minutes(30)),
                     std::ranges::max(trips, {}, &StockTrip::arrival).arrival + minutes(30));
    QList<QPointF> steps;
    for (const auto& [time, units] : depot.stock) {
        const double x = std::max<double>(content.from, secondsOf(time));
        if (!steps.isEmpty()) steps.emplace_back(x, steps.back().y());
        steps.emplace_back(x, units);
    }
    steps.emplace_back(content.until, steps.back().y());
    const double wanted = depot.wanted;
    content.curves = {{"Standing there", Look::Main, steps},
                      {"Wanted at night", Look::Reference, {{content.from, wanted}, {content.until, wanted}}}};
    return content;
}

}  // namespace

QWidget* makeCompositionPane(StockDesk& desk) {
    auto* pane = new QWidget;
    auto* table = new RecordTable("Compositions");
    auto* chart = new Chart("Load against composition");
    stackIn(*pane, {{table, 3}, {chart, 2}});
    Selection& selection = desk.workbench().selection;
    const auto showTrain = [=, &desk, &selection] {
        chart->setContent(loadChartOf(desk.study().get(), selection.train()));
        if (!desk.study()) return;
        const std::vector<StockTrip>& trips = desk.study()->report.trips;
        auto trip = std::ranges::find_if(trips, [&](const StockTrip& one) {
            return one.train == selection.train() && one.departure == selection.time();
        });
        if (trip == trips.end()) trip = std::ranges::find(trips, selection.train(), &StockTrip::train);
        table->select(trip == trips.end() ? std::nullopt
                                          : std::optional(static_cast<std::size_t>(trip - trips.begin())));
    };
    QObject::connect(&desk, &StockDesk::studyChanged, pane, [=, &desk] {
        table->setRecords(compositionRecords(desk.study().get()));
        showTrain();
    });
    QObject::connect(&selection, &Selection::focusChanged, pane, [=, &desk] {
        if (desk.study()) showTrain();
    });
    QObject::connect(table, &RecordTable::chosen, pane, [&desk, &selection](std::size_t row) {
        const StockTrip& trip = desk.study()->report.trips.at(row);
        selection.focusOn(trip.train, trip.from, trip.departure);
    });
    return pane;
}

QWidget* makeShuntingPane(StockDesk& desk) {
    auto* table = new RecordTable("Shunting orders");
    auto* all = new QCheckBox("Also those as planned");
    table->addControl(all);
    const auto shown = std::make_shared<std::vector<ShuntingMove>>();
    const auto fill = [=, &desk] {
        *shown = desk.study() ? desk.study()->report.orders : std::vector<ShuntingMove>();
        const auto isAsPlanned = [](const ShuntingMove& order) { return order.change == ShuntingMove::Change::None; };
        // Where nothing has changed, an empty list would say less.
        const bool hasChanges = !std::ranges::all_of(*shown, isAsPlanned);
        all->setEnabled(hasChanges);
        if (hasChanges && !all->isChecked()) std::erase_if(*shown, isAsPlanned);
        Records records{
            {{"Time", Format::Clock}, {"At", Format::Code}, {"Order", Format::Text}, {"Change", Format::Code}}};
        for (const ShuntingMove& order : *shown)
            records.rows.push_back({order.time, qt(desk.study()->situation->network()[order.station].label()),
                                    qt(order.text), qt(nameOf(order.change))});
        table->setRecords(std::move(records));
    };
    table->setWrapping();
    QObject::connect(&desk, &StockDesk::studyChanged, table, fill);
    QObject::connect(all, &QCheckBox::toggled, table, fill);
    QObject::connect(table, &RecordTable::chosen, table, [shown, &desk](std::size_t row) {
        const ShuntingMove& order = shown->at(row);
        desk.workbench().selection.focusOn(order.train, order.station, order.time);
    });
    return table;
}

QWidget* makeDepotPane(StockDesk& desk) {
    auto* pane = new QWidget;
    auto* table = new RecordTable("Depots");
    auto* chart = new Chart("Stock over the day");
    stackIn(*pane, {{table, 3}, {chart, 2}});
    QObject::connect(&desk, &StockDesk::studyChanged, pane, [=, &desk] {
        Records records{{{"Station"},
                         {"Type", Format::Code},
                         {"Morning", Format::Count},
                         {"Night", Format::Count},
                         {"Wanted", Format::Count, "At the end of the day"},
                         {"Imbalance", Format::Change}}};
        const StockStudy* study = desk.study().get();
        std::optional<std::size_t> worst;
        for (std::size_t row = 0; study != nullptr && row < study->report.depots.size(); ++row) {
            const DepotDay& depot = study->report.depots[row];
            if (!worst || depot.imbalance() < study->report.depots[*worst].imbalance()) worst = row;
            records.rows.push_back({qt(study->situation->network()[depot.station].label()), qt(depot.type),
                                    1.0 * depot.stock.front().second, 1.0 * depot.stock.back().second,
                                    1.0 * depot.wanted,
                                    depot.imbalance() == 0 ? Records::Cell() : Records::Cell(1.0 * depot.imbalance())});
        }
        table->setRecords(std::move(records));
        table->select(worst);
        chart->setContent(stockChartOf(study, worst));
    });
    QObject::connect(table, &RecordTable::chosen, pane,
                     [chart, &desk](std::size_t row) { chart->setContent(stockChartOf(desk.study().get(), row)); });
    return pane;
}

}  // namespace turnback::ui
