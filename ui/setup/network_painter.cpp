#include "ui/setup/network_painter.h"

#include <algorithm>

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

QPen penFor(int tracks, const Theme& theme) {
    if (tracks == 0) return {theme.bus, 2, Qt::DotLine, Qt::RoundCap};
    return {theme.softInk, tracks == 1 ? 1 : tracks == 2 ? 2.5 : 5, Qt::SolidLine, Qt::FlatCap};
}

QPen doubtPen(const Theme& theme) {
    return {withAlpha(theme.detour, 130), 10, Qt::SolidLine, Qt::RoundCap};
}

void paintLinks(const NetworkPicture& picture, QPainter& painter, const Theme& theme) {
    const auto& points = picture.points;
    painter.setPen(doubtPen(theme));
    for (const Link& link : picture.network.links()) {
        if (!link.toCheck.empty()) painter.drawLine(points[link.from], points[link.to]);
    }
    for (const Link& link : picture.network.links()) {
        painter.setPen(penFor(link.tracks, theme));
        painter.drawLine(points[link.from], points[link.to]);
    }
    painter.setPen(QPen(theme.accent, 5, Qt::SolidLine, Qt::RoundCap));
    for (std::size_t step = 1; step < picture.highlighted.size(); ++step)
        painter.drawLine(points[picture.highlighted[step - 1]], points[picture.highlighted[step]]);
    painter.setPen(QPen(theme.accent, 1.5, Qt::DashLine));
    if (picture.pen && picture.highlighted.size() == 1)
        painter.drawLine(points[picture.highlighted.front()], *picture.pen);
}

void paintKey(const NetworkPicture& picture, QPainter& painter, const QRectF& strip, const Theme& theme) {
    painter.fillRect(strip, withAlpha(theme.paper, 230));
    QPointF at(strip.left() + 10, strip.center().y());
    const auto explain = [&](const QString& text, const QPen& pen, double length = 14) {
        painter.setPen(pen);
        painter.drawLine(at, at + QPointF(length, 0));
        painter.setPen(theme.softInk);
        painter.drawText(QRectF(at.x() + length + 7, strip.top(), strip.width(), strip.height()), Qt::AlignVCenter,
                         text);
        at.rx() += length + painter.fontMetrics().horizontalAdvance(text) + 20;
    };
    if (const std::vector<double> ticks = roundTicks(0, 70 * picture.kilometresPerPixel, 3); ticks.size() > 1)
        explain(QString("%1 km").arg(ticks[1]), QPen(theme.ink, 1), ticks[1] / picture.kilometresPerPixel);
    explain("To check", doubtPen(theme));
    explain("1 track", penFor(1, theme));
    explain("2", penFor(2, theme));
    explain("More", penFor(4, theme));
    explain("Road", penFor(0, theme));
}

}  // namespace

void NetworkPicture::paint(QPainter& painter, const QRectF& page, const Theme& theme) const {
    constexpr std::size_t kMostNames = 200;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(scaledFont(painter.font(), 0.9));
    const QFontMetricsF metrics(painter.font());
    const QRectF strip(page.left(), page.bottom() - metrics.height() - 6, page.width(), metrics.height() + 6);
    LabelPlacer placer(page);
    placer.block(strip);
    paintLinks(*this, painter, theme);

    StationPath inSight;
    for (const StationId station : points.ids()) {
        if (page.contains(points[station])) inSight.push_back(station);
    }
    const auto isEnd = [&](StationId station) {
        return !highlighted.empty() && (station == highlighted.front() || station == highlighted.back());
    };
    const double usualRadius = inSight.size() > 150 ? 2 : 4;
    for (const StationId station : inSight) {
        const double radius = isEnd(station) ? 6 : usualRadius;
        painter.setPen(doubtPen(theme));
        if (!network[station].toCheck.empty()) painter.drawEllipse(points[station], usualRadius, usualRadius);
        painter.setPen(QPen(theme.ink, 1));
        painter.setBrush(isEnd(station) ? theme.accent : theme.paper);
        painter.drawEllipse(points[station], radius, radius);
        placer.block({points[station] - QPointF(usualRadius, usualRadius), 2 * QSizeF(usualRadius, usualRadius)});
    }
    std::ranges::stable_sort(inSight, std::greater(), [&](StationId station) {
        return std::tuple(isEnd(station), network.neighbours(station).size() != 2, network.neighbours(station).size());
    });
    for (const StationId station : std::span(inSight).first(std::min(inSight.size(), kMostNames))) {
        const QString name = qt(network[station].label());
        if (const auto box = placer.takeBeside(points[station], {metrics.horizontalAdvance(name) + 6, metrics.height()},
                                               8, openSideOf(network, points, station)))
            drawLabel(painter, *box, name, theme.ink, theme);
    }
    paintKey(*this, painter, strip, theme);
}

}  // namespace turnback::ui
