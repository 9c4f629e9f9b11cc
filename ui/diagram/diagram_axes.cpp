#include "ui/diagram/diagram_axes.h"

#include <algorithm>
#include <cmath>

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/diagram/journey_painter.h"

namespace turnback::ui {
namespace {

/// Room above the first station and below the last, for the loops of turning trains.
constexpr double kOverhang = 10;

int secondsPerTick(const DiagramFrame& frame, double labelWidth) {
    for (const int step : {1, 2, 5, 10, 15, 30, 60, 120, 240}) {
        if (frame.x(step * 60) - frame.x(0) >= labelWidth) return step * 60;
    }
    return 8 * 3600;
}

/// Names that have no room are left out, but never those at a disruption or the selected one.
StationPath byImportance(const DiagramScene& scene, std::optional<StationId> selected) {
    const Situation& situation = *scene.report->situation;
    StationPath stations = scene.corridor;
    std::ranges::stable_sort(stations, std::greater(), [&](StationId station) {
        const auto neighbours = situation.network().neighbours(station);
        const bool atDisruption = std::ranges::any_of(
            neighbours, [&](const auto& next) { return !situation.disruptionsOn(next.link).empty(); });
        return std::tuple(station == selected, atDisruption,
                          station == scene.corridor.front() || station == scene.corridor.back(), neighbours.size());
    });
    return stations;
}

}  // namespace

void paintClock(QPainter& painter, const QRectF& page, const DiagramFrame& frame, const Theme& theme) {
    const QFontMetricsF metrics(painter.font());
    const double width = metrics.horizontalAdvance("00:00 +1") * 1.3;
    const int step = secondsPerTick(frame, width);
    for (int tick = std::max(0, static_cast<int>(std::ceil(frame.window.left() / step)) * step);
         tick <= frame.window.right(); tick += step) {
        const double x = std::round(frame.x(tick)) + 0.5;
        const bool isMidnight = tick > 0 && tick % 86400 == 0;
        painter.setPen(QPen(isMidnight ? theme.softInk : theme.grid, tick % 3600 == 0 ? 2 : 1));
        painter.drawLine(QPointF(x, frame.plot.top() - kOverhang), QPointF(x, frame.plot.bottom() + kOverhang));
        const QString text = clockText(Time(Seconds(tick)));
        if (x + metrics.horizontalAdvance(text) / 2 > page.right()) continue;
        painter.setPen(theme.softInk);
        painter.drawText(QRectF(x - width, page.top(), 2 * width, metrics.height()), Qt::AlignCenter, text);
    }
}

QPen plannedPen(const Theme& theme) {
    return {withAlpha(theme.softInk, 170), 1, Qt::DashLine};
}

QPen overlayPen(std::size_t index, const Theme& theme) {
    constexpr std::array kStyles{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::DashDotLine};
    return {theme.category(index), index == 0 ? 2.2 : 1.7, kStyles.at(index % kStyles.size()), Qt::FlatCap};
}

QPen commonPen(const Theme& theme) {
    return {withAlpha(theme.softInk, 150), 1};
}

QPen busPen(const Theme& theme) {
    return {withAlpha(theme.bus, 130), 1, Qt::DotLine};
}

QRectF diagramPlotArea(const QRectF& page, const DiagramScene& scene, const QFont& font) {
    const QFontMetricsF metrics(font);
    double names = 0;
    for (const StationId station : scene.corridor)
        names = std::max(names, metrics.horizontalAdvance(qt(scene.report->situation->network()[station].label())));
    const QRectF plot = page.adjusted(std::min(names * 1.15, page.width() / 4.5) + 14, metrics.height() + kOverhang + 2,
                                      -10, -metrics.height() - kOverhang - 6);
    return {plot.topLeft(), plot.size().expandedTo({1, 1})};
}

void paintDiagramAxes(QPainter& painter, const QRectF& page, const DiagramScene& scene, const DiagramFrame& frame,
                      const Theme& theme, std::optional<StationId> selected) {
    paintClock(painter, page, frame, theme);
    const QFont font = painter.font();
    const double height = QFontMetricsF(font).height();
    LabelPlacer placer(page);
    for (const StationId station : byImportance(scene, selected)) {
        const double y = std::round(frame.y(*scene.placeOf(station))) + 0.5;
        if (y < frame.plot.top() - 2 || y > frame.plot.bottom() + 2) continue;
        painter.setPen(station == selected ? QPen(withAlpha(theme.accent, 130), 3) : QPen(theme.grid, 1));
        painter.drawLine(QPointF(frame.plot.left() - 4, y), QPointF(frame.plot.right(), y));
        const QRectF box(page.left() + 2, y - height / 2, frame.plot.left() - page.left() - 10, height);
        if (!placer.take(box.adjusted(0, 1.5, 0, -1.5))) continue;
        painter.setFont(scaledFont(font, 1, station == selected));
        painter.setPen(theme.ink);
        const QString name = qt(scene.report->situation->network()[station].label());
        painter.drawText(box, Qt::AlignRight | Qt::AlignVCenter,
                         QFontMetricsF(painter.font()).elidedText(name, Qt::ElideRight, box.width()));
    }
    painter.setFont(font);
}

void paintDiagramKey(QPainter& painter, const QRectF& page, const DiagramScene& scene,
                     const DiagramHighlights& highlights, const Theme& theme) {
    const std::span<const DiagramOverlay> overlays = highlights.overlays;
    Key keys{{"As planned", QPen(theme.softInk, 1)}};
    if (!scene.report->plan->trains.empty())
        keys.insert(keys.end(), {{"Changed", QPen(theme.softInk, 2.4)}, {"Was planned", plannedPen(theme)}});
    if (std::ranges::any_of(scene.running, [](const Trace& trace) { return trace.train->isBus(); }))
        keys.emplace_back("Bus", busPen(theme));
    for (const auto& [line, colour] : scene.lines) keys.emplace_back(qt(line), QPen(colour.in(theme), 4));
    if (!overlays.empty())
        keys = {{"As planned", QPen(withAlpha(theme.rail, 70), 1)}, {"Changed alike", commonPen(theme)}};
    for (std::size_t index = 0; index < overlays.size(); ++index)
        keys.emplace_back(overlays[index].name, overlayPen(index, theme));
    if (highlights.passengers != nullptr) keys = highlights.passengers->key;
    if (highlights.passengers != nullptr && !highlights.passengers->journeys.empty())
        keys.insert(keys.end(), {{"Journeys", journeyPen(false, theme)},
                                 {"Normally", journeyPen(true, theme)},
                                 {"Off this corridor", QPen(theme.bus, 1.6, Qt::DotLine)}});

    const QFontMetricsF metrics(painter.font());
    const double middle = page.bottom() - metrics.height() / 2 - 3;
    double x = page.left() + 10;
    for (const auto& [text, pen] : keys) {
        const double width = metrics.horizontalAdvance(text);
        if (x + 24 + width > page.right()) continue;
        painter.setPen(pen);
        painter.drawLine(QPointF(x, middle), QPointF(x + 17, middle));
        painter.setPen(theme.softInk);
        painter.drawText(QRectF(x + 23, middle - metrics.height() / 2, width + 2, metrics.height()), Qt::AlignVCenter,
                         text);
        x += width + 38;
    }
}

}  // namespace turnback::ui
