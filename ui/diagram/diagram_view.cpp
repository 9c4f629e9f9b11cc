#include "ui/diagram/diagram_view.h"

#include <algorithm>

#include <QContextMenuEvent>
#include <QPainter>

#include "engine/dispatch/edits.h"
#include "engine/model/corridor.h"
#include "ui/common/drawing.h"
#include "ui/common/text.h"

namespace turnback::ui {

DiagramView::DiagramView(Workbench& workbench, const QString& name) : Canvas(name), workbench_(workbench) {
    const Selection* selection = &workbench.selection;
    connect(selection, &Selection::reportChanged, this, &DiagramView::rebuild);
    connect(selection, &Selection::corridorChanged, this, [this] {
        window_ = {window_.left(), 0, window_.width(), 1};
        rebuild();
    });
    connect(&workbench.plans, &PlanList::changed, this, &DiagramView::rebuildOverlays);
    connect(&workbench.document, &Document::situationChanged, this, &DiagramView::abandonDrag);
    connect(selection, &Selection::focusChanged, this, &DiagramView::revealFocus);
    connect(selection, &Selection::timeChanged, this, &DiagramView::revealTime);
    connect(&workbench.document, &Document::situationChanged, this, &DiagramView::resetView);
}

void DiagramView::rebuild() {
    std::erase_if(overlays_, [&](const DiagramOverlay& overlay) {
        return overlay.scene.report->situation != workbench_.selection.report()->situation;
    });
    if (!isVisible()) return scene_.reset();
    scene_.emplace(workbench_.selection.report(), workbench_.selection.corridor());
    for (DiagramOverlay& overlay : overlays_) overlay.scene = {overlay.scene.report, scene_->corridor};
    update();
}

void DiagramView::showEvent(QShowEvent* /*event*/) {
    if (!scene_ && workbench_.selection.report()) rebuild();
    revealTime();
}

void DiagramView::rebuildOverlays() {
    overlays_.clear();
    for (const PlanEntry* entry : overlaid_ ? workbench_.plans.pinned() : std::vector<const PlanEntry*>()) {
        overlays_.push_back({entry->name,
                             {std::make_shared<PlanReport>(workbench_.document.state().situation, entry->plan),
                              workbench_.selection.corridor()}});
    }
    update();
}

void DiagramView::setOverlaid(bool overlaid) {
    overlaid_ = overlaid;
    rebuildOverlays();
}

void DiagramView::setFollowing(bool following) {
    following_ = following;
    revealFocus();
}

void DiagramView::setNow(Time now) {
    now_ = now;
    const double share = (secondsOf(now) - window_.left()) / window_.width();
    if (share < 0 || share > 0.85) window_.moveLeft(secondsOf(now) - 0.15 * window_.width());
    update();
}

void DiagramView::resetView() {
    window_ = windowOnDisruption(workbench_.document.situation());
    update();
}

// What was selected elsewhere is brought into view, on the train's own route if this corridor does not show it.
void DiagramView::revealFocus() {
    if (!scene_ || !isVisible()) return;
    Selection& selection = workbench_.selection;
    const auto isSelected = [&](const Trace& trace) { return selection.includes(*trace.train); };
    const bool showsTrain =
        std::ranges::any_of(scene_->running, isSelected) || std::ranges::any_of(scene_->replaced, isSelected);
    if (!selection.train().empty() &&
        (following_ || !showsTrain || (selection.station() && !scene_->placeOf(*selection.station())))) {
        const Situation& situation = *scene_->report->situation;
        const Train* train = situation.findRunning(*scene_->report->plan, selection.train());
        if (train == nullptr) train = situation.findPlanned(selection.train());
        if (train != nullptr) selection.setCorridor(corridorOf(*train));
        if (train != nullptr && following_) {
            window_ = {QPointF(secondsOf(train->calls.front().departure - minutes(15)), 0),
                       QPointF(secondsOf(train->calls.back().arrival + minutes(15)), 1)};
        }
    }
    if (const auto place = selection.station() ? scene_->placeOf(*selection.station()) : std::nullopt;
        place && (*place < window_.top() || *place > window_.bottom())) {
        window_.moveTop(*place - window_.height() / 2);
    }
    revealTime();
}

void DiagramView::revealTime() {
    if (const auto time = workbench_.selection.time();
        time && (secondsOf(*time) < window_.left() || secondsOf(*time) > window_.right())) {
        window_.moveLeft(secondsOf(*time) - window_.width() / 2);
    }
    window_ = withinDiagram(window_);
    update();
}

DiagramFrame DiagramView::frame() const {
    return {diagramPlotArea(rect(), *scene_, font()), window_};
}

std::optional<QPointF> DiagramView::pointOf(StationId station, Time time) const {
    const std::optional<double> place = scene_ ? scene_->placeOf(station) : std::nullopt;
    return place ? std::optional(frame().toPage(QPointF(secondsOf(time), *place))) : std::nullopt;
}

void DiagramView::paint(QPainter& painter, const Theme& theme) {
    if (!scene_ || scene_->corridor.size() < 2)
        return drawHint(painter, rect(), "Drag from one station to another on the map to choose a corridor.", theme);
    const Selection& selection = workbench_.selection;
    const std::optional<DiagramPassengers> passengers =
        passengers_ ? passengers_(*scene_->report, theme) : std::nullopt;
    paintDiagram(painter, rect(), *scene_, frame(), theme,
                 {[&](const Train& train) { return selection.includes(train); }, selection.station(), selection.time(),
                  overlays_, passengers ? &*passengers : nullptr, now_, selection.line()});
    if (hold_) paintHold(painter, theme);
}

void DiagramView::paintHold(QPainter& painter, const Theme& theme) const {
    const DiagramFrame shown = frame();
    const std::span<const QPointF> rest =
        std::span(hold_->trace.points).subspan(2 * (hold_->call - hold_->trace.firstCall) + 1);
    QPolygonF ghost{shown.toPage(rest.front())};
    for (const QPointF point : rest) ghost << shown.toPage(point + QPointF(hold_->by.count(), 0));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme.accent, 3, Qt::DashLine));
    painter.drawPolyline(ghost);
    const QString text = QString("%1 min, leaves %2")
                             .arg(changeText(inMinutes(hold_->by)),
                                  clockText(hold_->trace.train->calls[hold_->call].departure + hold_->by));
    drawLabel(painter, {ghost[1] + QPointF(6, -20), QSizeF(fontMetrics().size(0, text)) + QSizeF(8, 2)}, text,
              theme.ink, theme);
}

std::optional<DiagramView::Hit> DiagramView::trainAt(QPointF at) const {
    if (!scene_) return std::nullopt;
    const DiagramFrame shown = frame();
    if (at.x() < shown.plot.left()) return std::nullopt;
    std::optional<Hit> hit;
    double nearest = kClickReach;
    for (const auto* traces : {&scene_->running, &scene_->replaced}) {
        for (const Trace& trace : *traces) {
            if (shown.x(trace.points.front().x()) > at.x() + kClickReach ||
                shown.x(trace.points.back().x()) < at.x() - kClickReach)
                continue;
            for (std::size_t point = 0; point + 1 < trace.points.size(); ++point) {
                const double distance =
                    distanceToSegment(at, {shown.toPage(trace.points[point]), shown.toPage(trace.points[point + 1])});
                if (distance >= nearest) continue;
                nearest = distance;
                hit = {&trace, trace.callAt(point)};
            }
        }
        if (hit) break;
    }
    return hit;
}

StationId DiagramView::stationNear(QPointF at) const {
    const double place = frame().toScene(at).y();
    return std::ranges::min(scene_->corridor, {},
                            [&](StationId station) { return std::abs(*scene_->placeOf(station) - place); });
}

void DiagramView::click(QPointF at) {
    if (!scene_ || scene_->corridor.empty()) return;
    if (const std::optional<Hit> hit = trainAt(at)) {
        const Train& train = *hit->trace->train;
        const Time time(Seconds(qRound(frame().toScene(at).x() / 60) * 60));
        // The nearer end of the leg is the station that the user means.
        const bool nextIsNearer = hit->call < train.legCount() && stationNear(at) == train.calls[hit->call + 1].station;
        workbench_.selection.focusOn(train.name, train.calls[hit->call + (nextIsNearer ? 1 : 0)].station, time);
    } else {
        workbench_.selection.focusOn({}, at.x() < frame().plot.left() ? std::optional(stationNear(at)) : std::nullopt,
                                     std::nullopt);
    }
}

// Where trains lie too close to leave room for panning, only the selected one can be dragged.
std::optional<DiagramView::Hold> DiagramView::holdAt(QPointF at) const {
    constexpr double kLeastPixelsPerMinute = 2;
    const std::optional<Hit> hit = overlays_.empty() && !passengers_ && !now_ ? trainAt(at) : std::nullopt;
    if (!hit || !hit->trace->running) return std::nullopt;
    const Train& train = *hit->trace->train;
    const std::size_t call = std::max(hit->call, scene_->report->situation->firstOpenCall(train));
    const bool isRoomy = frame().x(60) - frame().x(0) >= kLeastPixelsPerMinute;
    if (call >= train.legCount() || call > hit->trace->callAt(hit->trace->points.size() - 1) ||
        !(isRoomy || workbench_.selection.includes(train)))
        return std::nullopt;
    return Hold{scene_->report, *hit->trace, call};
}

void DiagramView::drag(QPointF start, QPointF from, QPointF to) {
    if (from == start && !hold_) hold_ = holdAt(start);
    if (!hold_) return pan(to - from);
    hold_->by = minutes(qRound((frame().toScene(to).x() - frame().toScene(start).x()) / 60));
}

void DiagramView::abandonDrag() {
    hold_.reset();
    Canvas::abandonDrag();
}

void DiagramView::drop(QPointF /*start*/, QPointF /*end*/) {
    const std::optional<Hold> dragged = std::exchange(hold_, std::nullopt);
    if (!dragged || dragged->by == Seconds(0)) return;
    const Train& train = *dragged->trace.train;
    const Time until = train.calls[dragged->call].departure + dragged->by;
    const auto move = [&](const Situation& situation, Plan& plan) {
        if (dragged->by > Seconds(0)) return hold(situation, plan, train.name, dragged->call, until);
        if (shift(situation, plan, train.name, dragged->call, dragged->by)) return true;
        // Dragged further back than it can go, it goes as far as it can.
        const bool released = release(situation, plan, train.name, dragged->call);
        hold(situation, plan, train.name, dragged->call, until);
        return released;
    };
    const QString label = qt(dragged->report->situation->label(train));
    workbench_.selection.holdPlan(dragged->report->plan);
    workbench_.selection.focusOn(train.name, train.calls[dragged->call].station, std::nullopt);
    workbench_.editor.edit("hold " + label, train.name, move, QString("%1 cannot leave then.").arg(label));
}

void DiagramView::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Mouse && trainAt(event->pos())) click(event->pos());
    Q_EMIT menuWanted(event->globalPos());
}

void DiagramView::hover(QPointF at) {
    setCursor(holdAt(at) ? Qt::SizeHorCursor : trainAt(at) ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void DiagramView::pan(QPointF by) {
    if (scene_) window_ = frame().panned(by);
}

void DiagramView::zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) {
    if (scene_) window_ = frame().zoomed(centre, factor, modifiers.testFlag(Qt::ControlModifier));
}

QString DiagramView::tipAt(QPointF at) const {
    const std::optional<Hit> hit = trainAt(at);
    if (!hit) return {};
    const PlanReport& report = *scene_->report;
    const Train& train = *hit->trace->train;
    const std::size_t leg = std::min(hit->call, train.legCount() - 1);
    const Call& from = train.calls[leg];
    const Call& to = train.calls[leg + 1];
    const Network& network = report.situation->network();
    QString tip = QString("%1\n%2 %3 → %4 %5")
                      .arg(qt(report.situation->label(train)), qt(network[from.station].label()),
                           clockText(from.departure), qt(network[to.station].label()), clockText(to.arrival));
    if (!hit->trace->running) return tip + "\nAs it was planned";
    if (const Call* planned = report.situation->plannedCallOf(train, leg);
        planned != nullptr && from.departure > planned->departure) {
        tip += QString("\n%1 late").arg(qt(formatSpan(from.departure - planned->departure)));
    }
    const std::optional<DiagramPassengers> passengers = passengers_ ? passengers_(report, Theme()) : std::nullopt;
    if (passengers || (!passengers_ && report.score)) {
        const Loads& loads = passengers ? *passengers->loads : report.loads;
        tip += QString("\n%1 on board of %2")
                   .arg(countText(loads[*hit->trace->running][leg]), countText(train.capacityOn(leg)));
    }
    return tip;
}

}  // namespace turnback::ui
