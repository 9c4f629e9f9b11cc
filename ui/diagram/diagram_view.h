#pragma once

#include "ui/common/canvas.h"
#include "ui/diagram/diagram_scene.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The time-distance diagram of the selected plan on the selected corridor.
class DiagramView : public Canvas {
    Q_OBJECT

public:
    explicit DiagramView(Workbench& workbench, QWidget* parent = nullptr);

    /// Where a moment at a station is drawn; unset off the corridor.
    [[nodiscard]] std::optional<QPointF> pointOf(StationId station, Time time) const;
    void resetView() override;

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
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

    void rebuild();
    void revealFocus();
    void keepInBounds();
    [[nodiscard]] DiagramFrame frame() const;
    [[nodiscard]] std::optional<Hit> trainAt(QPointF at) const;
    [[nodiscard]] StationId stationNear(QPointF at) const;

    Workbench& workbench_;
    std::optional<DiagramScene> scene_;
    QRectF window_{0, 0, 3600, 1};
};

}  // namespace turnback::ui
