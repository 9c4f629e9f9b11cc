#include "ui/dispatch/measure_pane.h"

#include <QBoxLayout>
#include <QCollator>
#include <QComboBox>
#include <QLineEdit>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/dispatch/event_list.h"
#include "ui/dispatch/train_menu.h"

namespace turnback::ui {
namespace {

enum Grouping { ByTime, ByStation, ByTrain };

/// The choices of the filter. One with no kinds lets everything pass.
const std::vector<std::pair<QString, std::set<MeasureKind>>>& measureFilters() {
    using enum MeasureKind;
    static const std::vector<std::pair<QString, std::set<MeasureKind>>> filters{
        {"Everything", {}},
        {"To be done",
         {Cancel, EndShort, Turn, Reserve, Hold, Divert, ExtraStop, ExtraTrain, Bus, SingleLine, NoUnit, EmptyRun}},
        {"Turns", {Turn, EndShort}},
        {"Cancellations", {Cancel}},
        {"Holds", {Hold, SingleLine}},
        {"Diversions", {Divert, ExtraStop}},
        {"Sets", {Reserve, EmptyRun, NoUnit}},
        {"Extras", {ExtraTrain, Bus}},
        {"Knock-on", {KnockOn}}};
    return filters;
}

QString groupOf(const PlanReport& report, const Measure& measure, int grouping) {
    if (grouping == ByTime) return {};
    if (grouping == ByStation) return qt(report.situation->network()[measure.station].label());
    const Train* train = report.plan->find(measure.train);
    return train != nullptr ? qt(report.situation->label(*train)) : "All trains";
}

}  // namespace

MeasurePane::MeasurePane(Workbench& workbench, QWidget* parent)
    : QWidget(parent),
      workbench_(workbench),
      search_(new QLineEdit),
      grouping_(makeChoice("Group the work list", 7)),
      kinds_(makeChoice("Filter the work list", 8)),
      list_(new EventList("Measures", workbench)),
      reason_(new QWidget),
      why_(plainLabel({})) {
    why_->setObjectName("Why");
    auto* lock = new QToolButton;
    lock->setText("Lock");
    lock->setToolTip("Keep this measure in every search");
    auto* row = new QHBoxLayout(reason_);
    row->setContentsMargins(8, 4, 6, 4);
    row->addWidget(why_, 1);
    row->addWidget(lock, 0, Qt::AlignTop);
    reason_->setAutoFillBackground(true);
    reason_->setBackgroundRole(QPalette::Window);
    reason_->hide();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    search_->setObjectName("Search the work list");
    search_->setPlaceholderText("Train, station…");
    search_->setClearButtonEnabled(true);
    grouping_->addItems({"By time", "By station", "By train"});
    for (const auto& [name, kinds] : measureFilters()) kinds_->addItem(name);
    column->addWidget(rowOf({search_, grouping_, kinds_}));
    column->addWidget(list_, 1);
    column->addWidget(reason_);

    auto* menu = new TrainMenu({}, workbench, this);
    list_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(list_, &QWidget::customContextMenuRequested, this,
            [this, menu](QPoint at) { menu->popup(list_->viewport()->mapToGlobal(at)); });
    connect(search_, &QLineEdit::textChanged, this, &MeasurePane::showReport);
    for (const QComboBox* choice : {grouping_, kinds_})
        connect(choice, &QComboBox::activated, this, &MeasurePane::showReport);
    connect(list_, &EventList::chosen, this, &MeasurePane::choose);
    connect(lock, &QToolButton::clicked, this, [this] {
        if (auto made = lockMeasure(*report_->situation, *report_->plan, report_->measures.at(chosen_.value())))
            workbench_.editor.addLock(std::move(*made));
    });
    connect(&workbench.selection, &Selection::reportChanged, this, &MeasurePane::showReport);
}

bool MeasurePane::passes(const Measure& measure) const {
    const std::set<MeasureKind>& kinds = measureFilters().at(static_cast<std::size_t>(kinds_->currentIndex())).second;
    const QString text = qt(measure.text) + " " + groupOf(*report_, measure, ByStation);
    return (kinds.empty() || kinds.contains(measure.kind)) &&
           std::ranges::all_of(search_->text().split(' ', Qt::SkipEmptyParts),
                               [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

// A hidden list cannot scroll to what is still to come, so it is filled again.
void MeasurePane::showEvent(QShowEvent* /*event*/) {
    if (report_ && !chosen_) showReport();
}

void MeasurePane::showReport() {
    report_ = workbench_.selection.report();
    const Situation& situation = *report_->situation;
    const Time ordered = situation.inForce().trains.empty() ? Time() : situation.now();
    QCollator byName(QLocale::English);
    byName.setNumericMode(true);
    std::map<QString, std::vector<std::size_t>, QCollator> groups(byName);
    for (std::size_t index = 0; index < report_->measures.size(); ++index) {
        const Measure& measure = report_->measures[index];
        if (passes(measure)) groups[groupOf(*report_, measure, grouping_->currentIndex())].push_back(index);
    }
    listed_.clear();
    std::vector<ListedEvent> events;
    for (const auto& [heading, indices] : groups) {
        for (const std::size_t index : indices) {
            const Measure& measure = report_->measures[listed_.emplace_back(index)];
            events.push_back({measure.time, measure.train, measure.station, qt(measure.text),
                              measure.kind == MeasureKind::KnockOn || measure.time < ordered,
                              index == indices.front() ? heading : QString()});
        }
    }
    list_->setEvents(std::move(events),
                     !report_->measures.empty() ? "No measure passes the search and the filter."
                     : workbench_.selection.plan()
                         ? "No measures yet. Right-click a train in the diagram to change it, or drag it to hold it."
                         : "The selected plan's measures appear here.");
    if (grouping_->currentIndex() == ByTime) list_->skipBefore(ordered);
    choose(std::nullopt);
}

void MeasurePane::choose(std::optional<std::size_t> row) {
    const std::optional<std::size_t> index = chosen_ = row ? std::optional(listed_.at(*row)) : std::nullopt;
    const bool isAboutATrain = index && !report_->measures.at(*index).train.empty();
    reason_->setVisible(isAboutATrain);
    if (!isAboutATrain) return job_.cancel();
    why_->setText("Working out why…");
    job_.start(
        [this, report = report_, seed = workbench_.searcher.seed(), measure = report_->measures[*index]](const auto&) {
            return explain(reporter_.reporterFor(report->situation, seed), *report->plan, measure);
        },
        [this](const Explanation& explanation) { why_->setText(wordsFor(explanation)); });
}

QString MeasurePane::wordsFor(const Explanation& explanation) const {
    QStringList sentences;
    if (explanation.resolves)
        sentences << QString("It resolves a conflict: otherwise %1.").arg(qt(explanation.resolves->text));
    if (explanation.without && report_->score) {
        const auto change = [&](Objective objective) {
            return changeText(shownValue(objective, explanation.without->objectives, report_->score->objectives));
        };
        const bool isTurn = report_->measures.at(*chosen_).kind == MeasureKind::Turn;
        sentences << QString("%1: passengers %2 h, cost %3, deviation %4.")
                         .arg(isTurn ? "If its unit formed nothing" : "Without it", change(Objective::PassengerCost),
                              change(Objective::OperatingCost), change(Objective::Deviation));
    }
    return sentences.empty() ? "It follows from the other measures, and cannot be dropped alone." : sentences.join(' ');
}

}  // namespace turnback::ui
