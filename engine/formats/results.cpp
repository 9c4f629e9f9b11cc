#include "engine/formats/results.h"

#include "engine/base/files.h"
#include "engine/dispatch/wording.h"
#include "engine/evaluation/shortlist.h"
#include "engine/exact/exact.h"
#include "engine/formats/journey_table.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"

namespace turnback {
namespace {

namespace fs = std::filesystem;

/// Removes the plan folders from `position` on. Only a plan's own files are deleted, so a folder with
/// other files in it stays.
void removePlansFrom(const fs::path& plans, std::size_t position) {
    for (; fs::exists(plans / planName(position) / "measures.csv"); ++position) {
        std::error_code keptForItsOtherFiles;
        for (const char* file : {"trains.csv", "calls.csv", "measures.csv", "circulation.csv", "orders.csv"})
            fs::remove(plans / planName(position) / file);
        fs::remove(plans / planName(position), keptForItsOtherFiles);
    }
}

}  // namespace

void detail::writeMeasures(const fs::path& file, const Situation& situation, const Plan& plan) {
    CsvWriter csv("time,kind,train,station,measure");
    for (const Measure& measure : measuresOf(situation, plan)) {
        csv.row(measure.time, nameOf(measure.kind), guardedForSpreadsheets(measure.train),
                guardedForSpreadsheets(situation.network()[measure.station].code), measure.text);
    }
    writeFile(file, csv.text());
}

void writeAssignment(const fs::path& folder, const Network& network, const Timetable& timetable,
                     const Assignment& assignment) {
    CsvWriter loads("train,call,from,to,departure,arrival,passengers,capacity,seats");
    for (std::size_t index = 0; index < timetable.size(); ++index) {
        const Train& train = *timetable[index];
        for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
            loads.row(train.name, leg + 1, network[train.calls[leg].station].code,
                      network[train.calls[leg + 1].station].code, train.calls[leg].departure,
                      train.calls[leg + 1].arrival, assignment.loads[index][leg], train.capacityOn(leg),
                      train.seatsOn(leg));
        }
    }
    detail::writeJourneys(folder / "journeys.csv", timetable, assignment);
    writeFile(folder / "loads.csv", loads.text());
}

void writeFront(const fs::path& folder, const Situation& situation, const Front& front, const Score& normal) {
    CsvWriter rows("plan,passenger_cost,operating_cost,deviation,opt_outs,runnable,orders");
    for (std::size_t position = 0; position < front.size(); ++position) {
        const auto& [plan, score] = *front[position];
        const fs::path planFolder = folder / "plans" / planName(position);
        writePlanFolder(planFolder, situation.scenario(), plan);
        detail::writeMeasures(planFolder / "measures.csv", situation, plan);
        rows.row(planName(position), score.objectives.passengerCost, score.objectives.operatingCost,
                 score.objectives.deviation, score.optOuts, isRunnable(situation, plan),
                 plan.madeFrom ? std::optional(plan.madeFrom->size()) : std::nullopt);
    }
    removePlansFrom(folder / "plans", front.size());

    CsvWriter roles("role,plan");
    if (!front.empty()) {
        const Shortlist shortlist(front, normal.objectives);
        for (const Role role : shortlist.roles()) roles.row(lowerCase(nameOf(role)), planName(shortlist[role]));
    }
    writeFile(folder / "shortlist.csv", roles.text());
    writeFile(folder / "front.csv", rows.text());
}

void writeExactFront(const fs::path& folder, const Situation& situation, const ExactResult& result) {
    Front front;
    CsvWriter rows(
        "plan,passenger_cost,operating_cost,deviation,opt_outs,model_passenger_cost,step,most_passenger_cost,most_"
        "deviation,status,gap,runnable");
    for (const auto& [found, proof] : result.points) {
        const auto& [objectives, optOuts] = found->score;
        rows.row(planName(front.size()), objectives.passengerCost, objectives.operatingCost, objectives.deviation,
                 optOuts, proof.passengerCost, proof.step, proof.mostPassengerCost, proof.mostDeviation,
                 nameOf(proof.status), proof.gap, isRunnable(situation, found->plan));
        front.push_back(found);
    }
    writeFront(folder, situation, front, result.normal);
    writeFile(folder / "front.csv", rows.text());
}

}  // namespace turnback
