#include "ui/dispatch/progress_window.h"

#include <QSplitter>

#include "ui/common/chart.h"
#include "ui/common/drawing.h"
#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

ChartContent chartOf(const std::vector<Quality>& quality) {
    if (quality.empty()) return {.title = "Find plans to see the search's progress"};
    ChartContent content{.title = "Quality of the plans, % of the latest", .until = quality.back().seconds};
    QList<QPointF> points;
    for (const auto& [seconds, hypervolume] : quality) points.emplace_back(seconds, 100 * hypervolume);
    content.curves = {{"Plans within the dispatcher's bound", ChartContent::Look::Main, points}};
    for (const double tick : roundTicks(0, content.until, 8))
        content.ticks.push_back({tick, QString("%1 s").arg(tick)});
    return content;
}

Records recordsOf(const std::vector<OperatorUse>& operators) {
    using Format = Records::Format;
    Records records{{{"Operator"},
                     {"Uses", Format::Count},
                     {"Successes", Format::Count, "Moves that gave a plan which nothing dominated then"},
                     {"Success, %", Format::Tenths},
                     {"Weight", Format::Hundredths, "Its chance of being chosen, against the others'"}}};
    for (const auto& [name, uses, successes, weight] : operators) {
        std::vector<Records::Cell>& row = records.rows.emplace_back(1, qt(name));
        const auto tries = static_cast<double>(uses);
        for (const double figure : {tries, static_cast<double>(successes),
                                    100 * static_cast<double>(successes) / std::max(1.0, tries), weight})
            row.emplace_back(figure);
    }
    return records;
}

}  // namespace

ProgressWindow::ProgressWindow(Workbench& workbench, QWidget* parent)
    : QDialog(parent),
      searcher_(workbench.searcher),
      quality_(new Chart("Hypervolume over time")),
      operators_(new RecordTable("Operators")) {
    setWindowTitle("Progress of the search");
    resize(1000, 540);
    QLabel* advice = plainLabel(
        "The quality (hypervolume) grows as the plans get better or cover more of the trade-off. Once the curve is "
        "flat, searching "
        "longer gains little.");
    advice->setMargin(8);
    auto* left = new QWidget;
    stackIn(*left, {{quality_, 1}, {advice, 0}});
    stackIn(*this, {{split(Qt::Horizontal, "progress", framed(left), framed(operators_), {520, 480}), 1}});
    connect(&workbench.plans, &PlanList::changed, this, [this] { isVisible() ? refresh() : void(); });
}

void ProgressWindow::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    refresh();
}

void ProgressWindow::refresh() {
    static const SearchResult kNone;
    const SearchResult& result = searcher_.result() != nullptr ? *searcher_.result() : kNone;
    quality_->setContent(chartOf(result.quality));
    operators_->setRecords(recordsOf(result.operators));
}

}  // namespace turnback::ui
