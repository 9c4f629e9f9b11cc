#include "engine/import/history/log.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "engine/base/text.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/spellings.h"

namespace turnback::detail {
namespace {

using Column = CsvReader::Column;

constexpr Seconds kDay = minutes(24 * 60);

struct Moment {
    std::optional<Date> date;
    Time time;
};

std::optional<Moment> momentIn(const CsvReader& csv, const Column& column) {
    const std::string_view text = csv.text(column);
    if (text.empty()) return std::nullopt;
    const std::size_t gap = text.find_first_of(" T");
    const std::optional<Date> date =
        gap != std::string_view::npos ? spelling::dateIn(text.substr(0, gap)) : std::nullopt;
    const std::optional<Time> time = spelling::timeIn(trimmed(date ? text.substr(gap + 1) : text));
    if (!time)
        csv.fail(fmt::format("\"{}\" under {} is not a time", text, column.name),
                 "Write it as YYYY-MM-DD HH:MM, so that day and month cannot be confused, or as HH:MM");
    return Moment{date, *time};
}

int daysBetween(const Date& from, const Date& until) {
    // Ten days reach well past `kLatestTime`, and cannot overflow when turned into seconds.
    return static_cast<int>(std::clamp<std::int64_t>((until.asDays() - from.asDays()).count(), -10, 10));
}

void readTimes(const CsvReader& csv, const Column& startColumn, const Column& endColumn, Incident& incident) {
    const std::optional<Moment> start = momentIn(csv, startColumn);
    const std::optional<Moment> end = momentIn(csv, endColumn);
    if (!start || start->time >= kLatestTime - kDay)
        csv.fail("the incident has no start within the day", "Give the time at which it began");
    if (start->date) incident.date = start->date;
    incident.start = incident.end = start->time;
    incident.endIsAssumed = !end;
    if (!end) return;
    if (end->date && incident.date) {
        incident.end = end->time + kDay * daysBetween(*incident.date, *end->date);
    } else {
        // An end before the start means the next day only if the incident then lasts 12 hours at most. From 9:00 to
        // 8:00 is more likely a typing mistake.
        const bool isOvernight = end->time + kDay / 2 <= start->time;
        incident.end = end->time + (isOvernight ? kDay : Seconds(0));
    }
    if (incident.end < incident.start)
        csv.fail("the incident ends before it starts", "Correct the times, give them dates, or leave the end empty");
    if (incident.end == incident.start) incident.end += minutes(1);
}

std::vector<std::string> itemsOf(std::string_view list) {
    std::vector<std::string> items;
    for (std::size_t start = 0; start < list.size();) {
        const std::size_t comma = std::min(list.find(',', start), list.size());
        if (const std::string_view item = trimmed(list.substr(start, comma - start)); !item.empty())
            items.emplace_back(item);
        start = comma + 1;
    }
    return items;
}

std::vector<LogEntry> readRijdenDeTreinen(CsvReader& csv) {
    const auto id = csv.requiredColumn("rdt_id");
    const auto codes = csv.requiredColumn("rdt_station_codes");
    const auto start = csv.requiredColumn("start_time");
    const auto end = csv.requiredColumn("end_time");
    const auto names = csv.column("rdt_station_names");
    const auto lines = csv.column("rdt_lines");
    const auto cause = csv.column("cause_en");
    std::vector<LogEntry> entries;
    csv.forEachRow([&] {
        LogEntry& entry = entries.emplace_back(LogEntry{
            {.id = std::string(csv.requiredText(id)), .cause = std::string(csv.text(cause)), .tracksAreAssumed = true},
            csv.line(),
            fmt::format("{} ({})", csv.text(lines), csv.text(codes))});
        readTimes(csv, start, end, entry.incident);
        const std::vector<std::string> ownCodes = itemsOf(csv.text(codes));
        const std::vector<std::string> ownNames = itemsOf(csv.text(names));
        for (std::size_t index = 0; index < ownCodes.size(); ++index)
            entry.stations.push_back({ownCodes[index], ownNames.size() == ownCodes.size() ? ownNames[index] : ""});
    });
    return entries;
}

std::vector<LogEntry> readPlain(CsvReader& csv) {
    const auto from = csv.requiredColumn("from");
    const auto to = csv.requiredColumn("to");
    const auto start = csv.requiredColumn("start");
    const auto end = csv.requiredColumn("end");
    const auto id = csv.column("id");
    const auto date = csv.column("date");
    const auto tracksLeft = csv.column("tracks_left");
    const auto cause = csv.column("cause");
    std::vector<LogEntry> entries;
    std::map<std::pair<std::string, std::optional<Date>>, std::size_t> positions;
    csv.forEachRow([&] {
        const std::optional<int> tracks = csv.integer(tracksLeft, 0, kMostTracks);
        Incident incident{.id = std::string(csv.text(id)),
                          .date = csv.date(date),
                          .cause = std::string(csv.text(cause)),
                          .tracksLeft = tracks.value_or(0),
                          .tracksAreAssumed = !tracks};
        readTimes(csv, start, end, incident);
        if (incident.id.empty())
            incident.id = fmt::format("{}-{}-{}-{}", csv.text(from), csv.text(to),
                                      incident.date ? incident.date->compact() : "line" + std::to_string(csv.line()),
                                      formatTime(incident.start));
        const auto [position, isNew] = positions.try_emplace({incident.id, incident.date}, entries.size());
        LogEntry& entry = isNew ? entries.emplace_back(LogEntry{incident, csv.line()}) : entries[position->second];
        if (std::tie(entry.incident.start, entry.incident.end, entry.incident.tracksLeft) !=
            std::tie(incident.start, incident.end, incident.tracksLeft))
            csv.fail(fmt::format("incident {} has other times or tracks on line {}", incident.id, entry.line),
                     "Make them the same, or give this row an id of its own");
        entry.stretches.emplace_back(csv.requiredText(from), csv.requiredText(to));
        entry.place += fmt::format("{}{}–{}", isNew ? "" : ", ", csv.text(from), csv.text(to));
    });
    return entries;
}

}  // namespace

std::vector<LogEntry> readLog(const std::filesystem::path& file) {
    CsvReader csv(file);
    csv.findHeader({"rdt_id", "from", "to"});
    return csv.column("rdt_id").exists() ? readRijdenDeTreinen(csv) : readPlain(csv);
}

}  // namespace turnback::detail
