#include "engine/io/demand_table.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "engine/io/csv_reader.h"
#include "engine/io/text.h"
#include "engine/model/random.h"

namespace turnback {
namespace {

using Column = CsvReader::Column;

/// One group for every ten minutes is finer than most timetables, and keeps a day's groups few.
constexpr int kMostGroupsPerHour = 6;

class StationNames {
public:
    explicit StationNames(const Scenario& scenario) : network_(scenario.network) {
        for (const StationId id : network_.stations().ids()) {
            add(network_[id].code, id);
            add(network_[id].name, id);
        }
        for (const Train& train : scenario.trains) {
            const std::vector<FeedStop>& stops = scenario.feed.trips[*train.original].stops;
            for (std::size_t call = 0; call < stops.size(); ++call) add(stops[call].stopId, train.calls[call].station);
        }
    }

    [[nodiscard]] std::optional<StationId> find(std::string_view text) const {
        if (const auto exact = network_.findStation(text)) return exact;
        const auto found = others_.find(lowerCase(text));
        return found == others_.end() ? std::nullopt : found->second;
    }

private:
    /// A name that two stations share stands for neither.
    void add(std::string_view name, StationId station) {
        if (name.empty()) return;
        if (const auto [entry, isNew] = others_.emplace(lowerCase(name), station); !isNew && entry->second != station)
            entry->second.reset();
    }

    const Network& network_;
    std::map<std::string, std::optional<StationId>> others_;
};

struct Layout {
    Column origin;
    Column destination;
    Column when;
    Column count;
    Column date;
    bool hasHeader = true;
};

Column firstOf(const CsvReader& csv, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (Column column = csv.column(name); column.exists()) return column;
    }
    return {};
}

Layout findLayout(const CsvReader& csv) {
    Layout layout{firstOf(csv, {"origin", "from", "entry"}), firstOf(csv, {"destination", "to", "exit"}),
                  firstOf(csv, {"time", "hour"}), firstOf(csv, {"passengers", "trips", "count", "riders"}),
                  firstOf(csv, {"date", "day"})};
    if (layout.origin.exists() && layout.destination.exists() && layout.when.exists() && layout.count.exists())
        return layout;

    const auto cell = [&](std::size_t index) { return csv.text({"", index}); };
    const std::size_t first = csv.columnCount() == 5 ? 1 : 0;
    if (csv.columnCount() != first + 4 || !parseNumber(cell(first + 3))) {
        csv.fail("the columns cannot be told apart",
                 "Begin with the header origin,destination,hour,passengers (or time for hour), or give rows of date, "
                 "hour, origin, destination, count");
    }
    const bool timeComesThird = parseTime(cell(first + 2)) ||
                                (parseNumber(cell(first + 2)) && !parseNumber(cell(first)) && !parseTime(cell(first)));
    const std::size_t origin = timeComesThird ? first : first + 1;
    return {{"origin", origin},
            {"destination", origin + 1},
            {"hour", timeComesThird ? first + 2 : first},
            {"the count", first + 3},
            first > 0 ? Column{"date", 0} : Column(),
            false};
}

class DemandReader {
public:
    DemandReader(const std::filesystem::path& file, const Scenario& scenario)
        : csv_(file), names_(scenario), layout_(findLayout(csv_)) {
        for (const Train& train : scenario.trains) {
            firstDeparture_ = std::min(firstDeparture_, train.calls.front().departure);
            lastArrival_ = std::max(lastArrival_, train.calls.back().arrival);
        }
    }

    DemandImport read() {
        for (bool more = !layout_.hasHeader || csv_.next(); more; more = csv_.next()) readRow();
        if (result_.rows.empty()) {
            throw InputError(csv_.fileName(), 0,
                             unknown_.empty() ? "it has no passengers between two stations"
                                              : "its stations are not the scenario's: " + listUnknown(),
                             "Give counts between stations by their codes or names in stations.csv");
        }
        std::ranges::stable_sort(result_.rows, {}, &DemandRow::desiredDeparture);
        note(read_ - sameStation_ - unmatched_,
             fmt::format("of {} passengers imported, in {} groups", formatCount(read_),
                         formatCount(static_cast<double>(result_.rows.size()))));
        note(sameStation_, "left out: they end where they begin");
        note(unmatched_, "left out: no station is called " + listUnknown());
        note(afterMidnight_, "counted after midnight were moved to the end of the service day");
        return std::move(result_);
    }

private:
    void note(double passengers, const std::string& what) {
        if (passengers > 0) result_.report.push_back(fmt::format("{} {}.", formatCount(passengers), what));
    }

    [[nodiscard]] std::string listUnknown() const {
        constexpr std::size_t kMostListed = 20;
        std::vector<std::string> listed(unknown_.begin(), unknown_.end());
        if (listed.size() > kMostListed) {
            listed.resize(kMostListed);
            listed.push_back(fmt::format("and {} more", unknown_.size() - kMostListed));
        }
        return fmt::format("{}", fmt::join(listed, ", "));
    }

    std::optional<StationId> station(const Column& column) {
        const std::optional<StationId> found = names_.find(csv_.requiredText(column));
        if (!found) unknown_.emplace(csv_.text(column));
        return found;
    }

    void readRow() {
        if (!date_) date_ = csv_.text(layout_.date);
        if (*date_ != csv_.text(layout_.date)) {
            csv_.fail(fmt::format("the date changes from {} to {}", *date_, csv_.text(layout_.date)),
                      "Keep the rows of one day");
        }
        const double count = csv_.requiredNumber(layout_.count, 0, kMostPassengersInRow);
        const bool isClockTime = csv_.text(layout_.when).find(':') != std::string_view::npos;
        const bool isHourly = !isClockTime || (layout_.when.name == "hour" && layout_.hasHeader);
        Time time =
            isClockTime ? csv_.requiredTime(layout_.when) : timeOfDay(csv_.requiredInteger(layout_.when, 0, 47), 0);
        const std::optional<StationId> origin = station(layout_.origin);
        const std::optional<StationId> destination = station(layout_.destination);
        read_ += count;
        if (!origin || !destination) {
            unmatched_ += count;
        } else if (origin == destination) {
            sameStation_ += count;
        } else if (count > 0) {
            // Gates count by the calendar, but the last trains belong to the day before.
            if (time + minutes(60) <= firstDeparture_ && time + minutes(24 * 60) <= lastArrival_) {
                time += minutes(24 * 60);
                afterMidnight_ += count;
            }
            if (isHourly) return spread({*origin, *destination, time, count});
            result_.rows.push_back({*origin, *destination, time, count});
        }
    }

    /// Evenly spaced groups of whole passengers. Each row has its own offset, or all would want the same train.
    void spread(const DemandRow& hour) {
        const int whole = static_cast<int>(hour.passengers);
        const int groups = std::clamp(whole, 1, kMostGroupsPerHour);
        Random random(hour.origin.index() << 32U | hour.destination.index(),
                      static_cast<std::uint64_t>(secondsOf(hour.desiredDeparture)));
        const int offset = random.between(0, 59);
        const int carry = random.between(0, groups - 1);
        for (int group = 0; group < groups; ++group) {
            const int share = (whole * (group + 1) + carry) / groups - (whole * group + carry) / groups;
            result_.rows.push_back({hour.origin, hour.destination,
                                    hour.desiredDeparture + minutes((60 * group + offset) / groups),
                                    share + (group == 0 ? hour.passengers - whole : 0)});
        }
    }

    CsvReader csv_;
    StationNames names_;
    Layout layout_;
    Time firstDeparture_ = kLatestTime;
    Time lastArrival_;
    std::optional<std::string_view> date_;
    std::set<std::string> unknown_;
    double read_ = 0;
    double sameStation_ = 0;
    double unmatched_ = 0;
    double afterMidnight_ = 0;
    DemandImport result_;
};

}  // namespace

DemandImport importDemandTable(const std::filesystem::path& file, const Scenario& scenario) {
    return DemandReader(file, scenario).read();
}

}  // namespace turnback
