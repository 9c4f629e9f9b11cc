#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace turnback {

std::string_view trimmed(std::string_view text);
/// Changes ASCII letters only.
std::string lowerCase(std::string_view text);
/// Reads the whole text as a finite number. The result is unset if the text is anything else.
std::optional<double> parseNumber(std::string_view text);
/// The shortest decimal that reads back as the same number.
std::string formatNumber(double number);
/// Rounds to a whole number, and puts commas between the thousands.
std::string formatCount(double number);
/// Joins the first `most` items with commas and counts the rest, as in "A, B, and 3 more".
std::string listed(const std::vector<std::string>& items, std::size_t most);

/// The offset of the first byte that is zero or breaks the structure of UTF-8; unset if there is none.
std::optional<std::size_t> findBadEncoding(std::string_view text);

/// Makes free text safe for a table's cell: text that a spreadsheet would run as a formula gets an apostrophe in front.
/// `unguarded` takes it off again.
std::string guardedForSpreadsheets(std::string_view text);
std::string_view unguarded(std::string_view cell);

namespace detail {

/// Reads a cell that lists names with vertical bars between them. Empty names are left out.
std::vector<std::string> splitAtBars(std::string_view cell);
std::string joinWithBars(const std::vector<std::string>& names);

/// Reads six hexadecimal digits, with or without a `#` in front, as 0xRRGGBB.
std::optional<std::uint32_t> parseColour(std::string_view text);
std::string formatColour(std::uint32_t colour);

}  // namespace detail

}  // namespace turnback
