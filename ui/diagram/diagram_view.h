#pragma once

#include "ui/common/canvas.h"
#include "ui/diagram/diagram_painter.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The time-distance diagram of the selected plan on the selected corridor.
class DiagramView : public Canvas {
    Q_OBJECT

public:
    using PassengerSource = std::function<std::optional<DiagramPassengers>(const PlanReport&, const Theme&)>;

    DiagramView(Workbench& workbench, const QString& name);

    /// Returns where a time at a station is drawn, or nothing if the station is off the corridor.
    [[nodiscard]] std::optional<QPointF> pointOf(StationId station, Time time) const;
    void resetView() override;
    /// Draws the pinned plans over each other, instead of the selected plan.
    void setOverlaid(bool overlaid);
    /// While this is on, selecting a train moves the view to its route and its time.
    void setFollowing(bool following);
    /// Colours the trains by their passengers. They can then be selected, but not dragged.
    void showPassengers(PassengerSource source) { passengers_ = std::move(source); }
    /// Draws the "now" line at this time, and keeps it in view. From then on, trains cannot be dragged.
    void setNow(Time now);

Q_SIGNALS:
    /// Asks for the selected train's context menu, at this position on the screen.
    void menuWanted(QPoint at);

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void drag(QPointF start, QPointF from, QPointF to) override;
    void drop(QPointF start, QPointF end) override;
    void abandonDrag() override;
    void showEvent(QShowEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void hover(QPointF at) override;
    void pan(QPointF by) override;
    void zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    /// A train under the pointer, and the call that it has last reached there.
    struct Hit {
        const Trace* trace;
        std::size_t call;
    };

    /// A train that is being dragged. It is to leave `call` later by `by`, or earlier if that is negative.
    struct Hold {
        std::shared_ptr<const PlanReport> report;
        Trace trace;
        std::size_t call;
        Seconds by{};
    };

    void rebuild();
    void rebuildOverlays();
    void paintHold(QPainter& painter, const Theme& theme) const;
    [[nodiscard]] std::optional<Hold> holdAt(QPointF at) const;
    void revealFocus();
    void revealTime();
    [[nodiscard]] DiagramFrame frame() const;
    [[nodiscard]] std::optional<Hit> trainAt(QPointF at) const;
    [[nodiscard]] StationId stationNear(QPointF at) const;

    Workbench& workbench_;
    /// Unset while the view is hidden and out of date.
    std::optional<DiagramScene> scene_;
    QRectF window_{0, 0, 3600, 1};
    bool overlaid_ = false;
    std::vector<DiagramOverlay> overlays_;
    bool following_ = false;
    std::optional<Hold> hold_;
    PassengerSource passengers_;
    std::optional<Time> now_;
};

}  // namespace turnback::ui
