#include "ui/map/map_view.h"

#include <algorithm>

#include <QContextMenuEvent>

#include "engine/model/corridor.h"
#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/map/map_painter.h"
#include "ui/map/map_picking.h"

namespace turnback::ui {
namespace {

constexpr double kStationReach = 5;
constexpr double kMostZoom = 300;

}  // namespace

MapView::MapView(Workbench& workbench, const QString& name) : Canvas(name), workbench_(workbench) {
    connect(&workbench.document, &Document::railwayChanged, this, [this] {
        layout_ = MapLayout(network());
        hoveredLink_.reset();
        abandonDrag();
        resetView();
    });
    connect(&workbench.selection, &Selection::incidentMoved, this, &MapView::showIncident);
    for (const auto signal : {&Selection::reportChanged, &Selection::focusChanged, &Selection::corridorChanged}) {
        connect(&workbench.selection, signal, this, [this] { update(); });
    }
}

void MapView::showTraffic(std::function<MapTraffic(const Theme&)> traffic, std::function<QString(LinkId)> tipOf) {
    traffic_ = std::move(traffic);
    linkTip_ = std::move(tipOf);
}

void MapView::showIncident() {
    const Situation& situation = workbench_.document.situation();
    letGoOfIncident();
    framed_ = stationsOfIncident(situation, detail::accountsOf(situation, {}));
    update();
}

void MapView::letGoOfIncident() {
    if (framed_.empty()) return;
    const MapFrame fitted = MapFrame::fitting(layout_, rect());
    const MapFrame shown = frame();
    zoom_ = shown.scale / fitted.scale;
    centre_ = shown.fromPage(fitted.toPage(layout_.bounds().center()));
    framed_.clear();
}

void MapView::resetView() {
    framed_.clear();
    zoom_ = 1;
    centre_ = layout_.bounds().center();
    update();
}

void MapView::showStation(StationId station) {
    constexpr double kNeighbourPixels = 70;
    letGoOfIncident();
    centre_ = layout_[station];
    for (const Network::Neighbour& neighbour : network().neighbours(station)) {
        const double pixels = QLineF(pointOf(station), pointOf(neighbour.station)).length();
        if (pixels > 0 && pixels < kNeighbourPixels / 2)
            zoom_ = std::min(kMostZoom, zoom_ * kNeighbourPixels / 2 / pixels);
    }
    workbench_.selection.focusOn({}, station, std::nullopt);
}

MapFrame MapView::frame() const {
    if (!framed_.empty()) return MapFrame::around(layout_, framed_, rect());
    const MapFrame fitted = MapFrame::fitting(layout_, rect());
    return {fitted.toPage(layout_.bounds().center()) - centre_ * fitted.scale * zoom_, fitted.scale * zoom_};
}

void MapView::paint(QPainter& painter, const Theme& theme) {
    const Selection& selection = workbench_.selection;
    if (!selection.report()) return;
    MapHighlights highlights{
        draggedCorridor_.empty() ? selection.corridor() : draggedCorridor_, {}, selection.station(), hoveredLink_};
    std::ranges::copy_if(selection.report()->timetable, std::back_inserter(highlights.trains),
                         [&](const Train* train) { return selection.includes(*train); });
    highlights.accounts = selection.accounts();
    highlights.line = selection.line();
    const MapTraffic traffic = traffic_ ? traffic_(theme) : MapTraffic();
    if (traffic_)
        highlights = {traffic.showsCorridor ? highlights.corridor : StationPath(),
                      {},
                      highlights.station,
                      std::nullopt,
                      &traffic};
    paintMap(painter, rect(), *selection.report(), layout_, frame(), theme, highlights);
}

std::optional<StationId> MapView::stationAt(QPointF at, double reach) const {
    if (!workbench_.document.isOpen()) return std::nullopt;
    return MapPicker{network(), layout_, frame()}.stationAt(at, reach);
}

std::optional<LinkId> MapView::linkAt(QPointF at) const {
    if (!workbench_.document.isOpen() || stationAt(at, kStationReach)) return std::nullopt;
    return MapPicker{network(), layout_, frame()}.linkAt(at, 1);
}

void MapView::click(QPointF at) {
    if (const std::optional<LinkId> link = linkAt(at)) {
        Q_EMIT linkClicked(*link);
    } else if (workbench_.document.isOpen()) {
        workbench_.selection.focusOn({}, stationAt(at, kClickReach), std::nullopt);
    }
}

void MapView::mouseDoubleClickEvent(QMouseEvent* event) {
    const std::optional<StationId> station = stationAt(event->position(), kStationReach);
    if (!station) return Canvas::mouseDoubleClickEvent(event);
    Q_EMIT stationOpened(*station);
}

void MapView::contextMenuEvent(QContextMenuEvent* event) {
    const bool byKey = event->reason() == QContextMenuEvent::Keyboard;
    if (const auto station = byKey ? workbench_.selection.station() : stationAt(event->pos(), kClickReach))
        Q_EMIT stationMenuWanted(*station, event->globalPos());
}

void MapView::drag(QPointF start, QPointF from, QPointF to) {
    if (from == start) draggedFrom_ = stationAt(start, kClickReach);
    if (!draggedFrom_) return pan(to - from);
    if (const std::optional<StationId> end = stationAt(to, 4 * kClickReach))
        draggedCorridor_ = corridorBetween(network(), *draggedFrom_, *end);
}

void MapView::abandonDrag() {
    draggedCorridor_.clear();
    Canvas::abandonDrag();
}

void MapView::drop(QPointF /*start*/, QPointF end) {
    const StationPath stretch = std::exchange(draggedCorridor_, {});
    if (!asksAboutStretches_) return workbench_.selection.setCorridor(stretch);
    if (stretch.size() > 1) Q_EMIT stretchMarked(stretch, mapToGlobal(end.toPoint()));
}

void MapView::hover(QPointF at) {
    if (std::exchange(hoveredLink_, traffic_ || workbench_.isExercise ? std::nullopt : linkAt(at)) != hoveredLink_)
        update();
    setCursor(hoveredLink_ || stationAt(at, kStationReach) ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void MapView::pan(QPointF by) {
    letGoOfIncident();
    const QRectF& bounds = layout_.bounds();
    centre_ -= by / frame().scale;
    centre_ = {std::clamp(centre_.x(), bounds.left(), bounds.right()),
               std::clamp(centre_.y(), bounds.top(), bounds.bottom())};
}

void MapView::zoom(QPointF centre, double factor, Qt::KeyboardModifiers /*modifiers*/) {
    letGoOfIncident();
    const QPointF anchor = frame().fromPage(centre);
    zoom_ = std::clamp(zoom_ * factor, 0.8, kMostZoom);
    pan(centre - frame().toPage(anchor));
}

QString MapView::tipAt(QPointF at) const {
    if (const std::optional<StationId> station = stationAt(at, kStationReach)) {
        const Station& place = network()[*station];
        QStringList facts{place.canTurn ? "Turns trains" : "Does not turn trains"};
        if (place.platforms) facts << QString("platform tracks: %1").arg(*place.platforms);
        if (place.yard || place.sidings > 0)
            facts << (place.yard ? QString("a yard") : QString("sidings: %1").arg(place.sidings));
        const bool isEditable = !workbench_.isExercise && !traffic_;
        return QString("%1 (%2)\n%3%4\nDrag to another station to mark a stretch%5")
            .arg(qt(place.label()), qt(place.code), facts.join("; "),
                 place.guessed == Guesses() ? "" : " (partly guessed)",
                 isEditable ? "\nDouble-click to change it" : "");
    }
    const std::optional<LinkId> id = linkAt(at);
    if (!id) return {};
    if (linkTip_) return linkTip_(*id);
    const Link& link = network()[*id];
    const PlanReport& report = *workbench_.selection.report();
    const auto disruptions = report.situation->disruptionsOn(*id);
    QString tip = QString("%1\n%2 km, %3")
                      .arg(qt(network().label(link.from, link.to)), QString::number(link.kilometres),
                           link.tracks == 1 ? "single track" : QString("%1 tracks").arg(link.tracks));
    if (report.score) {
        tip += QString("\n%1 passengers %2")
                   .arg(countText(report.linkPassengers[*id]),
                        report.situation->scenario().disruptions.empty() ? "in all" : "during the disruption");
    }
    for (const Disruption& disruption : disruptions) tip += "\n" + qt(describe(network(), disruption));
    if (workbench_.isExercise) return tip;
    return tip + (disruptions.empty() ? "\nClick to block it" : "\nClick to change that");
}

}  // namespace turnback::ui
