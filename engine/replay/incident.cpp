#include "engine/replay/incident.h"

#include <algorithm>
#include <deque>

namespace turnback {
namespace {

/// Names a row of stations by its two ends if it is the usual way between them, and otherwise by all its stations.
std::string nameOf(const Network& network, const std::deque<StationId>& row) {
    std::vector<LinkId> links;
    std::string whole = network[row.front()].label();
    for (std::size_t step = 1; step < row.size(); ++step) {
        links.push_back(network.linkBetween(row[step - 1], row[step]));
        whole += "–" + network[row[step]].label();
    }
    return links == linksBetween(network, row.front(), row.back()) ? network.label(row.front(), row.back()) : whole;
}

}  // namespace

std::vector<Disruption> disruptionsOn(const Network& network, std::span<const LinkId> links, Time start, Time end,
                                      int tracksLeft) {
    std::vector<Disruption> disruptions;
    for (const LinkId link : links)
        disruptions.push_back({link, start, end, std::max(0, std::min(tracksLeft, network[link].tracks - 1))});
    return disruptions;
}

std::string placeOf(const Network& network, std::span<const LinkId> links) {
    std::vector<LinkId> left(links.begin(), links.end());
    std::string text;
    while (!left.empty()) {
        std::deque row{network[left.front()].from, network[left.front()].to};
        left.erase(left.begin());
        for (const bool atFront : {true, false}) {
            const auto end = [&] { return atFront ? row.front() : row.back(); };
            const auto touches = [&](LinkId link) { return network[link].from == end() || network[link].to == end(); };
            while (std::ranges::count_if(left, touches) == 1 && std::ranges::count_if(links, touches) == 2) {
                const auto next = std::ranges::find_if(left, touches);
                row.insert(atFront ? row.begin() : row.end(), network[*next].otherEnd(end()));
                left.erase(next);
            }
        }
        text += (text.empty() ? "" : ", ") + nameOf(network, row);
    }
    return text;
}

std::vector<LinkId> linksBetween(const Network& network, StationId from, StationId to) {
    if (const std::optional<LinkId> direct = network.findLink(from, to); direct && network[*direct].tracks > 0)
        return {*direct};
    const StationPath route =
        quickestRoute(network, from, to, [&](const Network::Neighbour& next) { return network[next.link].tracks > 0; });
    std::vector<LinkId> links;
    for (std::size_t step = 1; step < route.size(); ++step)
        links.push_back(network.linkBetween(route[step - 1], route[step]));
    return links;
}

Seconds typicalDuration(std::span<const Incident> incidents, std::string_view cause) {
    constexpr std::size_t kFewestTelling = 5;
    std::vector<Seconds> all;
    std::vector<Seconds> alike;
    for (const Incident& incident : incidents) {
        if (incident.endIsAssumed) continue;
        all.push_back(incident.end - incident.start);
        if (incident.cause == cause) alike.push_back(all.back());
    }
    std::vector<Seconds>& durations = alike.size() >= kFewestTelling ? alike : all;
    if (durations.empty()) return minutes(60);
    std::ranges::sort(durations);
    return std::chrono::ceil<std::chrono::minutes>(durations[durations.size() / 2]);
}

bool IncidentFilter::admits(const Incident& incident) const {
    const Seconds duration = incident.end - incident.start;
    const bool isInPeriod = !incident.date || (*incident.date >= from.value_or(*incident.date) &&
                                               *incident.date <= until.value_or(*incident.date));
    return isInPeriod && (!cause || incident.cause == *cause) &&
           (!link || std::ranges::count(incident.links, *link) > 0) && duration >= shortest &&
           duration <= longest.value_or(duration);
}

}  // namespace turnback
