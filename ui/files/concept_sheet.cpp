#include "ui/files/concept_sheet.h"

#include <QCollator>
#include <QPainter>

#include "engine/model/corridor.h"
#include "engine/orders/sentences.h"
#include "engine/rules/check.h"
#include "ui/common/pdf.h"
#include "ui/common/text.h"
#include "ui/diagram/diagram_painter.h"
#include "ui/map/map_painter.h"

namespace turnback::ui {
namespace {

constexpr double kGutter = 24;

/// With the figures that the case has kept, since thousands of assignments would take long.
ConceptSheet sheetOf(const Scenario& scenario, const PreparedCase& prepared, const QFont& font) {
    const auto situation = std::make_shared<const Situation>(situationOfCase(scenario, prepared.blockage));
    const auto report = std::make_shared<PlanReport>(situation, std::make_shared<Plan>(prepared.balanced.plan));
    report->measures = measuresOf(*situation, *report->plan);
    report->conflicts = checkPlan(*situation, *report->plan);
    report->breaches = checkRunnable(*situation, *report->plan);
    report->score = prepared.balanced.score;
    report->normal = prepared.normal;
    report->linkPassengers.assign(scenario.network.links().size(), 0);
    return {report, {}, {}, corridorOfDisruption(*situation), font};
}

class SheetPrinter {
public:
    SheetPrinter(const ConceptSheet& sheet, QPdfWriter& pdf, QPainter& painter)
        : sheet_(sheet),
          report_(*sheet.report),
          situation_(*report_.situation),
          pdf_(pdf),
          painter_(painter),
          page_(0, 0, pdf.width(), pdf.height() - 18) {}

    void print() {
        report_.plan->madeFrom ? printConcept() : printOverview(page_);
        printMeasures("Measures by station",
                      [&](const Measure& measure) { return qt(situation_.network()[measure.station].label()); });
        printMeasures("Measures by train", [&](const Measure& measure) {
            const Train* train = report_.plan->find(measure.train);
            return train != nullptr ? qt(situation_.label(*train)) : "All trains";
        });
        printFooter();
    }

    /// The overview, and beside it the measures by time, as small as they have to be.
    void printOnOnePage(int pageNumber) {
        pageNumber_ = pageNumber;
        if (report_.plan->madeFrom) {
            printConcept();
            return printFooter();
        }
        constexpr std::size_t kMostInOneColumn = 45;
        const int columns = report_.measures.size() > kMostInOneColumn ? 2 : 1;
        const double split = page_.width() * (columns == 1 ? 0.66 : 0.54);
        printOverview({0, 0, split, page_.height()});
        const QRectF list(QPointF(split + kGutter, 0), page_.bottomRight());
        double points = 9;
        while (points > 5.5 && listMeasures(list, columns, points, false) > 0) points -= 0.75;
        if (const std::size_t left = listMeasures(list, columns, points, true); left > 0) {
            painter_.setPen(theme_.danger);
            painter_.drawText(list, Qt::AlignBottom | Qt::AlignRight,
                              QString("And %1 more: open the case, and export its concept sheet.").arg(left));
        }
        printFooter();
    }

private:
    /// The overview, and beside it the orders.
    void printConcept() {
        constexpr std::size_t kMostInLargeType = 15;
        const detail::Concept& orders = *report_.plan->madeFrom;
        const double split = page_.width() * 0.66;
        printOverview({0, 0, split, page_.height()});
        QRectF list(QPointF(split + kGutter, 0), page_.bottomRight());
        write(list, "Orders, until the line reopens", font(12, true), theme_.ink);
        const QFont type = font(orders.orders.size() > kMostInLargeType ? 7.5 : 10.5);
        for (std::size_t index = 0; index < orders.orders.size(); ++index) {
            list.adjust(0, 3, 0, 0);
            write(
                list,
                QString("%1. %2.").arg(index + 1).arg(qt(detail::sentenceOf(situation_, orders, orders.orders[index]))),
                type, theme_.ink);
        }
        if (orders.orders.empty()) write(list, "None. Trains wait for the line.", type, theme_.ink);
        list.adjust(0, 8, 0, 0);
        for (const std::string& change : detail::changesFromOrdersInForce(situation_, orders))
            write(list, qt(change) + ".", font(9, true), theme_.danger);
    }

    /// Returns how many find no room.
    std::size_t listMeasures(const QRectF& area, int columns, double points, bool draws) {
        painter_.setFont(font(points));
        const double timeWidth = painter_.fontMetrics().horizontalAdvance("00:00 +1");
        QRectF line(area.topLeft(), QSizeF(area.width() / columns - 6, area.height()));
        std::size_t left = report_.measures.size();
        for (const Measure& measure : report_.measures) {
            const double height = heightOf(qt(measure.text), line.width() - timeWidth) + 2;
            if (line.top() + height > area.bottom() - 12) line.moveTo(line.left() + area.width() / columns, area.top());
            if (line.right() > area.right()) break;
            painter_.setPen(measure.kind == MeasureKind::KnockOn ? theme_.softInk : theme_.ink);
            if (draws) painter_.drawText(line, clockText(std::chrono::floor<std::chrono::minutes>(measure.time)));
            if (draws) painter_.drawText(line.adjusted(timeWidth, 0, 0, 0), Qt::TextWordWrap, qt(measure.text));
            line.translate(0, height);
            --left;
        }
        return left;
    }

    [[nodiscard]] QFont font(double points, bool bold = false) const {
        QFont chosen = sheet_.font;
        chosen.setPixelSize(qRound(points * kDotsPerInch / 72));
        chosen.setBold(bold);
        return chosen;
    }

    double heightOf(const QString& text, double width) {
        return painter_.boundingRect(QRectF(0, 0, width, 1e4), Qt::TextWordWrap, text).height();
    }

    /// Moves the area's top below the text.
    void write(QRectF& area, const QString& text, const QFont& inFont, const QColor& colour) {
        if (text.isEmpty()) return;
        painter_.setFont(inFont);
        painter_.setPen(colour);
        painter_.drawText(area, Qt::TextWordWrap, text);
        area.setTop(std::min(area.bottom(), area.top() + heightOf(text, area.width()) + 3));
    }

    void printOverview(const QRectF& area) {
        const double split = area.height() * 0.43;
        QRectF words(0, 0, area.width() * 0.5, split);
        write(words, qt(situation_.scenario().name), font(15, true), theme_.ink);
        QStringList problem;
        for (const Disruption& disruption : situation_.scenario().disruptions)
            problem << qt(describe(situation_.network(), disruption));
        write(words, problem.join(problem.size() > 3 ? "; " : "\n"), font(10, true), theme_.danger);
        words.adjust(0, 6, 0, 0);
        write(words, sheet_.planName, font(12, true), theme_.ink);
        write(words, qt(summarise(report_.measures)), font(9), theme_.ink);
        if (!report_.isRunnable())
            write(words, QString("Not to be run. Conflicts left: %1.").arg(report_.faults().size()), font(10, true),
                  theme_.danger);
        printFigures(words);
        QStringList notes{sheet_.note, qt(report_.setsAtNight)};
        for (const detail::Assumption& assumption : report_.assumptions) notes << qt(assumption.text);
        write(words, notes.join(' ').trimmed(), font(9), theme_.ink);

        painter_.setFont(font(8));
        const QRectF map(QPointF(words.right() + kGutter, 0), QPointF(area.right(), split));
        const MapLayout layout(situation_.network());
        paintMap(painter_, map, report_, layout, MapFrame::fitting(layout, map), theme_, {sheet_.corridor});
        if (sheet_.corridor.size() < 2) return;
        const QRectF diagram(QPointF(0, split + 10), area.bottomRight());
        const DiagramScene scene(sheet_.report, sheet_.corridor);
        paintDiagram(painter_, diagram, scene,
                     {diagramPlotArea(diagram, scene, painter_.font()), windowOnDisruption(situation_)}, theme_);
    }

    void printFigures(QRectF& area) {
        if (!report_.score) return;
        std::vector<std::pair<QString, QString>> figures;
        for (const Objective objective : kObjectives)
            figures.emplace_back(titleOf(objective),
                                 shownText(objective, report_.score->objectives, report_.normal.objectives));
        figures.emplace_back("Giving up", changeText(report_.score->optOuts - report_.normal.optOuts));
        area.adjust(0, 6, 0, 0);
        write(area, "Against normal service", font(8, true), theme_.softInk);
        const std::size_t inRow = area.width() < 400 ? 2 : 4;
        const double width = area.width() / static_cast<double>(inRow);
        for (std::size_t index = 0; index < figures.size(); ++index) {
            QRectF cell(width * static_cast<double>(index % inRow), area.top(), width, 60);
            write(cell, figures[index].first, font(8), theme_.softInk);
            write(cell, figures[index].second, font(12, true), theme_.ink);
            if ((index + 1) % inRow == 0) area.setTop(cell.top() + 6);
        }
    }

    void printMeasures(const QString& title, const std::function<QString(const Measure&)>& groupOf) {
        if (report_.measures.empty()) return;
        QCollator byName(QLocale::English);
        byName.setNumericMode(true);
        std::map<QString, std::vector<const Measure*>, QCollator> groups(byName);
        for (const Measure& measure : report_.measures) groups[groupOf(measure)].push_back(&measure);
        startPage(title);
        for (const auto& [name, measures] : groups) {
            for (const Measure* measure : measures) {
                constexpr double kTimeWidth = 64;
                constexpr double kHeadingHeight = 24;
                painter_.setFont(font(8.5));
                const bool isFirst = measure == measures.front();
                const bool movedOn = makeRoom(
                    title, heightOf(qt(measure->text), column_.width() - kTimeWidth) + (isFirst ? kHeadingHeight : 0));
                if (isFirst || movedOn) {
                    column_.adjust(0, 5, 0, 0);
                    write(column_, name, font(9.5, true), theme_.ink);
                }
                QRectF time = column_;
                QRectF text = column_.adjusted(kTimeWidth, 0, 0, 0);
                write(time, clockText(measure->time), font(8.5), theme_.softInk);
                write(text, qt(measure->text), font(8.5),
                      measure->kind == MeasureKind::KnockOn ? theme_.softInk : theme_.ink);
                column_.setTop(text.top());
            }
        }
    }

    void startPage(const QString& title) {
        printFooter();
        pdf_.newPage();
        ++pageNumber_;
        column_ = page_;
        write(column_, title, font(13, true), theme_.ink);
        column_.setWidth((page_.width() - kGutter) / 2);
        columnTop_ = column_.top();
    }

    /// True if it took another column or page.
    bool makeRoom(const QString& title, double height) {
        if (column_.height() >= height) return false;
        if (column_.left() > 0) {
            startPage(title);
        } else {
            column_ = QRectF(QPointF(column_.right() + kGutter, columnTop_), page_.bottomRight());
        }
        return true;
    }

    void printFooter() {
        const QRectF line(0, page_.bottom() + 4, page_.width(), 14);
        painter_.setFont(font(7));
        painter_.setPen(theme_.softInk);
        const QString text =
            sheet_.planName + " · " + qt(situation_.scenario().name) + " · " + qt(situation_.scenario().note);
        painter_.drawText(line, Qt::AlignLeft,
                          painter_.fontMetrics().elidedText(text, Qt::ElideRight, static_cast<int>(line.width()) - 60));
        painter_.drawText(line, Qt::AlignRight, QString("Page %1").arg(pageNumber_));
    }

    const ConceptSheet& sheet_;
    const PlanReport& report_;
    const Situation& situation_;
    const Theme theme_ = Theme::light();
    QPdfWriter& pdf_;
    QPainter& painter_;
    QRectF page_;
    QRectF column_;
    double columnTop_ = 0;
    int pageNumber_ = 1;
};

}  // namespace

QByteArray printConceptSheet(const ConceptSheet& sheet) {
    return printPdf(sheet.planName, QPageLayout::Landscape, [&](QPdfWriter& pdf) {
        QPainter painter(&pdf);
        SheetPrinter(sheet, pdf, painter).print();
    });
}

QByteArray printPlaybook(const Scenario& scenario, const Playbook& playbook, const QFont& font,
                         const std::function<bool(double)>& goesOn) {
    std::vector<std::pair<CasePointer, int>> pages;
    int rank = 0;
    for (const CasePointer& worst : playbook.ranking()) {
        ++rank;
        for (const CasePointer& prepared : playbook.cases()) {
            if (prepared->blockage.link == worst->blockage.link && prepared->isSolved() && prepared->trains > 0)
                pages.emplace_back(prepared, rank);
        }
    }
    const std::string basis = fingerprintOf(scenario);
    int printed = 0;
    const QByteArray file = printPdf("Playbook: " + qt(scenario.name), QPageLayout::Landscape, [&](QPdfWriter& pdf) {
        QPainter painter(&pdf);
        for (const auto& [prepared, place] : pages) {
            if (goesOn && !goesOn(printed / static_cast<double>(pages.size()))) return;
            if (printed++ > 0) pdf.newPage();
            ConceptSheet sheet = sheetOf(scenario, *prepared, font);
            sheet.planName = QString("Playbook, link %1 of %2").arg(place).arg(rank);
            if (prepared->basis != basis) sheet.note = "The figures are for earlier demand or settings.";
            SheetPrinter(sheet, pdf, painter).printOnOnePage(printed);
        }
    });
    return !pages.empty() && printed == std::ssize(pages) ? file : QByteArray();
}

}  // namespace turnback::ui
