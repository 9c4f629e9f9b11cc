#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"

namespace turnback {

/// A piece of track that holds one train at a time.
struct BlockSection {
    std::string name;
    double kilometres = 1;
    /// The time from one train leaving the section until the next may enter. It is at least a second.
    Seconds setUp = minutes(1);
    /// Whether the section was generated from the links rather than taken from real signalling data.
    bool isGenerated = false;
    bool operator==(const BlockSection&) const = default;
};

/// A block section in a station, on which trains stand or pass.
struct StationTrack {
    StationId station;
    std::string block;
    /// The track is only for trains that come from and go to these neighbouring stations. An unset one allows any.
    std::optional<StationId> from;
    std::optional<StationId> to;
    /// If this is empty, the track serves every line that has no track of its own at this station.
    std::string line;
    /// The time from entering the track until the train has arrived.
    Seconds runIn{};
    bool operator==(const StationTrack&) const = default;
};

/// One way over a link, in one direction.
struct BlockRoute {
    StationId from;
    StationId to;
    /// If this is empty, the route serves every line that has no route of its own over this link.
    std::string line;
    std::vector<std::string> blocks;
    /// The least running time on each block. If this is empty, the train's running time is divided among the blocks by
    /// their lengths.
    std::vector<Seconds> times;
    bool operator==(const BlockRoute&) const = default;
};

/// How late a train is when it reaches the corridor.
struct EntranceDelay {
    TrainId train;
    Seconds delay{};
    bool operator==(const EntranceDelay&) const = default;
};

/// The railway at the level of block sections, as far as it is known. Where a train can use several tracks or routes,
/// the one listed first is preferred.
struct Signalling {
    std::vector<BlockSection> sections;
    std::vector<StationTrack> tracks;
    std::vector<BlockRoute> routes;
    std::vector<EntranceDelay> delays;

    [[nodiscard]] const BlockSection* findSection(std::string_view name) const {
        const auto found = std::ranges::find(sections, name, &BlockSection::name);
        return found == sections.end() ? nullptr : &*found;
    }
    bool operator==(const Signalling&) const = default;
};

}  // namespace turnback
