#include "engine/base/text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

namespace turnback {
namespace {

/// Leading apostrophes are skipped, so that text such as '=1 is guarded too and unguarding restores it exactly.
bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of('\'');
    return first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r");
    return first == std::string_view::npos ? std::string_view()
                                           : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return lower;
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() && std::isfinite(number) ? std::optional(number)
                                                                                             : std::nullopt;
}

std::string formatNumber(double number) {
    return fmt::format("{}", number);
}

std::string formatCount(double number) {
    std::string digits = std::to_string(std::llround(std::abs(number)));
    for (std::size_t group = digits.size(); group > 3; group -= 3) digits.insert(group - 3, ",");
    return std::llround(number) < 0 ? "-" + digits : digits;
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
    std::string text;
    for (std::size_t index = 0; index < std::min(items.size(), most); ++index)
        text += (index > 0 ? ", " : "") + items[index];
    return items.size() > most ? fmt::format("{}, and {} more", text, items.size() - most) : text;
}

std::optional<std::size_t> findBadEncoding(std::string_view text) {
    const auto leadingOnes = [&](std::size_t at) {
        return static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[at])));
    };
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = leadingOnes(at);
        if (text[at] == '\0' || length == 1 || length > 4 || at + length > text.size()) return at;
        for (std::size_t next = 1; next < length; ++next) {
            if (leadingOnes(at + next) != 1) return at;
        }
        at += std::max<std::size_t>(length, 1);
    }
    return std::nullopt;
}

std::string guardedForSpreadsheets(std::string_view text) {
    return (looksLikeFormula(text) ? "'" : "") + std::string(text);
}

std::string_view unguarded(std::string_view cell) {
    return cell.starts_with('\'') && looksLikeFormula(cell) ? cell.substr(1) : cell;
}

std::vector<std::string> detail::splitAtBars(std::string_view cell) {
    std::vector<std::string> names;
    for (std::size_t from = 0; from <= cell.size();) {
        const std::size_t bar = std::min(cell.find('|', from), cell.size());
        if (const std::string_view name = trimmed(cell.substr(from, bar - from)); !name.empty())
            names.emplace_back(name);
        from = bar + 1;
    }
    return names;
}

std::string detail::joinWithBars(const std::vector<std::string>& names) {
    std::string cell;
    for (const std::string& name : names) cell += (cell.empty() ? "" : "|") + name;
    return cell;
}

std::optional<std::uint32_t> detail::parseColour(std::string_view text) {
    if (text.starts_with('#')) text.remove_prefix(1);
    std::uint32_t colour = 0;
    const char* end = text.data() + text.size();
    return text.size() == 6 && std::from_chars(text.data(), end, colour, 16).ptr == end ? std::optional(colour)
                                                                                        : std::nullopt;
}

std::string detail::formatColour(std::uint32_t colour) {
    return fmt::format("#{:06X}", colour);
}

}  // namespace turnback
