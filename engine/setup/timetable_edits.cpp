#include "engine/setup/timetable_edits.h"

#include <algorithm>
#include <unordered_set>

#include <fmt/core.h>

namespace turnback::setup {
namespace {

void expectSoundCalls(const Network& network, const Train& train) {
    if (train.seats > train.capacity) throw Refusal("The capacity counts the seats too, so it cannot be smaller.");
    if (train.calls.front().departure < Time() || train.calls.back().arrival > kLatestTime)
        throw Refusal("A train runs between 00:00 and " + formatTime(kLatestTime) + ".");
    if (!train.calls.front().stop || !train.calls.back().stop) throw Refusal("A train begins and ends with a stop.");
    for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
        const Call& from = train.calls[leg];
        const Call& to = train.calls[leg + 1];
        if (to.arrival <= from.departure)
            throw Refusal(fmt::format("It leaves {} at {}, so it has to arrive later.", network[from.station].label(),
                                      formatTime(from.departure)));
        if (to.departure < to.arrival)
            throw Refusal(fmt::format("It arrives at {}, so it cannot leave earlier.", formatTime(to.arrival)));
        if (!train.isBus() && network[network.linkBetween(from.station, to.station)].tracks == 0)
            throw Refusal(network.label(from.station, to.station) + " is a road, so only a bus can run there.");
    }
}

void shift(std::span<Call> calls, Seconds by) {
    for (Call& call : calls) {
        call.arrival += by;
        call.departure += by;
    }
}

std::unordered_set<std::string> namesOf(const Scenario& scenario) {
    std::unordered_set<std::string> names;
    for (const Train& train : scenario.trains) names.insert(train.name);
    return names;
}

}  // namespace

void describeTrain(Revision& revision, TrainId id, const Train& description) {
    Train& train = revision.scenario.trains[id];
    if (description.name != train.name) {
        expectUsableName("name", description.name);
        if (namesOf(revision.scenario).contains(description.name))
            throw Refusal(fmt::format("There is a train {} already. Give each a name of its own.", description.name));
    }
    if (description.line != train.line) expectUsableName("line", description.line);
    if (description.pool != train.pool && !description.pool.empty()) expectUsableName("pool", description.pool);
    train = {description.name, description.line, description.capacity, description.seats, description.mode, id, {},
             train.calls,      description.pool};
    expectSoundCalls(revision.scenario.network, train);
}

void shiftTrain(Revision& revision, TrainId id, Seconds by) {
    shift(revision.scenario.trains[id].calls, by);
    expectSoundCalls(revision.scenario.network, revision.scenario.trains[id]);
}

TrainId copyTrain(Revision& revision, TrainId id, Seconds later) {
    Train copy = revision.scenario.trains[id];
    const std::unordered_set<std::string> names = namesOf(revision.scenario);
    for (int number = 2; names.contains(copy.name); ++number)
        copy.name = fmt::format("{}/{}", revision.scenario.trains[id].name, number);
    const TrainId added = revision.scenario.addTrain(std::move(copy));
    shiftTrain(revision, added, later);
    return added;
}

void setCall(Revision& revision, TrainId id, std::size_t index, Call call) {
    Train& train = revision.scenario.trains[id];
    Call& own = train.calls.at(index);
    const Time left = own.departure;
    if (call.departure == left) call.departure += call.arrival - own.arrival;
    if (index == 0) call.arrival = call.departure;
    if (index == train.legCount() || (own.stop && !call.stop)) call.departure = call.arrival;
    if (call.stop && !own.stop) {
        call.board = call.alight = true;
        call.departure = std::max(call.departure, call.arrival + revision.scenario.settings.minDwell);
    }
    own = {own.station, call.arrival,   call.departure, call.stop, call.stop && call.board, call.stop && call.alight,
           own.track,   own.plannedCall};
    shift(std::span(train.calls).subspan(index + 1), own.departure - left);
    expectSoundCalls(revision.scenario.network, train);
}

void shortenTrain(Revision& revision, TrainId id, std::size_t first, std::size_t last) {
    const std::vector<Call>& own = revision.scenario.trains[id].calls;
    if (first >= last || last >= own.size() || !own[first].stop || !own[last].stop)
        throw Refusal("A train runs from one stop to a later one.");
    revision.rewriteCalls([&](const Train& train, std::vector<SourcedCall>& calls) {
        if (train.original != id) return;
        calls.resize(last + 1);
        calls.erase(calls.begin(), calls.begin() + static_cast<std::ptrdiff_t>(first));
        calls.front().call.board = calls.back().call.alight = true;
    });
}

Train patternOf(const Network& network, const RegularLine& line) {
    if (line.stations.size() < 2 || std::ranges::adjacent_find(line.stations) != line.stations.end())
        throw Refusal("A line runs from one station to another.");
    Train train{{}, line.name, line.capacity, line.seats, line.mode};
    train.calls.push_back({line.stations.front(), line.first, line.first});
    for (const StationId next : std::span(line.stations).subspan(1)) {
        const StationId from = train.calls.back().station;
        const StationPath way = quickestRoute(network, from, next, [&](const Network::Neighbour& step) {
            return train.isBus() || network[step.link].tracks > 0;
        });
        if (way.empty())
            throw Refusal(fmt::format("No way leads from {} to {}. Add the missing links first.", network[from].label(),
                                      network[next].label()));
        for (std::size_t step = 1; step < way.size(); ++step) {
            const bool stops = line.stopsEverywhere || way[step] == next;
            const Time arrival =
                train.calls.back().departure + network[network.linkBetween(way[step - 1], way[step])].runningTime;
            if (arrival > kLatestTime) throw Refusal("The line is too long to end by " + formatTime(kLatestTime) + ".");
            train.calls.push_back(
                {way[step], arrival, arrival + (stops ? line.dwell : Seconds(0)), stops, stops, stops});
        }
    }
    train.calls.back().departure = train.calls.back().arrival;
    return train;
}

std::size_t addLine(Revision& revision, const RegularLine& line) {
    expectUsableName("name for the line", line.name);
    if (line.interval < minutes(1)) throw Refusal("Trains follow one another at least a minute apart.");
    if (line.last < line.first) throw Refusal("The last train cannot leave before the first.");
    Scenario& scenario = revision.scenario;
    const std::size_t before = scenario.trains.size();
    std::unordered_set<std::string> names = namesOf(scenario);
    const auto addDirection = [&](const RegularLine& direction, int number) {
        for (Train train = patternOf(scenario.network, direction); train.calls.front().departure <= direction.last;
             shift(train.calls, line.interval)) {
            for (; !names.insert(train.name = fmt::format("{} {}", line.name, number)).second; number += 2) continue;
            expectSoundCalls(scenario.network, train);
            scenario.addTrain(train);
        }
    };
    addDirection(line, 1);
    if (line.backAfter) {
        RegularLine back = line;
        std::ranges::reverse(back.stations);
        back.first += *line.backAfter;
        back.last += *line.backAfter;
        addDirection(back, 2);
    }
    return scenario.trains.size() - before;
}

}  // namespace turnback::setup
