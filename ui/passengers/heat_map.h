#pragma once

#include <map>

#include "engine/model/network.h"
#include "engine/model/od_pair.h"
#include "ui/common/canvas.h"

namespace turnback::ui {

/// A grid with a figure for each origin (down the side) and destination (along the top). Where not all stations fit, it
/// keeps those with the largest totals.
class HeatMap : public Canvas {
    Q_OBJECT

public:
    struct Content {
        std::map<OdPair, double> figures;
        IdVector<StationId, QString> codes;
        IdVector<StationId, QString> names;
        QString unit;
    };

    HeatMap();

    void setContent(Content content);
    void select(std::optional<OdPair> trip);
    /// Returns the pair's cell, or nothing if one of its stations is not shown.
    [[nodiscard]] std::optional<QRectF> cellOf(const OdPair& trip) const;

Q_SIGNALS:
    void chosen(turnback::OdPair trip);

protected:
    void paint(QPainter& painter, const Theme& theme) override;
    void click(QPointF at) override;
    void resizeEvent(QResizeEvent* event) override;
    [[nodiscard]] QString tipAt(QPointF at) const override;

private:
    void layOut();
    void paintCells(QPainter& painter, const Theme& theme) const;
    void paintTitles(QPainter& painter, const Theme& theme) const;
    [[nodiscard]] std::optional<OdPair> tripAt(QPointF at) const;

    Content content_;
    std::optional<OdPair> selected_;
    StationPath origins_;
    StationPath destinations_;
    bool isCut_ = false;
    /// The top left cell. All the cells have its size.
    QRectF corner_;
};

}  // namespace turnback::ui
