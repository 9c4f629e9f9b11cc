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

/// Round values within the range, at most about `most` of them.
std::vector<double> roundTicks(double low, double high, int most);

/// On a patch of paper, so that it reads over lines.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour, const Theme& theme);
/// A letter or sign in a filled circle.
void drawBadge(QPainter& painter, QPointF centre, double radius, const QString& sign, const QColor& colour,
               const Theme& theme);
/// What an empty view says.
void drawHint(QPainter& painter, const QRectF& area, const QString& text, const Theme& theme);

/// Gives out room for labels, first come first served, so that none overlap.
class LabelPlacer {
public:
    explicit LabelPlacer(const QRectF& area);

    /// False if the box is not wholly in the area or meets one already taken.
    bool take(const QRectF& box);
    /// Takes the box whatever it meets.
    void block(const QRectF& box);
    /// The first free place round the point, trying the side of `towards` first.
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
