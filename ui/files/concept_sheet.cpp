#include "ui/files/concept_sheet.h"

#include <QBuffer>
#include <QCollator>
#include <QPainter>
#include <QPdfWriter>

#include "ui/common/text.h"
#include "ui/diagram/diagram_painter.h"
#include "ui/map/map_painter.h"

namespace turnback::ui {
namespace {

/// The painters think in screen pixels.
constexpr int kDotsPerInch = 96;
constexpr double kGutter = 24;

class SheetPrinter {
public:
    SheetPrinter(const ConceptSheet& sheet, QPdfWriter& pdf)
        : sheet_(sheet),
          report_(*sheet.report),
          situation_(*report_.situation),
          pdf_(pdf),
          painter_(&pdf),
          page_(0, 0, pdf.width(), pdf.height() - 18) {}

    void print() {
        printOverview();
        printMeasures("Measures by station",
                      [&](const Measure& measure) { return qt(situation_.network()[measure.station].label()); });
        printMeasures("Measures by train", [&](const Measure& measure) {
            const Train* train = report_.plan->find(measure.train);
            return train != nullptr ? qt(situation_.label(*train)) : "All trains";
        });
        printFooter();
    }

private:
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

    void printOverview() {
        const double split = page_.height() * 0.43;
        QRectF words(0, 0, page_.width() * 0.5, split);
        write(words, qt(situation_.scenario().name), font(15, true), theme_.ink);
        QStringList problem;
        for (const Disruption& disruption : situation_.scenario().disruptions)
            problem << qt(describe(situation_.network(), disruption));
        write(words, problem.join(problem.size() > 3 ? "; " : "\n"), font(10, true), theme_.danger);
        words.adjust(0, 6, 0, 0);
        write(words, sheet_.planName, font(12, true), theme_.ink);
        write(words, qt(summarise(report_.measures)), font(9), theme_.ink);
        if (!report_.conflicts.empty())
            write(words, QString("Not to be run. Conflicts left: %1.").arg(report_.conflicts.size()), font(10, true),
                  theme_.danger);
        printFigures(words);
        write(words, sheet_.note, font(9), theme_.ink);

        painter_.setFont(font(8));
        const QRectF map(QPointF(words.right() + kGutter, 0), QPointF(page_.right(), split));
        const MapLayout layout(situation_.network());
        paintMap(painter_, map, report_, layout, MapFrame::fitting(layout, map), theme_, {sheet_.corridor});
        if (sheet_.corridor.size() < 2) return;
        const QRectF diagram(QPointF(0, split + 10), page_.bottomRight());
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
        QRectF cell;
        for (std::size_t index = 0; index < figures.size(); ++index) {
            cell = {area.width() * static_cast<double>(index) / 4, area.top(), area.width() / 4, 60};
            write(cell, figures[index].first, font(8), theme_.softInk);
            write(cell, figures[index].second, font(12, true), theme_.ink);
        }
        area.setTop(cell.top() + 6);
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
    QPainter painter_;
    QRectF page_;
    QRectF column_;
    double columnTop_ = 0;
    int pageNumber_ = 1;
};

}  // namespace

QByteArray printConceptSheet(const ConceptSheet& sheet) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&file);
    pdf.setTitle(sheet.planName);
    pdf.setCreator("Turnback");
    pdf.setResolution(kDotsPerInch);
    pdf.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Landscape, {12, 12, 12, 10}, QPageLayout::Millimeter});
    SheetPrinter(sheet, pdf).print();
    return file.data();
}

}  // namespace turnback::ui
