#include "engine/base/files.h"
#include "engine/formats/order_table.h"
#include "engine/store/playbook_tables.h"
#include "engine/store/project_file.h"
#include "engine/store/schema.h"
#include "engine/store/stock_tables.h"
#include "engine/store/training_tables.h"

namespace turnback {
namespace {

using detail::Database;
using detail::Statement;
using RowId = std::int64_t;

class ProjectWriter {
public:
    ProjectWriter(Database& database, const Network& network) : database_(database), network_(network) {}

    void write(const Project& project) {
        writeScenario(project.scenario);
        for (const SearchRun& run : project.runs) writeRun(run);
        writeDesk(project.desk);
        if (project.inForce)
            database_.prepare("INSERT INTO plan_in_force VALUES (?, ?)")
                .run(writePlan(project.inForce->plan), project.inForce->until);
        detail::writeTraining(database_, project.training, [this](const Plan& plan) { return writePlan(plan); });
        detail::writePlaybook(database_, project.playbook, [this](const Plan& plan) { return writePlan(plan); });
    }

private:
    void writeScenario(const Scenario& scenario) {
        const RowId conditions = writeConditions(scenario.disruptions, scenario.settings);
        const RowId timetable = writeTimetable(scenario.trains, false);
        const auto date = scenario.feed.serviceDate ? std::optional(scenario.feed.serviceDate->iso()) : std::nullopt;
        database_.prepare("INSERT INTO scenario VALUES (?, ?, ?, ?, ?, ?)")
            .run(scenario.name, scenario.note, date, scenario.feed.timezone, conditions, timetable);
        writeNetwork(scenario.network);
        writeFeed(scenario.feed);
        for (const auto& [line, colour] : scenario.lineColours)
            database_.prepare("INSERT INTO line_colour VALUES (?, ?)").run(line, colour);
        detail::writeTextTables(database_, scenario);
        Statement demand = database_.prepare("INSERT INTO demand VALUES (NULL, ?, ?, ?, ?)");
        for (const DemandRow& row : scenario.demand)
            demand.run(row.origin, row.destination, row.desiredDeparture, row.passengers);
    }

    void writeNetwork(const Network& network) {
        Statement stations = database_.prepare("INSERT INTO station VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
        Statement rooms = database_.prepare("INSERT INTO station_room VALUES (?, ?, ?, ?, ?, ?)");
        Statement barred = database_.prepare("INSERT INTO barred_pool VALUES (NULL, ?, ?)");
        for (const StationId id : network.stations().ids()) {
            const Station& station = network[id];
            const auto part = [&](double Position::*member) {
                return station.position ? std::optional(*station.position.*member) : std::nullopt;
            };
            stations.run(id, station.code, station.name, part(&Position::latitude), part(&Position::longitude),
                         station.platforms, station.canTurn, station.yard, station.transferTime);
            if (const Guesses& guessed = station.guessed; station.sidings > 0 || guessed != Guesses())
                rooms.run(id, station.sidings, guessed.platforms, guessed.sidings, guessed.canTurn, guessed.yard);
            if (!station.toCheck.empty())
                database_.prepare("INSERT INTO station_to_check VALUES (?, ?)").run(id, station.toCheck);
        }
        Statement links = database_.prepare("INSERT INTO link VALUES (?, ?, ?, ?, ?, ?)");
        for (const LinkId id : network.links().ids()) {
            links.run(id, network[id].from, network[id].to, network[id].kilometres, network[id].runningTime,
                      network[id].tracks);
            for (const std::string& pool : network[id].barred) barred.run(id, pool);
            if (!network[id].toCheck.empty())
                database_.prepare("INSERT INTO link_to_check VALUES (?, ?)").run(id, network[id].toCheck);
        }
    }

    void writeFeed(const FeedSource& feed) {
        Statement trips = database_.prepare("INSERT INTO feed_trip VALUES (?, ?, ?)");
        Statement stops = database_.prepare("INSERT INTO feed_stop VALUES (?, ?, ?, ?)");
        Statement nextTrips = database_.prepare("INSERT INTO feed_next_trip VALUES (?, ?, ?, ?)");
        for (const TrainId id : feed.trips.ids()) {
            const FeedTrip& trip = feed.trips[id];
            if (trip != FeedTrip()) trips.run(id, trip.tripId, trip.routeId);
            for (std::size_t call = 0; call < trip.stops.size(); ++call) {
                const FeedStop& stop = trip.stops[call];
                stops.run(id, call, stop.stopId, stop.sequence);
                if (!stop.nextTripId.empty()) nextTrips.run(id, call, stop.nextTripId, stop.nextSequence);
            }
        }
    }

    RowId writeConditions(const std::vector<Disruption>& disruptions, const Settings& settings) {
        database_.prepare("INSERT INTO conditions VALUES (NULL, ?)").run(settings.now);
        const RowId id = database_.lastRowId();
        database_.prepare("INSERT INTO priority_rule VALUES (?, ?)").run(id, codeOf(settings.priorityRule));
        database_.prepare("INSERT INTO passenger_model VALUES (?, ?)").run(id, settings.foresight);
        Statement values = database_.prepare("INSERT INTO setting VALUES (?, ?, ?)");
        for (const SettingKey& setting : settingKeys()) {
            if (const std::optional<double> value = setting.read(settings)) values.run(id, setting.key, *value);
        }
        Statement rows = database_.prepare("INSERT INTO disruption VALUES (NULL, ?, ?, ?, ?, ?)");
        for (const Disruption& disruption : disruptions) {
            rows.run(id, disruption.link, disruption.start, disruption.end, disruption.tracksLeft);
            if (disruption.latestEnd)
                database_.prepare("INSERT INTO latest_end VALUES (?, ?)")
                    .run(database_.lastRowId(), *disruption.latestEnd);
        }
        return id;
    }

    template <class Trains>
    RowId writeTimetable(const Trains& trains, bool circulated) {
        timetables_.run(circulated);
        const RowId timetable = database_.lastRowId();
        for (const Train& train : trains) {
            trains_.run(timetable, train.name, train.line, train.capacity, train.seats, train.isBus(), train.original,
                        train.formedFrom);
            const RowId id = database_.lastRowId();
            if (!train.pool.empty() || train.startsWithReserve) sets_.run(id, train.pool, train.startsWithReserve);
            for (std::size_t position = 0; position < train.calls.size(); ++position) {
                const Call& call = train.calls[position];
                calls_.run(id, position, call.station, call.arrival, call.departure, call.stop, call.board, call.alight,
                           call.track, call.plannedCall, call.capacity);
            }
        }
        return timetable;
    }

    RowId writePlan(const Plan& plan) {
        const RowId timetable = writeTimetable(plan.trains, plan.circulated);
        detail::writeDuties(database_, timetable, plan.circulation);
        if (plan.madeFrom)
            database_.prepare("INSERT INTO concept VALUES (?, ?)")
                .run(timetable, detail::ordersTable(network_, *plan.madeFrom));
        for (const auto& [end, likelihood, passengerCost, operatingCost, deviation] : plan.otherEnds)
            database_.prepare("INSERT INTO other_end VALUES (NULL, ?, ?, ?, ?, ?, ?)")
                .run(timetable, end, likelihood, passengerCost, operatingCost, deviation);
        return timetable;
    }

    void writeRun(const SearchRun& run) {
        const RowId conditions = writeConditions(run.disruptions, run.settings);
        const RowId inForce = writePlan(run.inForce);
        const SearchOptions& options = run.options;
        const SearchResult& result = run.result;
        database_.prepare("INSERT INTO run VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
            .run(run.started, conditions, run.replannedAt, inForce, run.outdated, options.preset, options.scope,
                 options.seed, options.threads, options.seconds, options.iterations, result.iterations, result.seconds,
                 result.progress, result.normal.objectives.passengerCost, result.normal.objectives.operatingCost,
                 result.normal.optOuts);
        const RowId id = database_.lastRowId();
        database_.prepare("INSERT INTO order_limit VALUES (?, ?)").run(id, options.mostOrders);
        if (!options.isLawfulEnough) database_.prepare("INSERT INTO runnable_run VALUES (?)").run(id);
        Statement uses = database_.prepare("INSERT INTO operator_use VALUES (NULL, ?, ?, ?, ?)");
        Statement weights = database_.prepare("INSERT INTO operator_weight VALUES (?, ?)");
        for (const OperatorUse& use : result.operators) {
            uses.run(id, use.name, use.uses, use.successes);
            weights.run(database_.lastRowId(), use.weight);
        }
        Statement quality = database_.prepare("INSERT INTO quality VALUES (NULL, ?, ?, ?)");
        for (const auto& [seconds, hypervolume] : result.quality) quality.run(id, seconds, hypervolume);
        Statement plans = database_.prepare("INSERT INTO plan VALUES (?, ?, ?, ?, ?, ?)");
        for (const auto& scored : result.front) {
            const Objectives& objectives = scored->score.objectives;
            plans.run(writePlan(scored->plan), id, objectives.passengerCost, objectives.operatingCost,
                      objectives.deviation, scored->score.optOuts);
        }
    }

    void writeDesk(const Desk& desk) {
        const auto& [passengerCost, operatingCost, deviation] = desk.limits.most;
        database_.prepare("INSERT INTO desk VALUES (?, ?, ?, ?)")
            .run(passengerCost, operatingCost, deviation, desk.limitsBindSearch);
        for (const KeptPlan& kept : desk.plans) {
            const RowId id = writePlan(*kept.plan);
            database_.prepare("INSERT INTO kept_plan VALUES (?, ?, ?, ?, ?)")
                .run(id, kept.name, kept.note, kept.pinned, kept.isDraft);
            if (kept.version > 0) database_.prepare("INSERT INTO issued_plan VALUES (?, ?)").run(id, kept.version);
            for (const std::string& train : kept.edited)
                database_.prepare("INSERT INTO edited_train VALUES (NULL, ?, ?)").run(id, train);
        }
        for (const auto& [time, recorded, version, text] : desk.log)
            database_.prepare("INSERT INTO log_entry VALUES (NULL, ?, ?, ?, ?)").run(time, recorded, version, text);
        for (const Lock& lock : desk.locks) {
            database_.prepare("INSERT INTO lock VALUES (?, ?, ?, ?)")
                .run(writeTimetable(lock.trains, false), lock.kind, lock.label, lock.whole);
        }
        database_.prepare("INSERT INTO locked_orders VALUES (?)")
            .run(detail::ordersTable(network_, {desk.lockedOrders}));
        for (const MeasureKind kind : desk.forbidden)
            database_.prepare("INSERT INTO forbidden VALUES (?)").run(nameOf(kind));
    }

    Database& database_;
    const Network& network_;
    Statement timetables_ = database_.prepare("INSERT INTO timetable VALUES (NULL, ?)");
    Statement trains_ = database_.prepare("INSERT INTO train VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)");
    Statement sets_ = database_.prepare("INSERT INTO train_set VALUES (?, ?, ?)");
    Statement calls_ = database_.prepare("INSERT INTO call VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
};

void writeProject(Database& database, const Project& project) {
    database.execute("BEGIN IMMEDIATE");
    detail::prepareForWriting(database);
    ProjectWriter(database, project.scenario.network).write(project);
    for (const OtherScenario& other : project.others) {
        Database inner(database, {});
        writeProject(inner, *other.project);
        database.prepare("INSERT INTO other_scenario VALUES (NULL, ?)").run(inner.image());
    }
    database.execute("COMMIT");
}

}  // namespace

void saveProject(const std::filesystem::path& file, const Project& project) {
    makeFolder(file.parent_path());
    Database database(file, Database::Access::Create);
    writeProject(database, project);
}

}  // namespace turnback
