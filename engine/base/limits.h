#pragma once

#include <cstddef>

/// Input beyond these limits is refused. Each is at least ten times the figure of a national GTFS feed.
namespace turnback::limits {

inline constexpr std::size_t kFileBytes = std::size_t{4} << 30U;
inline constexpr std::size_t kRows = 100'000'000;
inline constexpr std::size_t kColumns = 30'000;
inline constexpr std::size_t kStations = 25'000;
/// The most calls in one day of a GTFS feed, counted after `frequencies.txt` is expanded.
inline constexpr std::size_t kCalls = 20'000'000;
/// A zip file may unpack to `kFreelyUnzippedBytes` or to `kZipExpansion` times its own size, whichever is more, but
/// never to more than `kFileBytes`.
inline constexpr std::size_t kFreelyUnzippedBytes = std::size_t{64} << 20U;
inline constexpr std::size_t kZipExpansion = 200;

}  // namespace turnback::limits
