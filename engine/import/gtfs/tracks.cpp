#include "engine/import/gtfs/tracks.h"

#include <algorithm>
#include <array>
#include <map>

namespace turnback::detail::gtfs {
namespace {

constexpr std::size_t kHeadwayPercentile = 5;
constexpr Seconds kLeastHeadway = minutes(1);
/// The inferred headway is capped, because the long gaps of a thin timetable say nothing about its signalling.
constexpr Seconds kMostHeadway = minutes(5);
/// A link gets four tracks only if this many trains, and this share of its trains, run side by side. Fewer may just be
/// an effect of rounding times to the minute.
constexpr std::size_t kLeastSideBySide = 3;
constexpr std::size_t kLeastSideBySidePercent = 2;

struct Movement {
    const Train* train;
    Call* from;
    Time arrival;
    /// Whether the feed lists both ends of the leg. A pass that the import timed itself is too rough to measure a gap
    /// by.
    bool published;

    /// The smaller of the gaps at the link's two ends. It is zero or less if this train runs beside the other or
    /// overtakes it.
    [[nodiscard]] Seconds gapAfter(const Movement& ahead) const {
        return std::min(from->departure - ahead.from->departure, arrival - ahead.arrival);
    }
};

/// For each link, the movements that leave its `from` station and those that run towards it, each sorted by departure.
using Movements = IdVector<LinkId, std::array<std::vector<Movement>, 2>>;

Movements movementsOf(Scenario& scenario) {
    Movements movements(scenario.network.links().size());
    for (Train& train : scenario.trains) {
        const std::vector<FeedStop>& listed = scenario.feed.trips[*train.original].stops;
        for (std::size_t leg = 0; leg < train.legCount() && !train.isBus(); ++leg) {
            Call& from = train.calls[leg];
            const LinkId link = scenario.network.linkBetween(from.station, train.calls[leg + 1].station);
            movements[link]
                .at(scenario.network[link].from == from.station ? 0 : 1)
                .push_back(
                    {&train, &from, train.calls[leg + 1].arrival, listed[leg].sequence && listed[leg + 1].sequence});
        }
    }
    for (auto& directions : movements) {
        for (std::vector<Movement>& oneWay : directions) {
            std::ranges::stable_sort(oneWay, {},
                                     [](const Movement& m) { return std::pair(m.from->departure, m.arrival); });
        }
    }
    return movements;
}

/// Whether two trips are portions of one coupled train, which need only one track. Such portions keep the same times
/// from where one of them starts, or up to where one ends, whereas trains that run side by side come together and part
/// again.
bool areCoupled(const Movement& a, const Movement& b) {
    const auto isTogetherToAnEnd = [&](int step) {
        const Call* one = a.from + (step < 0 ? 1 : 0);
        const Call* other = b.from + (step < 0 ? 1 : 0);
        const auto isEnd = [step](const Call* call, const Train* train) {
            return call == (step < 0 ? &train->calls.front() : &train->calls.back());
        };
        for (; !isEnd(one, a.train) && !isEnd(other, b.train); one += step, other += step) {
            const Time Call::*reached = step < 0 ? &Call::departure : &Call::arrival;
            if (one[step].station != other[step].station || one[step].*reached != other[step].*reached) return false;
        }
        return true;
    };
    return a.from->departure == b.from->departure && a.arrival == b.arrival &&
           (isTogetherToAnEnd(-1) || isTogetherToAnEnd(1));
}

std::size_t countSideBySide(const std::vector<Movement>& oneWay) {
    std::size_t count = 0;
    for (std::size_t next = 1; next < oneWay.size(); ++next)
        count += oneWay[next].gapAfter(oneWay[next - 1]) <= Seconds(0) && !areCoupled(oneWay[next - 1], oneWay[next])
                     ? 1U
                     : 0U;
    return count;
}

/// Gives each train one of the two tracks of its direction: the second if that leaves a longer gap to the train ahead,
/// counting gaps only up to `kMostHeadway`, and otherwise the first.
void shareOutTracks(std::vector<Movement>& oneWay, int firstTrack) {
    std::array<const Movement*, 2> last{};
    for (Movement& movement : oneWay) {
        const auto gap = [&](std::size_t track) {
            return last.at(track) != nullptr ? std::min(kMostHeadway, movement.gapAfter(*last.at(track)))
                                             : kMostHeadway;
        };
        const std::size_t track = gap(1) > gap(0) ? 1 : 0;
        last.at(track) = &movement;
        movement.from->track = static_cast<std::uint8_t>(firstTrack + 2 * static_cast<int>(track));
    }
}

void addGaps(const std::vector<Movement>& oneWay, std::vector<Seconds>& gaps) {
    std::map<int, const Movement*> lastOnTrack;
    for (const Movement& movement : oneWay) {
        const Movement* ahead = std::exchange(lastOnTrack[movement.from->track], &movement);
        if (ahead != nullptr && ahead->published && movement.published && movement.gapAfter(*ahead) > Seconds(0))
            gaps.push_back(movement.gapAfter(*ahead));
    }
}

/// The most trains that leave onto one track within an hour.
std::size_t busiestHourOf(const std::vector<Movement>& oneWay) {
    std::map<int, std::vector<Time>> byTrack;
    for (const Movement& movement : oneWay) {
        std::vector<Time>& departures = byTrack[movement.from->track];
        if (departures.empty() || departures.back() != movement.from->departure)
            departures.push_back(movement.from->departure);
    }
    std::size_t most = 1;
    for (const auto& [track, departures] : byTrack) {
        for (auto first = departures.begin(); first != departures.end(); ++first)
            most = std::max(most, static_cast<std::size_t>(
                                      std::lower_bound(first, departures.end(), *first + minutes(60)) - first));
    }
    return most;
}

}  // namespace

std::vector<LinkId> inferTracksAndHeadway(Scenario& scenario) {
    std::vector<LinkId> widened;
    std::vector<Seconds> gaps;
    std::size_t busiest = 1;
    Movements movements = movementsOf(scenario);
    for (const LinkId link : movements.ids()) {
        auto& [out, back] = movements[link];
        const std::size_t enough =
            std::max(kLeastSideBySide, (out.size() + back.size()) * kLeastSideBySidePercent / 100);
        if (countSideBySide(out) + countSideBySide(back) >= enough) {
            scenario.network.setTracks(link, 4);
            shareOutTracks(out, 1);
            shareOutTracks(back, 2);
            widened.push_back(link);
        }
        addGaps(out, gaps);
        addGaps(back, gaps);
        busiest = std::max({busiest, busiestHourOf(out), busiestHourOf(back)});
    }
    std::ranges::sort(gaps);
    // No railway plans to use more than about four fifths of a track's time, or no delay would ever wear off.
    constexpr Seconds kHalfMinute{30};
    const Seconds withBuffer = minutes(48) / static_cast<int>(busiest) / kHalfMinute * kHalfMinute;
    if (!gaps.empty())
        scenario.settings.headway =
            std::clamp(std::min(gaps[gaps.size() * kHeadwayPercentile / 100], withBuffer), kLeastHeadway, kMostHeadway);
    return widened;
}

}  // namespace turnback::detail::gtfs
