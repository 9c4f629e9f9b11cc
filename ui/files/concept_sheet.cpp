#include "ui/files/concept_sheet.h"

#include <QCollator>

#include "engine/orders/line_words.h"
#include "engine/rules/check.h"
#include "ui/common/text.h"
#include "ui/diagram/diagram_painter.h"
#include "ui/files/concept_page.h"

namespace turnback::ui {
namespace {

/// The figures are those that the case has kept, since thousands of assignments would take long.
ConceptSheet sheetOf(const Scenario& scenario, const PreparedCase& prepared, const QFont& font) {
    const auto situation = std::make_shared<const Situation>(situationOfCase(scenario, prepared.blockage));
    const auto report = std::make_shared<PlanReport>(situation, std::make_shared<Plan>(prepared.balanced.plan));
    report->measures = measuresOf(*situation, *report->plan);
    report->conflicts = checkPlan(*situation, *report->plan);
    report->breaches = checkRunnable(*situation, *report->plan);
    report->score = prepared.balanced.score;
    report->normal = prepared.normal;
    report->linkPassengers.assign(scenario.network.links().size(), 0);
    return {.report = report, .font = font, .status = "Prepared, not issued"};
}

QCollator byNameAndNumber() {
    QCollator collator(QLocale::English);
    collator.setNumericMode(true);
    return collator;
}

void printNotices(SheetPen& pen, const PlanReport& report) {
    const std::vector<detail::LineAccount> accounts = detail::accountsOf(*report.situation, *report.plan);
    if (accounts.empty()) return;
    pen.startColumns("Annex: draft notices for passengers");
    for (const detail::LineAccount& account : accounts)
        pen.writeEntry(qt(account.line), {}, qt(detail::noticeOf(*report.situation, *report.plan, account)));
}

void printDiagram(SheetPen& pen, const ConceptSheet& sheet) {
    QRectF page = pen.startPage();
    pen.write(page, "Annex: map and diagram", pen.font(13, true));
    const QRectF map(page.topLeft(), QSizeF(page.width(), page.height() * 0.38));
    printIncidentMap(pen, sheet, map);
    if (sheet.corridor.size() < 2) return;
    const QRectF diagram(map.bottomLeft() + QPointF(0, 10), page.bottomRight());
    const DiagramScene scene(sheet.report, sheet.corridor);
    paintDiagram(pen.painter, diagram, scene,
                 {diagramPlotArea(diagram, scene, pen.painter.font()), windowOnDisruption(*sheet.report->situation)},
                 pen.theme);
}

/// Lists what is still to be done. Knock-on is a forecast, so it is left out.
void printWorkList(SheetPen& pen, const PlanReport& report, const QString& title,
                   const std::function<QString(const Measure&)>& groupOf) {
    const Situation& situation = *report.situation;
    std::map<QString, std::vector<const Measure*>, QCollator> groups(byNameAndNumber());
    for (const Measure& measure : report.measures) {
        const Train* train = report.plan->find(measure.train);
        const bool goesOn = train != nullptr && train->isExtra() && train->calls.back().arrival > situation.now();
        const bool isPast = !situation.inForce().trains.empty() && measure.time < situation.now() && !goesOn;
        if (measure.kind != MeasureKind::KnockOn && !isPast) groups[groupOf(measure)].push_back(&measure);
    }
    if (!groups.empty()) pen.startColumns(title);
    for (const auto& [name, measures] : groups) {
        for (const Measure* measure : measures)
            pen.writeEntry(name, clockText(std::chrono::floor<std::chrono::minutes>(measure->time)), qt(measure->text));
    }
}

/// The cases that get a page, the worst link first, each with the rank of its link.
std::vector<std::pair<CasePointer, int>> pagesOf(const Playbook& playbook) {
    std::vector<std::pair<CasePointer, int>> pages;
    int rank = 0;
    for (const CasePointer& worst : playbook.ranking()) {
        ++rank;
        for (const CasePointer& prepared : playbook.cases()) {
            if (prepared->blockage.link == worst->blockage.link && prepared->isSolved() && prepared->trains > 0)
                pages.emplace_back(prepared, rank);
        }
    }
    return pages;
}

/// Lists the cases by their links' names. Every entry takes one line, so the index knows its own length beforehand.
void printIndex(SheetPen& pen, const Scenario& scenario, const std::vector<std::pair<CasePointer, int>>& pages) {
    constexpr std::size_t kInColumn = 40;
    const std::size_t ownPages = (pages.size() + 2 * kInColumn - 1) / (2 * kInColumn);
    std::multimap<QString, std::size_t, QCollator> entries(byNameAndNumber());
    for (const auto& [prepared, rank] : pages)
        entries.emplace(qt(describe(scenario.network, prepared->blockage)), ownPages + entries.size() + 1);
    QRectF page;
    std::size_t count = 0;
    for (const auto& [text, number] : entries) {
        if (count % (2 * kInColumn) == 0) {
            page = pen.startPage(qt(scenario.name) + " · " + qt(scenario.note));
            pen.write(page, "Playbook of " + qt(scenario.name) + ": index", pen.font(13, true));
        }
        const QSizeF size((page.width() - SheetPen::kGutter) / 2, page.height() / kInColumn);
        const QRectF line(QPointF(count / kInColumn % 2 == 0 ? 0 : size.width() + SheetPen::kGutter,
                                  page.top() + static_cast<double>(count % kInColumn) * size.height()),
                          size);
        if (count++ % 2 == 1) pen.painter.fillRect(line, withAlpha(pen.theme.grid, 120));
        pen.painter.setFont(pen.font(8.5));
        pen.painter.drawText(
            line, Qt::AlignVCenter,
            pen.painter.fontMetrics().elidedText(text, Qt::ElideMiddle, static_cast<int>(size.width()) - 40));
        pen.painter.drawText(line, Qt::AlignVCenter | Qt::AlignRight, QString::number(number));
    }
}

}  // namespace

QByteArray printConceptSheet(const ConceptSheet& sheet) {
    const PlanReport& report = *sheet.report;
    const Situation& situation = *report.situation;
    return printPdf(sheet.planName, QPageLayout::Landscape, [&](QPdfWriter& pdf) {
        SheetPen pen(pdf, sheet.font);
        printConceptPage(pen, sheet);
        if (report.score) printNotices(pen, report);
        printDiagram(pen, sheet);
        printWorkList(pen, report, "Annex: work list by station",
                      [&](const Measure& measure) { return qt(situation.network()[measure.station].label()); });
        printWorkList(pen, report, "Annex: work list by train", [&](const Measure& measure) {
            const Train* train = report.plan->find(measure.train);
            return train != nullptr ? qt(situation.label(*train)) : "All trains";
        });
    });
}

QByteArray printPlaybook(const Scenario& scenario, const Playbook& playbook, const QFont& font,
                         const std::function<bool(double)>& goesOn) {
    const std::vector<std::pair<CasePointer, int>> pages = pagesOf(playbook);
    const std::size_t links = playbook.ranking().size();
    const std::string basis = fingerprintOf(scenario);
    int printed = 0;
    const QByteArray file = printPdf("Playbook: " + qt(scenario.name), QPageLayout::Landscape, [&](QPdfWriter& pdf) {
        SheetPen pen(pdf, font);
        printIndex(pen, scenario, pages);
        for (const auto& [prepared, rank] : pages) {
            if (goesOn && !goesOn(printed / static_cast<double>(pages.size()))) return;
            ConceptSheet sheet = sheetOf(scenario, *prepared, font);
            sheet.planName = QString("Playbook, link %1 of %2").arg(rank).arg(links);
            if (prepared->basis != basis) sheet.note = "The figures are for earlier demand or settings.";
            printConceptPage(pen, sheet);
            ++printed;
        }
    });
    return !pages.empty() && printed == std::ssize(pages) ? file : QByteArray();
}

}  // namespace turnback::ui
