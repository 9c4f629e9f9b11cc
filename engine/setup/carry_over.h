#pragma once

#include "engine/setup/revision.h"
#include "engine/store/project.h"

namespace turnback::setup {

/// Whether two railways differ in nothing but what stations are called, where they are drawn, and what is to be
/// checked.
bool worksAlike(const Scenario& a, const Scenario& b);

/// Replaces the project's scenario by the revision, which must have been begun from it. Plans, exercises and incidents
/// are adapted where they can be, and removed where they cannot. Returns the revision's own remarks, followed by a
/// sentence for each kind of thing that was lost.
std::vector<std::string> carryOver(Project& project, const Revision& revision);

}  // namespace turnback::setup
