#include "engine/formats/block_results.h"

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/formats/table/csv_writer.h"

namespace turnback {

std::string ridesInWords(const Network& network, const CorridorFacts& facts, const PassengerPath& path) {
    std::string text;
    for (const auto& [train, board, alight] : path.rides) {
        if (!text.empty())
            text += fmt::format(", change at {} to ", network[facts.trains[train].calls[board].station].label());
        text += facts.trains[train].label;
    }
    return text.empty() ? "Gives up" : text;
}

void writeBlockSchedule(const std::filesystem::path& folder, const Network& network, const CorridorFacts& facts,
                        const BlockSchedule& schedule) {
    CsvWriter blocks("train,block,enters,leaves,released");
    CsvWriter calls("train,station,arrival,departure,planned_arrival,planned_departure");
    for (std::size_t train = 0; train < schedule.runs.size(); ++train) {
        const CorridorTrain& planned = facts.trains[train];
        for (const BlockingTime& step : schedule.runs[train].stairway)
            blocks.row(planned.name, facts.blocks[step.block].name, step.enters, step.leaves, step.released);
        for (std::size_t number = 0; number < planned.calls.size(); ++number) {
            const CorridorCall& call = schedule.runs[train].calls[number];
            calls.row(planned.name, network[call.station].code, call.arrival, call.departure,
                      planned.calls[number].arrival, planned.calls[number].departure);
        }
    }
    CsvWriter decisions("time,kind,station,train,other_train,text");
    for (const Decision& decision : schedule.decisions)
        decisions.row(decision.time, lowerCase(nameOf(decision.kind)), network[decision.station].code,
                      facts.trains[decision.train].name, decision.other ? facts.trains[*decision.other].name : "",
                      guardedForSpreadsheets(decision.text));
    CsvWriter paths("origin,destination,time,passengers,arrival,planned_arrival,trains");
    for (const PassengerPath& path : schedule.paths)
        paths.row(network[path.origin].code, network[path.destination].code, path.setsOut, path.passengers,
                  path.arrival, path.plannedArrival, guardedForSpreadsheets(ridesInWords(network, facts, path)));
    writeFile(folder / "blocking_times.csv", blocks.text());
    writeFile(folder / "call_times.csv", calls.text());
    writeFile(folder / "decisions.csv", decisions.text());
    writeFile(folder / "paths.csv", paths.text());
}

void writeBatch(const std::filesystem::path& folder, const std::vector<MicroMethod>& methods,
                const std::vector<BatchDraw>& draws) {
    CsvWriter csv("draw,mean_delay_minutes,lower_bound_minutes,method,total_travel_minutes,seconds");
    for (std::size_t number = 0; number < draws.size(); ++number) {
        const BatchDraw& draw = draws[number];
        for (std::size_t method = 0; method < methods.size(); ++method)
            csv.row(number + 1, draw.meanDelayMinutes, draw.boundMinutes, lowerCase(nameOf(methods[method])),
                    draw.travelMinutes[method], draw.seconds[method]);
    }
    writeFile(folder / "draws.csv", csv.text());
}

}  // namespace turnback
