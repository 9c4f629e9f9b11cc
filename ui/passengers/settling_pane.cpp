#include "ui/passengers/settling_pane.h"

#include <QSpinBox>

#include "ui/common/chart.h"
#include "ui/common/drawing.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

SettlingPane::SettlingPane(FlowDesk& desk)
    : FlowPane(desk),
      tolerance_(new QDoubleSpinBox),
      mostIterations_(new QSpinBox),
      account_(plainLabel({})),
      chart_(new Chart("Gap by iteration")),
      gaps_(new RecordTable("Gaps")) {
    tolerance_->setObjectName("Tolerance");
    tolerance_->setRange(0, 100);
    tolerance_->setDecimals(1);
    tolerance_->setSuffix(" %");
    tolerance_->setKeyboardTracking(false);
    mostIterations_->setObjectName("Most iterations");
    mostIterations_->setRange(1, 1000);
    mostIterations_->setKeyboardTracking(false);
    account_->setObjectName("Account of settling");
    account_->setMargin(8);
    stackIn(
        *this,
        {{rowOf({new QLabel("Settled at a gap of"), tolerance_, new QLabel("Most iterations"), mostIterations_}), 0},
         {account_, 0},
         {chart_, 1},
         {gaps_, 1}});
    connect(tolerance_, &QDoubleSpinBox::valueChanged, this, [&desk](double percent) {
        FlowOptions options = desk.options();
        options.tolerance = percent / 100;
        desk.setOptions(options);
    });
    connect(mostIterations_, &QSpinBox::valueChanged, this, [&desk](int count) {
        FlowOptions options = desk.options();
        options.mostIterations = count;
        desk.setOptions(options);
    });
}

void SettlingPane::fill(const FlowStudy& study) {
    const std::optional<Convergence>& convergence = study.plan.flows.convergence;
    const FixedPointOptions options = study.options.fixedPoint().value_or(FixedPointOptions());
    const std::array quiet{QSignalBlocker(tolerance_), QSignalBlocker(mostIterations_)};
    tolerance_->setValue(100 * options.settledAt());
    mostIterations_->setValue(options.mostIterations);
    tolerance_->parentWidget()->setEnabled(convergence.has_value());
    Records records{{{"Iteration", Records::Format::Count}, {"Gap, %", Records::Format::Hundredths}}};
    ChartContent content;
    if (convergence) {
        QString account = qt(describe(*convergence));
        if (!study.isNormal() && !study.normal.flows.convergence->isSettled())
            account += " Normal service, against which it is shown, did not settle.";
        account_->setText(account);
        content = {.title = "Gap between expected and resulting loads, %",
                   .from = 1,
                   .until = std::max(2.0, static_cast<double>(convergence->gaps.size()))};
        QList<QPointF> points;
        for (const double gap : convergence->gaps) {
            points.emplace_back(points.size() + 1, 100 * gap);
            std::vector<Records::Cell>& row = records.rows.emplace_back();
            for (const double figure : {points.back().x(), points.back().y()}) row.emplace_back(figure);
        }
        if (points.size() == 1) points.emplace_back(content.until, points.front().y());
        const double tolerance = 100 * convergence->tolerance;
        content.curves = {{"Gap", ChartContent::Look::Main, points},
                          {"Tolerance", ChartContent::Look::Limit, {{1, tolerance}, {content.until, tolerance}}}};
        for (const double tick : roundTicks(1, content.until, std::min(8, static_cast<int>(content.until) - 1)))
            content.ticks.push_back({tick, countText(tick)});
    } else {
        account_->setText("This model needs no iterations. Choose one with crowding or on-board priority above.");
    }
    chart_->setContent(std::move(content));
    gaps_->setRecords(std::move(records));
}

}  // namespace turnback::ui
