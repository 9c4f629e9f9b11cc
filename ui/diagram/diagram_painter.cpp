#include "ui/diagram/diagram_painter.h"

#include <algorithm>
#include <cmath>

#include <QPainter>
#include <QPainterPath>

#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/diagram/diagram_axes.h"
#include "ui/diagram/journey_painter.h"

namespace turnback::ui {
namespace {

class TrainPainter {
public:
    TrainPainter(QPainter& painter, const DiagramScene& scene, const DiagramFrame& frame, const Theme& theme,
                 const DiagramHighlights& highlights)
        : painter_(painter),
          scene_(scene),
          frame_(frame),
          theme_(theme),
          highlights_(highlights),
          placer_(frame.plot.adjusted(1, -9, -1, 9)) {}

    void paint() {
        paintClosures();
        if (highlights_.passengers != nullptr) {
            paintLoads(*highlights_.passengers);
        } else if (highlights_.overlays.empty()) {
            paintTraces();
        } else {
            paintOverlays();
        }
        const Situation& situation = *scene_.report->situation;
        paintMoment(highlights_.now || situation.scenario().disruptions.empty() ? highlights_.now : situation.now(),
                    "now", theme_.ink);
        paintMoment(highlights_.time, {}, theme_.accent);
        if (!highlights_.overlays.empty()) return;
        if (highlights_.passengers == nullptr) paintConflicts();
        paintNumbers();
    }

private:
    void paintClosures() {
        for (const auto& [area, disruption] : scene_.closures) {
            const QRectF box = QRectF(frame_.toPage(area.topLeft()), frame_.toPage(area.bottomRight())) &
                               frame_.plot.adjusted(-5, -15, 5, 15);
            const bool isBlocked = disruption.tracksLeft == 0;
            const QColor colour = isBlocked ? theme_.danger : theme_.detour;
            painter_.fillRect(box, withAlpha(colour, 28));
            painter_.setPen(QPen(colour, 1));
            painter_.setBrush(QBrush(withAlpha(colour, 70), isBlocked ? Qt::BDiagPattern : Qt::NoBrush));
            if (!box.isEmpty()) painter_.drawRect(box);
            const QString text = isBlocked                    ? "Blocked"
                                 : disruption.tracksLeft == 1 ? "Single line"
                                                              : QString("%1 tracks").arg(disruption.tracksLeft);
            QRectF label({}, sizeOf(text));
            label.moveTopLeft({box.left() + 3, box.center().y() - label.height() / 2});
            if (box.contains(label) && placer_.take(label)) drawLabel(painter_, label, text, colour, theme_);
        }
        painter_.setBrush(Qt::NoBrush);
    }

    [[nodiscard]] QColor colourOf(const Trace& trace) const {
        if (highlights_.passengers != nullptr) return theme_.softInk;
        return trace.train->isBus() ? theme_.bus : trace.colour.in(theme_);
    }

    /// Wide, smooth lines cost many times what hairlines do, and in a dense picture only blur it.
    [[nodiscard]] bool isCrowded() const {
        constexpr std::size_t kMostSmoothPoints = 6000;
        std::size_t points = 0;
        for (const Trace& trace : scene_.running) points += frame_.shows(trace) ? trace.points.size() : 0;
        return points > kMostSmoothPoints;
    }

    void paintLoads(const DiagramPassengers& passengers) {
        const bool isDense = isCrowded();
        painter_.setRenderHint(QPainter::Antialiasing, !isDense);
        painter_.setOpacity(passengers.journeys.empty() ? 1 : 0.3);
        for (const Trace& trace : scene_.running) {
            if (highlights_.isSelected(*trace.train))
                stroke(trace, QPen(withAlpha(theme_.ink, 70), 10, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        }
        for (const Trace& trace : scene_.running) {
            for (std::size_t point = 1; frame_.shows(trace) && point + 1 < trace.points.size(); point += 2) {
                QPen pen = passengers.penFor(*trace.running, trace.callAt(point));
                if (isDense) pen.setWidthF(1);
                if (trace.train->isBus()) pen.setStyle(Qt::DotLine);
                painter_.setPen(pen);
                const std::array leg{frame_.toPage(trace.points[point - 1]), frame_.toPage(trace.points[point]),
                                     frame_.toPage(trace.points[point + 1])};
                painter_.drawPolyline(leg.data(), static_cast<int>(leg.size()));
            }
        }
        painter_.setOpacity(1);
        painter_.setRenderHint(QPainter::Antialiasing);
        paintJourneys(painter_, passengers.journeys, scene_, frame_, theme_);
    }

    [[nodiscard]] bool isFaded(const Train& train) const {
        return !highlights_.line.empty() && train.line != highlights_.line;
    }

    [[nodiscard]] QPen runningPen(const Trace& trace, bool isDense, double widthOfChanged) const {
        if (trace.train->isBus() && !isDense) return busPen(theme_);
        const bool isFaint = !trace.changed && !isDense && !scene_.report->plan->trains.empty();
        const int alpha = isFaint ? 190 : 255;
        return {withAlpha(colourOf(trace), isFaded(*trace.train) ? 45 : alpha),
                trace.changed && !isDense ? widthOfChanged : 1};
    }

    void paintTraces() {
        const bool isDense = isCrowded();
        painter_.setRenderHint(QPainter::Antialiasing, !isDense);

        // With very many changed trains, what was planned is drawn only for the selected line.
        constexpr std::ptrdiff_t kMostReplaced = 60;
        const bool isBusy = std::ranges::count_if(scene_.replaced, [&](const Trace& trace) {
                                return frame_.shows(trace);
                            }) > kMostReplaced;
        for (const Trace& trace : scene_.replaced) {
            if (highlights_.line.empty() ? !isBusy : !isFaded(*trace.train)) stroke(trace, plannedPen(theme_));
        }
        for (const Trace& trace : scene_.running) stroke(trace, runningPen(trace, isDense, isBusy ? 1.5 : 2.2));
        painter_.setRenderHint(QPainter::Antialiasing);
        for (const Trace& trace : scene_.replaced) {
            if (highlights_.isSelected(*trace.train)) stroke(trace, QPen(theme_.ink, 1.5, Qt::DashLine));
        }
        for (const Trace& trace : scene_.running) {
            if (!highlights_.isSelected(*trace.train)) continue;
            stroke(trace, QPen(theme_.ink, 6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            stroke(trace, QPen(colourOf(trace), 3.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        }
        for (const DiagramScene::Turn& turn : scene_.turns)
            paintTurn(turn, QPen(withAlpha(turn.colour.in(theme_), isFaded(*turn.formed) ? 45 : 255), 1.4));
    }

    /// What all the overlaid plans agree on, to within two minutes, would only hide where they differ.
    [[nodiscard]] bool isCommon(const Train& train) const {
        const auto hasIt = [&](const DiagramOverlay& overlay) {
            const Train* own = overlay.scene.report->plan->find(train.name);
            const auto isAlike = [](const Call& a, const Call& b) {
                return a.station == b.station && std::chrono::abs(a.departure - b.departure) <= minutes(2);
            };
            return own != nullptr && std::ranges::equal(own->calls, train.calls, isAlike);
        };
        return highlights_.overlays.size() > 1 && std::ranges::all_of(highlights_.overlays, hasIt);
    }

    void paintOverlays() {
        painter_.setRenderHint(QPainter::Antialiasing);
        // The planned paths of changed trains are left out, since they would fill the very place that is compared.
        const QPen planned(withAlpha(theme_.rail, 70), 1);
        for (const Trace& trace : scene_.running) {
            const auto changesIt = [&](const DiagramOverlay& overlay) {
                return overlay.scene.report->plan->replaces(*trace.train->original);
            };
            if (!trace.changed && frame_.shows(trace) && std::ranges::none_of(highlights_.overlays, changesIt))
                stroke(trace, planned);
        }
        for (std::size_t index = 0; index < highlights_.overlays.size(); ++index) {
            const DiagramScene& scene = highlights_.overlays[index].scene;
            const auto penFor = [&](const Train& train) {
                return isCommon(train) ? commonPen(theme_) : overlayPen(index, theme_);
            };
            for (const Trace& trace : scene.running) {
                if (highlights_.isSelected(*trace.train)) stroke(trace, QPen(withAlpha(theme_.ink, 60), 9));
                if (!trace.changed || !frame_.shows(trace)) continue;
                // A stream of buses would paint the gap solid, and the table has them.
                if (!trace.train->isBus() && (index == 0 || !isCommon(*trace.train)))
                    stroke(trace, penFor(*trace.train));
            }
            for (const DiagramScene::Turn& turn : scene.turns) paintTurn(turn, penFor(*turn.formed));
        }
    }

    /// Leaves out the points beyond the window, and the stops that are too short to see.
    void stroke(const Trace& trace, const QPen& pen) {
        if (!frame_.shows(trace)) return;
        line_.clear();
        const auto firstInside = std::ranges::lower_bound(trace.points, frame_.window.left(), {}, &QPointF::x);
        for (auto point = firstInside == trace.points.begin() ? firstInside : firstInside - 1;
             point != trace.points.end(); ++point) {
            const QPointF onPage = frame_.toPage(*point);
            if (line_.empty() || onPage.y() != line_.back().y() || onPage.x() - line_.back().x() >= 0.5)
                line_.push_back(onPage);
            if (point->x() > frame_.window.right()) break;
        }
        if (painter_.pen() != pen) painter_.setPen(pen);
        painter_.drawPolyline(line_.data(), static_cast<int>(line_.size()));
    }

    void paintTurn(const DiagramScene::Turn& turn, const QPen& pen) {
        const QPointF from = frame_.toPage(turn.from);
        const QPointF to(frame_.x(turn.until), from.y());
        if (to.x() < frame_.plot.left() || from.x() > frame_.plot.right()) return;
        const QPointF bulge(0, turn.fromAbove ? 11 : -11);
        QPainterPath loop(from);
        loop.cubicTo(from + bulge, to + bulge, to);
        painter_.strokePath(loop, pen);
    }

    void paintMoment(std::optional<Time> time, const QString& word, const QColor& colour) {
        if (!time) return;
        const double x = std::round(frame_.x(secondsOf(*time))) + 0.5;
        painter_.setPen(QPen(colour, 1, word.isEmpty() ? Qt::DotLine : Qt::SolidLine));
        painter_.drawLine(QPointF(x, frame_.plot.top() - 10), QPointF(x, frame_.plot.bottom() + 10));
        const QRectF label(QPointF(x + 2, frame_.plot.top() - 9), sizeOf(word));
        if (!word.isEmpty() && placer_.take(label)) drawLabel(painter_, label, word, colour, theme_);
    }

    void paintConflicts() {
        constexpr double kRadius = 6.5;
        for (const Conflict& conflict : scene_.report->faults()) {
            const std::optional<QPointF> point = scene_.pointOf(conflict);
            if (!point || point->x() < frame_.window.left() || point->x() > frame_.window.right()) continue;
            const QPointF centre = frame_.toPage(*point);
            drawBadge(painter_, centre, kRadius, "!", theme_.danger, theme_);
            placer_.block({centre - QPointF(kRadius, kRadius), QSizeF(2 * kRadius, 2 * kRadius)});
        }
    }

    /// The selected train first, then the changed ones, each with room round it so that the lines stay readable.
    void paintNumbers() {
        constexpr int kMostTries = 250;
        int tries = 0;
        for (const bool selected : {true, false}) {
            for (auto trace = scene_.running.rbegin(); trace != scene_.running.rend() && tries < kMostTries; ++trace) {
                if (!frame_.shows(*trace) || highlights_.isSelected(*trace->train) != selected) continue;
                if (!selected && (trace->train->isExtraBus() || trace->train->isEmptyRun() || isFaded(*trace->train)))
                    continue;
                paintNumber(*trace, selected);
                ++tries;
            }
        }
    }

    void paintNumber(const Trace& trace, bool selected) {
        const Train& train = *trace.train;
        const QString number = qt(train.original ? scene_.report->situation->originalOf(train).name : train.name);
        // Some feeds name their trains by long codes, which would only hide the lines.
        constexpr qsizetype kLongestNumber = 16;
        if (!selected && number.size() > kLongestNumber) return;
        const QSizeF size = sizeOf(number);
        for (std::size_t point = 1; point + 1 < trace.points.size(); point += 2) {
            QRectF box({}, size);
            box.moveCenter(frame_.toPage((trace.points[point] + trace.points[point + 1]) / 2));
            if (!placer_.take(selected ? box
                                       : box.adjusted(-size.width() / 2, -size.height() / 2, size.width() / 2,
                                                      size.height() / 2)))
                continue;
            const QColor colour = colourOf(trace);
            return drawLabel(painter_, box, number,
                             selected        ? theme_.ink
                             : theme_.isDark ? colour
                                             : colour.darker(135),
                             theme_);
        }
    }

    [[nodiscard]] QSizeF sizeOf(const QString& text) const {
        return {metrics_.horizontalAdvance(text) + 4, metrics_.height()};
    }

    QPainter& painter_;
    const DiagramScene& scene_;
    const DiagramFrame& frame_;
    const Theme& theme_;
    const DiagramHighlights& highlights_;
    QFontMetricsF metrics_{painter_.font()};
    LabelPlacer placer_;
    std::vector<QPointF> line_;
};

}  // namespace

void paintDiagram(QPainter& painter, const QRectF& page, const DiagramScene& scene, const DiagramFrame& frame,
                  const Theme& theme, const DiagramHighlights& highlights) {
    painter.save();
    painter.fillRect(page, theme.paper);
    paintDiagramAxes(painter, page, scene, frame, theme, highlights.station);
    painter.setFont(scaledFont(painter.font(), 0.88));
    paintDiagramKey(painter, page, scene, highlights, theme);
    painter.setClipRect(frame.plot.adjusted(0, -10, 0, 10).toRect(), Qt::IntersectClip);
    TrainPainter(painter, scene, frame, theme, highlights).paint();
    painter.restore();
}

}  // namespace turnback::ui
