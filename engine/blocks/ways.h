#pragma once

#include <map>

#include "engine/model/situation.h"

namespace turnback::detail::micro {

/// A train's passage through one block. `block` is null in a station that has room for any number of trains.
struct Passage {
    const BlockSection* block = nullptr;
    /// On a link this is the least running time, and in a station the time to run in.
    Seconds time{};
};

using Passages = std::vector<Passage>;

/// Looks up the ways that a train may take, the preferred one first. There is always one.
class WayFinder {
public:
    /// Both must outlive this. The signalling must have routes for every link that is asked about.
    WayFinder(const Situation& situation, const Signalling& signalling, bool isDisrupted);

    [[nodiscard]] std::vector<Passages> through(const Train& train, std::size_t call, bool runsBack) const;
    /// The routes over the leg's link. `runIn` is the part of the leg's time that is spent in the next station.
    [[nodiscard]] std::vector<Passages> over(const Train& train, std::size_t leg, Seconds runIn) const;

private:
    [[nodiscard]] std::vector<BlockRoute> routesFor(const Train& train, StationId from, StationId to) const;

    const Situation& situation_;
    const Signalling& signalling_;
    bool isDisrupted_;
    std::map<std::string_view, const BlockSection*> sections_;
};

}  // namespace turnback::detail::micro
