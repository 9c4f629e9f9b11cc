#pragma once

#include <optional>
#include <vector>

#include <QLineF>
#include <QRectF>

#include "ui/common/theme.h"

class QPainter;

namespace turnback::ui {

/// How near a click has to be to a thin line, in pixels.
inline constexpr double kClickReach = 7;

double distanceToSegment(QPointF point, const QLineF& segment);

/// Returns round values from `low` to `high` for an axis, about `most` of them or fewer.
std::vector<double> roundTicks(double low, double high, int most);

/// Draws text on a patch of the background colour, so that it can be read over lines.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour, const Theme& theme);
/// Draws a letter or sign in a filled circle.
void drawBadge(QPainter& painter, QPointF centre, double radius, const QString& sign, const QColor& colour,
               const Theme& theme);
/// Draws the hint that a view shows while it is empty.
void drawHint(QPainter& painter, const QRectF& area, const QString& text, const Theme& theme);

/// Gives out room for labels, first come first served, so that none overlap.
class LabelPlacer {
public:
    explicit LabelPlacer(const QRectF& area);

    /// Reserves the box and returns true, unless it sticks out of the area or overlaps one that is taken.
    bool take(const QRectF& box);
    /// Reserves the box even if it overlaps others.
    void block(const QRectF& box);
    /// Reserves and returns the first free box beside the point, trying the direction of `towards` first.
    std::optional<QRectF> takeBeside(QPointF point, QSizeF size, double gap, QPointF towards = {1, 0});

private:
    template <class Visit>
    void forEachCell(const QRectF& box, Visit visit);

    QRectF area_;
    int columns_;
    int rows_;
    std::vector<std::vector<QRectF>> cells_;
};

}  // namespace turnback::ui
