#pragma once

#include "app/cli/commands.h"
#include "engine/playbook/preparing.h"

namespace turnback::cli {

struct PlaybookArguments {
    std::string scenario;
    std::string out;
    std::string project;
    /// Each entry names a stretch of line by station codes, with commas between them.
    std::vector<std::string> links;
    std::vector<std::string> starts;
    std::vector<int> minutes;
    std::string blockage = "both";
    PlaybookEffort effort;
    std::string shard;
    bool onlyMerges = false;
    std::size_t slurmShards = 0;
    std::vector<std::string> sbatchOptions;
    bool onlyScripts = false;
};
Status playbook(const PlaybookArguments& arguments, const Console& console);

}  // namespace turnback::cli
