#include "engine/formats/order_table.h"

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/orders/sentences.h"

namespace turnback::detail {
namespace {

class OrderReader {
public:
    OrderReader(CsvReader& csv, const Scenario& scenario) : csv_(csv), scenario_(scenario) {}

    [[nodiscard]] Order read() const {
        using enum Order::Kind;
        constexpr int kMostInAnOrder = 1000;
        const std::optional<Order::Kind> kind = findOrderKind(lowerCase(csv_.requiredText(kind_)));
        if (!kind)
            csv_.fail(fmt::format("there is no order \"{}\"", csv_.text(kind_)),
                      "Give turn, end, cancel, divert, thin, wait, share, drop, stop, reserve, shuttle, bus, keep or "
                      "ban");
        const int usualCount = kind == Thin ? 2 : kind == Share || (kind >= Reserve && kind <= Bus) ? 1 : 0;
        const std::optional<double> span = csv_.number(minutes_, 0, kMostInAnOrder);
        const Order order{.kind = *kind,
                          .station = stationIn(station_),
                          .to = stationIn(to_),
                          .train = std::string(csv_.text(train_)),
                          .lines = linesIn(csv_.text(line_)),
                          .pool = std::string(csv_.text(pool_)),
                          .via = via(),
                          .stops = csv_.flag(stops_).value_or(kind == Bus),
                          .count = csv_.integer(count_, 1, kMostInAnOrder).value_or(usualCount),
                          .span = span ? std::optional(atLeastMinutes(*span)) : std::nullopt,
                          .from = csv_.time(from_),
                          .trips = csv_.integer(trips_, 1, kMostInAnOrder),
                          .measure = lowerCase(csv_.text(measure_))};
        if (const std::string fault = faultOf(scenario_, order); !fault.empty())
            csv_.fail(fmt::format("this order to {} cannot be given: {}", nameOf(order.kind), fault),
                      "Correct the row; the manual's page on concepts lists what each order needs");
        return order;
    }

private:
    [[nodiscard]] std::optional<StationId> stationIn(const CsvReader::Column& column) const {
        return csv_.text(column).empty() ? std::nullopt : std::optional(csv_.station(column, scenario_.network));
    }

    /// A line's own name may have a bar in it.
    [[nodiscard]] std::vector<std::string> linesIn(std::string_view cell) const {
        const bool isOneLine = !cell.empty() && std::ranges::count(scenario_.trains, cell, &Train::line) > 0;
        return isOneLine ? std::vector{std::string(cell)} : splitAtBars(cell);
    }

    [[nodiscard]] std::vector<StationId> via() const {
        std::vector<StationId> stations;
        for (const std::string& code : splitAtBars(csv_.text(via_))) {
            const std::optional<StationId> station = scenario_.network.findStation(code);
            if (!station) csv_.fail(fmt::format("via has \"{}\"", code), "Give station codes, with | between them");
            stations.push_back(*station);
        }
        return stations;
    }

    CsvReader& csv_;
    const Scenario& scenario_;
    const CsvReader::Column kind_ = csv_.requiredColumn("order");
    const CsvReader::Column line_ = csv_.column("line");
    const CsvReader::Column pool_ = csv_.column("pool");
    const CsvReader::Column train_ = csv_.column("train");
    const CsvReader::Column station_ = csv_.column("station");
    const CsvReader::Column to_ = csv_.column("to");
    const CsvReader::Column via_ = csv_.column("via");
    const CsvReader::Column stops_ = csv_.column("stops");
    const CsvReader::Column count_ = csv_.column("count");
    const CsvReader::Column minutes_ = csv_.column("minutes");
    const CsvReader::Column from_ = csv_.column("from");
    const CsvReader::Column trips_ = csv_.column("trips");
    const CsvReader::Column measure_ = csv_.column("measure");
};

}  // namespace

Concept readOrders(CsvReader&& csv, const Scenario& scenario) {
    csv.findHeader({"order"});
    const OrderReader reader(csv, scenario);
    Concept orders;
    csv.forEachRow([&] { orders.orders.push_back(reader.read()); });
    return orders;
}

std::string ordersTable(const Network& network, const Concept& orders) {
    CsvWriter csv("order,line,pool,train,station,to,via,stops,count,minutes,from,trips,measure");
    const auto codeOf = [&](std::optional<StationId> station) { return station ? network[*station].code : ""; };
    for (const Order& order : orders.orders) {
        std::vector<std::string> via;
        std::ranges::transform(order.via, std::back_inserter(via), codeOf);
        const bool mayStop = order.kind == Order::Kind::Divert || order.kind == Order::Kind::Bus;
        csv.row(nameOf(order.kind), joinWithBars(order.lines), order.pool, order.train, codeOf(order.station),
                codeOf(order.to), joinWithBars(via), mayStop ? std::optional(order.stops) : std::nullopt,
                order.count > 0 ? std::optional(order.count) : std::nullopt,
                order.span ? std::optional(inMinutes(*order.span)) : std::nullopt, order.from, order.trips,
                order.measure);
    }
    return csv.text();
}

}  // namespace turnback::detail
