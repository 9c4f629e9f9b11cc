#pragma once

#include <filesystem>

#include "engine/evaluation/objectives.h"
#include "engine/passengers/assignment.h"

namespace turnback {

/// Writes `journeys.csv` and `loads.csv`.
void writeAssignment(const std::filesystem::path& folder, const Network& network, const Timetable& timetable,
                     const Assignment& assignment);

namespace detail {
void writeMeasures(const std::filesystem::path& file, const Situation& situation, const Plan& plan);
}

/// The name of a front's plan in files and on screen: its position, counted from 1.
inline std::string planName(std::size_t position) {
    return std::to_string(position + 1);
}

/// Writes `front.csv`, `shortlist.csv`, and for each plan a folder under `plans/` that includes its `measures.csv`. The
/// plans of an earlier front in the same folder are removed.
void writeFront(const std::filesystem::path& folder, const Situation& situation, const Front& front,
                const Score& normal);

struct ExactResult;
/// Writes the same files as `writeFront`. `front.csv` gets further columns with the exact model's own passenger cost,
/// limits, status and gap for each plan.
void writeExactFront(const std::filesystem::path& folder, const Situation& situation, const ExactResult& result);

}  // namespace turnback
