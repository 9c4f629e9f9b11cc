#include "engine/rules/headway.h"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include "engine/rules/inspection.h"
#include "engine/rules/running_times.h"

namespace turnback::detail {
namespace {

struct Movement {
    LinkId link;
    int track;
    Time departure;
    Time arrival;
    StationId from;
    /// Whether the leg runs on time on an undisrupted link. Two regular movements never conflict, because published
    /// timetables are taken as workable.
    bool regular;
    const Train* train;
    std::size_t leg;
};

/// Collects the irregular movements, and the regular ones that are close to them on the same link. Only these can
/// conflict, and they are a small part of a whole day's timetable.
std::vector<Movement> contestedMovements(const Inspection& inspection) {
    const Situation& situation = inspection.situation;
    const Network& network = situation.network();
    const Seconds headway = situation.settings().headway;
    IdVector<LinkId, Time> from(network.links().size(), Time::max());
    IdVector<LinkId, Time> until(network.links().size(), Time::min());
    std::vector<Movement> movements;
    inspection.forEachUnusualLeg([&](const Train& train, std::size_t leg, LinkId link) {
        const Call& call = train.calls[leg];
        const int tracks = situation.openTracks(link, call.departure);
        if (tracks == 0) return;
        const Movement& movement = movements.emplace_back(
            Movement{link, trackTaken(network[link], call.station, tracks, call.track), call.departure,
                     train.calls[leg + 1].arrival, call.station,
                     runsOnTime(situation, train, leg) && !situation.isDisrupted(link, call.departure), &train, leg});
        if (movement.regular) return;
        from[link] = std::min(from[link], movement.departure - headway);
        until[link] = std::max(until[link], movement.arrival + headway);
    });
    std::erase_if(movements,
                  [&](const Movement& m) { return m.arrival < from[m.link] || m.departure > until[m.link]; });
    for (const LinkId link : from.ids()) {
        for (const PlannedLeg& leg : situation.plannedLegsOn(link)) {
            if (leg.departure > until[link]) break;
            if (leg.arrival < from[link] || leg.isDisrupted || inspection.isReplaced[leg.train]) continue;
            movements.push_back({link, trackTaken(network[link], leg.from, network[link].tracks, leg.track),
                                 leg.departure, leg.arrival, leg.from, true, &situation.scenario().trains[leg.train],
                                 leg.leg});
        }
    }
    return movements;
}

void inspectPair(Inspection& inspection, const Movement& first, const Movement& second) {
    const Seconds headway = inspection.situation.settings().headway;
    const bool follows = first.from == second.from;
    const Seconds gap = follows ? std::min(second.departure - first.departure, second.arrival - first.arrival)
                                : second.departure - first.arrival;
    if (gap >= headway || (first.regular && second.regular) || second.departure < inspection.situation.now()) return;
    const std::string line = inspection.lineAt(*second.train, second.leg);
    const std::string fault =
        gap < Seconds(0)
            ? fmt::format("{} {} on one track of {}", follows ? "overtakes" : "meets", first.train->name, line)
            : fmt::format("is {} behind {} on {}; the headway is {}", formatSpan(gap), first.train->name, line,
                          formatSpan(headway));
    Conflict& conflict = inspection.report(Rule::Headway, *second.train, second.leg, fault);
    conflict.link = second.link;
    conflict.other = TrainCall{first.train->name, first.leg};
}

}  // namespace

void inspectHeadway(Inspection& inspection) {
    const Seconds headway = inspection.situation.settings().headway;
    std::vector<Movement> movements = contestedMovements(inspection);
    std::ranges::sort(movements, [&](const Movement& a, const Movement& b) {
        const auto place = [](const Movement& m) { return std::tie(m.link, m.track, m.departure, m.arrival); };
        const auto order = [&](const Movement& m) {
            return std::pair(!inspection.situation.isPlanned(*m.train), m.train);
        };
        return place(a) != place(b) ? place(a) < place(b) : order(a) < order(b);
    });
    for (auto first = movements.begin(); first != movements.end(); ++first) {
        for (auto second = first + 1; second != movements.end() && second->link == first->link &&
                                      second->track == first->track && second->departure < first->arrival + headway;
             ++second) {
            inspectPair(inspection, *first, *second);
        }
    }
}

}  // namespace turnback::detail
