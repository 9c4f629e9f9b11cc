#pragma once

#include <string>
#include <string_view>

namespace turnback::detail {

/// Converts the first visible sheet of an xlsx file that has any cells to comma-separated text, with a line for each
/// row. Dates and times are written out, and formulas give their stored results. Throws `InputError`.
std::string firstSheetOf(const std::string& fileName, std::string_view bytes);

}  // namespace turnback::detail
