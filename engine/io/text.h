#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace turnback {

std::string_view trimmed(std::string_view text);
/// Changes ASCII letters only.
std::string lowerCase(std::string_view text);
/// The whole text as a finite number.
std::optional<double> parseNumber(std::string_view text);
/// The shortest decimal that reads back as the same number.
std::string formatNumber(double number);
/// Rounded to a whole number, with commas between the thousands.
std::string formatCount(double number);
/// "A, B, and 3 more".
std::string listed(const std::vector<std::string>& items, std::size_t most);

/// Where the text stops being UTF-8, or has a zero byte.
std::optional<std::size_t> findBadEncoding(std::string_view text);

/// Free text for a cell. An apostrophe goes before what a spreadsheet would run as a formula.
std::string guardedForSpreadsheets(std::string_view text);
std::string_view unguarded(std::string_view cell);

}  // namespace turnback
