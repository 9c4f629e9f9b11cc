#pragma once

#include <optional>
#include <string_view>

#include "engine/base/time.h"
#include "engine/model/feed_source.h"

/// Numbers, times and dates as people and their spreadsheets write them.
namespace turnback::spelling {

/// The readings of a number. "1.234" and "1,234" are ambiguous, so both `asDecimal` and `asThousands` may be set.
struct Number {
    /// The value if the last point or comma comes before decimals, or if there is neither.
    std::optional<double> asDecimal;
    /// The value if every point or comma stands between thousands.
    std::optional<double> asThousands;
    /// The last point or comma in the text, or `'\0'` if there is neither.
    char mark = '\0';
};

/// Spaces and apostrophes may stand between thousands too.
Number numberIn(std::string_view text);

/// Reads spellings such as 7:30, 7.30, 7h30, 0730, 7:30:00.000, 7:30 pm, 7 am and 7:30 Uhr.
std::optional<Time> timeIn(std::string_view text);

/// Whether the text reads both as a time and as a decimal number, as 7.30 does.
bool mayBeDottedTime(std::string_view text);

/// The year comes first or last and has four digits. Unset if day and month cannot be told apart, as in 3/4/2024.
std::optional<Date> dateIn(std::string_view text);

std::optional<bool> flagIn(std::string_view text);

}  // namespace turnback::spelling
