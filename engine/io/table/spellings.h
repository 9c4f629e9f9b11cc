#pragma once

#include <optional>
#include <string_view>

#include "engine/model/feed_source.h"
#include "engine/model/time.h"

/// Numbers, times and dates as people and their spreadsheets write them.
namespace turnback::spelling {

/// "1.234" and "1,234" have two meanings, and so may be `asDecimal` and `asThousands` at once.
struct Number {
    /// With no mark, or with its last mark before the decimals.
    std::optional<double> asDecimal;
    /// With every point or comma between thousands.
    std::optional<double> asThousands;
    /// Its last point or comma, if any.
    char mark = '\0';
};

/// Spaces and apostrophes may stand between thousands too.
Number numberIn(std::string_view text);

/// 7:30, 7.30, 7h30, 0730, 7:30:00.000, 7:30 pm, 7 am, 7:30 Uhr.
std::optional<Time> timeIn(std::string_view text);

/// As 7.30 is, which may just as well be a number.
bool mayBeDottedTime(std::string_view text);

/// The year comes first or last and has four digits. Unset if day and month cannot be told apart, as in 3/4/2024.
std::optional<Date> dateIn(std::string_view text);

std::optional<bool> flagIn(std::string_view text);

}  // namespace turnback::spelling
