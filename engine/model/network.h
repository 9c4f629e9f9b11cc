#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/ids.h"
#include "engine/base/time.h"

namespace turnback {

struct Position {
    double latitude = 0;
    double longitude = 0;
    bool operator==(const Position&) const = default;
};

/// The great-circle distance.
double kilometresBetween(Position a, Position b);

/// Which facts about a station an import has guessed, and nobody has confirmed or corrected since.
struct Guesses {
    bool platforms = false;
    bool sidings = false;
    bool canTurn = false;
    bool yard = false;
    bool operator==(const Guesses&) const = default;
};

struct Station {
    std::string code;
    std::string name;
    std::optional<Position> position;
    /// The number of platform tracks; unset means as many as are needed.
    std::optional<int> platforms;
    bool canTurn = true;
    bool yard = false;
    /// The least time for changing trains here. If this is unset, `Settings::minTransfer` applies.
    std::optional<Seconds> transferTime;
    /// What an import had to guess about the station. It stays until somebody who knows the railway has checked it.
    std::string toCheck;
    /// The number of tracks on which a set can stand clear of the platforms.
    int sidings = 0;
    Guesses guessed;

    /// What people call it: the name, or the code where it has none.
    [[nodiscard]] const std::string& label() const { return name.empty() ? code : name; }
    bool operator==(const Station&) const = default;
};

inline constexpr int kMostTracks = 99;

/// The line between two neighbouring stations, in both directions.
struct Link {
    StationId from;
    StationId to;
    double kilometres = 0;
    /// The running time of extra and diverted trains. Planned trains keep their own running times.
    Seconds runningTime{};
    /// A link with no tracks is a road, which only buses can use.
    int tracks = 2;
    /// What an import had to guess about the link. It stays until somebody who knows the railway has checked it.
    std::string toCheck;
    /// The pools whose trains may not be sent this way. Their planned legs are not affected.
    std::vector<std::string> barred;

    [[nodiscard]] bool bars(std::string_view pool) const { return std::ranges::find(barred, pool) != barred.end(); }
    [[nodiscard]] StationId otherEnd(StationId end) const { return end == from ? to : from; }
    bool operator==(const Link&) const = default;
};

class Network {
public:
    struct Neighbour {
        StationId station;
        LinkId link;
        bool operator==(const Neighbour&) const = default;
    };

    /// No other station may have the new station's code.
    StationId addStation(Station station);
    /// The two stations must not be linked yet.
    LinkId addLink(const Link& link);
    void setTracks(LinkId link, int tracks) { links_[link].tracks = tracks; }
    /// No other station may have the new station's code.
    void replace(StationId id, Station station);
    /// The new link must join the same two stations as the old one.
    void replace(LinkId id, Link link) { links_[id] = std::move(link); }

    [[nodiscard]] const IdVector<StationId, Station>& stations() const { return stations_; }
    [[nodiscard]] const IdVector<LinkId, Link>& links() const { return links_; }
    const Station& operator[](StationId station) const { return stations_[station]; }
    const Link& operator[](LinkId link) const { return links_[link]; }

    [[nodiscard]] std::span<const Neighbour> neighbours(StationId station) const { return neighbours_[station]; }
    [[nodiscard]] std::optional<StationId> findStation(std::string_view code) const;
    [[nodiscard]] std::optional<LinkId> findLink(StationId a, StationId b) const {
        for (const Neighbour& neighbour : neighbours_[a]) {
            if (neighbour.station == b) return neighbour.link;
        }
        return std::nullopt;
    }
    /// Use this for stations that are known to be neighbours. It throws if they are not.
    [[nodiscard]] LinkId linkBetween(StationId a, StationId b) const { return findLink(a, b).value(); }
    /// Names a stretch by its two ends, as in "Vevey–Montreux".
    [[nodiscard]] std::string label(StationId from, StationId to) const;

    bool operator==(const Network&) const = default;

private:
    IdVector<StationId, Station> stations_;
    IdVector<LinkId, Link> links_;
    IdVector<StationId, std::vector<Neighbour>> neighbours_;
    std::map<std::string, StationId, std::less<>> byCode_;
};

/// Stations in running order, each linked to the next.
using StationPath = std::vector<StationId>;

/// The route of least running time over the steps that `open` allows, ends included; empty if there is none.
StationPath quickestRoute(const Network& network, StationId from, StationId to,
                          const std::function<bool(const Network::Neighbour&)>& open);

}  // namespace turnback
