#include "engine/blocks/traffic_builder.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/blocks/generated_blocks.h"
#include "engine/blocks/ways.h"
#include "engine/rules/running_times.h"

namespace turnback::detail::micro {
namespace {

/// Whether a train takes over another's unit on the corridor, or hands its own on.
struct Turning {
    /// The train is formed from a unit that already holds a station track, so it claims none at its first call.
    bool isFormedHere = false;
    /// When the train's unit is planned to leave as another train. It holds its last track until then.
    std::optional<Time> formsAt;
};

class TrafficBuilder {
public:
    TrafficBuilder(const Situation& situation, const Extract& extract, bool isDisrupted, Traffic& traffic)
        : situation_(situation),
          extract_(extract),
          isDisrupted_(isDisrupted),
          signalling_(withGeneratedBlocks(situation.scenario(), extract.corridor)),
          traffic_(traffic) {}

    void addTrain(const Train& train, const Stretch& stretch, const Turning& turning) {
        CorridorTrain& added = traffic_.facts.trains.emplace_back(
            CorridorTrain{train.name, situation_.label(train), train.line, train.original, stretch.firstCall});
        for (std::size_t number = stretch.firstCall; number <= stretch.lastCall; ++number) {
            const Call& call = train.calls[number];
            added.calls.push_back({call.station, *extract_.places[call.station], call.arrival, call.departure,
                                   call.stop, call.board, call.alight});
        }
        traffic_.stages.emplace_back();
        job_ = JobId(traffic_.problem.jobs.size());
        const OperationId entry = add({}, {});
        ends_ = {entry};
        for (std::size_t call = 0; call < added.calls.size(); ++call) {
            const std::size_t leg = std::min(call, added.calls.size() - 2);
            const bool runsBack = added.calls[leg + 1].place < added.calls[leg].place;
            const std::vector<Passages> tracks = finder_.through(train, stretch.firstCall + call, runsBack);
            if (call > 0) addLeg(train, call - 1, tracks.front().front().time);
            addCall(train, call, call == 0 && turning.isFormedHere ? std::vector<Passages>(1, Passages(1)) : tracks);
        }
        const Tick leaves = tickOf(std::max(added.calls.back().departure, turning.formsAt.value_or(Time())));
        const OperationId exit = add({.earliest = leaves}, {.planned = leaves});
        join(exit);
        traffic_.problem.jobs.add({entry, exit});
    }

private:
    [[nodiscard]] const CorridorTrain& current() const { return traffic_.trains().back(); }

    OperationId add(scheduler::Operation operation, const Step& step, const BlockSection* block = nullptr) {
        operation.job = job_;
        if (block != nullptr) {
            const auto [known, isNew] = resources_.emplace(block, resources_.size());
            if (isNew) traffic_.facts.blocks.push_back(*block);
            traffic_.problem.resources = resources_.size();
            operation.claims.push_back({known->second, block->setUp.count()});
        }
        traffic_.steps.add(step);
        return traffic_.problem.operations.add(std::move(operation));
    }

    void join(OperationId next) {
        for (const OperationId end : ends_) traffic_.problem.operations[end].successors.push_back(next);
    }

    void addStage(Stage stage) {
        for (const Way& way : stage) join(way.first);
        ends_.clear();
        for (const Way& way : stage) ends_.push_back(way.last);
        traffic_.stages.back().push_back(std::move(stage));
    }

    void addCall(const Train& train, std::size_t call, const std::vector<Passages>& tracks) {
        const CorridorCall& planned = current().calls[call];
        const std::size_t number = current().firstCall + call;
        const bool isEnd = number == 0 || number == train.legCount();
        const Tick dwell =
            (isEnd ? planned.departure - planned.arrival : leastDwell(situation_, train, number)).count();
        const auto place = static_cast<double>(planned.place);
        Stage stage;
        for (const Passages& track : tracks) {
            const Tick runIn = call > 0 ? track.front().time.count() : 0;
            const Tick enters = tickOf(planned.arrival) - runIn;
            const OperationId id = add({.earliest = call == 0 ? enters : 0, .duration = runIn + dwell},
                                       {stageOfCall(call), place, place, runIn, enters}, track.front().block);
            stage.push_back({id, id});
        }
        addStage(std::move(stage));
    }

    void addLeg(const Train& train, std::size_t leg, Seconds runIn) {
        Stage stage;
        for (const Passages& route : finder_.over(train, current().firstCall + leg, runIn))
            stage.push_back(addRoute(route, leg, runIn));
        addStage(std::move(stage));
        if (!isDisrupted_) return;
        const auto all = situation_.disruptionsOn(situation_.linkOf(train, current().firstCall + leg));
        std::vector<Disruption> disruptions(all.begin(), all.end());
        std::ranges::sort(disruptions, {}, &Disruption::start);
        for (const Disruption& disruption : disruptions) {
            if (disruption.tracksLeft > 0 && !disruption.covers(current().calls[leg].departure))
                traffic_.narrowings.push_back({job_.index(), leg, disruption});
            for (const Way& way : disruption.tracksLeft == 0 ? traffic_.stages.back().back() : Stage())
                traffic_.problem.operations[way.first].closed.push_back(
                    {tickOf(disruption.start), tickOf(disruption.end)});
        }
    }

    /// Adds an operation for each block of the route. Their planned times share out the plan's running time in
    /// proportion to the blocks' least times.
    Way addRoute(const Passages& route, std::size_t leg, Seconds runIn) {
        const CorridorCall& from = current().calls[leg];
        const CorridorCall& to = current().calls[leg + 1];
        const Tick leaves = tickOf(from.departure);
        const Tick allowed = std::max<Tick>(0, tickOf(to.arrival - runIn) - leaves);
        double length = 0;
        Tick least = 0;
        for (const auto& [block, time] : route) {
            length += block->kilometres;
            least += time.count();
        }
        const auto placeAt = [&](double kilometres) {
            return std::lerp(static_cast<double>(from.place), static_cast<double>(to.place), kilometres / length);
        };
        double behind = 0;
        Tick spent = 0;
        Way way{OperationId(traffic_.steps.size())};
        for (const auto& [block, time] : route) {
            if (spent > 0) traffic_.problem.operations[way.last].successors.emplace_back(traffic_.steps.size());
            way.last = add({.earliest = spent == 0 ? leaves : 0, .duration = time.count()},
                           {stageOfLeg(leg), placeAt(behind), placeAt(behind + block->kilometres), 0,
                            leaves + spent * allowed / least},
                           block);
            behind += block->kilometres;
            spent += time.count();
        }
        return way;
    }

    const Situation& situation_;
    const Extract& extract_;
    bool isDisrupted_;
    Signalling signalling_;
    WayFinder finder_{situation_, signalling_, isDisrupted_};
    Traffic& traffic_;
    std::map<const BlockSection*, scheduler::ResourceId> resources_;
    JobId job_;
    /// The operations that lead into the next stage.
    std::vector<OperationId> ends_;
};

/// The index of the stretch whose unit forms this one. Unset if there is none on the corridor.
std::optional<std::size_t> unitOf(const Stretch& formed, const Timetable& timetable, const Extract& extract) {
    const auto unit = std::ranges::find_if(extract.stretches, [&](const Stretch& other) {
        const Train& train = *timetable[other.train];
        return train.name == timetable[formed.train]->formedFrom && other.lastCall == train.legCount();
    });
    if (unit == extract.stretches.end() || formed.firstCall > 0) return std::nullopt;
    return static_cast<std::size_t>(unit - extract.stretches.begin());
}

/// Makes each train that is formed from another's unit wait until that unit has arrived and turned.
void addTurns(Traffic& traffic, const Timetable& timetable, const Extract& extract, Seconds turn) {
    for (std::size_t formed = 0; formed < extract.stretches.size(); ++formed) {
        const std::optional<std::size_t> unit = unitOf(extract.stretches[formed], timetable, extract);
        if (!unit) continue;
        for (const Way& in : traffic.stages[*unit].back()) {
            for (const Way& out : traffic.stages[formed][stageOfLeg(0)])
                traffic.problem.addPrecedence(in.first, out.first, traffic.steps[in.first].runIn + turn.count());
        }
    }
}

void remarkOnBlocks(const Scenario& scenario, CorridorFacts& facts) {
    const auto generated = std::ranges::count_if(facts.blocks, &BlockSection::isGenerated);
    if (generated > 0)
        facts.remarks.push_back(fmt::format("{} blocks are generated, not surveyed.",
                                            generated == std::ssize(facts.blocks) ? "All" : std::to_string(generated)));
    const auto remarkOnLines = [&](const auto& rows) {
        const auto unknown = std::ranges::find_if(rows, [&](const auto& row) {
            return !row.line.empty() && std::ranges::count(scenario.trains, row.line, &Train::line) == 0;
        });
        if (unknown != rows.end())
            facts.remarks.push_back(
                fmt::format("Blocks are given for a line \"{}\", which no train has.", unknown->line));
        return unknown != rows.end();
    };
    if (!remarkOnLines(scenario.signalling.routes)) remarkOnLines(scenario.signalling.tracks);
}

}  // namespace

Traffic trafficOf(const Situation& situation, const Plan& plan, const CorridorScope& scope) {
    const Timetable timetable = situation.timetable(plan);
    const Extract extract = extractOf(situation, timetable, scope);
    Traffic traffic{{extract.corridor, extract.from, extract.until}};
    for (const StationId station : extract.corridor) {
        traffic.stationNames.push_back(situation.network()[station].label());
        traffic.transferTimes.push_back(situation.scenario().transferTimeAt(station).count());
    }
    traffic.mostDelay = situation.settings().maxDelay.count();
    traffic.facts.isDisrupted = scope.isDisrupted.value_or(!plan.trains.empty());
    TrafficBuilder builder(situation, extract, traffic.facts.isDisrupted, traffic);
    for (const Stretch& stretch : extract.stretches) {
        const Train& train = *timetable[stretch.train];
        const Train* formed = stretch.lastCall == train.legCount() ? plan.formedBy(train) : nullptr;
        builder.addTrain(train, stretch,
                         {unitOf(stretch, timetable, extract).has_value(),
                          formed != nullptr ? std::optional(formed->calls.front().departure) : std::nullopt});
    }
    traffic.delays.resize(extract.stretches.size());
    remarkOnBlocks(situation.scenario(), traffic.facts);
    addTurns(traffic, timetable, extract, situation.settings().turn);
    for (const ForcedPrecedence& order : scope.orders) forcePrecedence(traffic, order);
    addPassengers(traffic, situation, timetable, extract, scope.seed);
    findUsualOrder(traffic);
    return traffic;
}

}  // namespace turnback::detail::micro
