#pragma once

#include "engine/search/search.h"
#include "engine/search/shortlist.h"

namespace turnback {

/// The most deviation that a dispatcher would consider: 1.5 times that of ending every train at the blockage.
double dispatchersBound(const Situation& situation);

std::vector<Objectives> withinBound(std::span<const Objectives> points, double mostDeviation);

/// The volume that the points dominate. Each objective runs from 0 at the extent's best to 1 at its worst, and the
/// reference point is at 1.1 in all three.
double hypervolume(std::span<const Objectives> points, const Extent& extent);

/// On the extent of the last milestone's plans within the bound, or of all its plans if none is.
std::vector<Quality> qualityOverTime(std::span<const Milestone> milestones, double mostDeviation);

}  // namespace turnback
