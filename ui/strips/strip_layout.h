#pragma once

#include <QFont>
#include <QRectF>

#include "engine/evaluation/plan_report.h"
#include "engine/orders/line_account.h"
#include "ui/common/line_colours.h"

namespace turnback::ui {

/// One row of a concept's schematic: a line round the gap, or the buses or shuttles of one order.
struct Strip {
    struct Stop {
        StationId station;
        /// Its position in the line's route.
        std::size_t place = 0;
        double x = 0;
        /// Whether stops are left out between the one before and this.
        bool followsABreak = false;
    };

    /// One of these two is set. The second is the order's position in the concept.
    std::optional<detail::LineAccount> account;
    std::optional<std::size_t> service;
    QString name;
    LineColour colour;
    QString pattern;
    QString details;
    std::vector<Stop> stops;

    QRectF box;
    QRectF badge;
    QRectF patternBox;
    QRectF detailsBox;
    /// The height at which the line is drawn.
    double y = 0;

    /// Where the station is drawn; unset if it is not.
    [[nodiscard]] std::optional<double> xOf(StationId station) const;
    [[nodiscard]] const Stop& stopNearest(double x) const;
};

/// The strips of one plan, laid out from the origin downwards so that their gaps stand under each other.
class StripLayout {
public:
    /// With `joinsAlike`, lines that do the same share one strip, which is drawn for the busiest of them.
    StripLayout(std::shared_ptr<const PlanReport> ofReport, const std::vector<detail::LineAccount>& accounts,
                double width, const QFont& inFont, bool joinsAlike = false);

    [[nodiscard]] double height() const { return strips.empty() ? 0 : strips.back().box.bottom(); }
    [[nodiscard]] QFont boldFont() const { return scaledFont(font, 1, true); }
    [[nodiscard]] QFont smallFont() const { return scaledFont(font, 0.88); }

    std::shared_ptr<const PlanReport> report;
    QFont font;
    std::vector<Strip> strips;

private:
    void addLines(const std::vector<detail::LineAccount>& accounts, bool joinsAlike);
    void placeStops(double width);
    void addServices(double width);
    void stack(double width);
};

}  // namespace turnback::ui
