#include "ui/common/drawing.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <QPainter>

namespace turnback::ui {
namespace {

constexpr double kCellSize = 64;

}  // namespace

double distanceToSegment(QPointF point, const QLineF& segment) {
    const QPointF along = segment.p2() - segment.p1();
    const double length = QPointF::dotProduct(along, along);
    const double share =
        length > 0 ? std::clamp(QPointF::dotProduct(point - segment.p1(), along) / length, 0.0, 1.0) : 0;
    return QLineF(point, segment.pointAt(share)).length();
}

std::vector<double> roundTicks(double low, double high, int most) {
    const double least = (high - low) / std::max(1, most);
    if (!(least > 0)) return {low};
    double step = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {2.0, 2.5, 2.0}) step *= step < least ? factor : 1;
    std::vector<double> ticks;
    for (auto count = std::llround(std::ceil(low / step)); static_cast<double>(count) * step <= high; ++count)
        ticks.push_back(static_cast<double>(count) * step);
    return ticks;
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour, const Theme& theme) {
    painter.fillRect(box.adjusted(0, 1, 0, -1), withAlpha(theme.paper, 190));
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
}

void drawBadge(QPainter& painter, QPointF centre, double radius, const QString& sign, const QColor& colour,
               const Theme& theme) {
    painter.save();
    painter.setPen(QPen(theme.paper, 1));
    painter.setBrush(colour);
    painter.drawEllipse(centre, radius, radius);
    QFont font = painter.font();
    font.setBold(true);
    font.setPixelSize(qRound(radius * 1.35));
    painter.setFont(font);
    painter.drawText(QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius),
                     Qt::AlignCenter | Qt::TextDontClip, sign);
    painter.restore();
}

void drawHint(QPainter& painter, const QRectF& area, const QString& text, const Theme& theme) {
    painter.setPen(theme.softInk);
    painter.drawText(area.adjusted(16, 8, -16, -8), Qt::AlignCenter | Qt::TextWordWrap, text);
}

LabelPlacer::LabelPlacer(const QRectF& area)
    : area_(area),
      columns_(std::max(0, static_cast<int>(area.width() / kCellSize)) + 1),
      rows_(std::max(0, static_cast<int>(area.height() / kCellSize)) + 1),
      cells_(static_cast<std::size_t>(columns_) * static_cast<std::size_t>(rows_)) {}

template <class Visit>
void LabelPlacer::forEachCell(const QRectF& box, Visit visit) {
    const auto cell = [](double offset, int count) {
        return static_cast<std::size_t>(std::clamp(offset / kCellSize, 0.0, count - 1.0));
    };
    for (std::size_t row = cell(box.top() - area_.top(), rows_); row <= cell(box.bottom() - area_.top(), rows_);
         ++row) {
        for (std::size_t column = cell(box.left() - area_.left(), columns_);
             column <= cell(box.right() - area_.left(), columns_); ++column) {
            visit(cells_[row * static_cast<std::size_t>(columns_) + column]);
        }
    }
}

bool LabelPlacer::take(const QRectF& box) {
    bool isFree = area_.contains(box);
    forEachCell(box, [&](const std::vector<QRectF>& taken) {
        isFree = isFree && std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); });
    });
    if (isFree) block(box);
    return isFree;
}

void LabelPlacer::block(const QRectF& box) {
    forEachCell(box, [&](std::vector<QRectF>& taken) { taken.push_back(box); });
}

std::optional<QRectF> LabelPlacer::takeBeside(QPointF point, QSizeF size, double gap, QPointF towards) {
    std::array<QPointF, 8> sides{{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}};
    std::ranges::stable_sort(
        sides, {}, [&](QPointF side) { return -QPointF::dotProduct(side, towards) / std::hypot(side.x(), side.y()); });
    for (const QPointF side : sides) {
        QRectF box({}, size);
        box.moveCenter(point + QPointF(side.x() * (gap + size.width() / 2), side.y() * (gap + size.height() / 2)));
        if (take(box)) return box;
    }
    return std::nullopt;
}

}  // namespace turnback::ui
