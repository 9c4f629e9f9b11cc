#pragma once

#include <filesystem>

#include "engine/blocks/monte_carlo.h"

/// The functions that write files throw `InputError` if they cannot.
namespace turnback {

/// Writes `blocking_times.csv`, `call_times.csv`, `decisions.csv` and `paths.csv`.
void writeBlockSchedule(const std::filesystem::path& folder, const Network& network, const CorridorFacts& facts,
                        const BlockSchedule& schedule);
/// Writes `draws.csv`, with a row for each draw and method.
void writeBatch(const std::filesystem::path& folder, const std::vector<MicroMethod>& methods,
                const std::vector<BatchDraw>& draws);

/// Names the trains of a path, as in "T1, change at B to T3". A path with no rides reads "Gives up".
std::string ridesInWords(const Network& network, const CorridorFacts& facts, const PassengerPath& path);

}  // namespace turnback
