#include "ui/blocks/stairway_view.h"

#include <algorithm>
#include <cmath>

#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>

#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/diagram/diagram_axes.h"
#include "ui/diagram/journey_painter.h"

namespace turnback::ui {

StairwayView::StairwayView(BlockDesk& desk) : Canvas("Blocking times"), desk_(desk) {
    Selection& selection = desk.workbench().selection;
    connect(&desk, &BlockDesk::changed, this, &StairwayView::follow);
    connect(&desk, &BlockDesk::newsChanged, this, qOverload<>(&QWidget::update));
    connect(&desk, &BlockDesk::pathChanged, this, [this] {
        if (scene_ && desk_.path()) reveal(desk_.schedule()->paths[*desk_.path()].setsOut);
        update();
    });
    connect(&selection, &Selection::focusChanged, this, [this, &selection] {
        if (isVisible() && selection.time()) reveal(*selection.time());
        update();
    });
}

void StairwayView::follow() {
    const BlockFindings* findings = desk_.findings();
    if (findings == nullptr) scene_.reset();
    if (findings != nullptr && (!scene_ || scene_->report != findings->report)) {
        scene_.emplace(findings->report, facts().corridor);
        colours_ = LineColours(*findings->report->situation);
        if (std::exchange(fitted_, {facts().corridor, facts().from, facts().until}) != fitted_) resetView();
    }
    update();
}

void StairwayView::resetView() {
    if (!scene_) return;
    // Over more than this, the steps would be too narrow to see.
    constexpr Seconds kLongest = minutes(90);
    Time last = facts().from;
    for (const CorridorTrain& train : facts().trains) last = std::max(last, train.calls.back().departure);
    window_ =
        QRectF(secondsOf(facts().from) - 180, 0, std::min(last - facts().from + minutes(50), kLongest).count(), 1);
    update();
}

void StairwayView::reveal(Time time) {
    if (secondsOf(time) < window_.left() || secondsOf(time) > window_.right() - window_.width() / 5)
        window_.moveLeft(secondsOf(time) - window_.width() / 3);
}

void StairwayView::setDirection(Direction direction) {
    direction_ = direction;
    update();
}

bool StairwayView::shows(std::size_t train) const {
    const std::vector<CorridorCall>& calls = desk_.schedule()->runs[train].calls;
    if (secondsOf(calls.back().departure + minutes(10)) < window_.left() ||
        secondsOf(calls.front().arrival) > window_.right())
        return false;
    return direction_ == Direction::Both || std::ranges::adjacent_find(calls, [&](const auto& from, const auto& to) {
                                                return (to.place > from.place) == (direction_ == Direction::Down);
                                            }) != calls.end();
}

QColor StairwayView::colourOf(std::size_t train, const Theme& theme) const {
    return colours_.of(facts().trains[train].line).in(theme);
}

QPointF StairwayView::pointOf(double place, Time time) const {
    const auto placeOf = [&](double index) {
        return *scene_->placeOf(facts().corridor[static_cast<std::size_t>(index)]);
    };
    return frame().toPage({1.0 * secondsOf(time), std::lerp(placeOf(std::floor(place)), placeOf(std::ceil(place)),
                                                            place - std::floor(place))});
}

QRectF StairwayView::boxOf(const BlockingTime& step, Time from, Time until) const {
    const double platform = step.from == step.to ? 2.5 : 0;
    return QRectF(pointOf(step.from, from), pointOf(step.to, until)).normalized().adjusted(0, -platform, 0, platform);
}

QPolygonF StairwayView::lineOf(const TrainRun& run) const {
    std::vector<std::pair<Time, double>> points;
    for (const CorridorCall& call : run.calls) {
        for (const Time time : {call.arrival, call.departure}) points.emplace_back(time, call.place);
    }
    for (const BlockingTime& step : run.stairway) points.emplace_back(step.leaves, step.to);
    std::ranges::stable_sort(points, {}, &std::pair<Time, double>::first);
    QPolygonF line;
    for (const auto& [time, place] : points) line << pointOf(place, time);
    return line;
}

void StairwayView::paintTrain(QPainter& painter, const Theme& theme, std::size_t train) const {
    const TrainRun& run = desk_.schedule()->runs[train];
    const bool isSelected = facts().trains[train].name == desk_.workbench().selection.train();
    const QColor colour = colourOf(train, theme);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(withAlpha(colour, isSelected ? 160 : 70));
    painter.setBrush(withAlpha(colour, isSelected ? 110 : 40));
    for (const BlockingTime& step : run.stairway) painter.drawRect(boxOf(step, step.enters, step.released));
    painter.setRenderHint(QPainter::Antialiasing);
    if (isSelected) {
        painter.setPen(plannedPen(theme));
        painter.drawPolyline(lineOf(desk_.findings()->schedules.at(Outlook::Timetable)->runs[train]));
    }
    painter.setPen(QPen(colour, isSelected ? 2.6 : 1.3));
    painter.drawPolyline(lineOf(run));
}

void StairwayView::paintLabels(QPainter& painter, const Theme& theme) const {
    const QFontMetricsF metrics(painter.font());
    LabelPlacer placer(plot_.adjusted(0, -2 * metrics.height(), 0, 2 * metrics.height()));
    for (std::size_t train = 0; train < facts().trains.size(); ++train) {
        if (!shows(train)) continue;
        const QString text = qt(facts().trains[train].label);
        const std::vector<CorridorCall>& calls = desk_.schedule()->runs[train].calls;
        for (std::size_t leg = 0; leg + 1 < calls.size(); ++leg) {
            QRectF box(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height());
            box.moveCenter((pointOf(static_cast<double>(calls[leg].place), calls[leg].departure) +
                            pointOf(static_cast<double>(calls[leg + 1].place), calls[leg + 1].arrival)) /
                           2);
            // Each name keeps others at a distance, so that the blocks stay in sight. Zooming in brings out the rest.
            if (!placer.take(box.adjusted(-box.width() / 2, -2 * box.height(), box.width() / 2, 2 * box.height())))
                continue;
            drawLabel(painter, box, text, colourOf(train, theme), theme);
            break;
        }
    }
}

void StairwayView::paintConflicts(QPainter& painter, const Theme& theme) const {
    const BlockSchedule& schedule = *desk_.schedule();
    painter.setPen(theme.danger);
    painter.setBrush(withAlpha(theme.danger, 150));
    for (const auto& [first, second, overlap] : schedule.conflicts) {
        if (shows(first) || shows(second)) painter.drawRect(boxOf(overlap, overlap.enters, overlap.released));
    }
    for (const Decision& decision : schedule.decisions) {
        if (!shows(decision.train)) continue;
        const auto conflict = std::ranges::find_if(schedule.conflicts, [&](const BlockConflict& each) {
            return each.second == decision.train && each.overlap.enters == decision.time;
        });
        if (conflict != schedule.conflicts.end())
            drawBadge(painter, pointOf(conflict->overlap.from, decision.time) - QPointF(8, 0), 7, "!", theme.danger,
                      theme);
        const auto station =
            static_cast<double>(std::ranges::find(facts().corridor, decision.station) - facts().corridor.begin());
        if (decision.kind == Decision::Kind::Order || decision.kind == Decision::Kind::Hold)
            drawBadge(painter, pointOf(station, decision.time), 7, decision.kind == Decision::Kind::Order ? "O" : "H",
                      theme.accent, theme);
    }
}

void StairwayView::paintPath(QPainter& painter, const Theme& theme) const {
    const PassengerPath& path = desk_.schedule()->paths[*desk_.path()];
    const auto origin = std::ranges::find(facts().corridor, path.origin) - facts().corridor.begin();
    QPolygonF line{pointOf(static_cast<double>(origin), path.setsOut)};
    for (const auto& [train, board, alight] : path.rides) {
        const TrainRun& run = desk_.schedule()->runs[train];
        for (const QPointF point : lineOf(run)) {
            if (point.x() >= pointOf(0, run.calls[board].departure).x() &&
                point.x() <= pointOf(0, run.calls[alight].arrival).x())
                line << point;
        }
    }
    painter.setPen(journeyPen(false, theme));
    painter.drawPolyline(line);
    painter.setBrush(theme.ink);
    for (const QPointF end : {line.front(), line.back()}) painter.drawEllipse(end, 3, 3);
}

void StairwayView::paint(QPainter& painter, const Theme& theme) {
    if (!scene_) return drawHint(painter, rect(), desk_.news(), theme);
    painter.setFont(scaledFont(font(), 0.9));
    plot_ = diagramPlotArea(rect(), *scene_, painter.font());
    paintDiagramAxes(painter, rect(), *scene_, frame(), theme, desk_.workbench().selection.station());
    painter.setPen(theme.softInk);
    painter.drawText(rect().adjusted(10, 0, 0, -3), Qt::AlignBottom,
                     "Boxes: a block is held, set-up included.   !  conflict    O  change of order    H  held for "
                     "passengers    Dots: a chosen path");
    painter.setClipRect(plot_.adjusted(0, -9, 0, 9));
    for (const auto& [area, disruption] : scene_->closures) {
        if (facts().isDisrupted)
            painter.fillRect(QRectF(frame().toPage(area.topLeft()), frame().toPage(area.bottomRight())),
                             QBrush(theme.softInk, Qt::BDiagPattern));
    }
    for (std::size_t train = 0; train < facts().trains.size(); ++train) {
        if (shows(train)) paintTrain(painter, theme, train);
    }
    if (desk_.path()) paintPath(painter, theme);
    paintConflicts(painter, theme);
    paintLabels(painter, theme);
}

std::optional<StairwayView::Hit> StairwayView::hitAt(QPointF at) const {
    std::optional<Hit> best;
    double nearest = 1e9;
    for (std::size_t train = 0; scene_ && train < facts().trains.size(); ++train) {
        if (!shows(train)) continue;
        const TrainRun& run = desk_.schedule()->runs[train];
        const auto step = std::ranges::find_if(run.stairway, [&](const BlockingTime& each) {
            return boxOf(each, each.enters, each.released).contains(at);
        });
        const QPolygonF line = lineOf(run);
        double distance = 1e9;
        for (qsizetype point = 1; point < line.size(); ++point)
            distance = std::min(distance, distanceToSegment(at, {line[point - 1], line[point]}));
        if (distance >= nearest || (distance > kClickReach && step == run.stairway.end())) continue;
        nearest = distance;
        best = {train, step == run.stairway.end() ? nullptr : &*step, 0};
        const double time = best->step != nullptr ? secondsOf(step->enters) : frame().toScene(at).x();
        while (best->call + 2 < run.calls.size() && secondsOf(run.calls[best->call + 1].arrival) <= time) ++best->call;
    }
    return best;
}

void StairwayView::click(QPointF at) {
    const std::optional<Hit> hit = hitAt(at);
    desk_.selectPath(std::nullopt);
    if (!hit) return desk_.workbench().selection.focusOn({}, std::nullopt, std::nullopt);
    const CorridorTrain& train = facts().trains[hit->train];
    desk_.workbench().selection.focusOn(train.name, train.calls[hit->call].station, std::nullopt);
}

/// Offers to change places with the trains that take the same link just before and just after.
void StairwayView::contextMenuEvent(QContextMenuEvent* event) {
    constexpr std::size_t kMostOffered = 4;
    const std::optional<Hit> hit = hitAt(event->pos());
    if (!hit) return;
    click(event->pos());
    const std::vector<TrainRun>& runs = desk_.schedule()->runs;
    const CorridorCall& from = runs[hit->train].calls[hit->call];
    const CorridorCall& to = runs[hit->train].calls[hit->call + 1];
    const Network& network = scene_->report->situation->network();
    const LinkId onto = network.linkBetween(from.station, to.station);
    const Time planned = facts().trains[hit->train].calls[hit->call].departure;
    const bool isSingle =
        (facts().isDisrupted ? scene_->report->situation->openTracks(onto, planned) : network[onto].tracks) == 1;
    std::multimap<Seconds, std::pair<std::size_t, const CorridorCall*>> rivals;
    for (std::size_t train = 0; train < runs.size(); ++train) {
        for (auto call = runs[train].calls.begin(); train != hit->train && call + 1 != runs[train].calls.end();
             ++call) {
            const std::pair link(call[0].place, call[1].place);
            if (link == std::pair(from.place, to.place) || (isSingle && link == std::pair(to.place, from.place)))
                rivals.insert({abs(call->departure - from.departure), {train, &*call}});
        }
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (auto rival = rivals.begin(); rival != rivals.end() && std::cmp_less(menu->actions().size(), kMostOffered);
         ++rival) {
        const auto [other, call] = rival->second;
        const bool isAhead = call->departure < from.departure;
        const CorridorTrain& first = facts().trains[isAhead ? hit->train : other];
        const CorridorTrain& second = facts().trains[isAhead ? other : hit->train];
        const ForcedPrecedence order{first.name, second.name, isAhead ? from.station : call->station};
        menu->addAction(plainMenuText(QString("Let %1 go before %2 from %3")
                                          .arg(qt(first.label), qt(second.label), qt(network[order.station].label()))),
                        this, [this, order] { desk_.force(order); });
    }
    if (menu->isEmpty()) menu->addAction("No other train takes this line")->setEnabled(false);
    menu->popup(event->globalPos());
}

void StairwayView::pan(QPointF by) {
    window_ = frame().panned(by);
}

void StairwayView::zoom(QPointF centre, double factor, Qt::KeyboardModifiers modifiers) {
    window_ = frame().zoomed(centre, factor, modifiers.testFlag(Qt::ControlModifier));
}

QString StairwayView::tipAt(QPointF at) const {
    const std::optional<Hit> hit = hitAt(at);
    if (!hit) return {};
    const CorridorTrain& train = facts().trains[hit->train];
    const CorridorCall& planned = train.calls[hit->call];
    const Seconds late = desk_.schedule()->runs[hit->train].calls[hit->call].departure - planned.departure;
    QString tip = QString("%1 leaves %2 %3")
                      .arg(qt(train.label), qt(scene_->report->situation->network()[planned.station].label()),
                           late > Seconds() ? qt(formatSpan(late)) + " late" : "on time");
    if (hit->step != nullptr)
        tip += QString("\n%1: enters %2, leaves %3, free at %4")
                   .arg(qt(facts().blocks[hit->step->block].name), qt(formatTime(hit->step->enters)),
                        qt(formatTime(hit->step->leaves)), qt(formatTime(hit->step->released)));
    return tip;
}

}  // namespace turnback::ui
