#include "engine/store/schema.h"

#include <array>
#include <regex>
#include <span>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/store/project_file.h"

namespace turnback::detail {
namespace {

/// Marks an SQLite file as a Turnback project. The bytes spell "TBCK".
constexpr int kApplicationId = 0x5442434B;

// Times are seconds of the service day. Stations, links and planned trains are numbered from 0.
// A `conditions` row is one set of disruptions and settings, and a `timetable` row one list of trains; the scenario
// has one of each, and so has every run or plan that needs its own.
constexpr const char* kTables = R"sql(
CREATE TABLE scenario (name TEXT NOT NULL, note TEXT NOT NULL, service_date TEXT, timezone TEXT NOT NULL,
    conditions INTEGER NOT NULL, timetable INTEGER NOT NULL) STRICT;
CREATE TABLE station (id INTEGER PRIMARY KEY, code TEXT NOT NULL UNIQUE, name TEXT NOT NULL, lat REAL, lon REAL,
    platforms INTEGER, can_turn INTEGER NOT NULL, yard INTEGER NOT NULL, transfer_seconds INTEGER) STRICT;
CREATE TABLE link (id INTEGER PRIMARY KEY, from_station INTEGER NOT NULL, to_station INTEGER NOT NULL,
    km REAL NOT NULL, seconds INTEGER NOT NULL, tracks INTEGER NOT NULL) STRICT;
CREATE TABLE demand (id INTEGER PRIMARY KEY, origin INTEGER NOT NULL, destination INTEGER NOT NULL,
    time INTEGER NOT NULL, passengers REAL NOT NULL) STRICT;
CREATE TABLE feed_trip (train INTEGER PRIMARY KEY, trip_id TEXT NOT NULL, route_id TEXT NOT NULL) STRICT;
CREATE TABLE feed_stop (train INTEGER NOT NULL, position INTEGER NOT NULL, stop_id TEXT NOT NULL,
    stop_sequence INTEGER, PRIMARY KEY (train, position)) STRICT, WITHOUT ROWID;

CREATE TABLE conditions (id INTEGER PRIMARY KEY, now INTEGER) STRICT;
CREATE TABLE setting (conditions INTEGER NOT NULL, key TEXT NOT NULL, value REAL NOT NULL,
    PRIMARY KEY (conditions, key)) STRICT, WITHOUT ROWID;
CREATE TABLE disruption (id INTEGER PRIMARY KEY, conditions INTEGER NOT NULL, link INTEGER NOT NULL,
    starts INTEGER NOT NULL, ends INTEGER NOT NULL, tracks_left INTEGER NOT NULL) STRICT;

CREATE TABLE timetable (id INTEGER PRIMARY KEY, circulated INTEGER NOT NULL) STRICT;
CREATE TABLE train (id INTEGER PRIMARY KEY, timetable INTEGER NOT NULL, name TEXT NOT NULL, line TEXT NOT NULL,
    capacity INTEGER NOT NULL, seats INTEGER, is_bus INTEGER NOT NULL, original INTEGER,
    formed_from TEXT NOT NULL) STRICT;
CREATE INDEX train_by_timetable ON train (timetable);
CREATE TABLE call (train INTEGER NOT NULL, position INTEGER NOT NULL, station INTEGER NOT NULL,
    arrival INTEGER NOT NULL, departure INTEGER NOT NULL, stop INTEGER NOT NULL, board INTEGER NOT NULL,
    alight INTEGER NOT NULL, track INTEGER NOT NULL, planned_call INTEGER, capacity INTEGER,
    PRIMARY KEY (train, position)) STRICT, WITHOUT ROWID;

CREATE TABLE run (id INTEGER PRIMARY KEY, started TEXT NOT NULL, conditions INTEGER NOT NULL, replanned_at INTEGER,
    in_force INTEGER NOT NULL, outdated INTEGER NOT NULL,
    preset INTEGER NOT NULL, scope INTEGER, seed INTEGER NOT NULL, threads INTEGER NOT NULL, seconds_limit REAL,
    iteration_limit INTEGER, iterations INTEGER NOT NULL, seconds REAL NOT NULL, progress REAL NOT NULL,
    normal_passenger_cost REAL NOT NULL, normal_operating_cost REAL NOT NULL, normal_opt_outs REAL NOT NULL) STRICT;
CREATE TABLE operator_use (id INTEGER PRIMARY KEY, run INTEGER NOT NULL, name TEXT NOT NULL, uses INTEGER NOT NULL,
    successes INTEGER NOT NULL) STRICT;
CREATE TABLE plan (timetable INTEGER PRIMARY KEY, run INTEGER NOT NULL, passenger_cost REAL NOT NULL,
    operating_cost REAL NOT NULL, deviation REAL NOT NULL, opt_outs REAL NOT NULL) STRICT;

CREATE TABLE desk (most_passenger_cost REAL, most_operating_cost REAL, most_deviation REAL,
    limits_bind_search INTEGER NOT NULL) STRICT;
CREATE TABLE kept_plan (timetable INTEGER PRIMARY KEY, name TEXT NOT NULL, note TEXT NOT NULL,
    pinned INTEGER NOT NULL, is_draft INTEGER NOT NULL) STRICT;
CREATE TABLE edited_train (id INTEGER PRIMARY KEY, kept_plan INTEGER NOT NULL, train TEXT NOT NULL) STRICT;
CREATE TABLE lock (timetable INTEGER PRIMARY KEY, kind INTEGER NOT NULL, label TEXT NOT NULL, whole INTEGER) STRICT;
CREATE TABLE forbidden (kind TEXT PRIMARY KEY) STRICT;
)sql";

// Format 2 only adds tables, so a file of format 1 reads as one in which they are empty.
// Each scenario but the one in use is a whole project file of its own, inside this one.
constexpr const char* kTablesOfFormat2 = R"sql(
CREATE TABLE priority_rule (conditions INTEGER PRIMARY KEY, code TEXT NOT NULL) STRICT;
CREATE TABLE plan_in_force (timetable INTEGER PRIMARY KEY, until INTEGER NOT NULL) STRICT;
CREATE TABLE station_to_check (station INTEGER PRIMARY KEY, text TEXT NOT NULL) STRICT;
CREATE TABLE link_to_check (link INTEGER PRIMARY KEY, text TEXT NOT NULL) STRICT;
CREATE TABLE feed_next_trip (train INTEGER NOT NULL, position INTEGER NOT NULL, trip_id TEXT NOT NULL,
    stop_sequence INTEGER, PRIMARY KEY (train, position)) STRICT, WITHOUT ROWID;
CREATE TABLE operator_weight (operator_use INTEGER PRIMARY KEY, weight REAL NOT NULL) STRICT;
CREATE TABLE quality (id INTEGER PRIMARY KEY, run INTEGER NOT NULL, seconds REAL NOT NULL,
    hypervolume REAL NOT NULL) STRICT;
CREATE TABLE other_scenario (id INTEGER PRIMARY KEY, project_file BLOB NOT NULL) STRICT;

CREATE TABLE incident (id INTEGER PRIMARY KEY, logged_as TEXT NOT NULL, date TEXT, starts INTEGER NOT NULL,
    ends INTEGER NOT NULL, cause TEXT NOT NULL, tracks_left INTEGER NOT NULL, end_is_assumed INTEGER NOT NULL,
    tracks_are_assumed INTEGER NOT NULL) STRICT;
CREATE TABLE incident_link (incident INTEGER NOT NULL, position INTEGER NOT NULL, link INTEGER NOT NULL,
    PRIMARY KEY (incident, position)) STRICT, WITHOUT ROWID;

CREATE TABLE exercise (id INTEGER PRIMARY KEY, name TEXT NOT NULL, briefing TEXT NOT NULL,
    assumed_seconds INTEGER NOT NULL, offers_suggestions INTEGER NOT NULL, cost_weight REAL NOT NULL,
    deviation_weight REAL NOT NULL) STRICT;
CREATE TABLE exercise_incident (id INTEGER PRIMARY KEY, exercise INTEGER NOT NULL, cause TEXT NOT NULL,
    starts INTEGER NOT NULL, ends INTEGER NOT NULL, tracks_left INTEGER NOT NULL) STRICT;
CREATE TABLE exercise_link (id INTEGER PRIMARY KEY, incident INTEGER NOT NULL, link INTEGER NOT NULL) STRICT;
CREATE TABLE forecast (id INTEGER PRIMARY KEY, incident INTEGER NOT NULL, at INTEGER NOT NULL, ends INTEGER) STRICT;
CREATE TABLE exercise_note (id INTEGER PRIMARY KEY, exercise INTEGER NOT NULL, at INTEGER NOT NULL,
    text TEXT NOT NULL) STRICT;
CREATE TABLE exercise_ban (exercise INTEGER NOT NULL, kind TEXT NOT NULL) STRICT;
CREATE TABLE reference_plan (timetable INTEGER PRIMARY KEY, exercise INTEGER NOT NULL, name TEXT NOT NULL) STRICT;
CREATE TABLE attempt (id INTEGER PRIMARY KEY, exercise INTEGER NOT NULL, name TEXT NOT NULL) STRICT;
CREATE TABLE decision (id INTEGER PRIMARY KEY, attempt INTEGER NOT NULL, timetable INTEGER) STRICT;
)sql";

// Format 3 also only adds tables. The fleet's tables are stored as the CSV text of their files.
constexpr const char* kTablesOfFormat3 = R"sql(
CREATE TABLE fleet_table (name TEXT PRIMARY KEY, csv TEXT NOT NULL) STRICT;
CREATE TABLE duty (id INTEGER PRIMARY KEY, timetable INTEGER NOT NULL, unit TEXT NOT NULL, type TEXT NOT NULL,
    depot INTEGER NOT NULL) STRICT;
CREATE TABLE stint (duty INTEGER NOT NULL, number INTEGER NOT NULL, train TEXT NOT NULL, from_call INTEGER NOT NULL,
    to_call INTEGER NOT NULL, position INTEGER NOT NULL, PRIMARY KEY (duty, number)) STRICT, WITHOUT ROWID;
)sql";

constexpr const char* kTablesOfFormat4 = R"sql(
CREATE TABLE block_table (name TEXT PRIMARY KEY, csv TEXT NOT NULL) STRICT;
CREATE TABLE prepared_case (timetable INTEGER PRIMARY KEY, link INTEGER NOT NULL, starts INTEGER NOT NULL,
    ends INTEGER NOT NULL, tracks_left INTEGER NOT NULL, basis TEXT NOT NULL, seed INTEGER NOT NULL,
    failure TEXT NOT NULL, trains INTEGER NOT NULL, iterations INTEGER NOT NULL, passenger_cost REAL NOT NULL,
    operating_cost REAL NOT NULL, deviation REAL NOT NULL, opt_outs REAL NOT NULL, normal_passenger_cost REAL NOT NULL,
    normal_operating_cost REAL NOT NULL, normal_opt_outs REAL NOT NULL, least_passenger_cost REAL NOT NULL) STRICT;
)sql";

// A station, link or train that has only the defaults has no row in the tables of format 5. Orders are stored as
// the CSV text of their file.
constexpr const char* kTablesOfFormat5 = R"sql(
CREATE TABLE station_room (station INTEGER PRIMARY KEY, sidings INTEGER NOT NULL, platforms_guessed INTEGER NOT NULL,
    sidings_guessed INTEGER NOT NULL, can_turn_guessed INTEGER NOT NULL, yard_guessed INTEGER NOT NULL) STRICT;
CREATE TABLE barred_pool (id INTEGER PRIMARY KEY, link INTEGER NOT NULL, pool TEXT NOT NULL) STRICT;
CREATE TABLE train_set (train INTEGER PRIMARY KEY, pool TEXT NOT NULL, starts_with_reserve INTEGER NOT NULL) STRICT;
CREATE TABLE line_colour (line TEXT PRIMARY KEY, rgb INTEGER NOT NULL) STRICT;
CREATE TABLE runnable_run (run INTEGER PRIMARY KEY) STRICT;
CREATE TABLE latest_end (disruption INTEGER PRIMARY KEY, ends INTEGER NOT NULL) STRICT;
CREATE TABLE concept (timetable INTEGER PRIMARY KEY, csv TEXT NOT NULL) STRICT;
CREATE TABLE other_end (id INTEGER PRIMARY KEY, timetable INTEGER NOT NULL, ends INTEGER NOT NULL,
    likelihood REAL NOT NULL, passenger_cost REAL NOT NULL, operating_cost REAL NOT NULL, deviation REAL NOT NULL) STRICT;
CREATE TABLE locked_orders (csv TEXT NOT NULL) STRICT;
CREATE TABLE issued_plan (timetable INTEGER PRIMARY KEY, version INTEGER NOT NULL) STRICT;
CREATE TABLE log_entry (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, recorded TEXT NOT NULL, version INTEGER NOT NULL,
    text TEXT NOT NULL) STRICT;
CREATE TABLE unfinished_attempt (attempt INTEGER PRIMARY KEY) STRICT;
CREATE TABLE order_limit (run INTEGER PRIMARY KEY, most INTEGER NOT NULL) STRICT;
CREATE TABLE passenger_model (conditions INTEGER PRIMARY KEY, foresight INTEGER NOT NULL) STRICT;
)sql";

/// Entry `n` holds the tables that format `n + 1` added.
constexpr std::array kTablesByFormat{kTables, kTablesOfFormat2, kTablesOfFormat3, kTablesOfFormat4, kTablesOfFormat5};
static_assert(kTablesByFormat.size() == kProjectFormatVersion);

/// Rewrites each CREATE statement by the pattern `as`, in which $1 is TABLE or INDEX, $2 the name and $3 the rest.
std::string rewritten(const char* tables, const char* as) {
    return std::regex_replace(tables, std::regex(R"(CREATE (TABLE|INDEX) (\w+)([^;]*);)"), as);
}

int numberFrom(Database& database, const char* query) {
    int number = 0;
    if (Statement statement = database.prepare(query); statement.step()) statement.read(number);
    return number;
}

}  // namespace

int checkFormat(Database& database) {
    if (numberFrom(database, "PRAGMA application_id") != kApplicationId) {
        throw InputError(database.path(), 0, "this is not a Turnback project", "Choose another file");
    }
    const int version = numberFrom(database, "PRAGMA user_version");
    if (version > kProjectFormatVersion) {
        throw InputError(
            database.path(), 0,
            fmt::format("it has format {}, and this Turnback reads up to {}", version, kProjectFormatVersion),
            "Use the newer Turnback that saved it");
    }
    return version;
}

void prepareForReading(Database& database) {
    const auto version = static_cast<std::size_t>(std::max(1, checkFormat(database)));
    for (const char* tables : std::span(kTablesByFormat).subspan(version))
        database.execute(rewritten(tables, "CREATE TEMP $1 $2$3;").c_str());
}

void prepareForWriting(Database& database) {
    if (numberFrom(database, "SELECT count(*) FROM sqlite_schema") > 0) checkFormat(database);
    for (const char* tables : kTablesByFormat) {
        database.execute(rewritten(tables, "DROP $1 IF EXISTS $2;").c_str());
        database.execute(tables);
    }
    database.execute(
        fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", kApplicationId, kProjectFormatVersion)
            .c_str());
}

}  // namespace turnback::detail
