#include "engine/import/gtfs/review.h"

#include <fmt/core.h>

#include "engine/import/gtfs/single_track.h"
#include "engine/import/gtfs/stations.h"

namespace turnback::detail::gtfs {
namespace {

void markLink(Network& network, LinkId id, std::string_view doubt) {
    Link link = network[id];
    mark(link.toCheck, doubt);
    network.replace(id, std::move(link));
}

}  // namespace

void markForReview(const std::vector<LinkId>& shortcuts, GtfsImport& result) {
    Network& network = result.scenario.network;
    const auto add = [&](LinkId link, std::string_view doubt) {
        markLink(network, link, doubt);
        result.review.push_back(fmt::format("{}: {}.", network.label(network[link].from, network[link].to), doubt));
    };
    for (const LinkId link : shortcuts)
        add(link, "taken for a line of its own, though trains might take the way round");
    for (const LinkId link : network.links().ids()) {
        if (network[link].tracks == 0) add(link, "a road, since only buses run there");
        if (network[link].tracks > 2) add(link, "four tracks, since trains run side by side or overtake");
    }
    for (const Station& station : network.stations()) {
        if (!station.toCheck.empty()) result.review.push_back(fmt::format("{}: {}.", station.label(), station.toCheck));
    }
}

void suggestSingleTrack(bool applies, GtfsImport& result) {
    Network& network = result.scenario.network;
    const std::vector<StationPath> stretches = singleTrackStretches(result.scenario);
    const std::string doubt =
        fmt::format("{} single track, since trains cross there only at stations", applies ? "made" : "perhaps");
    for (const StationPath& path : stretches) {
        result.review.push_back(fmt::format("{}: {}.", network.label(path.front(), path.back()), doubt));
        for (std::size_t step = 1; step < path.size(); ++step) {
            const LinkId link = network.linkBetween(path[step - 1], path[step]);
            markLink(network, link, doubt);
            if (applies) network.setTracks(link, 1);
        }
    }
    if (!stretches.empty())
        result.report.push_back(fmt::format("Stretches that look like single track{}: {}.",
                                            applies ? ", and are made so" : ", but keep two unless you ask",
                                            stretches.size()));
}

}  // namespace turnback::detail::gtfs
