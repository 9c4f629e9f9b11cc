#include "ui/diagram/diagram_scene.h"

#include <algorithm>
#include <cmath>

#include "ui/common/theme.h"

namespace turnback::ui {

DiagramScene::DiagramScene(std::shared_ptr<const PlanReport> ofReport, StationPath alongCorridor)
    : report(std::move(ofReport)),
      corridor(std::move(alongCorridor)),
      places_(report->situation->network().stations().size()),
      ranks_(places_.size(), -2) {
    const Situation& situation = *report->situation;
    const Network& network = situation.network();
    // Distance goes by the cube root of the running time, so that close city stations still have room for their names.
    std::vector<double> reached{0};
    for (std::size_t index = 1; index < corridor.size(); ++index) {
        reached.push_back(
            reached.back() +
            std::cbrt(network[network.linkBetween(corridor[index - 1], corridor[index])].runningTime.count()));
    }
    for (std::size_t index = 0; index < corridor.size(); ++index) {
        places_[corridor[index]] = reached[index] / std::max(1.0, reached.back());
        ranks_[corridor[index]] = static_cast<int>(index);
    }

    const LineColours colours(situation);
    std::optional<TrainId> previous;
    for (const Train& train : report->plan->trains) {
        if (train.original && std::exchange(previous, train.original) != train.original)
            project({&situation.originalOf(train)}, replaced);
        const Train* formed = train.calls.empty() ? nullptr : report->plan->formedBy(train);
        if (formed == nullptr || !placeOf(train.calls.back().station)) continue;
        const double place = *placeOf(train.calls.back().station);
        std::optional<double> side = placeOf(train.calls[train.legCount() - 1].station);
        if (!side) side = placeOf(formed->calls[1].station);
        if (!side) continue;
        turns.push_back({QPointF(secondsOf(train.calls.back().arrival), place),
                         1.0 * secondsOf(formed->calls.front().departure), *side < place, colours.of(train.line),
                         formed});
    }
    for (std::size_t index = 0; index < report->timetable.size(); ++index) {
        const Train& train = *report->timetable[index];
        const std::size_t before = running.size();
        project({.train = &train,
                 .running = index,
                 .colour = colours.of(train.line),
                 .changed = train.isExtra() || &train != &situation.originalOf(train)},
                running);
        if (running.size() > before && !train.isBus()) lines.emplace(train.line, colours.of(train.line));
    }
    findClosures();
}

void DiagramScene::findClosures() {
    for (const Disruption& disruption : report->situation->scenario().disruptions) {
        const Link& link = report->situation->network()[disruption.link];
        if (!joins(link.from, link.to)) continue;
        const QRectF area(QPointF(secondsOf(disruption.start), *placeOf(link.from)),
                          QPointF(secondsOf(disruption.end), *placeOf(link.to)));
        const auto adjoins = [&](const Closure& other) {
            return std::tie(other.disruption.start, other.disruption.end, other.disruption.tracksLeft) ==
                       std::tie(disruption.start, disruption.end, disruption.tracksLeft) &&
                   other.area.adjusted(0, -1e-6, 0, 1e-6).intersects(area.normalized());
        };
        const auto same = std::ranges::find_if(closures, adjoins);
        if (same == closures.end()) {
            closures.push_back({area.normalized(), disruption});
        } else {
            same->area |= area.normalized();
        }
    }
}

bool DiagramScene::joins(StationId a, StationId b) const {
    return std::abs(ranks_[a] - ranks_[b]) == 1;
}

void DiagramScene::project(Trace trace, std::vector<Trace>& traces) const {
    const std::vector<Call>& calls = trace.train->calls;
    for (std::size_t first = 0; first < calls.size(); ++first) {
        std::size_t last = first;
        while (last + 1 < calls.size() && joins(calls[last].station, calls[last + 1].station)) ++last;
        if (last == first) continue;
        Trace& stretch = traces.emplace_back(trace);
        stretch.firstCall = first;
        for (const Call& call : std::span(calls).subspan(first, last - first + 1)) {
            for (const Time time : {call.arrival, call.departure})
                stretch.points.emplace_back(secondsOf(time), *placeOf(call.station));
        }
        first = last;
    }
}

std::optional<QPointF> DiagramScene::pointOf(const Conflict& conflict) const {
    const std::optional<double> place = placeOf(conflict.station);
    const bool leavesCorridor =
        conflict.link &&
        !joins(conflict.station, report->situation->network()[*conflict.link].otherEnd(conflict.station));
    return place && !leavesCorridor ? std::optional(QPointF(secondsOf(conflict.time), *place)) : std::nullopt;
}

QRectF withinDiagram(QRectF window) {
    window.moveTo(std::clamp(window.left(), -3600.0, secondsOf(kLatestTime) - 600.0),
                  std::clamp(window.top(), 0.0, 1 - window.height()));
    return window;
}

QRectF DiagramFrame::panned(QPointF by) const {
    return withinDiagram(window.translated(toScene({}) - toScene(by)));
}

QRectF DiagramFrame::zoomed(QPointF centre, double factor, bool isDistance) const {
    DiagramFrame after = *this;
    if (isDistance) {
        after.window.setHeight(std::clamp(window.height() / factor, 0.02, 1.0));
    } else {
        after.window.setWidth(std::clamp(window.width() / factor, 300.0, 36.0 * 3600));
    }
    return after.panned(centre - after.toPage(toScene(centre)));
}

QRectF windowOnDisruption(const Situation& situation) {
    // The first few trains of a day may be hours ahead of the rest.
    constexpr std::size_t kTrainsPerStraggler = 50;
    std::vector<Time> starts{kLatestTime};
    for (const Train& train : situation.scenario().trains) starts.push_back(train.calls.front().departure);
    std::ranges::sort(starts);
    Time from = starts[starts.size() / kTrainsPerStraggler];
    Time until = from + minutes(240);
    if (const auto& disruptions = situation.scenario().disruptions; !disruptions.empty()) {
        from = std::ranges::min(disruptions, {}, &Disruption::start).start;
        // Later decisions are about what is still to come.
        from = std::max(from, std::min(situation.now(), situation.allClear()) - minutes(15));
        until = situation.allClear() + minutes(50);
        // Of a long disruption on a busy line, only so much is shown that single trains can be told apart.
        constexpr std::size_t kMostTrains = 70;
        const std::span<const PlannedLeg> legs = situation.plannedLegsOn(disruptions.front().link);
        const auto first = std::ranges::lower_bound(legs, from, {}, &PlannedLeg::departure);
        if (legs.end() - first > std::ptrdiff_t{kMostTrains})
            until = std::min(until, std::max(from + minutes(45), first[kMostTrains].departure));
    }
    return {QPointF(secondsOf(from - minutes(15)), 0), QPointF(secondsOf(until), 1)};
}

}  // namespace turnback::ui
