#include "ui/map/map_painter.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <QPainter>

#include "engine/model/stretch.h"
#include "ui/common/drawing.h"
#include "ui/common/line_colours.h"
#include "ui/common/text.h"
#include "ui/map/traffic_painter.h"

namespace turnback::ui {
namespace {

constexpr double kWidestLink = 7;

QPen roundPen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap};
}

class MapPainter {
public:
    MapPainter(QPainter& painter, const QRectF& page, const PlanReport& report, const MapLayout& layout,
               const MapFrame& frame, const Theme& theme, const MapHighlights& highlights)
        : painter_(painter),
          page_(page),
          report_(report),
          network_(report.situation->network()),
          theme_(theme),
          highlights_(highlights),
          placer_(page) {
        for (const StationId station : network_.stations().ids()) points_.add(frame.toPage(layout[station]));
        if (highlights.traffic != nullptr) return;
        for (const StationId station :
             detail::turningStationsOf({highlights.accounts.begin(), highlights.accounts.end()}))
            turning_.insert(station);
        for (const Train& train : report.plan->trains) {
            for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
                if (train.calls[leg].departure < report.situation->now()) continue;
                if (train.isExtraBus()) byBus_.insert(report.situation->linkOf(train, leg));
                if (train.original && !train.keepsPlannedLeg(leg))
                    detours_.insert(report.situation->linkOf(train, leg));
            }
        }
    }

    void paint() {
        paintHighlights();
        const MapTraffic* traffic = highlights_.traffic;
        if (traffic != nullptr) paintCrowds(painter_, *traffic, points_, theme_);
        paintLinks();
        paintLines();
        if (traffic != nullptr) paintStreams(painter_, *traffic, points_);
        paintBeside(detours_, detourPen(), 1);
        paintBeside(byBus_, busPen(), -1);
        const std::vector<Disruption>& disruptions = report_.situation->scenario().disruptions;
        for (const detail::Stretch& stretch : detail::stretchesOf(network_, disruptions)) {
            if (traffic != nullptr ? !stretch.first.covers(traffic->time)
                                   : stretch.first.end <= report_.situation->now())
                continue;
            for (const std::size_t position : stretch.positions) paintHatching(disruptions[position]);
            paintSign(disruptions[stretch.positions[stretch.positions.size() / 2]]);
        }
        paintStations();
        if (traffic != nullptr) paintVehicles(painter_, *traffic, points_, theme_);
        if (traffic != nullptr) paintBadges(*traffic);
        paintKey();
        paintNames();
    }

private:
    [[nodiscard]] QPen detourPen() const { return {theme_.detour, 2, Qt::DashLine}; }
    [[nodiscard]] QPen busPen() const { return {theme_.bus, 2.5, Qt::DotLine, Qt::RoundCap}; }
    [[nodiscard]] QLineF lineOf(LinkId link) const {
        return {points_[network_[link].from], points_[network_[link].to]};
    }

    void draw(const QLineF& line, const QPen& pen) {
        if (!QRectF(line.p1(), line.p2()).normalized().adjusted(-10, -10, 10, 10).intersects(page_)) return;
        painter_.setPen(pen);
        painter_.drawLine(line);
    }

    void paintHighlights() {
        const QColor halo = theme_.isDark ? QColor(0x23394a) : QColor(0xdcecf7);
        for (std::size_t step = 1; step < highlights_.corridor.size(); ++step) {
            draw({points_[highlights_.corridor[step - 1]], points_[highlights_.corridor[step]]},
                 roundPen(halo, kWidestLink + 11));
        }
        if (highlights_.hoveredLink)
            draw(lineOf(*highlights_.hoveredLink), roundPen(withAlpha(theme_.danger, 90), kWidestLink + 8));
    }

    void paintLinks() {
        const auto& passengers = report_.linkPassengers;
        const double most = passengers.empty() ? 0 : std::ranges::max(passengers);
        for (const LinkId link : network_.links().ids()) {
            const double width = highlights_.traffic != nullptr ? 1
                                 : most > 0                     ? 1 + (kWidestLink - 1) * passengers[link] / most
                                                                : 2;
            draw(lineOf(link),
                 QPen(theme_.rail, width, network_[link].tracks == 0 ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap));
        }
    }

    /// Draws the hindered lines side by side in their colours, as far as each still runs. Of very many, only the
    /// selected one is drawn.
    void paintLines() {
        constexpr std::size_t kMostLines = 8;
        constexpr double kWidth = 2.6;
        std::map<LinkId, std::vector<QColor>> bundles;
        const LineColours colours = highlights_.accounts.empty() ? LineColours() : LineColours(*report_.situation);
        for (const detail::LineAccount& account : highlights_.accounts) {
            const bool isChosen = account.line == highlights_.line;
            if (!isChosen && highlights_.accounts.size() > kMostLines) continue;
            const QColor colour =
                withAlpha(colours.of(account.line).in(theme_), isChosen || highlights_.line.empty() ? 255 : 70);
            for (std::size_t place = 0; place + 1 < account.route.size(); ++place) {
                if (place < account.servedUpTo(0).value_or(0) ||
                    place >= account.servedUpTo(1).value_or(account.route.size()))
                    bundles[network_.linkBetween(account.route[place], account.route[place + 1])].push_back(colour);
            }
        }
        for (const auto& [link, bundle] : bundles) {
            const QLineF line = lineOf(link);
            const QPointF across =
                QPointF(line.dy(), -line.dx()) / std::max(1e-6, line.length()) * (line.dx() < 0 ? -kWidth : kWidth);
            draw(line, QPen(theme_.paper, std::max(kWidestLink, kWidth * static_cast<double>(bundle.size())),
                            Qt::SolidLine, Qt::FlatCap));
            double offset = (1 - static_cast<double>(bundle.size())) / 2;
            for (const QColor& colour : bundle)
                draw(line.translated(across * offset++), roundPen(colour, bundle.size() == 1 ? kWidth + 1 : kWidth));
        }
        for (const Train* train : highlights_.trains) {
            for (std::size_t leg = 0; leg < train->legCount(); ++leg)
                draw(lineOf(report_.situation->linkOf(*train, leg)), roundPen(theme_.ink, 3));
        }
    }

    void paintBeside(const std::set<LinkId>& links, const QPen& pen, double side) {
        for (const LinkId link : links) {
            const QLineF line = lineOf(link);
            const QPointF across = QPointF(line.dy(), -line.dx()) / std::max(1e-6, line.length());
            draw(line.translated(across * side * (kWidestLink / 2 + 3.5)), pen);
        }
    }

    [[nodiscard]] QColor colourOf(const Disruption& disruption) const {
        return disruption.tracksLeft == 0 ? theme_.danger : theme_.detour;
    }

    void paintHatching(const Disruption& disruption) {
        const QLineF line = lineOf(disruption.link);
        draw(line, QPen(theme_.paper, kWidestLink, Qt::SolidLine, Qt::FlatCap));
        QPen hatch(colourOf(disruption), kWidestLink, Qt::CustomDashLine, Qt::FlatCap);
        hatch.setDashPattern({0.45, 0.35});
        draw(line, hatch);
    }

    void paintSign(const Disruption& disruption) {
        const QLineF line = lineOf(disruption.link);
        drawBadge(painter_, line.center(), 7, disruption.tracksLeft == 0 ? "×" : QString::number(disruption.tracksLeft),
                  colourOf(disruption), theme_);
        placer_.block({line.center() - QPointF(7, 7), QSizeF(14, 14)});
    }

    void paintStations() {
        constexpr std::ptrdiff_t kMostLargeDots = 150;
        const bool isCrowded =
            std::ranges::count_if(points_, [&](QPointF point) { return page_.contains(point); }) > kMostLargeDots;
        const double radius = isCrowded ? 1.5 : 3.2;
        painter_.setBrush(theme_.paper);
        painter_.setPen(QPen(theme_.ink, 1));
        for (const QPointF point : points_) {
            if (!page_.contains(point)) continue;
            painter_.drawEllipse(point, radius, radius);
            // In a city, the dots of small stations would leave no room for the name of the main one.
            if (!isCrowded) placer_.block({point - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)});
        }
        for (const StationId station : turning_) paintTurning(points_[station]);
        painter_.setBrush(Qt::NoBrush);
        painter_.setPen(QPen(theme_.accent, 2.5));
        if (highlights_.station) painter_.drawEllipse(points_[*highlights_.station], 9, 9);
    }

    void paintTurning(QPointF centre) {
        painter_.setPen(QPen(theme_.paper, 1));
        painter_.setBrush(theme_.accent);
        painter_.drawPolygon(QPolygonF(
            {centre + QPointF(0, -7), centre + QPointF(7, 0), centre + QPointF(0, 7), centre + QPointF(-7, 0)}));
    }

    void paintBadges(const MapTraffic& traffic) {
        for (const auto& [link, text, colour, isLarge] : traffic.badges) {
            const double radius = isLarge ? 11 : 8;
            drawBadge(painter_, lineOf(link).center(), radius, text, colour, theme_);
            placer_.block({lineOf(link).center() - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)});
        }
    }

    void paintKey() {
        const double height = metrics_.height();
        const QRectF strip(page_.left(), page_.bottom() - height - 4, page_.width(), height + 4);
        painter_.fillRect(strip, withAlpha(theme_.paper, 220));
        placer_.block(strip);
        QPointF at(page_.left() + 8, strip.center().y());
        const auto explain = [&](const QString& text, const std::optional<QPen>& pen) {
            const double width = metrics_.horizontalAdvance(text);
            if (at.x() + 20 + width > page_.right()) return;
            pen ? draw({at, at + QPointF(15, 0)}, *pen) : paintTurning(at + QPointF(8, 0));
            painter_.setPen(theme_.softInk);
            painter_.drawText(QRectF(at.x() + 20, strip.top(), width + 2, strip.height()), Qt::AlignVCenter, text);
            at.rx() += width + 30;
        };
        if (highlights_.traffic != nullptr) {
            for (const auto& [text, pen] : highlights_.traffic->key) explain(text, pen);
            return;
        }
        if (!turning_.empty()) explain("Trains turn", std::nullopt);
        if (!detours_.empty()) explain("Detour", detourPen());
        if (!byBus_.empty()) explain("Bus", busPen());
        if (std::ranges::any_of(report_.linkPassengers, [](double count) { return count > 0; }))
            explain("Width: passengers", QPen(theme_.rail, 4, Qt::SolidLine, Qt::FlatCap));
    }

    /// After the stations of the incident come those at which the most trains stop, and a train's ends count thrice.
    [[nodiscard]] std::tuple<bool, bool, bool, int> importanceOf(StationId station) const {
        const Situation& situation = *report_.situation;
        const auto disrupted = std::ranges::count_if(network_.neighbours(station), [&](const auto& next) {
            return !situation.disruptionsOn(next.link).empty();
        });
        int stops = 0;
        for (const auto& [id, call] : situation.stabling().callsAt(station)) {
            const Train& train = situation.scenario().trains[id];
            stops += call == 0 || call == train.legCount() ? 3 : train.calls[call].stop ? 1 : 0;
        }
        return {station == highlights_.station, turning_.contains(station), disrupted == 1, stops};
    }

    void paintNames() {
        // Names beyond one for so many square pixels would bury the lines.
        constexpr double kAreaForAName = 5000;
        constexpr std::size_t kMainStations = 6;
        std::vector<std::pair<std::tuple<bool, bool, bool, int>, StationId>> stations;
        for (const StationId station : points_.ids()) {
            if (page_.contains(points_[station])) stations.emplace_back(importanceOf(station), station);
        }
        std::ranges::sort(stations, std::greater());
        stations.resize(
            std::min(stations.size(), static_cast<std::size_t>(page_.width() * page_.height() / kAreaForAName) + 12));
        for (std::size_t rank = 0; rank < stations.size(); ++rank) {
            const auto& [isSelected, turnsTrains, endsTheGap, stops] = stations[rank].first;
            paintName(stations[rank].second, isSelected || turnsTrains || endsTheGap || rank < kMainStations);
        }
    }

    /// A short line ties the name to its station. One that must not be missing may stand further off.
    void paintName(StationId station, bool isNeeded) {
        const QString name = qt(network_[station].label());
        const QSizeF size(metrics_.horizontalAdvance(name) + 6, metrics_.height());
        const QPointF point = points_[station];
        for (int gap = 8; gap <= (isNeeded ? 40 : 8); gap += 8) {
            const std::optional<QRectF> box =
                placer_.takeBeside(point, size, gap, openSideOf(network_, points_, station));
            if (!box) continue;
            const QLineF tie(point, {std::clamp(point.x(), box->left() + 1, box->right() - 1),
                                     std::clamp(point.y(), box->top() + 2, box->bottom() - 2)});
            drawLabel(painter_, *box, name, theme_.ink, theme_);
            return draw({tie.pointAt(3.5 / tie.length()), tie.p2()}, QPen(theme_.softInk, 0.8));
        }
    }

    QPainter& painter_;
    QRectF page_;
    const PlanReport& report_;
    const Network& network_;
    const Theme& theme_;
    const MapHighlights& highlights_;
    QFontMetricsF metrics_{painter_.font()};
    LabelPlacer placer_;
    IdVector<StationId, QPointF> points_;
    std::set<StationId> turning_;
    std::set<LinkId> detours_;
    std::set<LinkId> byBus_;
};

}  // namespace

StationPath stationsOfIncident(const Situation& situation, std::span<const detail::LineAccount> accounts) {
    // An express's next station may be an hour away, and would make the incident a speck.
    constexpr double kKilometresEachSide = 7;
    constexpr std::size_t kStationsEachSide = 3;
    const Network& network = situation.network();
    StationPath stations = detail::turningStationsOf({accounts.begin(), accounts.end()});
    for (const Disruption& disruption : situation.scenario().disruptions)
        stations.insert(stations.end(), {network[disruption.link].from, network[disruption.link].to});
    double reach = kKilometresEachSide;
    for (const Disruption& disruption : situation.scenario().disruptions)
        reach = std::max(reach, 1.5 * network[disruption.link].kilometres);
    const auto addSide = [&](const StationPath& outwards) {
        double kilometres = 0;
        for (std::size_t out = 1; out < outwards.size() && out <= kStationsEachSide; ++out) {
            kilometres += network[network.linkBetween(outwards[out - 1], outwards[out])].kilometres;
            if (kilometres <= reach) stations.push_back(outwards[out]);
        }
    };
    for (const detail::LineAccount& account : accounts) {
        addSide({account.route.rend() - static_cast<std::ptrdiff_t>(account.gap[0]) - 1, account.route.rend()});
        addSide({account.route.begin() + static_cast<std::ptrdiff_t>(account.gap[1]), account.route.end()});
    }
    return stations;
}

void paintMap(QPainter& painter, const QRectF& page, const PlanReport& report, const MapLayout& layout,
              const MapFrame& frame, const Theme& theme, const MapHighlights& highlights) {
    painter.save();
    painter.setClipRect(page.toRect(), Qt::IntersectClip);
    painter.fillRect(page, theme.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(scaledFont(painter.font(), 0.9));
    MapPainter(painter, page, report, layout, frame, theme, highlights).paint();
    painter.restore();
}

}  // namespace turnback::ui
