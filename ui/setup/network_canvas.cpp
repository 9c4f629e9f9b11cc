#include "ui/setup/network_canvas.h"

#include <algorithm>

#include <QKeyEvent>

#include "engine/setup/network_edits.h"
#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/map/map_picking.h"
#include "ui/setup/network_painter.h"

namespace turnback::ui {
namespace {

constexpr double kKilometresPerDegree = 111.2;
/// In pixels to a degree. A blank sheet is about 50 km across.
constexpr double kBlankScale = 1200;
constexpr double kLeastScale = 2;
constexpr double kMostScale = 200'000;
constexpr double kStationReach = 8;

}  // namespace

NetworkCanvas::NetworkCanvas(SetupDesk& desk) : Canvas("Network"), desk_(desk) {
    connect(&desk.document(), &Document::opened, this, [this] { isFitted_ = true; });
    connect(&desk.document(), &Document::railwayChanged, this, &NetworkCanvas::followRailway);
}

void NetworkCanvas::followRailway() {
    layout_ = MapLayout(network());
    highlighted_.clear();
    abandonDrag();
    const QRectF shown(frame_.fromPage({0, 0}), frame_.fromPage(rect().bottomRight()));
    if (isFitted_ || (!network().stations().empty() && !shown.intersects(layout_.bounds()))) resetView();
}

void NetworkCanvas::setDrawing(bool isDrawing) {
    isDrawing_ = isDrawing;
    setCursor(isDrawing ? Qt::CrossCursor : Qt::ArrowCursor);
    update();
}

void NetworkCanvas::highlight(StationPath stations) {
    highlighted_ = std::move(stations);
    constexpr double kShortestShown = 30;
    const double pixels =
        highlighted_.size() == 2 ? QLineF(pointOf(highlighted_[0]), pointOf(highlighted_[1])).length() : 0;
    if (pixels > 0 && pixels < kShortestShown / 2) zoom(pointOf(highlighted_[0]), kShortestShown / pixels, {});
    const auto isInSight = [&](StationId station) { return QRectF(rect()).contains(pointOf(station)); };
    if (!highlighted_.empty() && std::ranges::none_of(highlighted_, isInSight))
        pan(rect().center() - pointOf(highlighted_.front()));
    update();
}

void NetworkCanvas::resetView() {
    isFitted_ = true;
    frame_ = desk_.document().isOpen() && network().stations().size() > 1
                 ? MapFrame::fitting(layout_, rect())
                 : MapFrame{rect().center() - layout_.bounds().center() * kBlankScale, kBlankScale};
    update();
}

void NetworkCanvas::resizeEvent(QResizeEvent* /*event*/) {
    if (isFitted_) resetView();
}

void NetworkCanvas::paint(QPainter& painter, const Theme& theme) {
    if (!desk_.document().isOpen()) return;
    if (network().stations().empty())
        drawHint(painter, rect(),
                 isDrawing_ ? "Click to place the first station, and click on for the next ones."
                            : "Press Draw to place stations.",
                 theme);
    NetworkPicture picture{network(),
                           {},
                           highlighted_,
                           isDrawing_ && underMouse() && !dragged_ ? std::optional(mouse_) : std::nullopt,
                           kKilometresPerDegree / frame_.scale};
    for (const StationId station : network().stations().ids())
        picture.points.add(station == dragged_ ? mouse_ : pointOf(station));
    picture.paint(painter, rect(), theme);
}

void NetworkCanvas::click(QPointF at) {
    if (isDrawing_) return draw(at);
    const MapPicker picker{network(), layout_, frame_};
    if (const std::optional<StationId> station = picker.stationAt(at, kStationReach))
        return Q_EMIT stationPicked(*station);
    if (const std::optional<LinkId> link = picker.linkAt(at, 0)) Q_EMIT linkPicked(*link);
}

void NetworkCanvas::draw(QPointF at) {
    isFitted_ = false;
    const MapPicker picker{network(), layout_, frame_};
    const std::optional<StationId> from = highlighted_.size() == 1 ? std::optional(highlighted_.front()) : std::nullopt;
    std::optional<StationId> to = picker.stationAt(at, kStationReach);
    if (to && to == from) return highlight({});
    if (to && (!from || network().findLink(*from, *to))) return Q_EMIT stationPicked(*to);
    const std::optional<LinkId> link = picker.linkAt(at, 0);
    const auto add = [&](setup::Revision& revision) {
        if (!to) {
            pinSketch(revision);
            const Station station{.position = layout_.positionAt(frame_.fromPage(at))};
            to = link ? setup::splitLink(revision, *link, station) : setup::addStation(revision, station);
        }
        if (from && !revision.scenario.network.findLink(*from, *to)) setup::addLink(revision, *from, *to);
    };
    if (desk_.edit(to ? "draw a link" : "draw a station", add)) Q_EMIT stationPicked(*to);
}

void NetworkCanvas::pinSketch(setup::Revision& revision) const {
    if (std::ranges::any_of(network().stations(), [](const Station& station) { return station.position.has_value(); }))
        return;
    for (const StationId id : network().stations().ids()) {
        Station station = network()[id];
        station.position = layout_.positionAt(layout_[id]);
        setup::setStation(revision, id, std::move(station));
    }
}

void NetworkCanvas::drag(QPointF start, QPointF from, QPointF to) {
    if (from == start && isDrawing_ && !dragged_)
        dragged_ = MapPicker{network(), layout_, frame_}.stationAt(start, kStationReach);
    mouse_ = to;
    if (!dragged_) pan(to - from);
}

void NetworkCanvas::drop(QPointF /*start*/, QPointF end) {
    const std::optional<StationId> moved = std::exchange(dragged_, std::nullopt);
    if (!moved) return;
    isFitted_ = false;
    desk_.edit("move a station", [&](setup::Revision& revision) {
        pinSketch(revision);
        Station station = network()[*moved];
        station.position = layout_.positionAt(frame_.fromPage(end));
        setup::setStation(revision, *moved, std::move(station));
    });
}

void NetworkCanvas::abandonDrag() {
    dragged_.reset();
    Canvas::abandonDrag();
}

void NetworkCanvas::hover(QPointF at) {
    mouse_ = at;
    if (isDrawing_) update();
}

void NetworkCanvas::pan(QPointF by) {
    isFitted_ = false;
    frame_.origin += by;
}

void NetworkCanvas::zoom(QPointF centre, double factor, Qt::KeyboardModifiers /*modifiers*/) {
    const QPointF anchor = frame_.fromPage(centre);
    frame_.scale = std::clamp(frame_.scale * factor, kLeastScale, kMostScale);
    pan(centre - frame_.toPage(anchor));
}

QString NetworkCanvas::tipAt(QPointF at) const {
    const MapPicker picker{network(), layout_, frame_};
    if (const std::optional<StationId> station = picker.stationAt(at, kStationReach))
        return qt(network()[*station].label() + "\n" + network()[*station].toCheck).trimmed();
    const std::optional<LinkId> link = picker.linkAt(at, 0);
    return link ? qt(network().label(network()[*link].from, network()[*link].to) + "\n" + network()[*link].toCheck)
                      .trimmed()
                : QString();
}

void NetworkCanvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton) highlight({});
    Canvas::mousePressEvent(event);
}

void NetworkCanvas::keyPressEvent(QKeyEvent* event) {
    event->key() == Qt::Key_Escape ? highlight({}) : Canvas::keyPressEvent(event);
}

}  // namespace turnback::ui
