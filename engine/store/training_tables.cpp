#include "engine/store/training_tables.h"

#include <algorithm>

namespace turnback::detail {
namespace {

using RowId = std::int64_t;
using PlanWriter = std::function<RowId(const Plan&)>;
using PlanReader = std::function<Plan(RowId)>;

void writeTimeline(Database& database, RowId id, const Exercise& exercise) {
    for (const ExerciseIncident& incident : exercise.incidents) {
        database.prepare("INSERT INTO exercise_incident VALUES (NULL, ?, ?, ?, ?, ?)")
            .run(id, incident.cause, incident.start, incident.end, incident.tracksLeft);
        const RowId own = database.lastRowId();
        for (const LinkId link : incident.links)
            database.prepare("INSERT INTO exercise_link VALUES (NULL, ?, ?)").run(own, link);
        for (const auto& [at, end] : incident.forecasts)
            database.prepare("INSERT INTO forecast VALUES (NULL, ?, ?, ?)").run(own, at, end);
    }
    for (const auto& [at, text] : exercise.notes)
        database.prepare("INSERT INTO exercise_note VALUES (NULL, ?, ?, ?)").run(id, at, text);
}

RowId writeAttempt(Database& database, RowId exercise, const Attempt& attempt, const PlanWriter& writePlan) {
    database.prepare("INSERT INTO attempt VALUES (NULL, ?, ?)").run(exercise, attempt.name);
    const RowId own = database.lastRowId();
    for (const std::optional<Plan>& plan : attempt.decisions)
        database.prepare("INSERT INTO decision VALUES (NULL, ?, ?)")
            .run(own, plan ? std::optional(writePlan(*plan)) : std::nullopt);
    return own;
}

void writeExercise(Database& database, const Exercise& exercise, const PlanWriter& writePlan) {
    database.prepare("INSERT INTO exercise VALUES (NULL, ?, ?, ?, ?, ?, ?)")
        .run(exercise.name, exercise.briefing, exercise.assumedDuration, exercise.offersSuggestions,
             exercise.costWeight, exercise.deviationWeight);
    const RowId id = database.lastRowId();
    writeTimeline(database, id, exercise);
    for (const MeasureKind kind : exercise.forbidden)
        database.prepare("INSERT INTO exercise_ban VALUES (?, ?)").run(id, nameOf(kind));
    for (const auto& [name, plan] : exercise.references)
        database.prepare("INSERT INTO reference_plan VALUES (?, ?, ?)").run(writePlan(plan), id, name);
    for (const Attempt& attempt : exercise.attempts) writeAttempt(database, id, attempt, writePlan);
    for (const Attempt& attempt : exercise.unfinished)
        database.prepare("INSERT INTO unfinished_attempt VALUES (?)")
            .run(writeAttempt(database, id, attempt, writePlan));
}

/// Runs the query with `owner` as its one parameter, and calls `take` for each row.
template <class Take>
void forEachRow(Database& database, const char* query, RowId owner, Take take) {
    Statement rows = database.prepare(query);
    for (rows.with(owner); rows.step();) take(rows);
}

void readTimeline(Database& database, RowId id, Exercise& exercise) {
    forEachRow(database,
               "SELECT id, cause, starts, ends, tracks_left FROM exercise_incident WHERE exercise = ? ORDER BY id", id,
               [&](Statement& row) {
                   ExerciseIncident& incident = exercise.incidents.emplace_back();
                   RowId own = 0;
                   row.read(own, incident.cause, incident.start, incident.end, incident.tracksLeft);
                   forEachRow(database, "SELECT link FROM exercise_link WHERE incident = ? ORDER BY id", own,
                              [&](Statement& link) { link.read(incident.links.emplace_back()); });
                   forEachRow(database, "SELECT at, ends FROM forecast WHERE incident = ? ORDER BY id", own,
                              [&](Statement& entry) {
                                  Forecast& forecast = incident.forecasts.emplace_back();
                                  entry.read(forecast.at, forecast.end);
                              });
               });
    forEachRow(database, "SELECT at, text FROM exercise_note WHERE exercise = ? ORDER BY id", id, [&](Statement& row) {
        TrainersNote& note = exercise.notes.emplace_back();
        row.read(note.at, note.text);
    });
}

void readPlansAndBans(Database& database, RowId id, Exercise& exercise, const PlanReader& readPlan) {
    forEachRow(database, "SELECT kind FROM exercise_ban WHERE exercise = ?", id, [&](Statement& row) {
        std::string name;
        row.read(name);
        const auto* kind = std::ranges::find(kWithholdable, name, [](MeasureKind each) { return nameOf(each); });
        if (kind == kWithholdable.end()) database.failAsDamaged("a kind of measure is unknown");
        exercise.forbidden.insert(*kind);
    });
    forEachRow(database, "SELECT timetable, name FROM reference_plan WHERE exercise = ? ORDER BY timetable", id,
               [&](Statement& row) {
                   ReferencePlan& reference = exercise.references.emplace_back();
                   RowId timetable = 0;
                   row.read(timetable, reference.name);
                   reference.plan = readPlan(timetable);
               });
    const char* attempts = "SELECT id, name, id IN unfinished_attempt FROM attempt WHERE exercise = ? ORDER BY id";
    forEachRow(database, attempts, id, [&](Statement& row) {
        RowId own = 0;
        std::string name;
        bool isUnfinished = false;
        row.read(own, name, isUnfinished);
        Attempt& attempt = (isUnfinished ? exercise.unfinished : exercise.attempts).emplace_back(Attempt{name});
        forEachRow(database, "SELECT timetable FROM decision WHERE attempt = ? ORDER BY id", own,
                   [&](Statement& decision) {
                       std::optional<RowId> timetable;
                       decision.read(timetable);
                       attempt.decisions.push_back(timetable ? std::optional(readPlan(*timetable)) : std::nullopt);
                   });
    });
}

std::vector<Incident> readIncidents(Database& database, const Network& network) {
    std::vector<Incident> incidents;
    Statement links = database.prepare("SELECT link FROM incident_link WHERE incident = ? ORDER BY position");
    for (Statement rows = database.prepare("SELECT id, logged_as, date, starts, ends, cause, tracks_left, "
                                           "end_is_assumed, tracks_are_assumed FROM incident ORDER BY id");
         rows.step();) {
        Incident& incident = incidents.emplace_back();
        RowId id = 0;
        std::string date;
        rows.read(id, incident.id, date, incident.start, incident.end, incident.cause, incident.tracksLeft,
                  incident.endIsAssumed, incident.tracksAreAssumed);
        incident.date = Date::parse(date);
        for (links.with(id); links.step();) links.read(incident.links.emplace_back());
        // A logged incident may claim more tracks than its links have.
        const ExerciseIncident blockage{{}, incident.links, incident.start, incident.end};
        if (incident.tracksLeft < 0 || faultOf(network, {.incidents = {blockage}}))
            database.failAsDamaged("an incident is out of range");
    }
    return incidents;
}

}  // namespace

void writeTraining(Database& database, const Training& training, const PlanWriter& writePlan) {
    Statement incidents = database.prepare("INSERT INTO incident VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)");
    Statement links = database.prepare("INSERT INTO incident_link VALUES (?, ?, ?)");
    for (const Incident& incident : training.incidents) {
        const std::optional<std::string> date = incident.date ? std::optional(incident.date->iso()) : std::nullopt;
        incidents.run(incident.id, date, incident.start, incident.end, incident.cause, incident.tracksLeft,
                      incident.endIsAssumed, incident.tracksAreAssumed);
        const RowId id = database.lastRowId();
        for (std::size_t position = 0; position < incident.links.size(); ++position)
            links.run(id, position, incident.links[position]);
    }
    for (const Exercise& exercise : training.exercises) writeExercise(database, exercise, writePlan);
}

Training readTraining(Database& database, const Network& network, const PlanReader& readPlan) {
    Training training{readIncidents(database, network)};
    for (Statement rows = database.prepare("SELECT id, name, briefing, assumed_seconds, offers_suggestions, "
                                           "cost_weight, deviation_weight FROM exercise ORDER BY id");
         rows.step();) {
        Exercise& exercise = training.exercises.emplace_back();
        RowId id = 0;
        rows.read(id, exercise.name, exercise.briefing, exercise.assumedDuration, exercise.offersSuggestions,
                  exercise.costWeight, exercise.deviationWeight);
        readTimeline(database, id, exercise);
        readPlansAndBans(database, id, exercise, readPlan);
        if (const auto fault = faultOf(network, exercise)) database.failAsDamaged(*fault);
    }
    return training;
}

}  // namespace turnback::detail
