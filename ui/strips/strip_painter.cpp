#include "ui/strips/strip_painter.h"

#include <QPainter>
#include <QPainterPath>

#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

using detail::Fate;

class StripPainter {
public:
    StripPainter(QPainter& painter, const StripLayout& layout, const Strip& strip, const Theme& theme,
                 std::optional<StationId> pointedAt)
        : painter_(painter),
          layout_(layout),
          situation_(*layout.report->situation),
          strip_(strip),
          theme_(theme),
          colour_(strip.colour.in(theme)),
          pointedAt_(pointedAt) {}

    void paint() {
        paintWords();
        if (strip_.account) {
            paintSections(*strip_.account);
            paintDetour(*strip_.account);
        } else {
            painter_.setPen(QPen(colour_, 3, Qt::DotLine, Qt::RoundCap));
            painter_.drawLine(pointOf(strip_.stops.front()), pointOf(strip_.stops.back()));
        }
        for (const Strip::Stop& stop : strip_.stops) paintStop(stop);
        paintNames();
    }

private:
    [[nodiscard]] QPointF pointOf(const Strip::Stop& stop) const { return {stop.x, strip_.y}; }

    [[nodiscard]] bool isTurning(const Strip::Stop& stop) const {
        return strip_.account && std::ranges::any_of(strip_.account->sides, [&](const detail::SideAccount& side) {
                   return side.fate == Fate::Turns && side.station == stop.station;
               });
    }

    void paintWords() {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour_);
        painter_.drawRoundedRect(strip_.badge, 3, 3);
        painter_.setFont(scaledFont(layout_.font, 0.88, true));
        painter_.setPen(inkOn(colour_));
        painter_.drawText(
            strip_.badge, Qt::AlignCenter | Qt::TextDontClip,
            QFontMetricsF(painter_.font()).elidedText(strip_.name, Qt::ElideMiddle, strip_.badge.width() - 6));
        const bool isUntreated = strip_.account && std::ranges::count(strip_.account->sides, Fate::Untreated,
                                                                      &detail::SideAccount::fate) > 0;
        painter_.setFont(layout_.boldFont());
        painter_.setPen(isUntreated ? theme_.danger : theme_.ink);
        painter_.drawText(strip_.patternBox.adjusted(0, 0, 3, 0), Qt::TextWordWrap | Qt::TextDontClip, strip_.pattern);
        painter_.setFont(layout_.smallFont());
        painter_.setPen(theme_.softInk);
        painter_.drawText(strip_.detailsBox.adjusted(0, 0, 3, 0), Qt::TextWordWrap | Qt::TextDontClip, strip_.details);
    }

    /// A full service is a thick line, a thinned one a thin line, and none a faint dotted one.
    [[nodiscard]] QPen penFrom(const detail::LineAccount& account, std::size_t place) const {
        const bool isBefore = place < account.servedUpTo(0).value_or(0);
        const bool isAfter = place >= account.servedUpTo(1).value_or(account.route.size());
        const bool getsThrough = std::ranges::any_of(account.sides, [&](const detail::SideAccount& side) {
            return side.fate == Fate::Shares || side.fate == Fate::Waits || side.fate == Fate::Untreated;
        });
        const bool isInGap = place >= account.gap[0] && place < account.gap[1];
        if (!isBefore && !isAfter && !(getsThrough && isInGap)) return {theme_.rail, 1.2, Qt::DotLine};
        return {colour_, isInGap || account.sides.at(isBefore ? 0 : 1).isThinned() ? 2.0 : 5.0, Qt::SolidLine,
                Qt::FlatCap};
    }

    void paintSections(const detail::LineAccount& account) {
        for (std::size_t next = 1; next < strip_.stops.size(); ++next) {
            const Strip::Stop& from = strip_.stops[next - 1];
            const Strip::Stop& to = strip_.stops[next];
            const QLineF line(pointOf(from), pointOf(to));
            if (from.place >= account.gap[0] && to.place <= account.gap[1]) paintClosure(from, to);
            painter_.setPen(penFrom(account, from.place));
            painter_.drawLine(line);
            if (!to.followsABreak) continue;
            painter_.setPen(QPen(theme_.paper, 2));
            for (const double shift : {-2.5, 2.5})
                painter_.drawLine(line.center() + QPointF(shift - 1.5, 4), line.center() + QPointF(shift + 1.5, -4));
        }
    }

    void paintClosure(const Strip::Stop& from, const Strip::Stop& to) {
        const auto disruptions = situation_.disruptionsOn(situation_.network().linkBetween(from.station, to.station));
        if (disruptions.empty()) return;
        const bool isBlocked = std::ranges::count(disruptions, 0, &Disruption::tracksLeft) > 0;
        const QColor colour = isBlocked ? theme_.danger : theme_.detour;
        const QRectF band(QPointF(from.x, strip_.y - 5), QPointF(to.x, strip_.y + 5));
        painter_.fillRect(band, withAlpha(colour, 40));
        painter_.setPen(QPen(withAlpha(colour, 170), 1.2));
        for (double x = band.left(); isBlocked && x + 6 <= band.right(); x += 6)
            painter_.drawLine(QPointF(x, band.bottom()), QPointF(x + 6, band.top()));
    }

    void paintDetour(const detail::LineAccount& account) {
        if (std::ranges::count(account.sides, Fate::Diverted, &detail::SideAccount::fate) == 0) return;
        const auto endOf = [&](std::size_t side) {
            const StationId station = account.route[account.servedUpTo(side).value_or(account.gap.at(side))];
            return QPointF(strip_.xOf(station).value_or(0), strip_.y);
        };
        const QPointF rise(9, -9);
        QPainterPath bow(endOf(0));
        bow.lineTo(endOf(0) + rise);
        bow.lineTo(endOf(1) + QPointF(-rise.x(), rise.y()));
        bow.lineTo(endOf(1));
        painter_.strokePath(bow, QPen(colour_, 2.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    }

    /// A ring is a station that can turn trains, a small dot one that cannot, and a diamond the one that does.
    void paintStop(const Strip::Stop& stop) {
        const QPointF centre = pointOf(stop);
        const bool canTurn = !strip_.account || situation_.network()[stop.station].canTurn;
        painter_.setPen(QPen(canTurn ? theme_.ink : theme_.paper, canTurn ? 1.3 : 1));
        painter_.setBrush(canTurn ? theme_.paper : theme_.softInk);
        if (isTurning(stop)) {
            painter_.setPen(QPen(theme_.ink, 1.3));
            painter_.setBrush(colour_);
            painter_.drawPolygon(QPolygonF(
                {centre + QPointF(0, -8), centre + QPointF(8, 0), centre + QPointF(0, 8), centre + QPointF(-8, 0)}));
        } else {
            painter_.drawEllipse(centre, canTurn ? 3.8 : 2.4, canTurn ? 3.8 : 2.4);
        }
        if (stop.station != pointedAt_) return;
        painter_.setPen(QPen(theme_.accent, 2));
        painter_.setBrush(Qt::NoBrush);
        painter_.drawEllipse(centre, 9, 9);
    }

    void paintNames() {
        const auto importanceOf = [&](const Strip::Stop& stop) {
            const bool isEnd =
                stop.station == strip_.stops.front().station || stop.station == strip_.stops.back().station;
            const bool endsTheGap = strip_.account && std::ranges::count(strip_.account->gap, stop.place) > 0;
            return std::tuple(stop.station == pointedAt_, isTurning(stop), isEnd, endsTheGap,
                              situation_.network()[stop.station].canTurn);
        };
        std::vector<Strip::Stop> stops = strip_.stops;
        std::ranges::stable_sort(stops, std::greater(), importanceOf);
        LabelPlacer placer(strip_.box.adjusted(2, 0, -2, 4));
        for (const Strip::Stop& stop : stops) {
            painter_.setFont(scaledFont(layout_.font, 0.85, isTurning(stop)));
            painter_.setPen(isTurning(stop) || stop.station == pointedAt_ ? theme_.ink : theme_.softInk);
            const QString name = qt(situation_.network()[stop.station].label());
            const QFontMetricsF metrics(painter_.font());
            const double width = metrics.horizontalAdvance(name) + 8;
            // A name stands under its station, or else begins or ends there.
            for (const double left : {stop.x - width / 2, stop.x - 12, stop.x - width + 12}) {
                const QRectF box(left, strip_.y + 8, width, metrics.height());
                if (!placer.take(box)) continue;
                painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, name);
                break;
            }
        }
    }

    QPainter& painter_;
    const StripLayout& layout_;
    const Situation& situation_;
    const Strip& strip_;
    const Theme& theme_;
    QColor colour_;
    std::optional<StationId> pointedAt_;
};

}  // namespace

void paintStrip(QPainter& painter, const StripLayout& layout, const Strip& strip, const Theme& theme,
                std::optional<StationId> pointedAt) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    StripPainter(painter, layout, strip, theme, pointedAt).paint();
    painter.restore();
}

}  // namespace turnback::ui
