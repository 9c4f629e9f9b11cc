#pragma once

#include "ui/common/canvas.h"
#include "ui/document/workbench.h"
#include "ui/map/map_layout.h"
#include "ui/map/map_traffic.h"

namespace turnback::ui {

/// The network map. It goes to an incident by itself. A click on a link asks to block it, and a drag from one station
/// to another marks a stretch.
class MapView : public Canvas {
    Q_OBJECT

public:
    MapView(Workbench& workbench, const QString& name);

    /// Draws this traffic instead of the plan's totals. `tipOf` then supplies the links' tool tips.
    void showTraffic(std::function<MapTraffic(const Theme&)> traffic, std::function<QString(LinkId)> tipOf);

    [[nodiscard]] QPointF pointOf(StationId station) const { return frame().toPage(layout_[station]); }
    /// Selects the station, and brings it to the middle, close enough to read its neighbours.
    void showStation(StationId station);
    void showIncident();
    void resetView() override;
    /// From now on a marked stretch is reported by `stretchMarked`, and does not become the corridor at once.
    void askAboutStretches() { asksAboutStretches_ = true; }

Q_SIGNALS:
    void linkClicked(turnback::LinkId link);
    /// The station has been double-clicked.
    void stationOpened(turnback::StationId station);
    void stationMenuWanted(turnback::StationId station, QPoint onScreen);
    void stretchMarked(const turnback::StationPath& stations, QPoint onScreen);

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void drag(QPointF start, QPointF from, QPointF to) override;
    void drop(QPointF start, QPointF end) override;
    void abandonDrag() override;
    void hover(QPointF at) override;
    void pan(QPointF by) override;
    void zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    [[nodiscard]] MapFrame frame() const;
    void letGoOfIncident();
    [[nodiscard]] const Network& network() const { return workbench_.document.scenario().network; }
    [[nodiscard]] std::optional<StationId> stationAt(QPointF at, double reach) const;
    [[nodiscard]] std::optional<LinkId> linkAt(QPointF at) const;

    Workbench& workbench_;
    MapLayout layout_;
    /// The stations that the view is fitted to until the user moves it; empty while `zoom_` and `centre_` hold.
    StationPath framed_;
    bool asksAboutStretches_ = false;
    double zoom_ = 1;
    /// The point of the layout that is drawn at the centre of the view. Panning moves it.
    QPointF centre_;
    std::optional<LinkId> hoveredLink_;
    /// While a drag lasts: the station it began on, if any, and the corridor it would pick.
    std::optional<StationId> draggedFrom_;
    StationPath draggedCorridor_;
    std::function<MapTraffic(const Theme&)> traffic_;
    std::function<QString(LinkId)> linkTip_;
};

}  // namespace turnback::ui
