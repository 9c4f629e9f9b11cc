#include "ui/common/chart.h"

#include <algorithm>

#include <QAreaSeries>
#include <QBarCategoryAxis>
#include <QBarSeries>
#include <QBarSet>
#include <QBoxLayout>
#include <QBoxPlotSeries>
#include <QCategoryAxis>
#include <QChartView>
#include <QGraphicsLayout>
#include <QLegendMarker>
#include <QLineSeries>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

using Look = ChartContent::Look;

/// Qt Charts reads every text as rich text.
class ChartBuilder {
public:
    ChartBuilder(const ChartContent& content, const Theme& theme, const QFont& font)
        : content_(content), theme_(theme), small_(scaledFont(font, 0.88)), chart_(new QChart) {
        chart_->setTitle(content.title.toHtmlEscaped());
        chart_->setTitleFont(scaledFont(font, 1, true));
        chart_->setTitleBrush(theme.ink);
        chart_->setBackgroundBrush(theme.paper);
        chart_->setBackgroundRoundness(0);
        chart_->setMargins({2, 0, 16, 0});
        chart_->layout()->setContentsMargins(0, 0, 0, 0);
        QLegend& legend = *chart_->legend();
        legend.setVisible(content.curves.size() + content.bars.size() > 1);
        legend.setAlignment(Qt::AlignBottom);
        legend.setLabelColor(theme.softInk);
        legend.setFont(small_);
        legend.layout()->setContentsMargins(0, 0, 0, 0);
    }

    QChart* build() {
        for (const ChartContent::Series& curve : content_.curves) addCurve(curve);
        if (!content_.bars.empty()) addBars();
        if (!content_.boxes.empty()) addBoxes();
        if (chart_->series().isEmpty()) return chart_;
        addAxis(
            content_.categories.isEmpty() ? tickAxis(content_.ticks, content_.from, content_.until) : categoryAxis(),
            Qt::AlignBottom);
        addAxis(figureAxis(), Qt::AlignLeft);
        return chart_;
    }

private:
    [[nodiscard]] QPen penOf(Look look) const {
        const std::array<QPen, 4> pens{{{theme_.accent, 1.6},
                                        {theme_.softInk, 1.3, Qt::DashLine},
                                        {theme_.danger, 1.6},
                                        {theme_.detour, 1.8, Qt::DotLine}}};
        return pens.at(static_cast<std::size_t>(look));
    }

    void include(double figure) {
        least_ = std::min(least_, figure);
        most_ = std::max(most_, figure);
    }

    void addCurve(const ChartContent::Series& curve) {
        include(0);
        for (const QPointF point : curve.points) include(point.y());
        auto* line = new QLineSeries(chart_);
        line->append(curve.points);
        if (curve.look != Look::Main) {
            line->setName(curve.name.toHtmlEscaped());
            line->setPen(penOf(curve.look));
            chart_->addSeries(line);
            return chart_->legend()->markers(line).constFirst()->setShape(QLegend::MarkerShapeFromSeries);
        }
        auto* area = new QAreaSeries(line);
        area->setName(curve.name.toHtmlEscaped());
        area->setPen(penOf(curve.look));
        area->setBrush(withAlpha(theme_.accent, 70));
        chart_->addSeries(area);
    }

    void addBars() {
        include(0);
        auto* series = new QBarSeries;
        series->setBarWidth(0.75);
        for (const auto& [name, look, points] : content_.bars) {
            auto* set = new QBarSet(name.toHtmlEscaped());
            set->setBrush(QBrush(penOf(look).color(), look == Look::Main ? Qt::SolidPattern : Qt::BDiagPattern));
            set->setPen(QPen(penOf(look).color(), 1));
            for (const QPointF point : points) {
                set->append(point.y());
                include(point.y());
            }
            series->append(set);
        }
        chart_->addSeries(series);
    }

    void addBoxes() {
        auto* series = new QBoxPlotSeries;
        for (const Spread& spread : content_.boxes) {
            series->append(
                new QBoxSet(spread.least, spread.lowerQuartile, spread.median, spread.upperQuartile, spread.most));
            include(spread.least);
            include(spread.most);
        }
        series->setBoxWidth(0.6);
        series->setPen(QPen(theme_.ink, 1));
        series->setBrush(withAlpha(theme_.accent, 130));
        chart_->addSeries(series);
    }

    static QAbstractAxis* tickAxis(const std::vector<ChartContent::Tick>& ticks, double from, double until) {
        auto* axis = new QCategoryAxis;
        axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
        axis->setStartValue(from - 1);
        // The axis drops a label that it has already, as when a train comes back to a station.
        for (const auto& [at, text] : ticks) axis->append(text.toHtmlEscaped() + QString("<!--%1-->").arg(at), at);
        axis->setRange(from, until);
        return axis;
    }

    [[nodiscard]] QAbstractAxis* categoryAxis() const {
        auto* axis = new QBarCategoryAxis;
        for (const QString& category : content_.categories) axis->append(category.toHtmlEscaped());
        axis->setGridLineVisible(false);
        return axis;
    }

    [[nodiscard]] QAbstractAxis* figureAxis() const {
        const double margin = most_ > least_ ? (most_ - least_) * 0.06 : 1;
        const double from = least_ >= 0 ? std::max(0.0, least_ - margin) : least_ - margin;
        std::vector<ChartContent::Tick> ticks;
        for (const double tick : roundTicks(from, most_ + margin, 5)) ticks.push_back({tick, compactText(tick)});
        return tickAxis(ticks, from, most_ + margin);
    }

    void addAxis(QAbstractAxis* axis, Qt::Alignment side) {
        axis->setTruncateLabels(false);
        axis->setLabelsFont(small_);
        axis->setLabelsColor(theme_.softInk);
        axis->setLinePenColor(theme_.grid);
        axis->setGridLineColor(theme_.grid);
        chart_->addAxis(axis, side);
        for (QAbstractSeries* series : chart_->series()) series->attachAxis(axis);
    }

    const ChartContent& content_;
    const Theme& theme_;
    QFont small_;
    QChart* chart_;
    double least_ = std::numeric_limits<double>::max();
    double most_ = std::numeric_limits<double>::lowest();
};

}  // namespace

void ChartContent::spanTime(Time first, Time last) {
    constexpr int kMostTicks = 7;
    from = secondsOf(first);
    until = std::max(from + 60, 1.0 * secondsOf(last));
    int step = 900;
    while (step * kMostTicks < until - from) step *= 2;
    for (int tick = (secondsOf(first) + step - 1) / step * step; tick <= until; tick += step)
        ticks.push_back({1.0 * tick, clockText(Time(Seconds(tick)))});
}

void ChartContent::addCurve(const QString& name, Look look, const DayCurve& curve) {
    Series& series = curves.emplace_back(Series{name, look});
    for (auto second = static_cast<int>(from); second <= until; second += 60)
        series.points.emplace_back(second, curve.at(Time(Seconds(second))));
}

class Chart::View : public QChartView {
public:
    explicit View(Chart& owner) : owner_(owner) {
        setRenderHint(QPainter::Antialiasing);
        setFrameShape(QFrame::NoFrame);
        setFocusPolicy(Qt::NoFocus);
    }

    std::optional<double> marker;

protected:
    void drawForeground(QPainter* painter, const QRectF& /*rect*/) override {
        const ChartContent& content = owner_.content_;
        if (!marker || content.curves.empty() || *marker < content.from || *marker > content.until) return;
        const double x = chart()->mapToPosition({*marker, 0}).x();
        painter->setPen(QPen(Theme::of(palette()).ink, 1, Qt::DotLine));
        painter->drawLine(QPointF(x, chart()->plotArea().top()), QPointF(x, chart()->plotArea().bottom()));
    }

    void mousePressEvent(QMouseEvent* event) override {
        if (!owner_.content_.curves.empty() && chart()->plotArea().contains(event->position()))
            Q_EMIT owner_.clickedAt(chart()->mapToValue(event->position()).x());
    }

private:
    Chart& owner_;
};

Chart::Chart(const QString& name, QWidget* parent) : QWidget(parent), view_(new View(*this)) {
    setObjectName(name);
    setAccessibleName(name);
    setMinimumSize(120, 130);
    view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(view_);
    setContent({});
}

void Chart::setContent(ChartContent content) {
    content_ = std::move(content);
    // The view gives up its old chart without deleting it.
    const std::unique_ptr<QChart> old(view_->chart());
    view_->setChart(ChartBuilder(content_, Theme::of(palette()), font()).build());
}

void Chart::setMarker(std::optional<double> at) {
    view_->marker = at;
    view_->viewport()->update();
}

void Chart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) setContent(content_);
}

}  // namespace turnback::ui
