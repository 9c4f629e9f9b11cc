#include "ui/files/concept_page.h"

#include "engine/model/stretch.h"
#include "engine/orders/sentences.h"
#include "ui/common/meanings.h"
#include "ui/common/text.h"
#include "ui/map/map_painter.h"
#include "ui/strips/strip_painter.h"

namespace turnback::ui {
namespace {

/// A paragraph of the right column. Its size is in points, before the column is made to fit.
struct Paragraph {
    QString text;
    double points = 9;
    bool isBold = false;
    bool isAlarm = false;
};

void addHeading(std::vector<Paragraph>& column, const QString& text) {
    if (!column.empty()) column.push_back({" ", 3});
    column.push_back({text, 11, true});
}

void addOrders(std::vector<Paragraph>& column, const PlanReport& report) {
    const Situation& situation = *report.situation;
    if (!report.plan->madeFrom) {
        constexpr std::size_t kMostMeasures = 40;
        addHeading(column, "Measures, train by train");
        column.push_back({qt(summarise(report.measures)), 9, true});
        for (const Measure& measure : std::span(report.measures).first(std::min(kMostMeasures, report.measures.size())))
            column.push_back(
                {clockText(std::chrono::floor<std::chrono::minutes>(measure.time)) + "  " + qt(measure.text)});
        if (report.measures.size() > kMostMeasures)
            column.push_back(
                {QString("And %1 more, which the work lists have.").arg(report.measures.size() - kMostMeasures), 9,
                 true});
        return;
    }
    const detail::Concept& orders = *report.plan->madeFrom;
    const bool isOpen = situation.allClear() <= situation.now();
    addHeading(column, isOpen ? "Orders" : "Orders, until the line reopens");
    const std::optional<detail::Concept>& inForce = situation.inForce().madeFrom;
    int number = 0;
    for (const detail::Order& order : orders.orders) {
        const bool isNew = inForce && !inForce->has(order);
        column.push_back(
            {QString("%1. %2%3")
                 .arg(++number)
                 .arg(isNew ? "New: " : "", qt(detail::withFullStop(detail::sentenceOf(situation, orders, order)))),
             10.5, isNew});
    }
    if (orders.orders.empty())
        column.push_back({isOpen ? "None. Trains go back to the timetable, as the work lists say."
                                 : "None. Trains wait for the line.",
                          10.5});
    for (const std::string& change : detail::changesFromOrdersInForce(situation, orders)) {
        if (change.starts_with("Lift")) column.push_back({qt(detail::withFullStop(change)), 9, true, true});
    }
}

std::vector<Paragraph> paragraphsOf(const ConceptSheet& sheet) {
    const PlanReport& report = *sheet.report;
    std::vector<Paragraph> column;
    if (!report.isRunnable())
        column.push_back({QString("Not to be run. Conflicts left: %1.").arg(report.faults().size()), 11, true, true});
    addOrders(column, report);
    addHeading(column, "Assumptions");
    column.push_back({"Crews are not checked, and neither are signals or routes through junctions."});
    for (const Disruption& disruption : report.situation->scenario().disruptions) {
        if (!disruption.latestEnd) continue;
        column.push_back(
            {QString("The end is a forecast. One time in ten, it is after %1.").arg(clockText(*disruption.latestEnd))});
        break;
    }
    for (const detail::Assumption& assumption : report.assumptions) column.push_back({qt(assumption.text)});
    column.push_back({qt(report.setsAtNight)});
    if (!report.situation->inForce().trains.empty()) column.push_back({kMeaningOfReplanning});
    if (!sheet.note.isEmpty()) {
        addHeading(column, "Note");
        column.push_back({sheet.note});
    }
    return column;
}

/// The type gets as small as it has to.
void printColumn(SheetPen& pen, QRectF area, const std::vector<Paragraph>& column) {
    double scale = 1;
    const auto fontOf = [&](const Paragraph& paragraph) {
        return pen.font(scale * paragraph.points, paragraph.isBold);
    };
    const auto fits = [&] {
        double height = 0;
        for (const Paragraph& paragraph : column)
            height += pen.heightOf(paragraph.text, fontOf(paragraph), area.width());
        return height <= area.height();
    };
    while (scale > 0.5 && !fits()) scale -= 0.05;
    for (const Paragraph& paragraph : column)
        pen.write(area, paragraph.text, fontOf(paragraph), paragraph.isAlarm ? pen.theme.danger : pen.theme.ink);
}

void printFigures(SheetPen& pen, QRectF& area, const PlanReport& report) {
    if (!report.score) return;
    std::vector<std::pair<QString, QString>> figures;
    for (const Objective objective : kObjectives)
        figures.emplace_back(titleOf(objective),
                             shownText(objective, report.score->objectives, report.normal.objectives));
    figures.emplace_back("Giving up", countText(report.score->optOuts));
    figures.emplace_back(
        "Normal by",
        clockText(std::chrono::ceil<std::chrono::minutes>(detail::backToNormal(*report.situation, *report.plan))));
    QRectF cell(area.topLeft(), QSizeF(area.width() / static_cast<double>(figures.size()), 50));
    for (const auto& [title, value] : figures) {
        QRectF text = cell;
        pen.write(text, title, pen.font(8), pen.theme.softInk);
        pen.write(text, value, pen.font(12, true));
        cell.translate(cell.width(), 0);
    }
    area.setTop(area.top() + 46);
}

/// Lines that do the same share a strip if they would not fit otherwise, and then all of it is made smaller.
void printStrips(SheetPen& pen, QRectF& area, const ConceptSheet& sheet) {
    const PlanReport& report = *sheet.report;
    const std::vector<detail::LineAccount> accounts =
        detail::accountsOf(*report.situation, report.score ? *report.plan : Plan());
    double scale = 1;
    StripLayout layout(sheet.report, accounts, area.width(), pen.font(9));
    for (int tries = 0; layout.height() * scale > area.height(); ++tries) {
        scale = std::pow(0.93, tries);
        layout = StripLayout(sheet.report, accounts, area.width() / scale, pen.font(9), true);
    }
    pen.painter.save();
    pen.painter.translate(area.topLeft());
    pen.painter.scale(scale, scale);
    for (const Strip& strip : layout.strips) {
        pen.painter.setPen(pen.theme.grid);
        pen.painter.drawLine(strip.box.topLeft(), strip.box.topRight());
        paintStrip(pen.painter, layout, strip, pen.theme);
    }
    pen.painter.restore();
    area.setTop(area.top() + layout.height() * scale + 8);
}

}  // namespace

void printIncidentMap(SheetPen& pen, const ConceptSheet& sheet, const QRectF& area) {
    const PlanReport& report = *sheet.report;
    const std::vector<detail::LineAccount> accounts =
        detail::accountsOf(*report.situation, report.score ? *report.plan : Plan());
    const MapLayout layout(report.situation->network());
    pen.painter.setFont(pen.font(8));
    paintMap(pen.painter, area, report, layout,
             MapFrame::around(layout, stationsOfIncident(*report.situation, accounts), area), pen.theme,
             {.accounts = accounts});
}

void printConceptPage(SheetPen& pen, const ConceptSheet& sheet) {
    constexpr double kLeastMapHeight = 150;
    const Scenario& scenario = sheet.report->situation->scenario();
    const QRectF page = pen.startPage(sheet.planName + " · " + qt(scenario.name) + " · " + qt(scenario.note));
    QRectF left(page.topLeft(), QSizeF(page.width() * 0.62, page.height()));
    QRectF right(QPointF(left.right() + SheetPen::kGutter, page.top()), page.bottomRight());
    pen.write(left, qt(scenario.name), pen.font(9), pen.theme.softInk);
    const QString incident = qt(detail::describeDisruptions(scenario));
    pen.write(left, incident, pen.font(incident.size() > 55 ? 11 : 14, true), pen.theme.danger);
    pen.write(right, sheet.planName, pen.font(9), pen.theme.softInk);
    pen.write(right, sheet.status, pen.font(14, true));
    left.adjust(0, 4, 0, 0);
    right.adjust(0, 4, 0, 0);
    printFigures(pen, left, *sheet.report);
    printStrips(pen, left, sheet);
    if (left.height() >= kLeastMapHeight) printIncidentMap(pen, sheet, left);
    printColumn(pen, right, paragraphsOf(sheet));
}

}  // namespace turnback::ui
