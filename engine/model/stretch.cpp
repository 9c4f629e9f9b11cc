#include "engine/model/stretch.h"

#include <numeric>

#include <fmt/core.h>

namespace turnback::detail {
namespace {

/// Takes those of `left` that go on from the stretch's last station, one after the other.
void lengthen(const Network& network, std::span<const Disruption> disruptions, Stretch& stretch,
              std::vector<std::size_t>& left) {
    const auto goesOn = [&](std::size_t position) {
        Disruption next = disruptions[position];
        const Link& link = network[std::exchange(next.link, stretch.first.link)];
        const StationId end = stretch.stations.back();
        return next == stretch.first && (link.from == end || link.to == end) &&
               std::ranges::count(stretch.stations, link.otherEnd(end)) == 0;
    };
    for (auto next = std::ranges::find_if(left, goesOn); next != left.end();
         next = std::ranges::find_if(left, goesOn)) {
        stretch.stations.push_back(network[disruptions[*next].link].otherEnd(stretch.stations.back()));
        stretch.positions.push_back(*next);
        left.erase(next);
    }
}

}  // namespace

std::vector<Stretch> stretchesOf(const Network& network, std::span<const Disruption> disruptions) {
    std::vector<std::size_t> left(disruptions.size());
    std::iota(left.begin(), left.end(), 0);
    std::vector<Stretch> stretches;
    while (!left.empty()) {
        const Disruption& first = disruptions[left.front()];
        Stretch stretch{{network[first.link].from, network[first.link].to}, {left.front()}, first};
        left.erase(left.begin());
        for (int end = 0; end < 2; ++end) {
            lengthen(network, disruptions, stretch, left);
            std::ranges::reverse(stretch.stations);
            std::ranges::reverse(stretch.positions);
        }
        // It is named from the end that was reported first.
        if (stretch.positions.back() < stretch.positions.front()) {
            std::ranges::reverse(stretch.stations);
            std::ranges::reverse(stretch.positions);
        }
        stretches.push_back(std::move(stretch));
    }
    return stretches;
}

std::string describe(const Network& network, const Stretch& stretch) {
    const Disruption& first = stretch.first;
    const std::string state = first.tracksLeft == 0   ? "blocked"
                              : first.tracksLeft == 1 ? "down to one track"
                                                      : fmt::format("down to {} tracks", first.tracksLeft);
    return fmt::format("{} {} {}{}{}", network.label(stretch.stations.front(), stretch.stations.back()), state,
                       formatTime(first.start), first.latestEnd ? ", until about " : "–", formatTime(first.end));
}

std::string describeDisruptions(const Scenario& scenario) {
    std::string text;
    for (const Stretch& stretch : stretchesOf(scenario.network, scenario.disruptions))
        text += (text.empty() ? "" : "; ") + describe(scenario.network, stretch);
    return text;
}

}  // namespace turnback::detail
