#include "ui/blocks/block_panes.h"

#include <QCheckBox>
#include <QPushButton>
#include <QSpinBox>

#include "engine/formats/block_results.h"
#include "ui/blocks/delay_dialog.h"
#include "ui/common/chart.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

using Format = Records::Format;

QString titleOfOutlook(Outlook outlook) {
    return std::array{"Timetable", "No action", "Same order", "Same order, with holds", "New order", "Exact"}.at(
        static_cast<std::size_t>(outlook));
}

QString stateOf(Outlook outlook, const BlockSchedule& schedule) {
    if (schedule.status) return qt(nameOf(*schedule.status));
    if (outlook > Outlook::NoAction) return "no conflict";
    const std::size_t count = schedule.decisions.size();
    return count == 0 ? "no conflict" : QString("%1 conflict%2").arg(count).arg(count == 1 ? "" : "s");
}

Records methodRecords(const BlockFindings* findings) {
    Records records{{{"Method", Format::Text,
                      "No action is every train with its delay, as if it were alone. In Corman et al. (2017), the same "
                      "order is H2, with holds H1, and the new order H3."},
                     {"Travel, min", Format::Count, "All passengers' travel time, from setting out to arriving"},
                     {"Gap, %", Format::Tenths, "Above the best lower bound"},
                     {"Trains late", Format::Count, "Minutes, summed over their last calls here"},
                     {"State", Format::Code}}};
    if (findings == nullptr) return records;
    for (const auto& [outlook, schedule] : findings->schedules) {
        const bool hasGap = outlook > Outlook::NoAction && findings->bound() > 0;
        records.rows.push_back(
            {titleOfOutlook(outlook), schedule->travelMinutes,
             hasGap ? Records::Cell(gapPercent(schedule->travelMinutes, *findings->bound())) : Records::Cell(),
             schedule->trainDelayMinutes, stateOf(outlook, *schedule)});
    }
    if (findings->pairBound) records.rows.push_back({"Lower bound", *findings->pairBound, {}, {}, {}});
    if (const auto& bound = findings->macroscopicBound)
        records.rows.push_back({"Tighter bound", bound->minutes, {}, {}, qt(nameOf(bound->status))});
    return records;
}

Records decisionRecords(const BlockSchedule* schedule) {
    Records records{{{"Time", Format::Clock}, {"Kind", Format::Code}, {"What"}}};
    for (const Decision& decision : schedule != nullptr ? schedule->decisions : std::vector<Decision>())
        records.rows.push_back(
            {std::chrono::floor<std::chrono::minutes>(decision.time), qt(nameOf(decision.kind)), qt(decision.text)});
    return records;
}

Records pathRecords(const BlockDesk& desk) {
    Records records{{{"Sets out", Format::Clock},
                     {"Trip", Format::Code},
                     {"People", Format::Count},
                     {"Later", Format::Change, "Minutes, against the timetable"},
                     {"By"}}};
    if (desk.findings() == nullptr) return records;
    const Network& network = desk.findings()->report->situation->network();
    for (const PassengerPath& path : desk.schedule()->paths)
        records.rows.push_back({path.setsOut, qt(network[path.origin].code + "–" + network[path.destination].code),
                                path.passengers, inMinutes(path.arrival - path.plannedArrival),
                                qt(ridesInWords(network, desk.findings()->study.facts(), path))});
    return records;
}

void showDraws(const BlockDesk& desk, RecordTable& table, Chart& chart) {
    Records records{{{"Method"},
                     {"Mean", Format::Count, "Passenger minutes"},
                     {"Spread", Format::Count, "Their standard deviation"},
                     {"Gap, %", Format::Tenths, "Of the mean, above the mean lower bound"},
                     {"Seconds", Format::Tenths}}};
    ChartContent content{.title = desk.draws().empty() ? "" : "Gap to the bound in each draw, %"};
    const double bound = spreadOver(desk.draws(), &BatchDraw::boundMinutes).mean;
    for (std::size_t method = 0; method < desk.methodsOfDraws().size() && !desk.draws().empty(); ++method) {
        const auto spread = [&](auto figure) { return spreadOver(desk.draws(), figure); };
        const Spread travel = spread([&](const BatchDraw& draw) { return draw.travelMinutes[method]; });
        content.categories << qt(nameOf(desk.methodsOfDraws()[method]));
        content.boxes.push_back(
            spread([&](const BatchDraw& draw) { return gapPercent(draw.travelMinutes[method], draw.boundMinutes); }));
        records.rows.push_back({content.categories.back(), travel.mean, travel.standardDeviation,
                                gapPercent(travel.mean, bound),
                                spread([&](const BatchDraw& draw) { return draw.seconds[method]; }).mean});
    }
    table.setTitle(desk.draws().empty() ? "Press Run draws to try many random delays"
                                        : QString("Over %1 draws").arg(desk.draws().size()));
    table.setRecords(std::move(records));
    chart.setContent(std::move(content));
}

}  // namespace

QWidget* makeMethodPane(BlockDesk& desk) {
    auto* table = new RecordTable("Methods");
    auto* seconds = new QSpinBox;
    seconds->setObjectName("Program seconds");
    seconds->setToolTip("The most that each method may take");
    seconds->setRange(1, 3600);
    seconds->setSuffix(" s");
    seconds->setValue(static_cast<int>(desk.options().seconds));
    QPushButton* solve = makeButton("Solve the slow ones", &desk, [&desk] { desk.solvePrograms(); });
    solve->setToolTip(
        "The best holds (H1), the exact model, and the bound that ignores conflicts. They are for a few trains.");
    table->addControl(solve);
    table->addControl(seconds);
    QObject::connect(seconds, &QSpinBox::valueChanged, table, [&desk](int value) {
        MicroOptions options = desk.options();
        options.seconds = value;
        desk.setOptions(options);
    });
    QObject::connect(&desk, &BlockDesk::newsChanged, table,
                     [&desk, solve] { solve->setEnabled(desk.findings() != nullptr && !desk.isWorking()); });
    QObject::connect(&desk, &BlockDesk::changed, table, [&desk, table] {
        table->setRecords(methodRecords(desk.findings()));
        if (const BlockFindings* findings = desk.findings())
            table->select(std::distance(findings->schedules.begin(), findings->schedules.find(desk.outlook())));
    });
    QObject::connect(
        table, &RecordTable::chosen, &desk,
        [&desk](std::size_t row) {
            const BlockFindings* findings = desk.findings();
            const bool isSchedule = findings != nullptr && row < findings->schedules.size();
            desk.show(isSchedule ? std::next(findings->schedules.begin(), static_cast<std::ptrdiff_t>(row))->first
                                 : desk.outlook());
        },
        Qt::QueuedConnection);
    return table;
}

QWidget* makeDecisionPane(BlockDesk& desk) {
    auto* table = new RecordTable("Block decisions");
    table->setWrapping();
    QObject::connect(&desk, &BlockDesk::changed, table, [&desk, table] {
        const bool isEmpty = desk.schedule() == nullptr || desk.schedule()->decisions.empty();
        const char* nothing = desk.outlook() > Outlook::NoAction ? " (nothing to decide)" : " (no conflict)";
        table->setTitle(desk.schedule() == nullptr ? "" : titleOfOutlook(desk.outlook()) + (isEmpty ? nothing : ""));
        table->setRecords(decisionRecords(desk.schedule()));
    });
    QObject::connect(table, &RecordTable::chosen, &desk, [&desk](std::size_t row) {
        const Decision& decision = desk.schedule()->decisions.at(row);
        desk.workbench().selection.focusOn(desk.findings()->study.facts().trains[decision.train].name, decision.station,
                                           decision.time);
    });
    return table;
}

QWidget* makePathPane(BlockDesk& desk) {
    auto* table = new RecordTable("Passenger paths");
    QObject::connect(&desk, &BlockDesk::changed, table, [&desk, table] {
        table->setRecords(pathRecords(desk));
        if (desk.findings() != nullptr) table->select(desk.path());
    });
    QObject::connect(&desk, &BlockDesk::pathChanged, table, [&desk, table] { table->select(desk.path()); });
    QObject::connect(table, &RecordTable::chosen, &desk, &BlockDesk::selectPath);
    return table;
}

QWidget* makeBatchPane(BlockDesk& desk) {
    auto* table = new RecordTable("Draws");
    auto* chart = new Chart("Gaps of the draws");
    auto* count = new QSpinBox;
    count->setObjectName("Number of draws");
    count->setRange(1, 10'000);
    count->setValue(static_cast<int>(BatchOptions().draws));
    count->setSuffix(" draws");
    auto* all = new QCheckBox("With the slow ones");
    QPushButton* run = makeButton("Run draws", &desk, [&desk, count, all] {
        desk.runDraws(
            static_cast<std::size_t>(count->value()),
            all->isChecked() ? std::vector(kMicroMethods.begin(), kMicroMethods.end()) : BatchOptions().methods);
    });
    auto* pane = new QWidget;
    stackIn(*pane, {{new WeibullForm(desk.distribution), 0},
                    {rowOf({count, all, new ElidedLabel, run}), 0},
                    {table, 1},
                    {chart, 1}});
    QObject::connect(&desk, &BlockDesk::newsChanged, pane,
                     [&desk, run] { run->setEnabled(desk.findings() != nullptr && !desk.isWorking()); });
    QObject::connect(&desk, &BlockDesk::drawsChanged, pane, [&desk, table, chart] { showDraws(desk, *table, *chart); });
    return pane;
}

}  // namespace turnback::ui
