#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/blocks/report.h"

namespace turnback::detail::micro {
namespace {

std::string passengersText(double count) {
    return formatCount(count) + (std::lround(count) == 1 ? " passenger" : " passengers");
}

/// "at Houten" or "between Houten and Culemborg".
std::string placeText(const Traffic& traffic, double from, double to) {
    const auto low = static_cast<std::size_t>((from + to) / 2);
    return from == to ? "at " + traffic.stationNames[low]
                      : fmt::format("between {} and {}", traffic.stationNames[low], traffic.stationNames[low + 1]);
}

class Teller {
public:
    Teller(const Traffic& traffic, const Solution& solution)
        : traffic_(traffic), solution_(solution), times_(callTimesOf(traffic, solution.events)) {
        for (const Event& event : solution.events) {
            const Step& step = traffic.steps[event.starts];
            if (step.stage && !step.isAtCall())
                taken_[traffic.trainOf(event.starts)][*step.stage / 2].push_back(
                    traffic.problem.operations[event.starts].claims.front().resource);
        }
    }

    std::vector<Decision> tell() && {
        for (std::size_t first = 0; first < times_.size(); ++first) {
            for (std::size_t second = 0; second < times_.size(); ++second) tellPrecedences(first, second);
        }
        tellRoutes();
        tellHolds();
        tellConnections();
        tellNarrowings();
        std::ranges::stable_sort(decisions_, {}, &Decision::time);
        return std::move(decisions_);
    }

private:
    using Kind = Decision::Kind;
    using Blocks = std::vector<scheduler::ResourceId>;
    /// The feeder train and the call at which it arrives, then the connecting train and the call that it leaves.
    using Connection = std::array<std::size_t, 4>;

    [[nodiscard]] const CorridorCall& callOf(std::size_t train, std::size_t call) const {
        return traffic_.trains()[train].calls[call];
    }
    [[nodiscard]] const std::string& label(std::size_t train) const { return traffic_.trains()[train].label; }
    [[nodiscard]] const std::string& station(std::size_t train, std::size_t call) const {
        return traffic_.stationNames[callOf(train, call).place];
    }

    void add(Kind kind, std::size_t train, std::size_t call, std::optional<std::size_t> other, std::string text) {
        decisions_.push_back(
            {kind, timeOf(times_[train][call].departure), callOf(train, call).station, train, other, std::move(text)});
    }

    static bool shareBlocks(const Blocks& one, const Blocks& other) {
        return std::ranges::find_first_of(one, other) != one.end();
    }

    /// Reports each place where `first` gets ahead of `second`, although the plan has `second` ahead there.
    void tellPrecedences(std::size_t first, std::size_t second) {
        bool wasAhead = false;
        for (std::size_t leg = 0; leg + 1 < times_[first].size() && first != second; ++leg) {
            bool isAhead = false;
            for (std::size_t theirs = 0; theirs + 1 < times_[second].size(); ++theirs) {
                const bool follows = callOf(first, leg).place == callOf(second, theirs).place;
                if (std::minmax(callOf(first, leg).place, callOf(first, leg + 1).place) !=
                        std::minmax(callOf(second, theirs).place, callOf(second, theirs + 1).place) ||
                    callOf(first, leg).departure <= callOf(second, theirs).departure ||
                    times_[first][leg].departure >= times_[second][theirs].departure ||
                    !shareBlocks(taken_[first][leg], taken_[second][theirs]))
                    continue;
                isAhead = true;
                if (wasAhead) continue;
                add(Kind::Order, first, leg, second,
                    follows ? fmt::format("{} leaves {} ahead of {}", label(first), station(first, leg), label(second))
                            : fmt::format("{} takes the line from {} before {} comes the other way", label(first),
                                          station(first, leg), label(second)));
            }
            wasAhead = isAhead;
        }
    }

    void tellRoutes() {
        const auto blockOf = [&](OperationId id) {
            return traffic_.facts.blocks[traffic_.problem.operations[id].claims.front().resource.index()].name;
        };
        for (const Event& event : solution_.events) {
            const Way* usual = usualWayLeftBy(traffic_, event);
            if (usual == nullptr) continue;
            const Step& step = traffic_.steps[event.starts];
            const std::size_t train = traffic_.trainOf(event.starts);
            const std::size_t call = *step.stage / 2;
            const Stage& stage = traffic_.stages[train][*step.stage];
            // Two routes may begin alike, so each is named by the first block in which they differ.
            const Way& taken = *std::ranges::find(stage, event.starts, &Way::first);
            OperationId own = taken.first;
            OperationId other = usual->first;
            while (own != taken.last && other != usual->last && blockOf(own) == blockOf(other)) {
                own = OperationId(own.index() + 1);
                other = OperationId(other.index() + 1);
            }
            add(Kind::Route, train, call, std::nullopt,
                fmt::format("{} {} {} instead of {} {}", label(train), step.isAtCall() ? "uses" : "runs by",
                            blockOf(own), blockOf(other), placeText(traffic_, step.from, step.to)));
            decisions_.back().time = timeOf(event.time);
        }
    }

    void tellHolds() {
        for (const Hold& hold : solution_.holds) {
            double passengers = 0;
            std::optional<std::size_t> feeder;
            for (std::size_t group = 0; group < traffic_.groups.size(); ++group) {
                Tick ready = traffic_.groups[group].setsOut;
                std::optional<std::size_t> cameBy;
                for (const auto& [train, board, alight] : solution_.routing.paths[group].rides) {
                    if (train == hold.train && board == hold.call && ready > hold.until - hold.wait) {
                        passengers += traffic_.groups[group].passengers;
                        feeder = cameBy ? cameBy : feeder;
                    }
                    ready = times_[train][alight].arrival + traffic_.transferTimes[callOf(train, alight).place];
                    cameBy = train;
                }
            }
            add(Kind::Hold, hold.train, hold.call, feeder,
                fmt::format("{} waits {} at {} for {}{}", label(hold.train), formatSpan(Seconds(hold.wait)),
                            station(hold.train, hold.call), passengersText(passengers),
                            feeder ? " from " + label(*feeder) : ""));
        }
    }

    /// Reports whether each planned connection is kept or dropped, where the feeder is too late for the planned
    /// departure.
    void tellConnections() {
        const Routing planned = routePassengers(traffic_, plannedCallTimes(traffic_));
        std::map<Connection, std::pair<double, double>> passengersAndDelay;
        for (std::size_t number = 0; number < traffic_.groups.size(); ++number) {
            const Group& group = traffic_.groups[number];
            const std::vector<Ride>& rides = planned.paths[number].rides;
            for (std::size_t next = 1; next < rides.size(); ++next) {
                auto& [passengers, delay] = passengersAndDelay[{rides[next - 1].train, rides[next - 1].alightCall,
                                                                rides[next].train, rides[next].boardCall}];
                passengers += group.passengers;
                delay += group.passengers *
                         static_cast<double>(solution_.routing.paths[number].arrival - group.plannedArrival);
            }
        }
        for (const auto& [connection, figures] : passengersAndDelay) {
            const auto [feeder, arrives, train, leaves] = connection;
            const Tick ready = times_[feeder][arrives].arrival + traffic_.transferTimes[callOf(train, leaves).place];
            if (ready <= tickOf(callOf(train, leaves).departure)) continue;
            const bool isKept = ready <= times_[train][leaves].departure;
            const long late = std::lround(figures.second / figures.first / 60);
            add(isKept ? Kind::Kept : Kind::Dropped, train, leaves, feeder,
                fmt::format("The connection from {} to {} at {} is {}: {}, {}", label(feeder), label(train),
                            station(train, leaves), isKept ? "kept" : "dropped", passengersText(figures.first),
                            late > 0 ? fmt::format("{} min late", late)
                            : isKept ? "not late"
                                     : "who lose no time on other trains"));
        }
    }

    void tellNarrowings() {
        for (const auto& [train, leg, disruption] : traffic_.narrowings) {
            if (disruption.covers(timeOf(times_[train][leg].departure)))
                add(Kind::Warning, train, leg, std::nullopt,
                    fmt::format("{} would leave {} while the line to {} is short of tracks. Plan it again",
                                label(train), station(train, leg), station(train, leg + 1)));
        }
    }

    const Traffic& traffic_;
    const Solution& solution_;
    ByCall<CallTime> times_;
    /// The blocks that each train takes on the leg that leaves each call.
    ByCall<Blocks> taken_ = traffic_.byCall<Blocks>();
    std::vector<Decision> decisions_;
};

}  // namespace

std::vector<Decision> conflictsInWords(const Traffic& traffic, const BlockSchedule& schedule) {
    // An overlap that begins within this time of the same two trains' last one counts as part of the same conflict.
    constexpr Seconds kSameConflict = minutes(3);
    std::map<std::pair<std::size_t, std::size_t>, Time> lastEnds;
    std::vector<Decision> decisions;
    for (const auto& [first, second, overlap] : schedule.conflicts) {
        const auto [last, isNew] = lastEnds.emplace(std::minmax(first, second), overlap.released);
        if (overlap.enters <= std::exchange(last->second, overlap.released) + kSameConflict && !isNew) continue;
        const auto behind =
            static_cast<std::size_t>(overlap.from <= overlap.to ? std::floor(overlap.from) : std::ceil(overlap.from));
        decisions.push_back(
            {Decision::Kind::Conflict, overlap.enters, traffic.facts.corridor[behind], second, first,
             fmt::format("{} needs {} {} while {} blocks it, for {}", traffic.trains()[second].label,
                         traffic.facts.blocks[overlap.block].name, placeText(traffic, overlap.from, overlap.to),
                         traffic.trains()[first].label, formatSpan(overlap.released - overlap.enters))});
    }
    return decisions;
}

std::vector<Decision> decisionsOf(const Traffic& traffic, const Solution& solution) {
    return Teller(traffic, solution).tell();
}

}  // namespace turnback::detail::micro
