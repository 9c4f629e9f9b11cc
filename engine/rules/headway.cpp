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
    /// On time on an undisrupted link. Two such never conflict: published timetables are taken as workable.
    bool regular;
    const Train* train;
    std::size_t leg;
};

std::vector<Movement> movementsOf(const Inspection& inspection) {
    const Situation& situation = inspection.situation;
    std::vector<Movement> movements;
    for (const Train* train : inspection.running) {
        if (train->isBus()) continue;
        for (std::size_t leg = 0; leg < train->legCount(); ++leg) {
            const Call& call = train->calls[leg];
            const LinkId link = situation.linkOf(*train, leg);
            const int tracks = situation.openTracks(link, call.departure);
            if (tracks == 0) continue;
            movements.push_back({link, trackTaken(situation.network()[link], call.station, tracks, call.track),
                                 call.departure, train->calls[leg + 1].arrival, call.station,
                                 runsOnTime(situation, *train, leg) && !situation.isDisrupted(link, call.departure),
                                 train, leg});
        }
    }
    return movements;
}

/// Drops the movements that are nowhere near an irregular one, which on a whole day's timetable is most of them.
void keepContested(std::vector<Movement>& movements, std::size_t linkCount, Seconds headway) {
    IdVector<LinkId, Time> from(linkCount, Time::max());
    IdVector<LinkId, Time> until(linkCount, Time::min());
    for (const Movement& movement : movements) {
        if (movement.regular) continue;
        from[movement.link] = std::min(from[movement.link], movement.departure - headway);
        until[movement.link] = std::max(until[movement.link], movement.arrival + headway);
    }
    std::erase_if(movements,
                  [&](const Movement& m) { return m.arrival < from[m.link] || m.departure > until[m.link]; });
}

void inspectPair(Inspection& inspection, const Movement& first, const Movement& second) {
    const Seconds headway = inspection.situation.settings().headway;
    const bool follows = first.from == second.from;
    const Seconds gap = follows ? std::min(second.departure - first.departure, second.arrival - first.arrival)
                                : second.departure - first.arrival;
    if (gap >= headway || (first.regular && second.regular)) return;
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
    std::vector<Movement> movements = movementsOf(inspection);
    keepContested(movements, inspection.situation.network().links().size(), headway);
    std::ranges::stable_sort(movements, {},
                             [](const Movement& m) { return std::tuple(m.link, m.track, m.departure, m.arrival); });
    for (auto first = movements.begin(); first != movements.end(); ++first) {
        for (auto second = first + 1; second != movements.end() && second->link == first->link &&
                                      second->track == first->track && second->departure < first->arrival + headway;
             ++second) {
            inspectPair(inspection, *first, *second);
        }
    }
}

}  // namespace turnback::detail
