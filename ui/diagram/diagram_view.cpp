#include "ui/diagram/diagram_view.h"

#include <algorithm>

#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/diagram/corridor.h"
#include "ui/diagram/diagram_painter.h"

namespace turnback::ui {

DiagramView::DiagramView(Workbench& workbench, QWidget* parent)
    : Canvas("Time-distance diagram", parent), workbench_(workbench) {
    const Selection* selection = &workbench.selection;
    connect(selection, &Selection::reportChanged, this, &DiagramView::rebuild);
    connect(selection, &Selection::corridorChanged, this, [this] {
        window_ = {window_.left(), 0, window_.width(), 1};
        rebuild();
    });
    connect(selection, &Selection::focusChanged, this, &DiagramView::revealFocus);
    connect(&workbench.document, &Document::situationChanged, this, &DiagramView::resetView);
}

void DiagramView::rebuild() {
    scene_.emplace(workbench_.selection.report(), workbench_.selection.corridor());
    update();
}

void DiagramView::resetView() {
    window_ = windowOnDisruption(workbench_.document.situation());
    update();
}

// What was selected elsewhere is brought into view, on the train's own route if this corridor does not show it.
void DiagramView::revealFocus() {
    Selection& selection = workbench_.selection;
    const auto isSelected = [&](const Trace& trace) { return selection.includes(*trace.train); };
    const bool showsTrain =
        std::ranges::any_of(scene_->running, isSelected) || std::ranges::any_of(scene_->replaced, isSelected);
    if (!selection.train().empty() &&
        (!showsTrain || (selection.station() && !scene_->placeOf(*selection.station())))) {
        const Situation& situation = *scene_->report->situation;
        const Train* train = situation.findRunning(*scene_->report->plan, selection.train());
        if (train == nullptr) train = situation.findPlanned(selection.train());
        if (train != nullptr) selection.setCorridor(corridorOf(*train));
    }
    if (const auto time = selection.time();
        time && (secondsOf(*time) < window_.left() || secondsOf(*time) > window_.right())) {
        window_.moveLeft(secondsOf(*time) - window_.width() / 2);
    }
    if (const auto place = selection.station() ? scene_->placeOf(*selection.station()) : std::nullopt;
        place && (*place < window_.top() || *place > window_.bottom())) {
        window_.moveTop(*place - window_.height() / 2);
    }
    keepInBounds();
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
    paintDiagram(
        painter, rect(), *scene_, frame(), theme,
        {[&](const Train& train) { return selection.includes(train); }, selection.station(), selection.time()});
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
        workbench_.selection.focusOn(train.name, train.calls[hit->call].station, time);
    } else {
        workbench_.selection.focusOn({}, at.x() < frame().plot.left() ? std::optional(stationNear(at)) : std::nullopt,
                                     std::nullopt);
    }
}

void DiagramView::hover(QPointF at) {
    setCursor(trainAt(at) ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void DiagramView::pan(QPointF by) {
    if (!scene_) return;
    window_.translate(frame().toScene({}) - frame().toScene(by));
    keepInBounds();
}

void DiagramView::zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) {
    if (!scene_) return;
    const QPointF anchor = frame().toScene(centre);
    if (modifiers.testFlag(Qt::ControlModifier)) {
        window_.setHeight(std::clamp(window_.height() / factor, 0.02, 1.0));
    } else {
        window_.setWidth(std::clamp(window_.width() / factor, 600.0, 36.0 * 3600));
    }
    window_.translate(anchor - frame().toScene(centre));
    keepInBounds();
}

void DiagramView::keepInBounds() {
    window_.moveTo(std::clamp(window_.left(), -3600.0, secondsOf(kLatestTime) - 600.0),
                   std::clamp(window_.top(), 0.0, 1 - window_.height()));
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
    if (report.score)
        tip += QString("\n%1 on board of %2")
                   .arg(countText(report.loads[*hit->trace->running][leg]), countText(train.capacityOn(leg)));
    return tip;
}

}  // namespace turnback::ui
