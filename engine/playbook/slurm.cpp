#include "engine/playbook/slurm.h"

#include <regex>

#include <fmt/core.h>

#include "engine/base/child_process.h"
#include "engine/base/files.h"
#include "engine/base/text.h"

namespace turnback::detail {
namespace {

std::string quotedForShell(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) line += " '" + std::regex_replace(word, std::regex("'"), R"('\'')") + "'";
    return line;
}

/// Returns the job's id.
std::string submitScript(const SlurmBatch& batch, const char* script, std::vector<std::string> arguments) {
    constexpr double kMostSeconds = 120;
    const std::optional<std::filesystem::path> sbatch = findProgram("sbatch");
    if (!sbatch)
        throw std::runtime_error(
            "sbatch is not installed here. Run this on the cluster's login node; the scripts are in " +
            batch.folder.string());
    arguments.insert(arguments.begin(), batch.options.begin(), batch.options.end());
    arguments.insert(arguments.end(), {"--parsable", "--chdir=" + batch.folder.string(), batch.folder / script});
    const ScratchFolder scratch;
    const bool isTaken = runProgram(*sbatch, std::move(arguments), scratch / "log", Deadline(kMostSeconds));
    const std::string answer = readFile(scratch / "log");
    // A site's warnings may come before the id, and its cluster's name after it.
    std::smatch id;
    if (!isTaken || !std::regex_search(answer, id, std::regex(R"((?:^|\n)(\d+)(;.*)?\n?$)")))
        throw std::runtime_error(fmt::format("sbatch has not taken {}: {}", script, trimmed(answer)));
    return id[1];
}

}  // namespace

void writeSlurmScripts(const SlurmBatch& batch) {
    const auto head = [](const char* name, const char* log) {
        return fmt::format(
            "#!/bin/sh\n#SBATCH --job-name=turnback-{}\n#SBATCH --requeue\n#SBATCH --open-mode=append\n#SBATCH "
            "--output={}.log\n",
            name, log);
    };
    writeFile(batch.folder / "shards.sh",
              fmt::format("{0}#SBATCH --array=1-{1}\nexec{2} --shard \"$SLURM_ARRAY_TASK_ID/{1}\" --threads "
                          "\"${{SLURM_CPUS_PER_TASK:-1}}\"\n",
                          head("shard", "shard-%a"), batch.shards, quotedForShell(batch.shardCommand)));
    writeFile(batch.folder / "merge.sh",
              fmt::format("{}exec{}\n", head("merge", "merge"), quotedForShell(batch.mergeCommand)));
}

SlurmJobs submitToSlurm(const SlurmBatch& batch) {
    SlurmJobs jobs{submitScript(batch, "shards.sh", {})};
    try {
        jobs.merge = submitScript(batch, "merge.sh", {"--dependency=afterany:" + jobs.shards});
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(
            fmt::format("{}\nThe shards run as job {}. Run merge.sh when they have ended.", error.what(), jobs.shards));
    }
    return jobs;
}

}  // namespace turnback::detail
