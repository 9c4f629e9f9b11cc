#include "engine/replay/exercise.h"

#include <algorithm>

#include <fmt/core.h>

namespace turnback {
namespace {

int mostTracksOn(const Network& network, std::span<const LinkId> links) {
    int most = 1;
    for (const LinkId link : links) most = std::max(most, network[link].tracks);
    return most;
}

std::optional<std::string> faultOf(const Network& network, const ExerciseIncident& incident) {
    const std::string which = "the incident at " + formatTime(incident.start);
    const auto isTrack = [&](LinkId link) { return link.index() < network.links().size() && network[link].tracks > 0; };
    if (incident.links.empty() || !std::ranges::all_of(incident.links, isTrack))
        return which + " is on no railway line";
    if (incident.end <= incident.start || incident.end > kLatestTime) return which + " does not end after it starts";
    if (incident.tracksLeft < 0) return which + " leaves fewer than no tracks";
    if (incident.tracksLeft >= mostTracksOn(network, incident.links)) return which + " takes no track away";
    for (const auto& [at, end] : incident.forecasts) {
        const std::string forecast = "the forecast at " + formatTime(at);
        if (at < incident.start || at >= incident.end)
            return fmt::format("{} is not made while its incident lasts, {}–{}", forecast, formatTime(incident.start),
                               formatTime(incident.end));
        if (end && *end <= at) return forecast + " names an end that has passed by then";
        if (std::ranges::count(incident.forecasts, at, &Forecast::at) > 1) return forecast + " is given twice";
    }
    return std::nullopt;
}

Time roundedUp(Time time) {
    constexpr Seconds kStep = minutes(5);
    return std::min(kLatestTime, Time((time.time_since_epoch() + kStep - Seconds(1)) / kStep * kStep));
}

}  // namespace

std::size_t Training::addIncidents(std::vector<Incident> imported) {
    std::set<std::pair<std::string, std::optional<Date>>> known;
    for (const Incident& incident : incidents) known.emplace(incident.id, incident.date);
    const std::size_t before = incidents.size();
    for (Incident& incident : imported) {
        if (!known.contains({incident.id, incident.date})) incidents.push_back(std::move(incident));
    }
    return incidents.size() - before;
}

std::optional<std::string> faultOf(const Network& network, const Exercise& exercise) {
    if (exercise.incidents.empty()) return "the exercise has no incident";
    if (exercise.assumedDuration < minutes(5) || exercise.assumedDuration > minutes(1440))
        return "the assumed duration is not between 5 minutes and a day";
    for (const ExerciseIncident& incident : exercise.incidents) {
        if (std::optional<std::string> fault = faultOf(network, incident)) return fault;
    }
    return std::nullopt;
}

Exercise exerciseFrom(const Scenario& scenario, const Incident& incident, Seconds typicalDuration) {
    constexpr Seconds kUntilReported = minutes(5);
    constexpr Seconds kWarning = minutes(10);
    // The incident is cut off when the last train must have arrived, since later news would ask for decisions about
    // nothing.
    Time dayEnd = incident.start + minutes(1);
    for (const Train& train : scenario.trains)
        dayEnd = std::max(dayEnd, train.calls.back().arrival + scenario.settings.maxDelay);
    ExerciseIncident played{
        incident.cause, incident.links, std::chrono::floor<std::chrono::minutes>(incident.start),
        std::min<Time>(kLatestTime, std::chrono::ceil<std::chrono::minutes>(std::min(incident.end, dayEnd))),
        std::min(incident.tracksLeft, mostTracksOn(scenario.network, incident.links) - 1)};

    Time at = played.start + std::min(kUntilReported, minutes((played.end - played.start) / minutes(2)));
    Time end = roundedUp(played.start + std::max(typicalDuration, minutes(30)));
    for (; at < played.end; end = roundedUp(end + std::max(minutes(30), (end - played.start) * 3 / 4))) {
        played.forecasts.push_back({at, end});
        if (end >= played.end) break;
        at = end - kWarning;
    }
    Exercise exercise{placeOf(scenario.network, incident.links) + (incident.date ? ", " + incident.date->iso() : "")};
    exercise.briefing = fmt::format("Logged incident {}. The log has no forecasts, so they are generated.{}{}",
                                    incident.id, incident.tracksAreAssumed ? " The tracks lost are assumed." : "",
                                    incident.endIsAssumed ? " Its end is assumed." : "");
    exercise.incidents = {std::move(played)};
    return exercise;
}

Exercise exerciseFrom(std::span<const Disruption> disruptions) {
    Exercise exercise{"New exercise"};
    for (const auto& [link, start, end, tracksLeft] : disruptions) {
        const ExerciseIncident own{{}, {link}, start, end, tracksLeft, {{start, end}}};
        const auto same = std::ranges::find_if(exercise.incidents, [&](const ExerciseIncident& other) {
            return other.start == own.start && other.end == own.end && other.tracksLeft == own.tracksLeft;
        });
        same == exercise.incidents.end() ? exercise.incidents.push_back(own) : same->links.push_back(link);
    }
    return exercise;
}

Scenario truthOf(Scenario scenario, const Exercise& exercise) {
    scenario.settings.now.reset();
    scenario.disruptions.clear();
    for (const ExerciseIncident& incident : exercise.incidents) {
        for (const Disruption& disruption :
             disruptionsOn(scenario.network, incident.links, incident.start, incident.end, incident.tracksLeft))
            scenario.disruptions.push_back(disruption);
    }
    return scenario;
}

}  // namespace turnback
