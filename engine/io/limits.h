#pragma once

#include <cstddef>

/// Beyond these, input is refused. Each is ten times a national feed's figure or more.
namespace turnback::limits {

inline constexpr std::size_t kFileBytes = std::size_t{4} << 30U;
inline constexpr std::size_t kRows = 100'000'000;
inline constexpr std::size_t kColumns = 30'000;
inline constexpr std::size_t kStations = 25'000;
/// Of a feed's day, after `frequencies.txt` is expanded.
inline constexpr std::size_t kCalls = 20'000'000;
/// A zip may unpack to this much, or to so many times its size.
inline constexpr std::size_t kFreelyUnzippedBytes = std::size_t{64} << 20U;
inline constexpr std::size_t kZipExpansion = 200;

}  // namespace turnback::limits
