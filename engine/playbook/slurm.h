#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace turnback::detail {

struct SlurmBatch {
    /// The folder for the scripts and their logs, as an absolute path.
    std::filesystem::path folder;
    std::size_t shards = 1;
    /// The program and its arguments. Each task of the job array appends `--shard` and `--threads`.
    std::vector<std::string> shardCommand;
    std::vector<std::string> mergeCommand;
    /// Further options for both calls of `sbatch`, such as a partition or a time limit.
    std::vector<std::string> options;
};

struct SlurmJobs {
    std::string shards;
    std::string merge;
};

/// Writes `shards.sh` and `merge.sh` into the batch's folder. Throws `InputError` if it cannot.
void writeSlurmScripts(const SlurmBatch& batch);
/// Submits the two scripts, and returns their jobs' ids. The merge runs once every shard has ended, even if some have
/// failed. Throws `std::runtime_error` with what `sbatch` said if it refuses one.
SlurmJobs submitToSlurm(const SlurmBatch& batch);

}  // namespace turnback::detail
