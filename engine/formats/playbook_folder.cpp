#include "engine/formats/playbook_folder.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "engine/base/files.h"
#include "engine/formats/results.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/table/csv_reader.h"
#include "engine/formats/table/csv_writer.h"
#include "engine/formats/train_tables.h"
#include "engine/rules/check.h"

namespace turnback {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFigureColumns =
    "status,trains,iterations,passenger_cost,operating_cost,deviation,opt_outs,normal_passenger_cost,"
    "normal_operating_cost,normal_opt_outs,least_passenger_cost,remaining_passenger_cost,message";
/// The value of `PreparedCase::failure` that marks a case which has not been tried.
constexpr std::string_view kMissing = "missing";

void writeFigures(CsvWriter& csv, const PreparedCase& prepared) {
    if (!prepared.isSolved()) {
        const bool isMissing = prepared.failure == kMissing;
        csv.cells(isMissing ? kMissing : "failed");
        for (auto empty = std::ranges::count(kFigureColumns, ','); empty > 1; --empty) csv.cells("");
        return csv.row(isMissing ? "" : guardedForSpreadsheets(prepared.failure));
    }
    const auto& [objectives, optOuts] = prepared.balanced.score;
    csv.row("solved", prepared.trains, prepared.iterations, objectives.passengerCost, objectives.operatingCost,
            objectives.deviation, optOuts, prepared.normal.objectives.passengerCost,
            prepared.normal.objectives.operatingCost, prepared.normal.optOuts, prepared.leastPassengerCost,
            std::round(1e4 * prepared.remainingCost()) / 1e4, "");
}

void readFigures(const CsvReader& csv, PreparedCase& prepared) {
    if (csv.requiredText(csv.requiredColumn("status")) != "solved") {
        prepared.failure = unguarded(csv.requiredText(csv.requiredColumn("message")));
        return;
    }
    const auto figure = [&](const char* column) { return csv.requiredNumber(csv.requiredColumn(column), -1e15, 1e15); };
    prepared.trains = static_cast<std::size_t>(std::max(0.0, figure("trains")));
    prepared.iterations = static_cast<std::int64_t>(figure("iterations"));
    prepared.balanced.score = {{figure("passenger_cost"), figure("operating_cost"), figure("deviation")},
                               figure("opt_outs")};
    prepared.normal = {{figure("normal_passenger_cost"), figure("normal_operating_cost")}, figure("normal_opt_outs")};
    prepared.leastPassengerCost = figure("least_passenger_cost");
}

/// Counts the rows of a plan's tables. The count is stored with the case, so that a file which was cut short is not
/// taken for a smaller plan.
std::string sizeOf(const Plan& plan) {
    std::size_t rows = plan.trains.size();
    for (const Train& train : plan.trains) rows += train.calls.size();
    return std::to_string(rows);
}

std::uint64_t seedIn(const CsvReader& csv) {
    const std::string_view text = csv.requiredText(csv.requiredColumn("seed"));
    std::uint64_t seed = 0;
    std::from_chars(text.data(), text.data() + text.size(), seed);
    return seed;
}

}  // namespace

PlaybookFolder::PlaybookFolder(fs::path folder, const Scenario& scenario)
    : folder_(std::move(folder)), scenario_(scenario), basis_(fingerprintOf(scenario)) {}

std::string PlaybookFolder::nameOf(const Disruption& blockage) const {
    const auto plain = [&](StationId station) {
        std::string code = scenario_.network[station].code.substr(0, 20);
        std::ranges::replace_if(
            code, [](unsigned char letter) { return letter > 127 || std::isalnum(letter) == 0; }, '_');
        return code;
    };
    std::string start = formatTime(blockage.start);
    std::erase(start, ':');
    const Link& link = scenario_.network[blockage.link];
    return fmt::format("{}-{}-{}-{}-{:g}-{}", blockage.link.index() + 1, plain(link.from), plain(link.to), start,
                       inMinutes(blockage.end - blockage.start), blockage.tracksLeft);
}

void PlaybookFolder::expectOwn(std::optional<std::uint64_t> seed) const {
    if (!exists(folder_ / "basis.csv"))
        throw InputError(folder_, 0, "this is not a playbook folder", "Name one that the playbook command has written");
    CsvReader csv(folder_ / "basis.csv");
    if (!csv.next() || csv.text(csv.requiredColumn("basis")) != basis_)
        throw InputError(folder_, 0, "its cases are for another network, timetable, demand or settings",
                         "Name another folder, or remove this one");
    if (seed && seedIn(csv) != seed)
        throw InputError(folder_, 0, fmt::format("its cases are for seed {}", seedIn(csv)),
                         "Give that seed, or name another folder");
}

void PlaybookFolder::claim(std::uint64_t seed) const {
    if (!exists(folder_ / "basis.csv"))
        writeFile(folder_ / "basis.csv", fmt::format("basis,seed\n{},{}\n", basis_, seed));
    expectOwn(seed);
    makeFolder(folder_ / "cases");
}

CasePointer PlaybookFolder::readCase(const fs::path& folder, bool withPlan) const try {
    CsvReader csv(folder / "case.csv");
    const std::vector<Disruption> blockages = readDisruptions(folder / "disruptions.csv", scenario_.network);
    if (!csv.next() || csv.text(csv.requiredColumn("basis")) != basis_ || blockages.size() != 1) return nullptr;
    PreparedCase prepared{blockages.front(), basis_, seedIn(csv)};
    readFigures(csv, prepared);
    if (withPlan && prepared.isSolved()) {
        prepared.balanced.plan = readPlanFolder(folder, scenario_);
        if (csv.text(csv.requiredColumn("rows")) != sizeOf(prepared.balanced.plan)) return nullptr;
    }
    return std::make_shared<PreparedCase>(std::move(prepared));
} catch (const InputError&) {
    // A machine that has lost power may leave empty files. Such a case is simply solved again.
    return nullptr;
}

CasePointer PlaybookFolder::read(const Disruption& blockage) const {
    const CasePointer prepared = readCase(folder_ / "cases" / nameOf(blockage), true);
    return prepared && prepared->blockage == blockage ? prepared : nullptr;
}

void PlaybookFolder::write(const PreparedCase& prepared) const {
    const fs::path place = folder_ / "cases" / nameOf(prepared.blockage);
    const fs::path draft = detail::draftOf(place);
    writeDisruptions(draft / "disruptions.csv", scenario_.network, {prepared.blockage});
    if (prepared.isSolved()) {
        writePlanFolder(draft, scenario_, prepared.balanced.plan);
        detail::writeMeasures(draft / "measures.csv", situationOfCase(scenario_, prepared.blockage),
                              prepared.balanced.plan);
    }
    CsvWriter csv("basis,seed,rows," + std::string(kFigureColumns));
    writeFigures(csv.cells(prepared.basis, prepared.seed, sizeOf(prepared.balanced.plan)), prepared);
    writeFile(draft / "case.csv", csv.text());

    const auto isSolvedThere = [&] {
        const CasePointer there = read(prepared.blockage);
        return there && there->isSolved();
    };
    std::error_code error;
    fs::rename(draft, place, error);
    if (error && !isSolvedThere()) {
        fs::remove_all(place, error);
        fs::rename(draft, place, error);
    }
    if (!error) return;
    std::error_code ignored;
    fs::remove_all(draft, ignored);
    if (!read(prepared.blockage))
        throw InputError(place, 0, "cannot be written: " + error.message(),
                         "Choose a place that is writable and has room");
}

Playbook PlaybookFolder::readAll(bool withPlans) const {
    expectOwn(std::nullopt);
    const Situation situation(scenario_);
    Playbook playbook;
    std::error_code none;
    for (const fs::path& folder : fs::directory_iterator(folder_ / "cases", none)) {
        const CasePointer prepared = folder.extension() == ".part" ? nullptr : readCase(folder, withPlans);
        if (prepared && canBeScored(situation, prepared->balanced.plan)) playbook.add(prepared);
    }
    return playbook;
}

void PlaybookFolder::writeTable(Playbook playbook, const std::vector<Disruption>& wanted) const {
    for (const Disruption& blockage : wanted) {
        if (!playbook.find(blockage))
            playbook.add(
                std::make_shared<PreparedCase>(PreparedCase{.blockage = blockage, .failure = std::string(kMissing)}));
    }
    CsvWriter csv("case,from,to,start,end,tracks_left," + std::string(kFigureColumns));
    const Network& network = scenario_.network;
    for (const CasePointer& prepared : playbook.cases()) {
        const auto& [link, start, end, tracksLeft] = prepared->blockage;
        writeFigures(csv.cells(nameOf(prepared->blockage), network[network[link].from].code,
                               network[network[link].to].code, start, end, tracksLeft),
                     *prepared);
    }
    writeFile(folder_ / "playbook.csv", csv.text());
}

}  // namespace turnback
