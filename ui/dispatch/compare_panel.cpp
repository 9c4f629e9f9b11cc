#include "ui/dispatch/compare_panel.h"

#include <algorithm>
#include <cmath>

#include <QHeaderView>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabWidget>
#include <QTableWidget>

#include "engine/orders/line_words.h"
#include "engine/orders/sentences.h"
#include "engine/stock/loop/summary.h"
#include "ui/common/meanings.h"
#include "ui/common/table_export.h"
#include "ui/common/tables.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace turnback::ui {
namespace {

constexpr int kStockRow = kObjectives.size();

/// A value for each plan, the lowest in bold unless all are equal. A missing one is not a number.
void addFigures(QTableWidget& table, const QString& name, const std::vector<double>& values,
                const std::function<QString(double)>& text) {
    QStringList cells{name};
    double least = std::numeric_limits<double>::infinity();
    for (const double value : values) {
        cells << (std::isnan(value) ? "–" : text(value));
        least = std::fmin(least, value);
    }
    const int row = addRow(table, cells, 1);
    table.item(row, 0)->setToolTip(plainToolTip(name));
    for (int plan = 0; plan < std::ssize(values); ++plan) {
        const double value = values[static_cast<std::size_t>(plan)];
        if (text(value) == countText(value))
            table.item(row, plan + 1)->setData(kExportRole, std::isnan(value) ? QVariant("") : value);
    }
    if (std::ranges::count(values, least) == std::ssize(values)) return;
    for (int plan = 0; plan < std::ssize(values); ++plan) {
        table.item(row, plan + 1)
            ->setFont(scaledFont(table.font(), 1, values[static_cast<std::size_t>(plan)] == least));
    }
}

template <class ValueOf>
std::vector<double> valuesOf(const Comparison& comparison, ValueOf valueOf) {
    std::vector<double> values;
    for (const PlanProfile& profile : comparison.profiles) values.push_back(valueOf(profile));
    return values;
}

std::function<QString(double)> textOf(Objective objective, const Score& normal) {
    return [=](double value) { return shownText(objective, {value, value, value}, normal.objectives); };
}

QString ordersBesideTheLines(const Situation& situation, const Plan& plan) {
    QStringList sentences;
    for (const detail::Order& order : plan.madeFrom ? plan.madeFrom->orders : std::vector<detail::Order>()) {
        if (!order.train.empty() || !(order.isTreatment() || order.kind == detail::Order::Kind::Thin))
            sentences << qt(detail::withFullStop(detail::sentenceOf(situation, *plan.madeFrom, order)));
    }
    return sentences.empty() ? "–" : sentences.join('\n');
}

}  // namespace

ComparePanel::ComparePanel(Workbench& workbench, QWidget* parent)
    : Panel("Pinned plans", parent),
      workbench_(workbench),
      pages_(new QStackedWidget),
      hint_(plainLabel({})),
      figures_(makeTable("Compared figures")),
      lines_(makeTable("Line by line")),
      measures_(makeTable("Measures that differ")),
      trips_(makeTable("Who gains and loses")),
      overruns_(makeTable("If it lasts longer")) {
    hint_->setAlignment(Qt::AlignCenter);
    for (QTableWidget* table : {lines_, measures_}) {
        table->setWordWrap(true);
        connect(table->horizontalHeader(), &QHeaderView::sectionResized, table, &QTableView::resizeRowsToContents,
                Qt::QueuedConnection);
    }
    auto* details = new QTabWidget;
    details->setDocumentMode(true);
    for (QTableWidget* table : {lines_, measures_, trips_, overruns_}) details->addTab(table, table->objectName());
    details->setTabToolTip(2,
                           "Passenger hours of each origin and destination against the first plan; negative is a gain");
    details->setTabToolTip(
        3,
        "The news comes when the line was to reopen, and nobody plans again: trains queue, and end at the delay limit");
    auto* sides = new QSplitter;
    sides->setChildrenCollapsible(false);
    sides->addWidget(figures_);
    sides->addWidget(details);
    sides->setSizes({3600, 6400});
    pages_->addWidget(hint_);
    pages_->addWidget(sides);
    addControl(
        new ElidedLabel("The lowest figures and the lines that differ are in bold; the diagram overlays the plans"), 1);
    addBody(pages_);

    connect(&workbench.plans, &PlanList::changed, this, &ComparePanel::refresh);
    connect(&stockJob_, &BackgroundJob::failed, this, [this](const QString& message) {
        showShortages(QStringList(names_.size(), "unknown"));
        figures_->item(kStockRow, 0)->setToolTip(plainToolTip(message));
    });
    connect(figures_->horizontalHeader(), &QHeaderView::sectionClicked, this, [this](int column) {
        if (column > 0) workbench_.selection.selectPlan(plans_.at(static_cast<std::size_t>(column - 1)));
    });
    connect(measures_, &QTableWidget::cellClicked, this, [this](int row) {
        const Measure& measure = comparison_.measures.at(static_cast<std::size_t>(row)).measure;
        workbench_.selection.focusOn(measure.train, measure.station, measure.time);
    });
}

void ComparePanel::showEvent(QShowEvent* event) {
    Panel::showEvent(event);
    refresh();
}

void ComparePanel::refresh() {
    if (!isVisible() || !workbench_.document.isOpen()) return;
    std::vector<PlanPointer> plans;
    QStringList names;
    for (const PlanEntry* entry : workbench_.plans.pinned()) {
        if (!entry->score) continue;
        plans.push_back(entry->plan);
        names << entry->name;
    }
    if (plans == plans_ && names == names_ && situation_ == workbench_.document.state().situation) return;
    plans_ = std::move(plans);
    names_ = std::move(names);
    situation_ = workbench_.document.state().situation;
    hint_->setText(plans_.empty() ? "Pin two to four plans to compare them here: select one, and press Pin (Ctrl+K)."
                                  : "Comparing…");
    pages_->setCurrentIndex(0);
    stockJob_.cancel();
    if (plans_.empty()) return job_.cancel();
    job_.start(
        [this, situation = situation_, seed = workbench_.searcher.seed(), kept = plans_](const auto&) {
            std::vector<const Plan*> compared;
            std::ranges::transform(kept, std::back_inserter(compared), &PlanPointer::get);
            return compare(reporter_.reporterFor(situation, seed), compared);
        },
        [this](Comparison comparison) {
            comparison_ = std::move(comparison);
            showFigures();
            showLines();
            showMeasures();
            showTrips();
            showOverruns();
            pages_->setCurrentIndex(1);
            findShortages();
        });
}

void ComparePanel::findShortages() {
    constexpr double kSecondsForEach = 20;
    stockJob_.start(
        [this, situation = situation_, kept = plans_](const BackgroundJob::Context& job) {
            const std::shared_ptr<const WorkingFleet> fleet = workbench_.fleets.fleetFor(situation, {.stop = job.stop});
            QStringList answers;
            for (const PlanPointer& plan : kept)
                answers << qt(
                    summarise(shortageOf(*situation, *fleet, *plan, {.seconds = kSecondsForEach, .stop = job.stop})));
            return answers;
        },
        [this](const QStringList& answers) { showShortages(answers); });
}

void ComparePanel::showShortages(const QStringList& answers) {
    for (int plan = 0; plan < answers.size(); ++plan) {
        QTableWidgetItem& cell = *figures_->item(kStockRow, plan + 1);
        cell.setText(answers[plan]);
        if (answers[plan] != "yes" && !situation_->scenario().fleet.types.empty())
            cell.setForeground(Theme::of(palette()).danger);
    }
}

void ComparePanel::reset(QTableWidget& table, const QStringList& firstTitles) const {
    resetTable(table, firstTitles + names_, 0);
    for (int plan = 0; plan < names_.size(); ++plan) {
        QTableWidgetItem& title = *table.horizontalHeaderItem(static_cast<int>(firstTitles.size()) + plan);
        title.setForeground(Theme::of(palette()).category(static_cast<std::size_t>(plan)));
        title.setText(fontMetrics().elidedText(names_[plan], Qt::ElideRight, 110));
        title.setToolTip(plainToolTip(names_[plan]));
    }
}

void ComparePanel::showFigures() {
    reset(*figures_, {""});
    for (const Objective objective : kObjectives) {
        addFigures(*figures_, titleOf(objective),
                   valuesOf(comparison_, [&](const PlanProfile& p) { return p.score.objectives[objective]; }),
                   textOf(objective, comparison_.normal));
    }
    const bool isInferred = situation_->scenario().fleet.types.empty();
    addRow(*figures_,
           QStringList(isInferred ? "Runs on a guessed fleet" : "Can be run") + QStringList(names_.size(), "…"), 1);
    figures_->item(kStockRow, 0)
        ->setToolTip(
            QString("Whether every trip can have a unit, or else how many cannot. The Stock workspace shows which.") +
            (isInferred ? "\nThe scenario has no fleet, so it is inferred from the pools. Give yours under Set-up."
                        : ""));
    for (const Objective objective : kObjectives)
        figures_->item(static_cast<int>(objective), 0)->setToolTip(plainToolTip(explanationOf(objective)));
    const auto add = [&](const ComparedFigure& figure) {
        addFigures(*figures_, qt(figure.name), figure.values, countText);
        figures_->item(figures_->rowCount() - 1, 0)->setToolTip(plainToolTip(meaningOf(qt(figure.name))));
    };
    std::ranges::for_each(countsOf(comparison_), add);
    QTableWidgetItem& heading = *figures_->item(addRow(*figures_, {"Second opinion"}, 1), 0);
    heading.setFont(scaledFont(font(), 1, true));
    heading.setToolTip(plainToolTip(kMeaningOfSimulation));
    std::ranges::for_each(simulatedFiguresOf(comparison_), add);
}

// The lines that the plans treat differently come first, and in bold.
void ComparePanel::showLines() {
    std::vector<std::pair<bool, QStringList>> rows;
    std::vector<QString> firstPatterns;
    for (const PlanPointer& plan : plans_) {
        const std::vector<detail::LineAccount> accounts = detail::accountsOf(*situation_, *plan);
        for (std::size_t line = 0; line < accounts.size(); ++line) {
            const QString pattern = qt(detail::patternOf(situation_->network(), accounts[line]));
            if (line == rows.size()) {
                rows.emplace_back(false, QStringList{qt(accounts[line].line)});
                firstPatterns.push_back(pattern);
            }
            rows[line].first |= pattern != firstPatterns[line];
            rows[line].second
                << (pattern + "\n" + qt(detail::detailsOf(situation_->network(), accounts[line]))).trimmed();
        }
    }
    QStringList others{"Other orders"};
    for (const PlanPointer& plan : plans_) others << ordersBesideTheLines(*situation_, *plan);
    rows.emplace_back(others.count(others.back()) < names_.size(), others);
    std::ranges::stable_sort(rows, std::greater(), &std::pair<bool, QStringList>::first);
    reset(*lines_, {"Line"});
    lines_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    lines_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Fixed);
    lines_->setColumnWidth(0, 11 * fontMetrics().averageCharWidth() + 40);
    for (const auto& [differs, cells] : rows) {
        const int row = addRow(*lines_, cells, static_cast<int>(cells.size()));
        lines_->item(row, 0)->setFont(scaledFont(font(), 1, differs));
        for (int column = 0; column < cells.size() && !differs; ++column)
            lines_->item(row, column)->setForeground(Theme::of(palette()).softInk);
    }
    lines_->resizeRowsToContents();
}

void ComparePanel::showMeasures() {
    reset(*measures_, {"Measure"});
    for (const auto& [measure, inPlan] : comparison_.measures) {
        QStringList cells{clockText(measure.time) + " " + qt(measure.text)};
        for (const bool has : inPlan) cells << (has ? "●" : "");
        addRow(*measures_, cells, 1, Qt::AlignHCenter);
    }
    measures_->resizeRowsToContents();
}

void ComparePanel::showTrips() {
    constexpr std::size_t kMostTrips = 300;
    reset(*trips_, {"Hours against the first plan", "Passengers"});
    for (const auto& [trip, passengers, againstFirst] :
         std::span(comparison_.trips).first(std::min(comparison_.trips.size(), kMostTrips))) {
        const Network& network = situation_->network();
        QStringList cells{qt(network[trip.first].label() + " → " + network[trip.second].label()),
                          countText(passengers)};
        for (const double change : againstFirst)
            cells << (change == 0 ? "–"
                                  : QString(change < 0 ? "gain %1" : "lose %1").arg(std::abs(change) / 60, 0, 'f', 1));
        addRow(*trips_, cells, 1);
    }
}

void ComparePanel::showOverruns() {
    reset(*overruns_, {""});
    for (std::size_t index = 0; index < kOverruns.size(); ++index) {
        const auto add = [&](const QString& name, auto valueOf, const std::function<QString(double)>& text) {
            const auto ifLawful = [&](const PlanProfile& p) {
                return p.overruns.at(index) ? valueOf(*p.overruns.at(index)) : std::nan("");
            };
            addFigures(*overruns_, "   " + name, valuesOf(comparison_, ifLawful), text);
        };
        overruns_->item(addRow(*overruns_, {qt(formatSpan(kOverruns.at(index))) + " longer"}, 1), 0)
            ->setFont(scaledFont(font(), 1, true));
        for (const Objective objective : kObjectives) {
            add(
                titleOf(objective), [&](const Overrun& overrun) { return overrun.score.objectives[objective]; },
                textOf(objective, comparison_.normal));
        }
        add(
            "Passengers giving up", [](const Overrun& overrun) { return overrun.score.optOuts; }, countText);
        add(
            "Further trains cut short", [](const Overrun& overrun) { return 1.0 * overrun.furtherTrainsCut; },
            countText);
    }
}

}  // namespace turnback::ui
