#pragma once

#include "ui/common/canvas.h"
#include "ui/map/map_layout.h"
#include "ui/setup/setup_desk.h"

namespace turnback::ui {

/// The Set-up workspace's map, on which the user picks stations and links, and draws new ones.
class NetworkCanvas : public Canvas {
    Q_OBJECT

public:
    explicit NetworkCanvas(SetupDesk& desk);

    /// While drawing, a click adds a station or a link from the station picked before, and a drag moves a station.
    void setDrawing(bool isDrawing);
    /// Highlights these stations, and brings them into view.
    void highlight(StationPath stations);
    void resetView() override;
    [[nodiscard]] QPointF pointOf(StationId station) const { return frame_.toPage(layout_[station]); }

Q_SIGNALS:
    void stationPicked(turnback::StationId station);
    void linkPicked(turnback::LinkId link);

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void drag(QPointF start, QPointF from, QPointF to) override;
    void drop(QPointF start, QPointF end) override;
    void abandonDrag() override;
    void hover(QPointF at) override;
    void pan(QPointF by) override;
    void zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] const Network& network() const { return desk_.scenario().network; }
    void followRailway();
    void draw(QPointF at);
    /// If no station has a position, gives each the one at which it is drawn. Otherwise the first station to get a
    /// position would pull all the others into a heap round it.
    void pinSketch(setup::Revision& revision) const;

    SetupDesk& desk_;
    MapLayout layout_;
    MapFrame frame_;
    /// Until the user pans, zooms or draws, the network fills the view.
    bool isFitted_ = true;
    bool isDrawing_ = false;
    StationPath highlighted_;
    std::optional<StationId> dragged_;
    QPointF mouse_;
};

}  // namespace turnback::ui
