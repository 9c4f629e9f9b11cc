#pragma once

#include <memory>
#include <span>
#include <vector>

#include <QPointF>
#include <QRectF>

#include "engine/evaluation/plan_report.h"
#include "ui/common/line_colours.h"

namespace turnback::ui {

/// A stretch of one train's run along the corridor. In a point, x is the time in seconds, and y the place from 0 at
/// the corridor's first station to 1 at its last.
struct Trace {
    const Train* train = nullptr;
    /// The train's position in the report's timetable; unset for a planned train that the plan replaces.
    std::optional<std::size_t> running;
    std::size_t firstCall = 0;
    /// Two points for each call: its arrival, then its departure.
    std::vector<QPointF> points;
    LineColour colour;
    bool changed = false;

    [[nodiscard]] std::size_t callAt(std::size_t point) const { return firstCall + point / 2; }
};

/// A plan projected onto a corridor, once, so that panning and zooming only have to scale it.
class DiagramScene {
public:
    /// A unit standing between the train that it came as and the one that it forms.
    struct Turn {
        QPointF from;
        double until;
        /// Whether the unit came from higher up in the diagram, so that its loop is drawn below the station.
        bool fromAbove;
        LineColour colour;
        const Train* formed;
    };
    struct Closure {
        QRectF area;
        Disruption disruption;
    };

    DiagramScene(std::shared_ptr<const PlanReport> ofReport, StationPath alongCorridor);

    /// Returns the station's place from 0 to 1 along the corridor, or nothing if it is off the corridor.
    [[nodiscard]] std::optional<double> placeOf(StationId station) const { return places_[station]; }
    /// Returns the conflict's time and place, or nothing if it is off the corridor.
    [[nodiscard]] std::optional<QPointF> pointOf(const Conflict& conflict) const;

    std::shared_ptr<const PlanReport> report;
    StationPath corridor;
    std::vector<Trace> replaced;
    /// The changed trains come last, so that they are drawn on top.
    std::vector<Trace> running;
    std::vector<Turn> turns;
    std::vector<Closure> closures;
    /// The lines that run on the corridor.
    std::map<std::string_view, LineColour> lines;

private:
    void findClosures();
    void project(Trace trace, std::vector<Trace>& traces) const;
    [[nodiscard]] bool joins(StationId a, StationId b) const;

    IdVector<StationId, std::optional<double>> places_;
    IdVector<StationId, int> ranks_;
};

/// Which part of a scene is in view, and where on the page.
struct DiagramFrame {
    QRectF plot;
    QRectF window;

    [[nodiscard]] double x(double seconds) const {
        return plot.left() + (seconds - window.left()) * plot.width() / window.width();
    }
    [[nodiscard]] double y(double place) const {
        return plot.top() + (place - window.top()) * plot.height() / window.height();
    }
    [[nodiscard]] QPointF toPage(QPointF point) const { return {x(point.x()), y(point.y())}; }
    [[nodiscard]] QPointF toScene(QPointF point) const {
        return {window.left() + (point.x() - plot.left()) * window.width() / plot.width(),
                window.top() + (point.y() - plot.top()) * window.height() / plot.height()};
    }
    /// These two return the new `window` after a drag or a turn of the wheel. Zooming scales time, or distance if
    /// `isDistance` is set.
    [[nodiscard]] QRectF panned(QPointF by) const;
    [[nodiscard]] QRectF zoomed(QPointF centre, double factor, bool isDistance) const;
    [[nodiscard]] bool shows(const Trace& trace) const {
        return trace.points.back().x() >= window.left() && trace.points.front().x() <= window.right();
    }
};

/// Moves a window back inside the service day and the corridor, keeping its size.
QRectF withinDiagram(QRectF window);
/// Returns the window from shortly before the disruptions until well after them. Without disruptions, it covers the
/// first hours of the day.
QRectF windowOnDisruption(const Situation& situation);

}  // namespace turnback::ui
