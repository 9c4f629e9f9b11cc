#pragma once

#include "ui/common/canvas.h"
#include "ui/document/workbench.h"
#include "ui/strips/strip_layout.h"

namespace turnback::ui {

/// The selected plan as a strip for each line. Dragging a turning point moves it. It is as tall as its strips, so it
/// belongs in a scroll area.
class StripView : public Canvas {
    Q_OBJECT

public:
    explicit StripView(Workbench& workbench);

    /// The first strip of this name; null if there is none.
    [[nodiscard]] const Strip* find(const QString& name) const;

Q_SIGNALS:
    /// The station is the one that the user pointed at, if any.
    void menuWanted(const turnback::ui::Strip& strip, std::optional<turnback::StationId> station, QPoint onScreen);
    void turnWanted(const turnback::detail::LineAccount& account, turnback::StationId station);
    void stationOpened(turnback::StationId station);
    /// The keyboard has gone to a strip, which should be scrolled into view.
    void reached(const QRectF& box);

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void drag(QPointF start, QPointF from, QPointF to) override;
    void drop(QPointF start, QPointF end) override;
    void abandonDrag() override;
    void hover(QPointF at) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void layOut();
    void choose(const Strip& strip, std::optional<StationId> station);
    [[nodiscard]] const Strip* stripAt(QPointF at) const;
    [[nodiscard]] std::optional<StationId> stationAt(QPointF at) const;
    [[nodiscard]] QString hint() const;

    Workbench& workbench_;
    std::optional<StripLayout> layout_;
    /// The strip and the station that the pointer is on, or that a drag would turn the line at.
    const Strip* pointedStrip_ = nullptr;
    std::optional<StationId> pointedStation_;
    bool isDragging_ = false;
    /// The position of the strip that was last clicked or reached by keys.
    std::size_t current_ = 0;
};

}  // namespace turnback::ui
