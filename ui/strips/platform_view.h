#pragma once

#include "engine/evaluation/platform_use.h"
#include "ui/common/canvas.h"
#include "ui/common/line_colours.h"
#include "ui/common/widgets.h"
#include "ui/diagram/diagram_scene.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The sets that stand at one station over time, and which train each comes and leaves as.
class PlatformView : public Canvas {
    Q_OBJECT

public:
    explicit PlatformView(Workbench& workbench);

    void setStation(std::optional<StationId> station);
    [[nodiscard]] const std::vector<detail::Stay>& stays() const { return stays_; }
    [[nodiscard]] QRectF boxOf(const detail::Stay& stay) const;
    void resetView() override;

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void pan(QPointF by) override;
    void zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    [[nodiscard]] DiagramFrame frame() const;
    [[nodiscard]] const detail::Stay* stayAt(QPointF at) const;
    [[nodiscard]] QString nameOfRow(int row) const;
    void paintStay(QPainter& painter, const Theme& theme, const detail::Stay& stay) const;

    Workbench& workbench_;
    std::shared_ptr<const PlanReport> report_;
    std::optional<StationId> station_;
    std::vector<detail::Stay> stays_;
    LineColours colours_;
    int rows_ = 1;
    /// The time in view, in seconds along x. Along y it is always from 0 to 1.
    QRectF window_;
};

/// The view with a choice of the stations at which the selected plan turns trains.
class PlatformPanel : public Panel {
public:
    explicit PlatformPanel(Workbench& workbench);

    [[nodiscard]] PlatformView& view() const { return *view_; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void listStations();

    Workbench& workbench_;
    PlatformView* view_;
    QComboBox* stations_;
};

}  // namespace turnback::ui
