#include "engine/formats/train_tables.h"

#include <algorithm>
#include <unordered_map>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/formats/circulation_table.h"
#include "engine/formats/order_table.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/csv_writer.h"

namespace turnback {
namespace {

namespace fs = std::filesystem;

constexpr int kMostCapacity = 1'000'000'000;
constexpr int kMostCalls = 1'000'000;

enum class Source : std::uint8_t { Scenario, Plan, CirculatedPlan };

struct ListedTrain {
    Train train;
    FeedTrip trip;
    std::size_t line = 0;
    std::size_t lastCallLine = 0;
    /// False once one of its calls has been left out because of a fault.
    bool isWhole = true;
    std::optional<std::uint32_t> colour;
};

Mode readMode(const CsvReader& csv, const CsvReader::Column& column) {
    const std::string mode = lowerCase(csv.text(column));
    if (mode != "bus" && mode != "train" && !mode.empty())
        csv.fail(fmt::format("mode is \"{}\"", mode), "Give train or bus");
    return mode == "bus" ? Mode::Bus : Mode::Train;
}

std::optional<std::uint32_t> readColour(const CsvReader& csv, const CsvReader::Column& column) {
    const std::optional<std::uint32_t> colour = detail::parseColour(csv.text(column));
    if (!colour && !csv.text(column).empty())
        csv.fail(fmt::format("colour is \"{}\"", csv.text(column)), "Give six hexadecimal digits, such as #E2001A");
    return colour;
}

std::vector<ListedTrain> readTrainRows(const fs::path& path, const Scenario& scenario, Source source,
                                       InputFaults& faults) {
    CsvReader csv(path);
    csv.findHeader({"train", "line", "capacity"});
    const bool planned = source == Source::Scenario;
    const auto name = csv.requiredColumn("train");
    const auto line = planned ? csv.requiredColumn("line") : csv.column("line");
    const auto capacity = planned ? csv.requiredColumn("capacity") : csv.column("capacity");
    const auto seats = csv.column("seats");
    const auto mode = csv.column("mode");
    const auto original = csv.column("original");
    const auto formedFrom = csv.column("formed_from");
    const auto pool = csv.column("pool");
    const auto reserve = csv.column("reserve");
    const auto colour = csv.column("colour");
    const auto tripId = csv.column("trip_id");
    const auto routeId = csv.column("route_id");

    std::unordered_map<std::string_view, TrainId> originals;
    for (const TrainId id : scenario.trains.ids()) originals.emplace(scenario.trains[id].name, id);
    std::unordered_map<std::string_view, std::size_t> lines;
    std::vector<ListedTrain> trains;
    csv.forEachRow(faults, [&] {
        if (const auto [first, isNew] = lines.emplace(csv.requiredText(name), csv.line()); !isNew) {
            csv.fail(fmt::format("train \"{}\" is already on line {}", first->first, first->second),
                     "Give each train a name of its own");
        }
        Train train{std::string(csv.text(name)), std::string(csv.text(line)),
                    planned ? csv.requiredInteger(capacity, 0, kMostCapacity)
                            : csv.integer(capacity, 0, kMostCapacity).value_or(0),
                    csv.integer(seats, 0, kMostCapacity), readMode(csv, mode)};
        if (!planned && !csv.text(original).empty()) {
            const auto found = originals.find(csv.text(original));
            if (found == originals.end()) {
                csv.fail(fmt::format("original is \"{}\"", csv.text(original)),
                         "Name a train of the scenario, or leave it empty for an extra");
            }
            train.original = found->second;
        }
        train.pool = train.original ? scenario.trains[*train.original].pool : csv.text(pool);
        if (!planned) train.formedFrom = csv.text(formedFrom);
        if (!planned) train.startsWithReserve = csv.flag(reserve).value_or(false);
        trains.push_back({.train = std::move(train),
                          .trip = {std::string(csv.text(tripId)), std::string(csv.text(routeId))},
                          .line = csv.line(),
                          .colour = planned ? readColour(csv, colour) : std::nullopt});
    });
    return trains;
}

class CallReader {
public:
    CallReader(CsvReader& csv, const Network& network, Source source) : csv_(csv), network_(network), source_(source) {}

    void readInto(std::vector<ListedTrain>& trains, InputFaults& faults) {
        std::unordered_map<std::string, ListedTrain*> byName;
        for (ListedTrain& listed : trains) byName.emplace(listed.train.name, &listed);
        for (ListedTrain& listed : trains) byName.emplace(lowerCase(listed.train.name), &listed);
        // With a station or link missing, every train over it would seem to be at fault.
        const bool checksRoutes = source_ == Source::Scenario && !faults.hasGaps();
        csv_.forEachRow(faults, [&] {
            auto found = byName.find(std::string(csv_.requiredText(train_)));
            if (found == byName.end()) found = byName.find(lowerCase(csv_.text(train_)));
            if (found == byName.end())
                csv_.fail(fmt::format("train is \"{}\"", csv_.text(train_)), "Give a train that trains.csv lists");
            ListedTrain& listed = *found->second;
            const bool wasWhole = std::exchange(listed.isWhole, false);
            const Call call = readCall(listed.train);
            if (checksRoutes && wasWhole) checkPlannedCall(listed.train, call);
            listed.isWhole = wasWhole;
            listed.train.calls.push_back(call);
            listed.lastCallLine = csv_.line();
            if (!listed.trip.tripId.empty()) {
                constexpr int kMost = std::numeric_limits<int>::max();
                listed.trip.stops.push_back({std::string(csv_.text(stopId_)), csv_.integer(stopSequence_, 0, kMost),
                                             std::string(csv_.text(nextTripId_)),
                                             csv_.integer(nextSequence_, 0, kMost)});
            }
        });
    }

private:
    Call readCall(const Train& train) const {
        const std::optional<Time> arrival = csv_.time(arrival_);
        const std::optional<Time> departure = csv_.time(departure_);
        if (!arrival && !departure) csv_.fail("the call has no time", "Give its arrival or its departure");
        Call call{csv_.station(station_, network_), arrival ? *arrival : *departure, departure ? *departure : *arrival};
        call.stop = csv_.flag(stop_).value_or(true);
        call.board = csv_.flag(board_).value_or(true) && call.stop;
        call.alight = csv_.flag(alight_).value_or(true) && call.stop;
        call.track = static_cast<std::uint8_t>(csv_.integer(track_, 0, kMostTracks).value_or(0));
        if (source_ == Source::CirculatedPlan) call.capacity = csv_.integer(capacity_, 0, kMostCapacity);
        if (const auto number = train.original ? csv_.integer(plannedCall_, 1, kMostCalls) : std::nullopt) {
            call.plannedCall = static_cast<std::uint32_t>(*number - 1);
        }
        // In a plan this counts as a broken rule, which the rule checker reports with a better message.
        if (source_ == Source::Scenario && call.departure < call.arrival)
            csv_.fail("the train leaves before it arrives", "Correct the times; after midnight they go on as 24:00");
        return call;
    }

    void checkPlannedCall(const Train& train, const Call& call) const {
        if (train.calls.empty()) {
            if (!call.stop)
                csv_.fail(fmt::format("train {} begins with a pass", train.name), "Make its first call a stop");
            return;
        }
        const Call& before = train.calls.back();
        const std::string step = network_[before.station].code + " to " + network_[call.station].code;
        const std::optional<LinkId> link = network_.findLink(before.station, call.station);
        if (!link) {
            csv_.fail(fmt::format("train {} runs from {}, which no link joins", train.name, step),
                      "Add the link to links.csv, or list the stations that the train passes, with stop 0");
        }
        if (network_[*link].tracks == 0 && !train.isBus()) {
            csv_.fail(fmt::format("train {} runs from {}, which is a road", train.name, step),
                      "Give the link tracks, or set the train's mode to bus");
        }
        if (call.arrival <= before.departure) {
            csv_.fail(
                fmt::format("train {} arrives at {} but left the station before at {}", train.name,
                            formatTime(call.arrival), formatTime(before.departure)),
                "List calls in running order and let every leg take some time; after midnight times go on as 24:00");
        }
    }

    CsvReader& csv_;
    const Network& network_;
    Source source_;
    CsvReader::Column train_ = csv_.requiredColumn("train");
    CsvReader::Column station_ = csv_.requiredColumn("station");
    CsvReader::Column arrival_ = csv_.column("arrival");
    CsvReader::Column departure_ = csv_.column("departure");
    CsvReader::Column stop_ = csv_.column("stop");
    CsvReader::Column board_ = csv_.column("board");
    CsvReader::Column alight_ = csv_.column("alight");
    CsvReader::Column track_ = csv_.column("track");
    CsvReader::Column capacity_ = csv_.column("capacity");
    CsvReader::Column plannedCall_ = csv_.column("planned_call");
    CsvReader::Column stopId_ = csv_.column("stop_id");
    CsvReader::Column stopSequence_ = csv_.column("stop_sequence");
    CsvReader::Column nextTripId_ = csv_.column("next_trip_id");
    CsvReader::Column nextSequence_ = csv_.column("next_stop_sequence");
};

std::vector<ListedTrain> readTrains(const fs::path& folder, const Scenario& scenario, Source source,
                                    InputFaults& faults) {
    std::vector<ListedTrain> trains = readTrainRows(folder / "trains.csv", scenario, source, faults);
    // A plan that only cancels has no calls to list.
    if (source == Source::Scenario || fs::exists(folder / "calls.csv")) {
        CsvReader calls(folder / "calls.csv");
        calls.findHeader({"train", "station"});
        CallReader(calls, scenario.network, source).readInto(trains, faults);
    }
    for (ListedTrain& listed : trains) {
        std::vector<Call>& calls = listed.train.calls;
        if (calls.size() < 2) continue;
        calls.front().arrival = calls.front().departure;
        calls.back().departure = calls.back().arrival;
    }
    return trains;
}

CsvWriter& writeTrainCells(CsvWriter& csv, const Train& train) {
    return csv.cells(train.name, train.line, train.capacity, train.seats, train.isBus() ? "bus" : "train");
}

CsvWriter& writeCallCells(CsvWriter& csv, const Network& network, const Train& train, std::size_t index) {
    const Call& call = train.calls[index];
    const auto when = [](bool shown, auto value) { return shown ? std::optional(value) : std::nullopt; };
    return csv.cells(train.name, network[call.station].code, when(index > 0, call.arrival),
                     when(index == 0 || index < train.legCount(), call.departure), call.stop, call.board, call.alight,
                     when(call.track > 0, call.track));
}

const std::string kTrainColumns = "train,line,capacity,seats,mode";
const std::string kCallColumns = "train,station,arrival,departure,stop,board,alight,track";

bool goesOnAsAnotherTrip(const FeedTrip& trip) {
    return std::ranges::any_of(trip.stops, [](const FeedStop& stop) { return !stop.nextTripId.empty(); });
}

}  // namespace

void detail::readPlannedTrains(const fs::path& folder, Scenario& scenario, InputFaults& faults) {
    std::vector<ListedTrain> trains = readTrains(folder, scenario, Source::Scenario, faults);
    if (faults.hasGaps()) return;
    for (ListedTrain& listed : trains) {
        const Train& train = listed.train;
        if (train.calls.size() < 2) {
            faults.add({folder / "trains.csv", listed.line,
                        fmt::format("train {} has fewer than two calls", train.name),
                        "List its calls in calls.csv, or remove it"});
        } else if (!train.calls.back().stop) {
            faults.add({folder / "calls.csv", listed.lastCallLine, fmt::format("train {} ends with a pass", train.name),
                        "Make its last call a stop"});
        } else {
            if (listed.colour) scenario.lineColours.emplace(train.line, *listed.colour);
            scenario.addTrain(std::move(listed.train), std::move(listed.trip));
        }
    }
}

void detail::writePlannedTrains(const fs::path& folder, const Scenario& scenario) {
    const bool fromFeed =
        std::ranges::any_of(scenario.feed.trips, [](const FeedTrip& trip) { return !trip.tripId.empty(); });
    const bool hasBlocks = std::ranges::any_of(scenario.feed.trips, goesOnAsAnotherTrip);
    const bool hasPools = std::ranges::any_of(scenario.trains, [](const Train& train) { return !train.pool.empty(); });
    const auto& colours = scenario.lineColours;
    const auto colourOf = [&](const std::string& line) {
        return colours.contains(line) ? formatColour(colours.at(line)) : "";
    };
    CsvWriter trains(kTrainColumns + (fromFeed ? ",trip_id,route_id" : "") + (hasPools ? ",pool" : "") +
                     (colours.empty() ? "" : ",colour"));
    CsvWriter calls(kCallColumns + (fromFeed ? ",stop_id,stop_sequence" : "") +
                    (hasBlocks ? ",next_trip_id,next_stop_sequence" : ""));
    for (const Train& train : scenario.trains) {
        const FeedTrip& trip = scenario.feed.trips[*train.original];
        writeTrainCells(trains, train);
        if (fromFeed) trains.cells(trip.tripId, trip.routeId);
        if (hasPools) trains.cells(train.pool);
        if (!colours.empty()) trains.cells(colourOf(train.line));
        trains.row();
        for (std::size_t call = 0; call < train.calls.size(); ++call) {
            const FeedStop stop = trip.stops.empty() ? FeedStop() : trip.stops[call];
            writeCallCells(calls, scenario.network, train, call);
            if (fromFeed) calls.cells(stop.stopId, stop.sequence);
            if (hasBlocks) calls.cells(stop.nextTripId, stop.nextSequence);
            calls.row();
        }
    }
    writeFile(folder / "trains.csv", trains.text());
    writeFile(folder / "calls.csv", calls.text());
}

Plan readPlanFolder(const fs::path& folder, const Scenario& scenario) {
    Plan plan{.circulated = fs::exists(folder / "circulation.csv")};
    InputFaults faults;
    faults.attempt([&] {
        for (ListedTrain& listed :
             readTrains(folder, scenario, plan.circulated ? Source::CirculatedPlan : Source::Plan, faults))
            plan.trains.push_back(std::move(listed.train));
    });
    if (plan.circulated)
        plan.circulation = detail::readPlanCirculation(folder / "circulation.csv", scenario.network, faults);
    if (fs::exists(folder / "orders.csv"))
        faults.attempt([&] { plan.madeFrom = detail::readOrders(CsvReader(folder / "orders.csv"), scenario); });
    faults.raise();
    return plan;
}

void writePlanFolder(const fs::path& folder, const Scenario& scenario, const Plan& plan) {
    detail::protectFleet(folder);
    if (fs::exists(folder / "stations.csv"))
        throw InputError(folder, 0, "this is a scenario, whose timetable the plan would replace",
                         "Name another folder");
    CsvWriter trains(kTrainColumns + ",original,formed_from,reserve,pool");
    CsvWriter calls(kCallColumns + ",capacity,planned_call");
    for (const Train& train : plan.trains) {
        writeTrainCells(trains, train)
            .row(train.original ? scenario.trains[*train.original].name : "", train.formedFrom,
                 train.startsWithReserve ? "1" : "", train.pool);
        for (std::size_t index = 0; index < train.calls.size(); ++index) {
            const Call& call = train.calls[index];
            writeCallCells(calls, scenario.network, train, index)
                .row(call.capacity, call.plannedCall ? std::optional(*call.plannedCall + 1) : std::nullopt);
        }
    }
    writeFile(folder / "trains.csv", trains.text());
    writeFile(folder / "calls.csv", calls.text());
    detail::writePlanCirculation(folder / "circulation.csv", scenario, plan);
    // Orders left by an earlier plan would be taken for this one's.
    std::error_code absent;
    plan.madeFrom ? writeFile(folder / "orders.csv", detail::ordersTable(scenario.network, *plan.madeFrom))
                  : void(fs::remove(folder / "orders.csv", absent));
}

}  // namespace turnback
