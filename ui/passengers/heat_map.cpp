#include "ui/passengers/heat_map.h"

#include <algorithm>
#include <cmath>

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

constexpr double kFontFactor = 0.8;

/// In the network's order.
StationPath weightiest(const std::map<OdPair, double>& figures, StationId OdPair::*end, double room) {
    std::map<StationId, double> weights;
    for (const auto& [trip, figure] : figures) weights[trip.*end] += std::abs(figure);
    StationPath stations;
    for (const auto& weight : weights) stations.push_back(weight.first);
    std::ranges::stable_sort(stations, std::greater(), [&](StationId station) { return weights[station]; });
    stations.resize(std::min(stations.size(), static_cast<std::size_t>(std::max(1.0, room))));
    std::sort(stations.begin(), stations.end());
    return stations;
}

QString shortText(double figure) {
    return std::abs(figure) < 9.95    ? decimalText(figure, 1)
           : std::abs(figure) < 999.5 ? countText(figure)
                                      : compactText(std::round(figure / 100) * 100);
}

}  // namespace

HeatMap::HeatMap() : Canvas("Heat map of pairs") {}

void HeatMap::setContent(Content content) {
    content_ = std::move(content);
    layOut();
}

void HeatMap::select(std::optional<OdPair> trip) {
    selected_ = trip;
    update();
}

void HeatMap::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void HeatMap::layOut() {
    const QFontMetricsF metrics(scaledFont(font(), kFontFactor));
    double codes = metrics.horizontalAdvance("from");
    for (const QString& code : content_.codes) codes = std::max(codes, std::min(60.0, metrics.horizontalAdvance(code)));
    const QRectF room = QRectF(rect()).adjusted(codes + 12, codes + 8, -8, -metrics.height() - 8);
    origins_ = weightiest(content_.figures, &OdPair::first, room.height() / (metrics.height() - 1));
    destinations_ = weightiest(content_.figures, &OdPair::second, room.width() / metrics.height());
    corner_ = {room.topLeft(),
               QSizeF(std::min(70.0, room.width() / std::max(1.0, static_cast<double>(destinations_.size()))),
                      std::min(40.0, room.height() / std::max(1.0, static_cast<double>(origins_.size()))))};
    isCut_ = std::ranges::any_of(content_.figures, [&](const auto& figure) { return !cellOf(figure.first); });
    update();
}

std::optional<QRectF> HeatMap::cellOf(const OdPair& trip) const {
    const auto row = std::ranges::lower_bound(origins_, trip.first);
    const auto column = std::ranges::lower_bound(destinations_, trip.second);
    if (row == origins_.end() || *row != trip.first || column == destinations_.end() || *column != trip.second)
        return std::nullopt;
    return corner_.translated(static_cast<double>(column - destinations_.begin()) * corner_.width(),
                              static_cast<double>(row - origins_.begin()) * corner_.height());
}

std::optional<OdPair> HeatMap::tripAt(QPointF at) const {
    for (const auto& figure : content_.figures) {
        if (cellOf(figure.first).value_or(QRectF()).contains(at)) return figure.first;
    }
    return std::nullopt;
}

void HeatMap::paint(QPainter& painter, const Theme& theme) {
    if (content_.figures.empty()) return drawHint(painter, rect(), "Nobody travels.", theme);
    painter.setFont(scaledFont(font(), kFontFactor));
    paintCells(painter, theme);
    paintTitles(painter, theme);
    if (const std::optional<QRectF> cell = selected_ ? cellOf(*selected_) : std::nullopt) {
        painter.setPen(QPen(theme.ink, 2));
        painter.drawRect(*cell);
    }
}

void HeatMap::paintCells(QPainter& painter, const Theme& theme) const {
    double most = 1e-9;
    for (const auto& [trip, figure] : content_.figures) most = cellOf(trip) ? std::max(most, std::abs(figure)) : most;
    for (const auto& [trip, figure] : content_.figures) {
        const std::optional<QRectF> cell = cellOf(trip);
        if (!cell) continue;
        const QRectF box = cell->adjusted(0.5, 0.5, -0.5, -0.5);
        const double strength = std::sqrt(std::abs(figure) / most);
        painter.fillRect(box, withAlpha(theme.grid, 110));
        if (std::abs(figure) < 0.05) continue;
        painter.fillRect(box, withAlpha(figure > 0 ? theme.danger : theme.accent, qRound(255 * strength)));
        const QString text = shortText(figure);
        const bool fits = painter.fontMetrics().horizontalAdvance(text) < box.width();
        painter.setPen(strength > 0.65 ? theme.paper : theme.ink);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip,
                         fits         ? text
                         : figure < 0 ? QString(QChar(0x2212))
                                      : QString());
    }
}

void HeatMap::paintTitles(QPainter& painter, const Theme& theme) const {
    const auto titleOf = [&](StationId station) {
        return painter.fontMetrics().elidedText(content_.codes[station], Qt::ElideMiddle, 62);
    };
    painter.setPen(theme.ink);
    for (const StationId origin : origins_) {
        const QRectF cell = *cellOf({origin, destinations_.front()});
        painter.drawText(QRectF(0, cell.top(), cell.left() - 4, cell.height()),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, titleOf(origin));
    }
    for (const StationId destination : destinations_) {
        const QRectF cell = *cellOf({origins_.front(), destination});
        painter.save();
        painter.translate(cell.topLeft());
        painter.rotate(-90);
        painter.drawText(QRectF(3, 0, cell.top(), cell.width()), Qt::AlignVCenter | Qt::TextDontClip,
                         titleOf(destination));
        painter.restore();
    }
    painter.setPen(theme.softInk);
    painter.drawText(QRectF(0, 0, corner_.left() - 4, corner_.top() - 2), Qt::AlignRight | Qt::AlignBottom, "to\nfrom");
    painter.drawText(QRectF(rect()).adjusted(8, 0, -8, -3), Qt::AlignBottom,
                     "In " + content_.unit + "; red is worse, blue is better." +
                         (isCut_ ? " Only the stations with most are shown." : ""));
}

void HeatMap::click(QPointF at) {
    if (const std::optional<OdPair> trip = tripAt(at)) Q_EMIT chosen(*trip);
}

QString HeatMap::tipAt(QPointF at) const {
    const std::optional<OdPair> trip = tripAt(at);
    if (!trip) return {};
    return QString("%1 → %2\n%3 %4\nClick for their journeys")
        .arg(content_.names[trip->first], content_.names[trip->second], decimalText(content_.figures.at(*trip), 1),
             content_.unit);
}

}  // namespace turnback::ui
