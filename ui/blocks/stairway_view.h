#pragma once

#include "ui/blocks/block_desk.h"
#include "ui/common/canvas.h"
#include "ui/common/line_colours.h"
#include "ui/diagram/diagram_scene.h"

namespace turnback::ui {

/// The time-distance diagram at block level: every train's blocking times, and where they overlap.
class StairwayView : public Canvas {
public:
    enum class Direction : std::uint8_t { Both, Down, Up };

    explicit StairwayView(BlockDesk& desk);

    void resetView() override;
    void setDirection(Direction direction);
    /// Returns where a time and a place are drawn. `place` counts the corridor's stations from 0, and is fractional
    /// between them. The desk must have findings.
    [[nodiscard]] QPointF pointOf(double place, Time time) const;

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void pan(QPointF by) override;
    void zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    struct Hit {
        std::size_t train;
        /// The blocking time under the pointer; null if only the train's line was hit.
        const BlockingTime* step;
        /// The last call that the train has reached at that point, but never its final one.
        std::size_t call;
    };

    void follow();
    void reveal(Time time);
    void paintTrain(QPainter& painter, const Theme& theme, std::size_t train) const;
    void paintLabels(QPainter& painter, const Theme& theme) const;
    void paintConflicts(QPainter& painter, const Theme& theme) const;
    void paintPath(QPainter& painter, const Theme& theme) const;
    [[nodiscard]] bool shows(std::size_t train) const;
    [[nodiscard]] QColor colourOf(std::size_t train, const Theme& theme) const;
    [[nodiscard]] QRectF boxOf(const BlockingTime& step, Time from, Time until) const;
    [[nodiscard]] QPolygonF lineOf(const TrainRun& run) const;
    [[nodiscard]] std::optional<Hit> hitAt(QPointF at) const;
    [[nodiscard]] const CorridorFacts& facts() const { return desk_.findings()->study.facts(); }
    [[nodiscard]] DiagramFrame frame() const { return {plot_, window_}; }

    BlockDesk& desk_;
    /// Used only to draw the same axes as the ordinary time-distance diagram. It is set while there are findings.
    std::optional<DiagramScene> scene_;
    /// The corridor and the span of time for which the view was last reset. It is reset again only when they change.
    std::tuple<StationPath, Time, Time> fitted_;
    LineColours colours_;
    QRectF plot_{0, 0, 1, 1};
    QRectF window_{0, 0, 3600, 1};
    Direction direction_ = Direction::Both;
};

}  // namespace turnback::ui
