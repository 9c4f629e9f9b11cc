#include "engine/import/demand/tally.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/base/input_error.h"
#include "engine/base/random.h"
#include "engine/base/text.h"

namespace turnback::detail::demand {
namespace {

namespace fs = std::filesystem;

/// One group for every ten minutes is finer than most timetables, and keeps a day's groups few.
constexpr int kMostGroupsPerHour = 6;
constexpr int kMostGroupsPerDay = 100;
constexpr int kSmallestDailyGroup = 3;
constexpr std::size_t kMostListed = 20;
constexpr Seconds kDay = minutes(24 * 60);

/// Whether "code" begins a word of the file name, as in "station-codes.csv" but not in "postcodes.csv".
bool isNameOfCodeList(std::string_view name) {
    const std::size_t word = name.find("code");
    if (word == std::string_view::npos) return false;
    const std::string_view before = name.substr(0, word);
    return before.empty() || before.back() < 'a' || before.ends_with("station") || before.ends_with("stop");
}

fs::path codeListBeside(const fs::path& file) {
    std::vector<fs::path> found;
    std::error_code unreadable;
    for (const fs::directory_entry& entry : fs::directory_iterator(fs::absolute(file).parent_path(), unreadable)) {
        const std::string name = lowerCase(entry.path().filename().string());
        if (isNameOfCodeList(name) && (name.ends_with(".csv") || name.ends_with(".xlsx")) &&
            entry.path().filename() != file.filename())
            found.push_back(entry.path());
    }
    return found.size() == 1 ? found.front() : fs::path();
}

}  // namespace

Tally::Tally(fs::path file, const Scenario& scenario, const DemandOptions& options)
    : file_(std::move(file)),
      network_(scenario.network),
      names_(scenario),
      profile_(options.profile),
      ownProfile_(options.profile),
      codeList_(options.codes.empty() ? codeListBeside(file_) : options.codes) {
    for (const Train& train : scenario.trains) {
        firstDeparture_ = std::min(firstDeparture_, train.calls.front().departure);
        lastArrival_ = std::max(lastArrival_, train.calls.back().arrival);
    }
    try {
        if (!codeList_.empty()) remarks_ = names_.readCodeList(codeList_, !options.codes.empty());
    } catch (const InputError&) {
        // A code list that the user did not name was only guessed from its file name, so it is ignored if unreadable.
        if (!options.codes.empty()) throw;
        codeList_.clear();
    }
}

std::optional<DemandRow> Tally::match(const Count& count, Time time) {
    if (count.passengers <= 0) return std::nullopt;
    const auto stationOf = [&](std::string_view text) {
        const std::optional<StationId> found = names_.findOrGuess(text);
        if (!found) unknown_.emplace(text.empty() ? "(blank)" : text);
        return found;
    };
    const std::optional<StationId> origin = stationOf(count.origin);
    const std::optional<StationId> destination = stationOf(count.destination);
    read_ += count.passengers;
    fractions_ += count.passengers != std::floor(count.passengers) ? 1U : 0U;
    if (origin && destination && origin != destination) return DemandRow{*origin, *destination, time, count.passengers};
    (origin && destination ? sameStation_ : unmatched_) += count.passengers;
    return std::nullopt;
}

// Fare gates count by calendar day, so passengers on the trains after midnight appear in the early morning. This moves
// them to the end of the service day.
DemandRow Tally::onServiceDay(DemandRow row) {
    if (row.desiredDeparture + minutes(60) <= firstDeparture_ && row.desiredDeparture + kDay <= lastArrival_) {
        row.desiredDeparture += kDay;
        afterMidnight_ += row.passengers;
    }
    return row;
}

void Tally::addMoment(const Count& count, Time time) {
    if (const std::optional<DemandRow> row = match(count, time)) rows_.push_back(onServiceDay(*row));
}

void Tally::addHour(const Count& count, Time start) {
    const std::optional<DemandRow> matched = match(count, start);
    if (!matched) return;
    const DemandRow row = onServiceDay(*matched);
    const int groups = std::clamp(static_cast<int>(row.passengers), 1, kMostGroupsPerHour);
    spread(row, groups, [&](int group, int offset) {
        return std::min(kLatestTime, row.desiredDeparture + minutes((60 * group + offset) / groups));
    });
}

void Tally::addDay(const Count& count) {
    const std::optional<DemandRow> row = match(count, {});
    if (!row) return;
    withoutTime_ += row->passengers;
    const int groups = std::clamp(static_cast<int>(row->passengers) / kSmallestDailyGroup, 1, kMostGroupsPerDay);
    const Time first = std::min(firstDeparture_, lastArrival_);
    const Time last = std::clamp(lastArrival_ - minutes(60), first, first + kDay);
    if (!ownProfile_.empty() && first < last && profile_.shareBetween(first, last) <= 0)
        throw InputError(
            ownProfile_, 0,
            fmt::format("no hour from {} to {}, when trains run, has a share", formatTime(first), formatTime(last)),
            "Give some of those hours one");
    spread(*row, groups,
           [&](int group, int offset) { return profile_.timeAt((group + (offset + 0.5) / 60) / groups, first, last); });
}

void Tally::spread(const DemandRow& row, int groups, const std::function<Time(int, int)>& timeOf) {
    const auto whole = static_cast<std::int64_t>(row.passengers);
    Random random(row.origin.index() << 32U | row.destination.index(),
                  static_cast<std::uint64_t>(secondsOf(row.desiredDeparture)));
    const int offset = random.between(0, 59);
    const int carry = random.between(0, groups - 1);
    for (int group = 0; group < groups; ++group) {
        const std::int64_t share = (whole * (group + 1) + carry) / groups - (whole * group + carry) / groups;
        rows_.push_back({row.origin, row.destination, timeOf(group, offset),
                         static_cast<double>(share) + (group == 0 ? row.passengers - static_cast<double>(whole) : 0)});
    }
}

DemandImport Tally::finish() && {
    const std::string unknown = listed({unknown_.begin(), unknown_.end()}, kMostListed);
    if (rows_.empty()) {
        throw InputError(file_, 0,
                         unknown_.empty() ? "it has no passengers between two stations"
                                          : "its stations are not the scenario's: " + unknown,
                         "Give counts between stations by their codes or names in stations.csv, or add a code list");
    }
    std::ranges::stable_sort(rows_, {}, &DemandRow::desiredDeparture);
    DemandImport result{std::move(rows_)};
    const auto note = [&](double passengers, const std::string& what) {
        if (passengers > 0) result.report.push_back(fmt::format("{} {}.", formatCount(passengers), what));
    };
    note(read_ - sameStation_ - unmatched_, fmt::format("of {} passengers imported, in {} groups", formatCount(read_),
                                                        formatCount(static_cast<double>(result.rows.size()))));
    note(sameStation_, "left out: they end where they begin");
    note(unmatched_, "left out: no station is called " + unknown);
    note(afterMidnight_, "counted after midnight were moved to the end of the service day");
    note(withoutTime_, fmt::format("had no time, and are spread over the hours of service by {}",
                                   !ownProfile_.empty() ? "the profile" : "a made-up weekday profile"));
    note(static_cast<double>(fractions_),
         "of the counts have decimals. If their marks stand between thousands, take them out");
    result.report.insert(result.report.end(), remarks_.begin(), remarks_.end());
    if (!codeList_.empty()) result.report.push_back(fmt::format("Code list: {}.", codeList_.filename().string()));
    std::vector<std::string> guesses;
    for (const auto& [text, station] : names_.guesses()) guesses.push_back(text + " for " + network_[station].label());
    if (!guesses.empty()) result.report.push_back("Guessed, so check: " + listed(guesses, kMostListed) + ".");
    return result;
}

}  // namespace turnback::detail::demand
