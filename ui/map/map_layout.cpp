#include "ui/map/map_layout.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <QPolygonF>

namespace turnback::ui {
namespace {

using Points = IdVector<StationId, QPointF>;

/// In links; -1 where there is no way.
IdVector<StationId, double> stepsFrom(const Network& network, StationId start) {
    IdVector<StationId, double> steps(network.stations().size(), -1);
    steps[start] = 0;
    StationPath reached{start};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Network::Neighbour& neighbour : network.neighbours(reached[next])) {
            if (steps[neighbour.station] >= 0) continue;
            steps[neighbour.station] = steps[reached[next]] + 1;
            reached.push_back(neighbour.station);
        }
    }
    return steps;
}

/// A sketch for a network with no positions at all: stations are moved until they lie about as far apart as they
/// are links apart, measured from a sample of stations and from their neighbours.
void sketch(const Network& network, Points& points) {
    constexpr std::size_t kMostAnchors = 40;
    constexpr int kRounds = 60;
    const std::size_t count = points.size();
    std::vector<std::pair<StationId, IdVector<StationId, double>>> anchors;
    for (std::size_t index = 0; index < count; index += count / kMostAnchors + 1)
        anchors.emplace_back(index, stepsFrom(network, StationId(index)));
    for (const StationId station : points.ids()) {
        const auto index = static_cast<double>(station.index());
        points[station] = {anchors.front().second[station], std::sin(index * 2.4) * std::sqrt(index)};
    }
    for (int round = 0; round < kRounds; ++round) {
        for (const StationId station : points.ids()) {
            QPointF sum;
            double weights = 0;
            const auto keepApart = [&](StationId other, double steps) {
                const QPointF away = points[station] - points[other];
                sum +=
                    (points[other] + away * steps / std::max(1e-6, std::hypot(away.x(), away.y()))) / (steps * steps);
                weights += 1 / (steps * steps);
            };
            for (const auto& [anchor, steps] : anchors) {
                if (anchor != station) keepApart(anchor, steps[station] > 0 ? steps[station] : std::sqrt(count));
            }
            for (const Network::Neighbour& neighbour : network.neighbours(station)) keepApart(neighbour.station, 1);
            if (weights > 0) points[station] = sum / weights;
        }
    }
}

/// Each goes between its neighbours, and a little aside so that the end of a branch does not land on its junction.
void placeByNeighbours(const Network& network, QPointF centre, Points& points) {
    constexpr int kRounds = 100;
    constexpr double kAside = 0.004;
    StationPath unplaced;
    for (const StationId station : points.ids()) {
        if (!network[station].position) unplaced.push_back(station);
    }
    for (const StationId station : unplaced) points[station] = centre;
    for (int round = 0; round < kRounds; ++round) {
        for (const StationId station : unplaced) {
            const auto neighbours = network.neighbours(station);
            QPointF mean = neighbours.empty() ? centre : QPointF();
            for (const Network::Neighbour& neighbour : neighbours)
                mean += points[neighbour.station] / static_cast<double>(neighbours.size());
            const auto angle = static_cast<double>(station.index());
            points[station] = mean + QPointF(std::cos(angle), std::sin(angle)) * kAside;
        }
    }
}

}  // namespace

MapLayout::MapLayout(const Network& network) : points_(network.stations().size()) {
    if (points_.empty()) return;
    const auto known =
        std::ranges::find_if(network.stations(), [](const Station& station) { return station.position.has_value(); });
    if (known == network.stations().end()) {
        constexpr double kDegreesPerLink = 0.08;
        sketch(network, points_);
        for (QPointF& point : points_) point *= kDegreesPerLink;
    } else {
        // By whole degrees, so that moving that station does not move the map.
        squeeze_ = std::cos(std::round(std::clamp(known->position->latitude, -89.0, 89.0)) * std::numbers::pi / 180);
        const auto flat = [&](Position position) { return QPointF(position.longitude * squeeze_, -position.latitude); };
        for (const StationId station : points_.ids())
            points_[station] = flat(network[station].position.value_or(Position()));
        placeByNeighbours(network, flat(*known->position), points_);
    }
    const auto [left, right] = std::ranges::minmax(points_, {}, &QPointF::x);
    const auto [top, bottom] = std::ranges::minmax(points_, {}, &QPointF::y);
    bounds_ = QRectF(QPointF(left.x(), top.y()), QPointF(right.x(), bottom.y())).adjusted(-1e-4, -1e-4, 1e-4, 1e-4);
}

Position MapLayout::positionAt(QPointF point) const {
    const auto toMetres = [](double degrees, double most) {
        return std::round(std::clamp(degrees, -most, most) * 1e5) / 1e5;
    };
    return {toMetres(-point.y(), 89), toMetres(point.x() / squeeze_, 180)};
}

QPointF openSideOf(const Network& network, const Points& points, StationId station) {
    QPointF away;
    QPointF along(0, 1);
    for (const Network::Neighbour& neighbour : network.neighbours(station)) {
        along = points[station] - points[neighbour.station];
        away += along / std::max(1e-6, std::hypot(along.x(), along.y()));
    }
    return std::hypot(away.x(), away.y()) > 0.3 ? away : QPointF(along.y(), -along.x());
}

QRectF MapLayout::boundsOf(const StationPath& stations) const {
    QPolygonF points;
    for (const StationId station : stations) points << points_[station];
    return points.boundingRect().adjusted(-1e-4, -1e-4, 1e-4, 1e-4);
}

MapFrame MapFrame::fitting(const QRectF& bounds, const QRectF& page) {
    // The margin is wider at the sides, where names stick out.
    const QRectF room = page.adjusted(page.width() / 8, 18, -page.width() / 8, -32);
    const double scale = std::max(1e-3, std::min(room.width() / bounds.width(), room.height() / bounds.height()));
    return {room.center() - bounds.center() * scale, scale};
}

MapFrame MapFrame::around(const MapLayout& layout, const StationPath& stations, const QRectF& page) {
    constexpr double kLeastGain = 1.7;
    const MapFrame whole = fitting(layout, page);
    const MapFrame close =
        stations.empty() ? whole : fitting(layout.boundsOf(stations), page.marginsRemoved(QMarginsF(12, 22, 12, 22)));
    return close.scale >= kLeastGain * whole.scale ? close : whole;
}

}  // namespace turnback::ui
