#include <algorithm>

#include "engine/formats/order_table.h"
#include "engine/formats/scenario_folder.h"
#include "engine/rules/check.h"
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

/// Reads one scenario and the work on it. Every value that will be used as an index is checked, since the file may have
/// been damaged or edited.
class ProjectReader {
public:
    explicit ProjectReader(Database& database) : database_(database) {}

    Project read() {
        readScenario();
        const Situation situation(project_.scenario);
        readRuns(situation);
        readDesk(situation, project_.desk);
        const auto readScorable = [&](RowId timetable) {
            Plan plan = readPlan(timetable, situation);
            expect(canBeScored(situation, plan), "a train runs back in time");
            return plan;
        };
        if (Statement row = database_.prepare("SELECT timetable, until FROM plan_in_force"); row.step()) {
            RowId timetable = 0;
            row.read(timetable, project_.inForce.emplace().until);
            project_.inForce->plan = readScorable(timetable);
        }
        if (detail::checkFormat(database_) == 1) takePlanInForceFromRuns();
        project_.training = detail::readTraining(database_, situation.network(), readScorable);
        project_.playbook = detail::readPlaybook(database_, situation.network(), readScorable);
        return std::move(project_);
    }

private:
    void expect(bool holds, const char* otherwise) const {
        if (!holds) database_.failAsDamaged(otherwise);
    }
    void expectStation(StationId station) const {
        expect(station.index() < project_.scenario.network.stations().size(), "a station is missing");
    }

    /// Format 1 has no table for the plan in force, so it is taken from the latest run that still fits the scenario.
    void takePlanInForceFromRuns() {
        const Scenario& scenario = project_.scenario;
        for (const SearchRun& run : project_.runs) {
            Settings settings = run.settings;
            settings.foresight = scenario.settings.foresight;
            if (run.outdated || run.disruptions != scenario.disruptions || settings != scenario.settings) continue;
            project_.inForce =
                run.replannedAt ? std::optional(PlanInForce{run.inForce, *run.replannedAt}) : std::nullopt;
        }
    }

    void readScenario() {
        Scenario& scenario = project_.scenario;
        Statement row =
            database_.prepare("SELECT name, note, service_date, timezone, conditions, timetable FROM scenario");
        expect(row.step(), "it has no scenario");
        std::string date;
        RowId conditions = 0;
        RowId timetable = 0;
        row.read(scenario.name, scenario.note, date, scenario.feed.timezone, conditions, timetable);
        scenario.feed.serviceDate = Date::parse(date);
        readNetwork(scenario.network);
        readConditions(conditions, scenario.disruptions, scenario.settings);
        for (Train& train : readTimetable(timetable).trains) {
            expect(train.calls.size() >= 2, "a train has lost its calls");
            for (std::size_t leg = 0; leg < train.legCount(); ++leg) {
                const Call& from = train.calls[leg];
                const Call& to = train.calls[leg + 1];
                expect(scenario.network.findLink(from.station, to.station) && from.departure < to.arrival &&
                           to.arrival <= to.departure,
                       "a train cannot run");
            }
            scenario.addTrain(std::move(train));
        }
        readFeed(scenario);
        for (Statement rows = database_.prepare("SELECT line, rgb FROM line_colour"); rows.step();) {
            std::string line;
            rows.read(line);
            rows.read(scenario.lineColours[line]);
        }
        detail::readTextTables(database_, scenario);
        for (Statement rows = database_.prepare("SELECT origin, destination, time, passengers FROM demand ORDER BY id");
             rows.step();) {
            DemandRow& demand = scenario.demand.emplace_back();
            rows.read(demand.origin, demand.destination, demand.desiredDeparture, demand.passengers);
            expectStation(std::max(demand.origin, demand.destination));
            expect(demand.passengers >= 0 && demand.passengers <= kMostPassengersInRow,
                   "a count of passengers is out of range");
        }
    }

    void readNetwork(Network& network) {
        for (Statement rows = database_.prepare(
                 "SELECT code, name, lat, lon, platforms, can_turn, yard, transfer_seconds, text, sidings, "
                 "platforms_guessed, sidings_guessed, can_turn_guessed, yard_guessed FROM station "
                 "LEFT JOIN station_to_check AS mark ON mark.station = id "
                 "LEFT JOIN station_room AS room ON room.station = id ORDER BY id");
             rows.step();) {
            Station station;
            std::optional<double> latitude;
            std::optional<double> longitude;
            rows.read(station.code, station.name, latitude, longitude, station.platforms, station.canTurn, station.yard,
                      station.transferTime, station.toCheck, station.sidings, station.guessed.platforms,
                      station.guessed.sidings, station.guessed.canTurn, station.guessed.yard);
            expect(std::min(station.platforms.value_or(0), station.sidings) >= 0 &&
                       std::max(station.platforms.value_or(0), station.sidings) < detail::kUnlimitedRoom / 2,
                   "a station is out of range");
            if (latitude && longitude) station.position = {*latitude, *longitude};
            network.addStation(std::move(station));
        }
        for (Statement rows = database_.prepare("SELECT from_station, to_station, km, seconds, tracks, text FROM link "
                                                "LEFT JOIN link_to_check ON link = id ORDER BY id");
             rows.step();) {
            Link link;
            rows.read(link.from, link.to, link.kilometres, link.runningTime, link.tracks, link.toCheck);
            expectStation(std::max(link.from, link.to));
            expect(link.runningTime > Seconds(0) && link.tracks >= 0 && link.tracks <= kMostTracks,
                   "a link is out of range");
            network.addLink(link);
        }
        for (Statement rows = database_.prepare("SELECT link, pool FROM barred_pool ORDER BY id"); rows.step();) {
            LinkId id;
            rows.read(id);
            expect(id.index() < network.links().size(), "a link is missing");
            Link link = network[id];
            rows.read(link.barred.emplace_back());
            network.replace(id, std::move(link));
        }
    }

    void readFeed(Scenario& scenario) {
        Statement stops = database_.prepare(
            "SELECT stop_id, own.stop_sequence, trip_id, next.stop_sequence FROM feed_stop AS own "
            "LEFT JOIN feed_next_trip AS next USING (train, position) WHERE train = ? ORDER BY position");
        for (Statement rows = database_.prepare("SELECT train, trip_id, route_id FROM feed_trip"); rows.step();) {
            TrainId train;
            rows.read(train);
            expect(train.index() < scenario.trains.size(), "a train is missing");
            FeedTrip& trip = scenario.feed.trips[train];
            rows.read(trip.tripId, trip.routeId);
            for (stops.with(train); stops.step();) {
                FeedStop& stop = trip.stops.emplace_back();
                stops.read(stop.stopId, stop.sequence, stop.nextTripId, stop.nextSequence);
            }
            expect(trip.stops.empty() || trip.stops.size() == scenario.trains[train].calls.size(),
                   "a train has lost a call");
        }
    }

    void readConditions(RowId id, std::vector<Disruption>& disruptions, Settings& settings) {
        Statement row = database_.prepare("SELECT now FROM conditions WHERE id = ?");
        expect(row.with(id).step(), "settings are missing");
        row.read(settings.now);
        if (Statement rules = database_.prepare("SELECT code FROM priority_rule WHERE conditions = ?");
            rules.with(id).step()) {
            std::string code;
            rules.read(code);
            expect(findPriorityRule(code).has_value(), "a priority rule is unknown");
            settings.priorityRule = *findPriorityRule(code);
        }
        if (Statement model = database_.prepare("SELECT foresight FROM passenger_model WHERE conditions = ?");
            model.with(id).step())
            model.read(settings.foresight);
        Statement values = database_.prepare("SELECT key, value FROM setting WHERE conditions = ?");
        for (values.with(id); values.step();) {
            std::string key;
            double value = 0;
            values.read(key, value);
            const SettingKey* setting = findSettingKey(key);
            if (setting == nullptr || !setting->accepts(value))
                database_.failAsDamaged("a setting is unknown or out of range");
            setting->write(settings, value);
        }
        Statement rows = database_.prepare(
            "SELECT link, starts, disruption.ends, tracks_left, latest_end.ends FROM disruption LEFT JOIN latest_end "
            "ON latest_end.disruption = id WHERE conditions = ? ORDER BY id");
        for (rows.with(id); rows.step();) {
            Disruption& disruption = disruptions.emplace_back();
            rows.read(disruption.link, disruption.start, disruption.end, disruption.tracksLeft, disruption.latestEnd);
            expect(disruption.link.index() < project_.scenario.network.links().size() && disruption.tracksLeft >= 0,
                   "a disruption is out of range");
        }
    }

    Plan readTimetable(RowId timetable) {
        Plan plan;
        expect(timetables_.with(timetable).step(), "a timetable is missing");
        timetables_.read(plan.circulated);
        plan.circulation = detail::readDuties(database_, timetable);
        for (const Duty& duty : plan.circulation) expectStation(duty.depot);
        readConcept(timetable, plan);
        for (trains_.with(timetable); trains_.step();) {
            Train& train = plan.trains.emplace_back();
            RowId id = 0;
            bool isBus = false;
            trains_.read(id, train.name, train.line, train.capacity, train.seats, isBus, train.original,
                         train.formedFrom, train.pool, train.startsWithReserve);
            train.mode = isBus ? Mode::Bus : Mode::Train;
            expect(train.capacity >= 0, "a capacity is out of range");
            for (calls_.with(id); calls_.step();) {
                Call& call = train.calls.emplace_back();
                calls_.read(call.station, call.arrival, call.departure, call.stop, call.board, call.alight, call.track,
                            call.plannedCall, call.capacity);
                expectStation(call.station);
            }
        }
        return plan;
    }

    [[nodiscard]] detail::Concept ordersIn(Statement& row) const {
        std::string csv;
        row.read(csv);
        return detail::readOrders(CsvReader(database_.path(), std::move(csv)), project_.scenario);
    }

    void readConcept(RowId timetable, Plan& plan) {
        Statement orders = database_.prepare("SELECT csv FROM concept WHERE timetable = ?");
        if (!orders.with(timetable).step()) return;
        plan.madeFrom = ordersIn(orders);
        Statement ends = database_.prepare(
            "SELECT ends, likelihood, passenger_cost, operating_cost, deviation FROM other_end WHERE timetable = ? "
            "ORDER BY id");
        for (ends.with(timetable); ends.step();) {
            auto& [end, likelihood, passengerCost, operatingCost, deviation] = plan.otherEnds.emplace_back();
            ends.read(end, likelihood, passengerCost, operatingCost, deviation);
        }
    }

    Plan readPlan(RowId timetable, const Situation& situation) { return checked(readTimetable(timetable), situation); }

    Plan checked(Plan plan, const Situation& situation) const {
        for (const Train& train : plan.trains)
            expect(!train.original || train.original->index() < situation.scenario().trains.size(),
                   "a train is missing");
        expect(checkStructure(situation, plan).empty(), "a plan does not fit the timetable");
        return plan;
    }

    void readRuns(const Situation& situation) {
        for (Statement rows = database_.prepare("SELECT id, started, conditions, replanned_at, in_force, outdated, "
                                                "preset, scope, seed, threads, seconds_limit, iteration_limit, "
                                                "iterations, seconds, progress, normal_passenger_cost, "
                                                "normal_operating_cost, normal_opt_outs FROM run ORDER BY id");
             rows.step();) {
            SearchRun& run = project_.runs.emplace_back();
            SearchOptions& options = run.options;
            SearchResult& result = run.result;
            RowId id = 0;
            RowId conditions = 0;
            RowId inForce = 0;
            rows.read(id, run.started, conditions, run.replannedAt, inForce, run.outdated, options.preset,
                      options.scope, options.seed, options.threads, options.seconds, options.iterations,
                      result.iterations, result.seconds, result.progress, result.normal.objectives.passengerCost,
                      result.normal.objectives.operatingCost, result.normal.optOuts);
            // Searches before format 5 knew only rules 1 to 7, and their passengers had foresight.
            run.settings.foresight = true;
            options.isLawfulEnough = !database_.prepare("SELECT run FROM runnable_run WHERE run = ?").with(id).step();
            if (Statement limit = database_.prepare("SELECT most FROM order_limit WHERE run = ?");
                limit.with(id).step())
                limit.read(options.mostOrders);
            readConditions(conditions, run.disruptions, run.settings);
            run.inForce = readPlan(inForce, situation);
            readFindings(id, situation, result);
        }
    }

    void readFindings(RowId run, const Situation& situation, SearchResult& result) {
        Statement uses = database_.prepare(
            "SELECT name, uses, successes, weight FROM operator_use "
            "LEFT JOIN operator_weight ON operator_use = id WHERE run = ? ORDER BY id");
        for (uses.with(run); uses.step();) {
            OperatorUse& use = result.operators.emplace_back();
            uses.read(use.name, use.uses, use.successes, use.weight);
        }
        Statement moments = database_.prepare("SELECT seconds, hypervolume FROM quality WHERE run = ? ORDER BY id");
        for (moments.with(run); moments.step();) {
            Quality& quality = result.quality.emplace_back();
            moments.read(quality.seconds, quality.hypervolume);
        }
        Statement plans = database_.prepare(
            "SELECT timetable, passenger_cost, operating_cost, deviation, opt_outs FROM plan WHERE run = ? ORDER BY "
            "timetable");
        for (plans.with(run); plans.step();) {
            RowId timetable = 0;
            Score score;
            plans.read(timetable, score.objectives.passengerCost, score.objectives.operatingCost,
                       score.objectives.deviation, score.optOuts);
            result.front.push_back(std::make_shared<ScoredPlan>(ScoredPlan{readPlan(timetable, situation), score}));
        }
    }

    void readDesk(const Situation& situation, Desk& desk) {
        Statement row = database_.prepare(
            "SELECT most_passenger_cost, most_operating_cost, most_deviation, limits_bind_search FROM desk");
        if (row.step()) row.read(desk.limits.most[0], desk.limits.most[1], desk.limits.most[2], desk.limitsBindSearch);
        Statement edited = database_.prepare("SELECT train FROM edited_train WHERE kept_plan = ? ORDER BY id");
        RowId id = 0;
        for (Statement rows = database_.prepare(
                 "SELECT timetable, name, note, pinned, is_draft, coalesce(version, 0) FROM kept_plan "
                 "LEFT JOIN issued_plan USING (timetable) ORDER BY timetable");
             rows.step();) {
            KeptPlan& kept = desk.plans.emplace_back();
            rows.read(id, kept.name, kept.note, kept.pinned, kept.isDraft, kept.version);
            kept.plan = std::make_shared<Plan>(readPlan(id, situation));
            for (edited.with(id); edited.step();) edited.read(kept.edited.emplace_back());
        }
        for (Statement rows = database_.prepare("SELECT time, recorded, version, text FROM log_entry ORDER BY id");
             rows.step();) {
            detail::LoggedEvent& entry = desk.log.emplace_back();
            rows.read(entry.time, entry.recorded, entry.version, entry.text);
        }
        for (Statement rows = database_.prepare("SELECT timetable, kind, label, whole FROM lock ORDER BY timetable");
             rows.step();) {
            Lock& lock = desk.locks.emplace_back();
            rows.read(id, lock.kind, lock.label, lock.whole);
            lock.trains = readTimetable(id).trains;
            // A lock's trains need not be in running order, so they are checked one by one and not as a plan.
            for (const Train& train : lock.trains) checked({{train}}, situation);
        }
        if (Statement locked = database_.prepare("SELECT csv FROM locked_orders"); locked.step())
            desk.lockedOrders = ordersIn(locked).orders;
        for (Statement rows = database_.prepare("SELECT kind FROM forbidden"); rows.step();) {
            std::string name;
            rows.read(name);
            const auto* kind =
                std::ranges::find(kForbiddable, name, [](MeasureKind candidate) { return nameOf(candidate); });
            if (kind == kForbiddable.end()) database_.failAsDamaged("a kind of measure is unknown");
            desk.forbidden.insert(*kind);
        }
    }

    Database& database_;
    Project project_;
    Statement timetables_ = database_.prepare("SELECT circulated FROM timetable WHERE id = ?");
    Statement trains_ = database_.prepare(
        "SELECT id, name, line, capacity, seats, is_bus, original, formed_from, pool, starts_with_reserve FROM train "
        "LEFT JOIN train_set ON train_set.train = id WHERE timetable = ? ORDER BY id");
    Statement calls_ = database_.prepare(
        "SELECT station, arrival, departure, stop, board, alight, track, planned_call, capacity FROM call WHERE train "
        "= ? ORDER BY position");
};

Project readScenarioInUse(Database& database) {
    // Everything is read in one transaction, so that a save from elsewhere cannot come between two tables.
    database.execute("BEGIN");
    detail::prepareForReading(database);
    // Damage to a page would otherwise show only as rows that are silently missing.
    std::string verdict;
    if (Statement check = database.prepare("PRAGMA main.quick_check(1)"); check.step()) check.read(verdict);
    if (verdict != "ok") database.failAsDamaged("its pages do not fit together");
    return ProjectReader(database).read();
}

}  // namespace

bool isProjectFile(const std::filesystem::path& path) {
    return path.extension() == ".turnback";
}

Project loadProject(const std::filesystem::path& file) {
    Database database(file, Database::Access::Existing);
    Project project = readScenarioInUse(database);
    for (Statement rows = database.prepare("SELECT project_file FROM other_scenario ORDER BY id"); rows.step();) {
        detail::Image image;
        rows.read(image.bytes);
        Database inner(database, image);
        project.others.push_back({std::make_shared<Project>(readScenarioInUse(inner))});
    }
    return project;
}

Project openProjectOrFolder(const std::filesystem::path& path) {
    std::error_code error;
    const bool isFile = std::filesystem::is_regular_file(path, error) ||
                        (isProjectFile(path) && !std::filesystem::is_directory(path, error));
    return isFile ? loadProject(path) : Project{readScenarioFolder(path)};
}

}  // namespace turnback
