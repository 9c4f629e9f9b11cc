#include "engine/blocks/generated_blocks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback {
namespace {

class BlockGenerator {
public:
    explicit BlockGenerator(const Scenario& scenario) : scenario_(scenario), signalling_(scenario.signalling) {
        for (const BlockSection& section : signalling_.sections) names_.insert(section.name);
    }

    void addLink(const Link& link) {
        const std::array<bool, 2> isGiven{routeOf(link.from, link.to) != nullptr,
                                          routeOf(link.to, link.from) != nullptr};
        for (int track = 1; track <= link.tracks; ++track) {
            const bool runsBack = track % 2 == 0;
            if (isGiven.at(runsBack ? 1 : 0) || (link.tracks == 1 && isGiven[1])) continue;
            const BlockRoute route = makeRoute(link, track);
            signalling_.routes.push_back(runsBack ? reversed(route) : route);
        }
        if (link.tracks != 1) return;
        for (const auto& [from, to] : {std::pair(link.from, link.to), {link.to, link.from}}) {
            if (routeOf(from, to) == nullptr) signalling_.routes.push_back(reversed(*routeOf(to, from)));
        }
    }

    void addStation(StationId id) {
        constexpr int kAsGoodAsUnlimited = 12;
        const Network& network = scenario_.network;
        const std::optional<int> platforms = network[id].platforms;
        if (!platforms || std::ranges::count(signalling_.tracks, id, &StationTrack::station) > 0) return;
        const bool hasDoubleTrack = std::ranges::any_of(
            network.neighbours(id), [&](const auto& next) { return network[next.link].tracks > 1; });
        const int tracks = std::max({*platforms, plannedPeakAt(id), hasDoubleTrack ? 2 : 1});
        for (int track = 1; track <= tracks && tracks < kAsGoodAsUnlimited; ++track)
            signalling_.tracks.push_back({id, addSection(fmt::format("{}/{}", network[id].code, track), 0.4)});
    }

    [[nodiscard]] Signalling result() && { return std::move(signalling_); }

private:
    [[nodiscard]] const BlockRoute* routeOf(StationId from, StationId to) const {
        const auto found = std::ranges::find_if(
            signalling_.routes, [&](const BlockRoute& route) { return route.from == from && route.to == to; });
        return found == signalling_.routes.end() ? nullptr : &*found;
    }

    static BlockRoute reversed(const BlockRoute& route) {
        return {route.to, route.from, {}, {route.blocks.rbegin(), route.blocks.rend()}};
    }

    BlockRoute makeRoute(const Link& link, int track) {
        constexpr int kMostBlocks = 20;
        const int count = std::clamp(static_cast<int>(std::lround(inMinutes(link.runningTime))), 1, kMostBlocks);
        const double kilometres = std::max(0.001, std::round(1000 * link.kilometres / count) / 1000);
        BlockRoute route{link.from, link.to};
        for (int block = 1; block <= count; ++block)
            route.blocks.push_back(addSection(fmt::format("{}-{}/{}.{}", scenario_.network[link.from].code,
                                                          scenario_.network[link.to].code, track, block),
                                              kilometres));
        return route;
    }

    std::string addSection(std::string name, double kilometres) {
        std::ranges::replace_if(
            name, [](unsigned char letter) { return std::isspace(letter) != 0; }, '_');
        if (guardedForSpreadsheets(name) != name) name.insert(0, "B");
        while (!names_.insert(name).second) name += '+';
        // A third of the headway is left for running through the block, and a third for a stop.
        const Seconds setUp = std::clamp(scenario_.settings.headway / 3, Seconds(1), minutes(1));
        signalling_.sections.push_back({name, kilometres, setUp, true});
        return name;
    }

    [[nodiscard]] int plannedPeakAt(StationId station) const {
        std::map<Time, int> changes;
        for (const Train& train : scenario_.trains) {
            for (const Call& call : train.calls) {
                if (call.station != station || train.isBus()) continue;
                ++changes[call.arrival];
                --changes[call.departure];
            }
        }
        int standing = 0;
        int peak = 0;
        for (const auto& [time, change] : changes) peak = std::max(peak, standing += change);
        return peak;
    }

    const Scenario& scenario_;
    Signalling signalling_;
    std::set<std::string> names_;
};

}  // namespace

Signalling withGeneratedBlocks(const Scenario& scenario, const StationPath& corridor) {
    BlockGenerator generator(scenario);
    for (std::size_t place = 0; place < corridor.size(); ++place) {
        generator.addStation(corridor[place]);
        if (place + 1 < corridor.size())
            generator.addLink(scenario.network[scenario.network.linkBetween(corridor[place], corridor[place + 1])]);
    }
    return std::move(generator).result();
}

}  // namespace turnback
