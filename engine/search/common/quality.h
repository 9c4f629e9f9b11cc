#pragma once

#include "engine/evaluation/shortlist.h"
#include "engine/search/common/result.h"

namespace turnback {

/// The most deviation that a dispatcher would consider: 1.5 times that of ending every train at the blockage.
double dispatchersBound(const Situation& situation);

namespace detail {
/// The same for runnable plans, in which ending the trains includes bringing their sets back.
double runnableBound(const Situation& situation);
}  // namespace detail

std::vector<Objectives> withinBound(std::span<const Objectives> points, double mostDeviation);

/// The volume that the points dominate. Each objective runs from 0 at the extent's best to 1 at its worst, and the
/// reference point is at 1.1 in all three.
double hypervolume(std::span<const Objectives> points, const Extent& extent);

/// The hypervolume at each milestone, as a share of that at the last. Only plans within `mostDeviation` count, unless
/// the last milestone has none. The objectives are scaled by the extent of the last milestone's plans that count.
std::vector<Quality> qualityOverTime(std::span<const Milestone> milestones, double mostDeviation);

}  // namespace turnback
