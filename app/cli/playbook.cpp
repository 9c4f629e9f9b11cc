#include <ostream>
#include <regex>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "app/cli/playbook_command.h"
#include "app/cli/stop_on_signal.h"
#include "engine/base/deadline.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/formats/playbook_folder.h"
#include "engine/formats/scenario_folder.h"
#include "engine/model/corridor.h"
#include "engine/playbook/slurm.h"
#include "engine/store/project_file.h"

namespace turnback::cli {
namespace {

namespace fs = std::filesystem;

std::vector<LinkId> linksBetween(const Network& network, const std::string& codes) {
    StationPath stations;
    std::istringstream list(codes);
    for (std::string code; std::getline(list, code, ',');) stations.push_back(stationFrom("--link", network, code));
    // The quickest way between two neighbours need not be their own link.
    if (stations.size() != 2 || !network.findLink(stations[0], stations[1]))
        stations = corridorThrough(network, stations);
    std::vector<LinkId> links;
    for (std::size_t next = 1; next < stations.size(); ++next)
        links.push_back(network.linkBetween(stations[next - 1], stations[next]));
    if (links.empty())
        throw InputError("--link", 0, "\"" + codes + "\" is no stretch of line",
                         "Give its two ends with a comma between them");
    return links;
}

std::vector<Disruption> wantedBlockages(const PlaybookArguments& arguments, const Scenario& scenario) {
    PlaybookBrief brief{.full = arguments.blockage != "partial", .partial = arguments.blockage != "full"};
    for (const std::string& codes : arguments.links)
        std::ranges::copy(linksBetween(scenario.network, codes), std::back_inserter(brief.links));
    for (const std::string& start : arguments.starts) brief.starts.push_back(timeFrom("--at", start));
    if (!arguments.minutes.empty()) brief.lengths.clear();
    for (const int length : arguments.minutes) brief.lengths.push_back(minutes(length));
    const std::vector<Disruption> blockages = blockagesOf(scenario, brief);
    if (blockages.empty())
        throw InputError(arguments.scenario, 0, "none of these links can be blocked in that way",
                         "Name railway links; a partial blockage needs two tracks");
    if (std::ranges::max(blockages, {}, &Disruption::end).end > kLatestTime)
        throw InputError("--minutes", 0, "a blockage would end after " + formatTime(kLatestTime),
                         "Make it earlier or shorter");
    if (arguments.shard.empty()) return blockages;
    std::smatch shard;
    if (!std::regex_match(arguments.shard, shard, std::regex(R"(([1-9]\d{0,8})/([1-9]\d{0,8}))")) ||
        std::stoul(shard[1]) > std::stoul(shard[2]))
        throw InputError("--shard", 0, "\"" + arguments.shard + "\" is no shard", "Write I/N, with I from 1 to N");
    return shardOf(blockages, std::stoul(shard[1]), std::stoul(shard[2]));
}

class PlaybookRun {
public:
    PlaybookRun(const PlaybookArguments& arguments, const Console& console)
        : arguments_(arguments),
          console_(console),
          scenario_(openProjectOrFolder(arguments.scenario).scenario),
          wanted_(wantedBlockages(arguments, scenario_)),
          path_(isProjectFile(arguments.out) ? fs::path(arguments.out).replace_extension(".playbook")
                                             : fs::path(arguments.out)),
          project_(arguments.project.empty() && isProjectFile(arguments.out) ? arguments.out : arguments.project) {
        protectScenario(path_);
        if (!project_.empty() && !isProjectFile(project_))
            throw InputError(project_, 0, "this is no name for a project", "End it in .turnback");
        const Playbook held = project_.empty() ? Playbook() : projectToFill().playbook;
        folder_.claim(arguments.effort.seed);
        // What the project has already counts as done, so that a quicker search does not replace it.
        const std::string basis = fingerprintOf(scenario_);
        for (const CasePointer& prepared : held.cases()) {
            if (prepared->isSolved() && prepared->basis == basis && prepared->seed == arguments.effort.seed &&
                !folder_.read(prepared->blockage))
                folder_.write(*prepared);
        }
    }

    Status submit() const {
        const fs::path place = fs::absolute(path_) / "slurm";
        // The tasks read a copy, so that an edit while they queue cannot split the playbook.
        writeScenarioFolder(place / "scenario", scenario_);
        detail::SlurmBatch batch{place,
                                 std::min(arguments_.slurmShards, wanted_.size()),
                                 commandFor(place / "scenario"),
                                 {},
                                 arguments_.sbatchOptions};
        batch.mergeCommand = batch.shardCommand;
        batch.mergeCommand.emplace_back("--merge");
        if (!project_.empty()) batch.mergeCommand.push_back("--project=" + fs::absolute(project_).string());
        writeSlurmScripts(batch);
        Json json{{"cases", wanted_.size()}, {"shards", batch.shards}, {"scripts", place.string()}};
        std::string text = fmt::format("{} cases in {} shards. The scripts and their logs are in {}.\n", wanted_.size(),
                                       batch.shards, place.string());
        if (!arguments_.onlyScripts) {
            const auto [shards, merge] = submitToSlurm(batch);
            json.update({{"array_job", shards}, {"merge_job", merge}});
            text += fmt::format("Job {} solves them, and job {} then merges.\n", shards, merge);
        }
        printEither(console_, json, text);
        return Status::Done;
    }

    void solve() {
        std::vector<Disruption> open = wanted_;
        std::erase_if(open, [&](const Disruption& blockage) {
            const CasePointer there = folder_.read(blockage);
            return there && there->isSolved();
        });
        console_.errors << fmt::format("{} cases, of which {} are there already.\n", wanted_.size(),
                                       wanted_.size() - open.size());
        const StopOnSignal signal;
        const detail::Deadline clock(0);
        std::size_t done = 0;
        prepareCases(scenario_, open, arguments_.effort, signal.token(), [&](CasePointer prepared) {
            try {
                folder_.write(*prepared);
            } catch (const std::exception& error) {
                prepared = std::make_shared<PreparedCase>(
                    PreparedCase{prepared->blockage, prepared->basis, prepared->seed, error.what()});
                unwritten_.push_back(prepared);
            }
            const double left =
                clock.secondsGone() * (static_cast<double>(open.size()) / static_cast<double>(++done) - 1);
            console_.errors << fmt::format("{}/{}, {:.0f} min to go: {}\n", done, open.size(), left / 60,
                                           lineOn(*prepared))
                            << std::flush;
        });
    }

    Status gather() const {
        const bool fillsProject = !project_.empty() && arguments_.shard.empty();
        Playbook playbook = folder_.readAll(arguments_.shard.empty());
        for (const CasePointer& prepared : unwritten_) playbook.add(prepared);
        folder_.writeTable(playbook, wanted_);
        if (fillsProject) {
            Project project = projectToFill();
            for (const CasePointer& prepared : playbook.cases()) project.playbook.add(prepared);
            saveProject(project_, project);
        }
        return report(playbook);
    }

private:
    /// Unlike a search, a playbook leaves the project's own disruptions alone.
    [[nodiscard]] Project projectToFill() const {
        if (!exists(project_) || is_empty(project_)) return {scenario_};
        Project project = loadProject(project_);
        if (fingerprintOf(project.scenario) != fingerprintOf(scenario_))
            throw InputError(project_, 0, "this project holds another network, timetable, demand or settings",
                             "Name a new file");
        return project;
    }

    [[nodiscard]] std::vector<std::string> commandFor(const fs::path& scenario) const {
        const PlaybookEffort& effort = arguments_.effort;
        std::vector<std::string> words{fs::read_symlink("/proc/self/exe"),
                                       "playbook",
                                       scenario,
                                       "--out=" + fs::absolute(path_).string(),
                                       "--blockage=" + arguments_.blockage,
                                       fmt::format("--seed={}", effort.seed),
                                       effort.seconds ? fmt::format("--seconds={}", *effort.seconds)
                                                      : fmt::format("--iterations={}", effort.iterations)};
        for (const std::string& link : arguments_.links) words.push_back("--link=" + link);
        for (const std::string& start : arguments_.starts) words.push_back("--at=" + start);
        for (const int length : arguments_.minutes) words.push_back(fmt::format("--minutes={}", length));
        return words;
    }

    [[nodiscard]] std::string lineOn(const PreparedCase& prepared) const {
        const std::string what = describe(scenario_.network, prepared.blockage);
        if (!prepared.isSolved()) return what + " has failed. " + prepared.failure;
        if (prepared.trains == 0) return what + " hinders no train";
        return fmt::format("{}, {:+.0f} passenger hours", what, prepared.remainingCost() / 60);
    }

    [[nodiscard]] Status report(const Playbook& playbook) const {
        constexpr std::size_t kLinksListed = 10;
        std::size_t missing = 0;
        std::vector<std::string> failures;
        for (const Disruption& blockage : wanted_) {
            const CasePointer prepared = playbook.find(blockage);
            missing += prepared ? 0U : 1U;
            if (prepared && !prepared->isSolved()) failures.push_back(lineOn(*prepared));
        }
        const std::size_t solved = wanted_.size() - missing - failures.size();
        std::string text = fmt::format("{} of {} cases are solved.{}\n", solved, wanted_.size(),
                                       solved < wanted_.size() ? " Run it again to go on with the rest." : "");
        for (const std::string& failure : failures) text += failure + '\n';
        Json json{{"cases", wanted_.size()},   {"solved", solved},     {"missing", missing},
                  {"failed", failures.size()}, {"failures", failures}, {"ranking", Json::array()}};
        for (const CasePointer& worst : playbook.ranking()) {
            json["ranking"].push_back(
                {{"case", folder_.nameOf(worst->blockage)}, {"remaining_passenger_cost", worst->remainingCost()}});
            const std::size_t rank = json["ranking"].size();
            if (rank == 1) text += "\nThe worst links, with what remains under their concept\n";
            if (rank <= kLinksListed) text += fmt::format("{:>4}  {}\n", rank, lineOn(*worst));
        }
        warnOfSyntheticDemand(console_, scenario_);
        printEither(console_, json, text);
        return solved == wanted_.size() ? Status::Done : Status::RuleBroken;
    }

    const PlaybookArguments& arguments_;
    const Console& console_;
    Scenario scenario_;
    std::vector<Disruption> wanted_;
    fs::path path_;
    fs::path project_;
    PlaybookFolder folder_{path_, scenario_};
    std::vector<CasePointer> unwritten_;
};

}  // namespace

Status playbook(const PlaybookArguments& arguments, const Console& console) {
    PlaybookRun run(arguments, console);
    if (arguments.slurmShards > 0) return run.submit();
    if (!arguments.onlyMerges) run.solve();
    return run.gather();
}

}  // namespace turnback::cli
