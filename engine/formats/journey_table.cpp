#include "engine/formats/journey_table.h"

#include <cmath>
#include <unordered_map>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/passengers/priority_list.h"

namespace turnback::detail {
namespace {

constexpr const char* kWriteJourneysAgain = "Write the file again with the assign command, or remove it";

class JourneyReader {
public:
    JourneyReader(const std::filesystem::path& file, const Scenario& scenario, const Timetable& timetable)
        : csv_(file), scenario_(scenario), timetable_(timetable) {
        for (std::uint32_t position = 0; position < timetable.size(); ++position)
            positions_[timetable[position]->name] = position;
    }

    JourneysInForce read() {
        for (std::string_view number; csv_.next();) {
            if (std::exchange(number, csv_.text(journey_)) != number || journeys_.empty()) begin();
            csv_.text(train_).empty() ? void(journeys_.back().givesUp = true) : addRide(journeys_.back());
        }
        checkEnd();
        return std::move(journeys_);
    }

private:
    [[nodiscard]] const Call& endOf(const JourneyInForce::Ride& ride) const {
        return timetable_[ride.train]->calls[ride.alightCall];
    }

    void begin() {
        checkEnd();
        const int row = csv_.requiredInteger(row_, 1, static_cast<int>(scenario_.demand.size()));
        journeys_.push_back(
            {static_cast<std::uint32_t>(row - 1), csv_.requiredNumber(passengers_, 0, kMostPassengersInRow)});
    }

    void checkEnd() const {
        if (journeys_.empty() || journeys_.back().givesUp) return;
        const JourneyInForce& last = journeys_.back();
        if (endOf(last.rides.back()).station != scenario_.demand[last.demandRow].destination)
            csv_.fail(fmt::format("the journey of demand row {} before this line does not reach its destination",
                                  last.demandRow + 1),
                      kWriteJourneysAgain);
    }

    void addRide(JourneyInForce& journey) const {
        const auto found = positions_.find(csv_.text(train_));
        if (found == positions_.end())
            csv_.fail(fmt::format("the plan in force has no train \"{}\"", csv_.text(train_)), kWriteJourneysAgain);
        const std::vector<Call>& calls = timetable_[found->second]->calls;
        const int board = csv_.requiredInteger(board_, 1, static_cast<int>(calls.size()) - 1);
        const int alight = csv_.requiredInteger(alight_, board + 1, static_cast<int>(calls.size()));
        const Call& start = calls[static_cast<std::size_t>(board - 1)];
        const bool follows = journey.rides.empty() ? start.station == scenario_.demand[journey.demandRow].origin
                                                   : start.station == endOf(journey.rides.back()).station &&
                                                         start.departure >= endOf(journey.rides.back()).arrival;
        if (!follows || journey.givesUp)
            csv_.fail("the passengers are not there when this ride begins", kWriteJourneysAgain);
        journey.rides.push_back(
            {found->second, static_cast<std::uint32_t>(board - 1), static_cast<std::uint32_t>(alight - 1)});
    }

    CsvReader csv_;
    const Scenario& scenario_;
    const Timetable& timetable_;
    const CsvReader::Column journey_ = csv_.requiredColumn("journey");
    const CsvReader::Column row_ = csv_.requiredColumn("demand_row");
    const CsvReader::Column passengers_ = csv_.requiredColumn("passengers");
    const CsvReader::Column train_ = csv_.requiredColumn("train");
    const CsvReader::Column board_ = csv_.requiredColumn("board_call");
    const CsvReader::Column alight_ = csv_.requiredColumn("alight_call");
    std::unordered_map<std::string_view, std::uint32_t> positions_;
    JourneysInForce journeys_;
};

}  // namespace

void writeJourneys(const std::filesystem::path& file, const Timetable& timetable, const Assignment& assignment) {
    const bool continuesUsual = !assignment.journeys.empty() && assignment.journeys.front().usual;
    CsvWriter csv(std::string("journey,demand_row,passengers,cost,train,board_call,alight_call") +
                  (continuesUsual ? ",usual" : ""));
    std::size_t number = 0;
    for (const Journey& journey : assignment.journeys) {
        ++number;
        const auto write = [&](const auto&... ride) {
            csv.cells(number, journey.demandRow + 1, journey.passengers, std::round(journey.cost * 1e6) / 1e6);
            continuesUsual ? csv.row(ride..., journey.usual.value() + 1) : csv.row(ride...);
        };
        for (const Ride& ride : journey.rides)
            write(timetable[ride.train]->name, ride.boardCall + 1, ride.alightCall + 1);
        if (journey.rides.empty() || journey.gaveUp) write("", "", "");
    }
    writeFile(file, csv.text());
}

JourneysInForce readJourneys(const std::filesystem::path& file, const Scenario& scenario, const Timetable& timetable) {
    JourneysInForce journeys = JourneyReader(file, scenario, timetable).read();
    std::vector<double> carried(scenario.demand.size());
    for (const JourneyInForce& journey : journeys) carried[journey.demandRow] += journey.passengers;
    const PriorityList passengers(scenario, 1, PriorityRule::Random);
    for (const Group& group : passengers.groups()) {
        if (std::abs(carried[group.demandRow] - passengersOf(group.size)) > 1e-3)
            throw InputError(file, 0,
                             fmt::format("demand row {} has {:g} passengers, but its journeys have {:g}",
                                         group.demandRow + 1, passengersOf(group.size), carried[group.demandRow]),
                             kWriteJourneysAgain);
    }
    return journeys;
}

}  // namespace turnback::detail
