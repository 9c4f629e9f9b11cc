#include "engine/blocks/scope.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/model/corridor.h"

namespace turnback::detail::micro {
namespace {

void placeStations(const Network& network, Extract& extract) {
    const StationPath& corridor = extract.corridor;
    if (corridor.size() < 2) throw std::runtime_error("A corridor needs two stations. Choose its two ends.");
    extract.places.assign(network.stations().size(), std::nullopt);
    for (std::size_t place = 0; place < corridor.size(); ++place) {
        if (std::exchange(extract.places[corridor[place]], place))
            throw std::runtime_error(
                fmt::format("The corridor passes {} twice. Choose a shorter one.", network[corridor[place]].label()));
        const auto link = place > 0 ? network.findLink(corridor[place - 1], corridor[place]) : std::nullopt;
        if (place > 0 && (!link || network[*link].tracks == 0))
            throw std::runtime_error(fmt::format("{} is no railway line. Choose another corridor.",
                                                 network.label(corridor[place - 1], corridor[place])));
    }
}

void findStretches(const Timetable& timetable, Extract& extract) {
    for (std::size_t position = 0; position < timetable.size(); ++position) {
        const Train& train = *timetable[position];
        bool isOn = false;
        for (std::size_t leg = 0; leg < train.legCount() && !train.isBus(); ++leg) {
            const auto from = extract.places[train.calls[leg].station];
            const auto to = extract.places[train.calls[leg + 1].station];
            const bool wasOn = std::exchange(isOn, from && to && (*from + 1 == *to || *to + 1 == *from));
            if (isOn && !wasOn) extract.stretches.push_back({position, leg});
            if (isOn) extract.stretches.back().lastCall = leg + 1;
        }
    }
}

Time hourOf(Time time) {
    return timeOfDay(secondsOf(time) / 3600, 0);
}

/// The whole hour from which a window of this length has the most departures. `departures` must be sorted.
Time busiestStart(const std::vector<Time>& departures, Seconds length) {
    const auto trainsFrom = [&](Time time) {
        const Time hour = hourOf(time);
        return std::ranges::lower_bound(departures, hour + length) - std::ranges::lower_bound(departures, hour);
    };
    return hourOf(std::ranges::max(departures, {}, trainsFrom));
}

void chooseWindow(const Situation& situation, const std::vector<Time>& departures, const CorridorScope& scope,
                  Extract& extract) {
    constexpr Seconds kUsualLength = minutes(120);
    const bool isShortDay = departures.empty() || departures.back() - departures.front() <= 2 * kUsualLength;
    if (scope.from || scope.until) {
        extract.from = scope.from ? *scope.from : std::max(Time(), *scope.until - kUsualLength);
    } else if (isShortDay) {
        extract.from = departures.empty() ? Time() : hourOf(departures.front());
        extract.until = departures.empty() ? kLatestTime : hourOf(departures.back()) + minutes(60);
        return;
    } else {
        const std::vector<Disruption>& disruptions = situation.scenario().disruptions;
        extract.from = disruptions.empty()
                           ? busiestStart(departures, kUsualLength)
                           : std::max(situation.now(), std::ranges::min(disruptions, {}, &Disruption::start).start);
    }
    extract.until = scope.until.value_or(extract.from + kUsualLength);
    if (extract.until <= extract.from)
        throw std::runtime_error("The time does not end after it starts. Correct one of them.");
}

}  // namespace

Extract extractOf(const Situation& situation, const Timetable& timetable, const CorridorScope& scope) {
    Extract extract{scope.corridor.empty() ? corridorWithBlocks(situation.scenario()) : scope.corridor};
    if (extract.corridor.empty()) extract.corridor = corridorOfDisruption(situation);
    placeStations(situation.network(), extract);
    findStretches(timetable, extract);
    const auto departureOf = [&](const Stretch& stretch) {
        return timetable[stretch.train]->calls[stretch.firstCall].departure;
    };
    std::ranges::stable_sort(extract.stretches, {}, departureOf);
    std::vector<Time> departures(extract.stretches.size());
    std::ranges::transform(extract.stretches, departures.begin(), departureOf);
    chooseWindow(situation, departures, scope, extract);
    std::erase_if(extract.stretches, [&](const Stretch& stretch) {
        return departureOf(stretch) >= extract.until ||
               timetable[stretch.train]->calls[stretch.lastCall].arrival <= extract.from;
    });
    if (extract.stretches.empty())
        throw std::runtime_error(
            fmt::format("No train runs on {} from {} to {}. Choose another corridor or time.",
                        situation.network().label(extract.corridor.front(), extract.corridor.back()),
                        formatTime(extract.from), formatTime(extract.until)));
    return extract;
}

}  // namespace turnback::detail::micro
