#pragma once

#include <map>

#include "engine/model/network.h"
#include "engine/model/trip.h"
#include "ui/common/canvas.h"

namespace turnback::ui {

/// A figure for each origin, down the side, and destination. Where not all stations fit, it keeps those with most.
class HeatMap : public Canvas {
    Q_OBJECT

public:
    struct Content {
        std::map<Trip, double> figures;
        IdVector<StationId, QString> codes;
        IdVector<StationId, QString> names;
        QString unit;
    };

    HeatMap();

    void setContent(Content content);
    void select(std::optional<Trip> trip);
    /// Unset if it is not shown.
    [[nodiscard]] std::optional<QRectF> cellOf(const Trip& trip) const;

Q_SIGNALS:
    void chosen(turnback::Trip trip);

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void resizeEvent(QResizeEvent* event) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    void layOut();
    void paintCells(QPainter& painter, const Theme& theme) const;
    void paintTitles(QPainter& painter, const Theme& theme) const;
    [[nodiscard]] std::optional<Trip> tripAt(QPointF at) const;

    Content content_;
    std::optional<Trip> selected_;
    StationPath origins_;
    StationPath destinations_;
    bool isCut_ = false;
    /// The first cell.
    QRectF corner_;
};

}  // namespace turnback::ui
