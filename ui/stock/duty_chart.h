#pragma once

#include "ui/common/canvas.h"
#include "ui/common/line_colours.h"
#include "ui/stock/duty_rows.h"

class QScrollBar;

namespace turnback::ui {

/// Each unit's day as a row of bars, with its couplings.
class DutyChart : public Canvas {
public:
    /// The chart controls the scroll bar `rows`, but the caller places it.
    DutyChart(StockDesk& desk, QScrollBar& rows);

    void setOnlyChanged(bool only);
    void resetView() override;
    /// Returns where the train's first bar is drawn, or an empty rectangle if it has none.
    [[nodiscard]] QRectF barOf(const std::string& train) const;

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void pan(QPointF by) override;
    void zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void takeStudy();
    void fitScrollBar();
    void revealSelection();
    [[nodiscard]] QRectF plot() const;
    [[nodiscard]] double rowHeight() const;
    [[nodiscard]] double xOf(Time time) const;
    [[nodiscard]] double topOf(std::size_t row) const;
    [[nodiscard]] QRectF boxOf(std::size_t row, const StockTrip& trip) const;
    [[nodiscard]] const DutyRow* rowAt(QPointF at) const;
    [[nodiscard]] const StockTrip* tripAt(QPointF at) const;
    void setSpan(double from, double length);

    void paintClock(QPainter& painter, const Theme& theme) const;
    void paintTrips(QPainter& painter, const Theme& theme, std::size_t row) const;
    void paintShuntingMoves(QPainter& painter, const Theme& theme, std::size_t row) const;
    void paintSelection(QPainter& painter, const Theme& theme) const;

    StockDesk& desk_;
    QScrollBar& scroll_;
    std::shared_ptr<const StockStudy> study_;
    std::vector<DutyRow> rows_;
    LineColours colours_;
    bool onlyChanged_ = false;
    /// The start and length of the whole day, and of the part that is in view, in seconds.
    double dayFrom_ = 0;
    double dayLength_ = 0;
    double from_ = 0;
    double length_ = 1;
};

}  // namespace turnback::ui
