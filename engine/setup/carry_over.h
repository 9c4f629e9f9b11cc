#pragma once

#include "engine/setup/revision.h"
#include "engine/store/project.h"

namespace turnback::setup {

/// Makes the revision, which was begun from the project's scenario, that scenario. The work on it follows as far as
/// it can. Returns a sentence for each kind of thing that was lost, the revision's own remarks first.
std::vector<std::string> carryOver(Project& project, const Revision& revision);

}  // namespace turnback::setup
