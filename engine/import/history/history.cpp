#include "engine/import/history/history.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/base/text.h"
#include "engine/formats/scenario_folder.h"
#include "engine/import/history/gazetteer.h"

namespace turnback {
namespace {

using detail::LogEntry;

constexpr Seconds kDay = minutes(24 * 60);

std::string counted(std::size_t count) {
    return formatCount(static_cast<double>(count));
}

/// An incident in the small hours belongs to the day before while that day's trains still run.
void fitToServiceDay(Incident& incident, Time firstDeparture, Time lastArrival) {
    if (incident.start >= firstDeparture || incident.start + kDay >= lastArrival) return;
    incident.start += kDay;
    incident.end += kDay;
    if (incident.date) incident.date = Date::of(incident.date->asDays() - std::chrono::days(1));
}

void settleTimes(const Scenario& scenario, HistoryImport& result) {
    Time first = kLatestTime;
    Time last;
    for (const Train& train : scenario.trains) {
        first = std::min(first, train.calls.front().departure);
        last = std::max(last, train.calls.back().arrival);
    }
    std::size_t endless = 0;
    std::size_t overnight = 0;
    std::size_t cut = 0;
    std::size_t idle = 0;
    std::map<std::string, Seconds> typical;
    for (const Incident& incident : result.incidents) {
        if (incident.endIsAssumed && !typical.contains(incident.cause))
            typical[incident.cause] = typicalDuration(result.incidents, incident.cause);
    }
    for (Incident& incident : result.incidents) {
        if (incident.endIsAssumed) incident.end = incident.start + typical[incident.cause];
        endless += incident.endIsAssumed ? 1U : 0U;
        overnight += incident.end > Time(kDay) ? 1U : 0U;
        fitToServiceDay(incident, first, last);
        cut += incident.end > kLatestTime ? 1U : 0U;
        incident.end = std::min(incident.end, kLatestTime);
        idle += incident.end <= first || incident.start >= last ? 1U : 0U;
    }
    const auto tell = [&](std::size_t count, std::string_view what) {
        if (count > 0) result.report.push_back(fmt::format("{}: {}.", what, counted(count)));
    };
    tell(endless, "Without an end, and taken to last as long as is typical of their cause");
    tell(overnight, "Going on past midnight, with times from 24:00 on");
    tell(cut, "Lasting for days, and cut off at 96:00");
    tell(idle, "At hours in which this timetable runs no train");
}

std::string fileStemOf(const std::string& id) {
    constexpr std::size_t kLongest = 100;
    std::string stem = id.substr(0, kLongest);
    std::ranges::replace_if(
        stem, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '-'; }, '_');
    return stem;
}

}  // namespace

HistoryImport importHistory(const std::filesystem::path& log, const Scenario& scenario, const HistoryOptions& options) {
    std::vector<LogEntry> entries = detail::readLog(log);
    const detail::Gazetteer gazetteer(scenario.network, entries, options);
    HistoryImport result;
    for (LogEntry& entry : entries) {
        auto [links, whyNot] = gazetteer.place(entry);
        if (links.empty()) {
            result.unplaced.push_back({entry.incident.id, entry.line, entry.place, whyNot});
            continue;
        }
        Incident& incident = result.incidents.emplace_back(std::move(entry.incident));
        incident.links = std::move(links);
        if (incident.tracksAreAssumed) incident.tracksLeft = options.tracksLeft;
    }
    result.report.push_back(fmt::format("Incidents in the log: {}. Placed on this network: {}.",
                                        counted(entries.size()), counted(result.incidents.size())));
    std::map<std::string, std::size_t> reasons;
    for (const HistoryImport::Unplaced& unplaced : result.unplaced) ++reasons[unplaced.reason];
    for (const auto& [reason, count] : reasons)
        result.report.push_back(fmt::format("Left out because {}: {}.", reason, counted(count)));
    for (std::string& sentence : gazetteer.report()) result.report.push_back(std::move(sentence));
    if (const auto assumed = std::ranges::count(result.incidents, true, &Incident::tracksAreAssumed); assumed > 0) {
        result.report.push_back(
            fmt::format("The log does not say how many tracks were lost in {} of them. Assumed: {}.",
                        counted(static_cast<std::size_t>(assumed)),
                        options.tracksLeft == 0 ? "the line was blocked"
                                                : fmt::format("{} left, on lines that have more", options.tracksLeft)));
    }
    settleTimes(scenario, result);
    return result;
}

void writeHistory(const std::filesystem::path& folder, const Network& network, const HistoryImport& history) {
    std::string report;
    for (const std::string& sentence : history.report) report += sentence + "\n";
    report += "\nPlaced\n";
    std::set<std::string> taken;
    for (const Incident& incident : history.incidents) {
        std::string name = fileStemOf(incident.id);
        // Some file systems do not tell letter cases apart.
        while (!taken.insert(lowerCase(name)).second) name += '_';
        writeDisruptions(folder / (name + ".csv"), network, disruptionsOf(network, incident));
        report +=
            fmt::format("{}.csv: {}{}; {}{}\n", name, incident.date ? incident.date->iso() + "; " : "",
                        placeOf(network, incident.links), incident.cause, incident.endIsAssumed ? "; end assumed" : "");
    }
    report += "\nLeft out\n";
    for (const auto& [id, line, place, reason] : history.unplaced)
        report += fmt::format("{} (line {}): {}; {}\n", id, line, place, reason);
    writeFile(folder / "report.txt", report);
}

}  // namespace turnback
