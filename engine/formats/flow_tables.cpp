#include "engine/formats/flow_tables.h"

#include <cmath>

#include "engine/base/files.h"
#include "engine/formats/journey_table.h"
#include "engine/formats/results.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/passengers/flows/delays.h"
#include "engine/passengers/flows/left_behind.h"
#include "engine/passengers/flows/station_flows.h"
#include "engine/passengers/flows/train_flows.h"

namespace turnback {
namespace {

namespace fs = std::filesystem;

double rounded(double figure) {
    // Adding zero turns a negative zero into one that prints without a sign.
    return std::round(figure * 1e4) / 1e4 + 0.0;
}

std::string codeAt(const Network& network, StationId station) {
    return guardedForSpreadsheets(network[station].code);
}

std::string stopsTable(const Network& network, const Flows& flows) {
    CsvWriter csv("train,call,station,arrival,departure,alighting,boarding,refused,on_board");
    const std::vector<std::vector<CallFlow>> trains = callFlowsOf(flows);
    for (std::size_t index = 0; index < trains.size(); ++index) {
        const Train& train = *flows.timetable[index];
        for (std::size_t number = 0; number < train.calls.size(); ++number) {
            const Call& call = train.calls[number];
            const CallFlow& flow = trains[index][number];
            if (!call.stop) continue;
            csv.row(guardedForSpreadsheets(train.name), number + 1, codeAt(network, call.station), call.arrival,
                    call.departure, rounded(flow.alighting), rounded(flow.boarding), rounded(flow.refused),
                    rounded(flow.onBoard));
        }
    }
    return csv.text();
}

std::string pairsTable(const Scenario& scenario, const Flows& flows) {
    CsvWriter csv("origin,destination,passengers,delay_minutes,gave_up");
    for (const auto& [trip, flow] : odFlowsOf(scenario, flows)) {
        csv.row(codeAt(scenario.network, trip.first), codeAt(scenario.network, trip.second), rounded(flow.passengers),
                rounded(flow.delayMinutes), rounded(flow.gaveUp));
    }
    return csv.text();
}

std::string stationsTable(const Scenario& scenario, const Flows& flows) {
    CsvWriter csv("station,time,waiting,stranded,on_platform");
    const IdVector<StationId, StationFlows> stations = stationFlowsOf(scenario, flows);
    const IdVector<StationId, DayCurve> crowds = detail::crowdsOf(scenario, flows);
    for (const StationId station : stations.ids()) {
        const auto& [waiting, stranded] = stations[station];
        const DayCurve& crowd = crowds[station];
        const Time end(minutes(static_cast<int>(
            std::max({waiting.byMinute().size(), stranded.byMinute().size(), crowd.byMinute().size()}))));
        std::array<double, 3> before{};
        for (Time time; time < end; time += minutes(1)) {
            const std::array counts{rounded(waiting.at(time)), rounded(stranded.at(time)), rounded(crowd.at(time))};
            if (std::exchange(before, counts) != counts)
                csv.row(codeAt(scenario.network, station), time, counts[0], counts[1], counts[2]);
        }
    }
    return csv.text();
}

std::string leftBehindTable(const Scenario& scenario, const Flows& flows) {
    CsvWriter csv("train,station,full_from,origin,destination,passengers,instead,delay_minutes");
    const Network& network = scenario.network;
    for (const detail::LeftBehind& left : detail::leftBehindIn(scenario, flows)) {
        csv.row(guardedForSpreadsheets(left.train->name), codeAt(network, left.station),
                left.fullFrom ? codeAt(network, *left.fullFrom) : "", codeAt(network, left.pair.first),
                codeAt(network, left.pair.second), rounded(left.passengers),
                left.instead != nullptr ? guardedForSpreadsheets(left.instead->name) : "", rounded(left.delay));
    }
    return csv.text();
}

void addSpreads(CsvWriter& csv, const IndicatorSpreads& spreads, const auto&... keys) {
    for (std::size_t index = 0; index < kIndicatorCodes.size(); ++index) {
        const Spread& spread = spreads[index];
        csv.row(keys..., kIndicatorCodes.at(index), rounded(spread.mean), rounded(spread.standardDeviation),
                rounded(spread.least), rounded(spread.lowerQuartile), rounded(spread.median),
                rounded(spread.upperQuartile), rounded(spread.most));
    }
}

}  // namespace

void writeFlows(const fs::path& folder, const Scenario& scenario, const Flows& flows) {
    writeAssignment(folder, scenario.network, flows.timetable, flows.assignment);
    writeFile(folder / "stops.csv", stopsTable(scenario.network, flows));
    writeFile(folder / "pairs.csv", pairsTable(scenario, flows));
    writeFile(folder / "stations_over_time.csv", stationsTable(scenario, flows));
    writeFile(folder / "left_behind.csv", leftBehindTable(scenario, flows));
    // Tables left by an earlier run would be mistaken for results of this one.
    std::error_code absent;
    for (const char* table :
         {"usual-journeys.csv", "gaps.csv", "realisations.csv", "spread_by_pair.csv", "spread_by_row.csv"})
        fs::remove(folder / table, absent);
    if (flows.usual)
        detail::writeJourneys(folder / "usual-journeys.csv", flows.usual->timetable, flows.usual->assignment);
    if (!flows.convergence) return;
    CsvWriter gaps("iteration,gap");
    std::size_t iteration = 0;
    for (const double gap : flows.convergence->gaps) gaps.row(++iteration, gap);
    writeFile(folder / "gaps.csv", gaps.text());
}

void writeRealisations(const fs::path& folder, const Scenario& scenario, std::span<const Realisations> rules) {
    const std::string spread =
        "passengers,indicator,mean,standard_deviation,least,lower_quartile,median,upper_quartile,most";
    const Network& network = scenario.network;
    CsvWriter outcomes("rule,seed,avg,uns,del");
    CsvWriter trips("rule,origin,destination," + spread);
    CsvWriter rows("rule,demand_row," + spread);
    for (const Realisations& result : rules) {
        const std::string_view rule = codeOf(result.rule);
        for (const auto& [seed, indicators] : result.outcomes)
            outcomes.row(rule, seed, rounded(indicators.average), rounded(indicators.unserved),
                         rounded(indicators.delay));
        for (const auto& [trip, passengers, spreads] : result.byTrip)
            addSpreads(trips, spreads, rule, codeAt(network, trip.first), codeAt(network, trip.second), passengers);
        for (const auto& [row, spreads] : result.byRow)
            addSpreads(rows, spreads, rule, row + 1, scenario.demand[row].passengers);
    }
    writeFile(folder / "realisations.csv", outcomes.text());
    writeFile(folder / "spread_by_pair.csv", trips.text());
    writeFile(folder / "spread_by_row.csv", rows.text());
}

}  // namespace turnback
