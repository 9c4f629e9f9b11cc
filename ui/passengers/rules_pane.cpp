#include "ui/passengers/rules_pane.h"

#include <atomic>

#include <QBoxLayout>
#include <QComboBox>
#include <QSpinBox>

#include "ui/common/chart.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/passengers/anarchy_label.h"

namespace turnback::ui {
namespace {

using Cell = Records::Cell;
using enum Records::Format;

constexpr std::array kTitles{"Journey, min (AVG)", "Giving up (UNS)", "Delay, min (DEL)"};
constexpr std::array kExplanations{
    "The weighted minutes of those who travel, divided among all passengers. It falls when more give up.",
    "Passengers who give up.",
    "Weighted minutes per passenger beyond the best choice on the same trains, were they empty."};

void addSpread(Records& records, std::vector<Cell> row, const Spread& spread) {
    row.insert(row.end(),
               {spread.mean, spread.standardDeviation, spread.lowerQuartile, spread.median, spread.upperQuartile});
    records.rows.push_back(std::move(row));
}

}  // namespace

RulesPane::RulesPane(FlowDesk& desk)
    : FlowPane(desk),
      count_(new QSpinBox),
      status_(new ElidedLabel),
      detail_(makeChoice("Spread by", 8)),
      indicator_(makeChoice("Indicator", 7)),
      table_(new RecordTable("Spread")),
      job_(new BackgroundJob) {
    job_->setParent(this);
    count_->setObjectName("Realisations");
    count_->setRange(2, 100'000);
    count_->setValue(100);
    count_->setSingleStep(100);
    count_->setSuffix(" realisations");
    count_->setKeyboardTracking(false);
    status_->setObjectName("Realisation status");
    auto* charts = new QWidget;
    auto* row = new QHBoxLayout(charts);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    for (std::size_t index = 0; index < boxes_.size(); ++index) {
        row->addWidget(boxes_.at(index) = new Chart(kTitles.at(index)));
        boxes_.at(index)->setToolTip(plainToolTip(QString(kExplanations.at(index)) +
                                                  " Boxes span the quartiles, and whiskers all realisations."));
        indicator_->addItem(kTitles.at(index));
    }
    indicator_->setCurrentIndex(1);
    detail_->addItems({"By rule", "By pair", "By group"});
    table_->addControl(indicator_);
    table_->addControl(detail_);
    stackIn(*this, {{rowOf({count_, status_}), 0}, {charts, 1}, {makeAnarchyLabel(desk), 0}, {table_, 1}});
    connect(count_, &QSpinBox::valueChanged, this, &RulesPane::refill);
    for (const QComboBox* choice : {detail_, indicator_})
        connect(choice, &QComboBox::activated, this, &RulesPane::showTable);
    connect(&desk, &FlowDesk::studyChanged, this, [this] {
        if (shown() == nullptr) job_->cancel();
    });
}

void RulesPane::fill(const FlowStudy& study) {
    rules_.clear();
    showBoxes();
    showTable();
    status_->setFullText("Drawing…");
    const RealisationOptions options{study.options.rule, study.options.seed, static_cast<std::size_t>(count_->value()),
                                     0, study.options.fixedPoint()};
    job_->start(
        [this, report = study.report, options](const BackgroundJob::Context& job) {
            const std::size_t all = options.count * kPriorityRules.size();
            std::atomic<std::size_t> done = 0;
            const auto count = [&] {
                const std::size_t sofar = ++done;
                if (100 * sofar / all != 100 * (sofar - 1) / all)
                    job.post([this, share = 100 * sofar / all] {
                        status_->setFullText(QString("Drawing… %1 %").arg(share));
                    });
            };
            std::vector<Realisations> rules;
            for (const PriorityRule rule : kPriorityRules) {
                RealisationOptions own = options;
                own.detailed = std::exchange(own.rule, rule) == rule;
                if (!job.stop.stop_requested())
                    rules.push_back(realisePlan(*report->situation, *report->plan, own, job.stop, count));
            }
            return rules;
        },
        [this, isIterated = options.fixedPoint.has_value()](std::vector<Realisations> rules) {
            rules_ = std::move(rules);
            std::size_t unsettled = 0;
            for (const Realisations& rule : rules_) unsettled += rule.unsettled;
            status_->setFullText(!isIterated ? "of each rule, in priority order"
                                 : unsettled == 0
                                     ? "of each rule; all settled"
                                     : QString("of each rule; %1 did not settle and are left out").arg(unsettled));
            showBoxes();
            showTable();
        });
}

void RulesPane::hideEvent(QHideEvent* /*event*/) {
    if (!job_->isRunning()) return;
    job_->cancel();
    markStale();
}

void RulesPane::showBoxes() {
    for (std::size_t index = 0; index < boxes_.size(); ++index) {
        ChartContent content{.title = kTitles.at(index)};
        for (const Realisations& rule : rules_) {
            if (rule.outcomes.empty()) continue;
            content.categories << qt(codeOf(rule.rule));
            content.boxes.push_back(rule.overall[index]);
        }
        boxes_.at(index)->setContent(std::move(content));
    }
}

void RulesPane::showTable() {
    const auto indicator = static_cast<std::size_t>(indicator_->currentIndex());
    const auto chosen = std::ranges::find_if(rules_, [](const Realisations& rule) { return rule.detailedCount > 0; });
    Records records;
    QString title = "Spread";
    if (detail_->currentIndex() == 0) {
        records.columns = {{"Rule"},
                           {"Scale", Hundredths, "Of the noise; the larger, the more strictly the rule holds"}};
        for (const Realisations& rule : rules_) {
            if (!rule.outcomes.empty())
                addSpread(records, {titleOf(rule.rule), rule.scale > 0 ? Cell(rule.scale) : Cell()},
                          rule.overall[indicator]);
        }
    } else if (chosen != rules_.end() && shown() != nullptr) {
        const Scenario& scenario = shown()->situation().scenario();
        const auto pairOf = [&](StationId from, StationId to) {
            return qt(scenario.network[from].code + " → " + scenario.network[to].code);
        };
        title = QString("Rule %1, over %2").arg(qt(codeOf(chosen->rule))).arg(chosen->detailedCount);
        records.columns = {{"Pair"}, {"All", Count, "Passengers"}};
        if (detail_->currentIndex() == 1) {
            for (const auto& [trip, passengers, spreads] : chosen->byTrip)
                addSpread(records, {pairOf(trip.first, trip.second), passengers}, spreads[indicator]);
        } else {
            records.columns.push_back({"Wanted", Clock, "The desired departure"});
            for (const auto& [row, spreads] : chosen->byRow) {
                const DemandRow& group = scenario.demand[row];
                addSpread(records, {pairOf(group.origin, group.destination), group.passengers, group.desiredDeparture},
                          spreads[indicator]);
            }
        }
        std::ranges::stable_sort(records.rows, std::greater(), [&](const std::vector<Cell>& row) {
            return std::get<double>(row[records.columns.size()]);
        });
    }
    const Records::Format format = indicator == 1 ? Tenths : Hundredths;
    records.columns.insert(records.columns.end(), {{"Mean", format},
                                                   {"SD", format, "Standard deviation"},
                                                   {"Q1", format, "Lower quartile"},
                                                   {"Median", format},
                                                   {"Q3", format, "Upper quartile"}});
    table_->setTitle(title);
    table_->setRecords(std::move(records));
}

}  // namespace turnback::ui
