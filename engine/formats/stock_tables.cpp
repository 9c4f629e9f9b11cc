#include "engine/formats/stock_tables.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/stock/loop/extra_stops.h"

namespace turnback {

void writeStockTables(const std::filesystem::path& folder, const Network& network, const StockReport& report) {
    CsvWriter trips("train,from,departure,to,arrival,composition,before,capacity,seats,load,refused");
    for (const StockTrip& trip : report.trips)
        trips.row(trip.train, network[trip.from].code, trip.departure, network[trip.to].code, trip.arrival,
                  trip.composition, trip.before, trip.capacity, trip.seats, trip.load, trip.refused);
    CsvWriter orders("time,station,train,change,order");
    for (const ShuntingMove& order : report.orders)
        orders.row(order.time, network[order.station].code, order.train, nameOf(order.change), order.text);
    CsvWriter depots("station,type,start,end,wanted");
    for (const DepotDay& depot : report.depots)
        depots.row(network[depot.station].code, depot.type, depot.stock.front().second, depot.stock.back().second,
                   depot.wanted);
    writeFile(folder / "stock-trips.csv", trips.text());
    writeFile(folder / "stock-orders.csv", orders.text());
    writeFile(folder / "stock-depots.csv", depots.text());
}

std::vector<ExtraStop> readExtraStops(const std::filesystem::path& file, const Situation& situation, const Plan& plan) {
    CsvReader csv(file);
    const auto stationColumn = csv.requiredColumn("station");
    const auto trainColumn = csv.column("train");
    const std::vector<ExtraStop> possible = possibleStops(situation, plan);
    std::vector<ExtraStop> stops;
    csv.forEachRow([&] {
        const StationId station = csv.station(stationColumn, situation.network());
        const std::string name(csv.text(trainColumn));
        if (name.empty()) {
            std::ranges::copy_if(possible, std::back_inserter(stops),
                                 [&](const ExtraStop& stop) { return stop.station == station; });
            return;
        }
        const Train* train = situation.findRunning(plan, name);
        if (train == nullptr || !detail::stock::findPass(situation, *train, station))
            csv.fail(fmt::format("no train \"{}\" has yet to pass {} without stopping", name,
                                 situation.network()[station].label()),
                     "Name a train of the plan and a station that it passes");
        stops.push_back({name, station});
    });
    return stops;
}

}  // namespace turnback
