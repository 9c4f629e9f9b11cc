#include "engine/blocks/holding.h"

#include <algorithm>
#include <map>

#include "engine/blocks/scheduler/alternative_graph.h"
#include "engine/blocks/scheduler/timing.h"

namespace turnback::detail::micro {
namespace {

/// Works out the times of a sequence of events again and again, under different holds.
class Holder {
public:
    explicit Holder(const Traffic& traffic) : traffic_(traffic), problem_(traffic.problem) {}

    ByCall<CallTime> retime(Events& events, const std::vector<Hold>& holds) {
        for (const Hold& hold : holds) {
            for (const Way& way : traffic_.stages[hold.train][stageOfLeg(hold.call)])
                problem_.operations[way.first].earliest = std::max(problem_.operations[way.first].earliest, hold.until);
        }
        timing_.advance(events);
        for (const Hold& hold : holds) {
            for (const Way& way : traffic_.stages[hold.train][stageOfLeg(hold.call)])
                problem_.operations[way.first].earliest = traffic_.problem.operations[way.first].earliest;
        }
        return callTimesOf(traffic_, events);
    }

    Solution solve(Events events, std::vector<Hold> holds) {
        Routing routing = routePassengers(traffic_, retime(events, holds));
        return {std::move(events), std::move(holds), std::move(routing)};
    }

    /// Measures each hold's wait, and drops those that make no difference.
    void prune(Solution& solution) {
        Events events = solution.events;
        const ByCall<CallTime> unheld = retime(events, {});
        std::vector<Hold>& holds = solution.holds;
        std::erase_if(holds, [&](const Hold& hold) { return hold.until <= unheld[hold.train][hold.call].departure; });
        for (std::size_t left = holds.size(); left > 0; --left) {
            Hold hold = holds.front();
            holds.erase(holds.begin());
            hold.wait = hold.until - retime(events, holds)[hold.train][hold.call].departure;
            if (hold.wait > 0) holds.push_back(hold);
        }
    }

private:
    const Traffic& traffic_;
    scheduler::Problem problem_;
    scheduler::Timing timing_{problem_};
};

/// A hold for every departure that somebody boards, until the last of those passengers is ready.
std::vector<Hold> holdsForBoarding(const Traffic& traffic, const ByCall<CallTime>& times, const Routing& routing) {
    std::map<std::pair<std::size_t, std::size_t>, Tick> untils;
    for (std::size_t group = 0; group < traffic.groups.size(); ++group) {
        Tick ready = traffic.groups[group].setsOut;
        for (const auto& [train, board, alight] : routing.paths[group].rides) {
            untils[{train, board}] = std::max(untils[{train, board}], ready);
            ready = times[train][alight].arrival + traffic.transferTimes[traffic.trains()[train].calls[alight].place];
        }
    }
    std::vector<Hold> holds;
    holds.reserve(untils.size());
    for (const auto& [departure, until] : untils) holds.push_back({departure.first, departure.second, until});
    return holds;
}

/// The times worth holding a departure until: the first few, soon after it, at which a group sets out from the station
/// or passengers from another train are ready to board.
std::vector<Tick> justMissed(const Traffic& traffic, const ByCall<CallTime>& times, std::size_t train,
                             std::size_t call) {
    constexpr Tick kLongestHold = 600;
    constexpr std::size_t kMostTried = 4;
    const std::size_t place = traffic.trains()[train].calls[call].place;
    std::vector<Tick> readies;
    for (const Group& group : traffic.groups) {
        if (group.origin == place) readies.push_back(group.setsOut);
    }
    for (std::size_t feeder = 0; feeder < times.size(); ++feeder) {
        for (std::size_t stop = 1; stop < times[feeder].size() && feeder != train; ++stop) {
            const CorridorCall& there = traffic.trains()[feeder].calls[stop];
            if (there.alight && there.place == place)
                readies.push_back(times[feeder][stop].arrival + traffic.transferTimes[place]);
        }
    }
    const Tick leaves = times[train][call].departure;
    std::erase_if(readies, [&](Tick ready) { return ready <= leaves || ready > leaves + kLongestHold; });
    std::ranges::sort(readies);
    readies.erase(std::unique(readies.begin(), readies.end()), readies.end());
    readies.resize(std::min(readies.size(), kMostTried));
    return readies;
}

std::ptrdiff_t narrowingsMet(const Traffic& traffic, const Events& events) {
    const ByCall<CallTime> times = callTimesOf(traffic, events);
    return std::ranges::count_if(traffic.narrowings, [&](const Narrowing& each) {
        return each.disruption.covers(timeOf(times[each.train][each.leg].departure));
    });
}

/// Moves the stage that begins with `first` onto its usual way, spread over the same span of time. The events are
/// returned train after train, as wished times for `scheduler::sequence`.
Events withUsualWay(const Traffic& traffic, const Events& events, OperationId first, const Way& usual) {
    const std::size_t stage = *traffic.steps[first].stage;
    Events sorted = events;
    std::ranges::sort(sorted, {}, &Event::starts);
    const auto enters = std::ranges::find(sorted, first, &Event::starts);
    const auto leaves = std::find_if(enters, sorted.end(),
                                     [&](const Event& event) { return traffic.steps[event.starts].stage != stage; });
    Events wished(sorted.begin(), enters);
    const auto count = static_cast<Tick>(usual.last.index() - usual.first.index()) + 1;
    for (Tick step = 0; step < count; ++step)
        wished.push_back({enters->time + (leaves->time - enters->time) * step / count,
                          OperationId(usual.first.index() + static_cast<std::size_t>(step)), wished.back().starts});
    leaves->ends = usual.last;
    wished.insert(wished.end(), leaves, sorted.end());
    return wished;
}

}  // namespace

const Way* usualWayLeftBy(const Traffic& traffic, const Event& event) {
    const Step& step = traffic.steps[event.starts];
    if (step.isUsual || traffic.steps[event.ends].stage == step.stage) return nullptr;
    const Stage& ways = traffic.stages[traffic.trainOf(event.starts)][*step.stage];
    return &*std::ranges::find_if(ways, [&](const Way& way) { return traffic.steps[way.first].isUsual; });
}

Solution withoutNeedlessRoutes(const Traffic& traffic, Solution solution) {
    const auto lateness = [&](const Solution& of) {
        Tick total = 0;
        for (const std::vector<CallTime>& times : callTimesOf(traffic, of.events)) total += times.back().arrival;
        return total;
    };
    Holder holder(traffic);
    for (const Event& event : Events(solution.events)) {
        const Way* way = usualWayLeftBy(traffic, event);
        if (way == nullptr) continue;
        auto order = scheduler::sequence(traffic.problem, withUsualWay(traffic, solution.events, event.starts, *way));
        if (!std::holds_alternative<Events>(order)) continue;
        Solution usual = holder.solve(std::get<Events>(std::move(order)), solution.holds);
        if (usual.routing.travelSeconds <= solution.routing.travelSeconds && lateness(usual) <= lateness(solution))
            solution = std::move(usual);
    }
    return withoutNeedlessWaits(traffic, std::move(solution.events));
}

Solution earliestSolution(const Traffic& traffic, Events events) {
    return Holder(traffic).solve(std::move(events), {});
}

Solution withoutNeedlessWaits(const Traffic& traffic, Events events) {
    Holder holder(traffic);
    Solution solution{std::move(events)};
    solution.routing = routePassengers(traffic, callTimesOf(traffic, solution.events));
    // A feeder that is no longer held frees the train that waited for it. A round is needed for each in a chain.
    for (std::size_t round = 0; round <= traffic.trains().size(); ++round) {
        const Events before = solution.events;
        solution = holder.solve(before, holdsForBoarding(traffic, callTimesOf(traffic, before), solution.routing));
        if (solution.events == before) break;
    }
    holder.prune(solution);
    return solution;
}

Solution holdForPassengers(const Traffic& traffic, Solution solution, const Deadline& deadline) {
    // A hold that saves fewer passenger-seconds than this is not worth a dispatcher's trouble.
    constexpr double kLeastGainSeconds = 60;
    Holder holder(traffic);
    for (const Event& event : Events(solution.events)) {
        const Step& step = traffic.steps[event.ends];
        const std::size_t train = traffic.trainOf(event.starts);
        if (!step.isAtCall() || !traffic.steps[event.starts].stage ||
            !traffic.trains()[train].calls[*step.stage / 2].board)
            continue;
        for (const Tick ready : justMissed(traffic, callTimesOf(traffic, solution.events), train, *step.stage / 2)) {
            if (deadline.isOver()) break;
            std::vector<Hold> holds = solution.holds;
            holds.push_back({train, *step.stage / 2, ready});
            Solution held = holder.solve(solution.events, std::move(holds));
            if (held.routing.travelSeconds <= solution.routing.travelSeconds - kLeastGainSeconds &&
                narrowingsMet(traffic, held.events) <= narrowingsMet(traffic, solution.events))
                solution = std::move(held);
        }
    }
    return withoutNeedlessWaits(traffic, std::move(solution.events));
}

}  // namespace turnback::detail::micro
