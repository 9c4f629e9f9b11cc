#pragma once

#include "engine/setup/revision.h"
#include "engine/store/project.h"

namespace turnback::setup {

/// Whether two railways differ in nothing but what stations are called, where they are drawn, and what is to be
/// checked.
bool worksAlike(const Scenario& a, const Scenario& b);

/// Makes the revision, which was begun from the project's scenario, that scenario. The work on it follows as far as
/// it can. Returns a sentence for each kind of thing that was lost, the revision's own remarks first.
std::vector<std::string> carryOver(Project& project, const Revision& revision);

}  // namespace turnback::setup
