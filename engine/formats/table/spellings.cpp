#include "engine/formats/table/spellings.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "engine/base/text.h"

namespace turnback::spelling {
namespace {

bool isDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

std::vector<std::string_view> partsOf(std::string_view text, std::string_view marks) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find_first_of(marks, start), text.size());
        parts.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

/// Removes the marks between thousands. Returns nothing unless they are all of one kind and in the right places.
std::optional<std::string> ungrouped(std::string_view text) {
    const std::size_t first = text.find_first_of(".,' ");
    if (first == std::string_view::npos) return std::string(text);
    const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    const std::vector<std::string_view> groups = partsOf(text.substr(sign), text.substr(first, 1));
    if (groups.front().size() > 3 || groups.front().starts_with('0')) return std::nullopt;
    std::string digits(text.substr(0, sign));
    for (const std::string_view& group : groups) {
        if (!isDigits(group) || (&group != groups.data() && group.size() != 3)) return std::nullopt;
        digits += group;
    }
    return digits;
}

bool dropSuffix(std::string_view& text, std::initializer_list<std::string_view> suffixes) {
    const auto* found = std::ranges::find_if(suffixes, [&](std::string_view suffix) { return text.ends_with(suffix); });
    if (found == suffixes.end()) return false;
    text = trimmed(text.substr(0, text.size() - found->size()));
    return true;
}

}  // namespace

Number numberIn(std::string_view text) {
    std::string plain(text);
    for (const std::string_view blank : {"\u00A0", "\u202F", "\u2019"}) {
        for (std::size_t at = 0; (at = plain.find(blank, at)) != std::string::npos;)
            plain.replace(at, blank.size(), " ");
    }
    const auto valueOf = [](const std::optional<std::string>& whole, const std::string& rest) {
        return whole ? parseNumber(*whole + rest) : std::nullopt;
    };
    const std::size_t last = plain.find_last_of(".,");
    if (last == std::string::npos) return {valueOf(ungrouped(plain), "")};
    Number number{.asThousands = valueOf(ungrouped(plain), ""), .mark = plain[last]};
    if (plain.find(number.mark) == last)
        number.asDecimal = valueOf(ungrouped(plain.substr(0, last)), "." + plain.substr(last + 1));
    return number;
}

std::optional<Time> timeIn(std::string_view text) {
    if (const std::optional<Time> plain = parseTime(text)) return plain;
    const std::string lower = lowerCase(trimmed(text));
    std::string_view rest = lower;
    const bool isMorning = dropSuffix(rest, {"am", "a.m."});
    const bool isAfternoon = !isMorning && dropSuffix(rest, {"pm", "p.m."});
    const bool hasUnit = isMorning || isAfternoon || dropSuffix(rest, {"uhr", "uur", "hrs", "h"});
    if (std::ranges::count(rest, ':') == 2 && rest.find_first_of(".,") != std::string_view::npos) {
        if (!isDigits(rest.substr(rest.find_first_of(".,") + 1))) return std::nullopt;
        rest = rest.substr(0, rest.find_first_of(".,"));
    }
    std::string clock;
    for (const std::string_view part : partsOf(rest, ":.hu"))
        clock += (clock.empty() ? "" : ":") + std::string(trimmed(part));
    if (isDigits(clock) && clock.size() == 4) clock.insert(2, ":");
    if (isDigits(clock) && hasUnit) clock += ":00";
    const std::optional<Time> time = rest.empty() || !isDigits(rest.substr(0, 1)) ? std::nullopt : parseTime(clock);
    if (!time || (!isMorning && !isAfternoon)) return time;
    constexpr Seconds kHalfDay = minutes(12 * 60);
    if (*time >= timeOfDay(13, 0)) return std::nullopt;
    return Time(time->time_since_epoch() % kHalfDay + (isAfternoon ? kHalfDay : Seconds(0)));
}

bool mayBeDottedTime(std::string_view text) {
    return text.size() > 3 && text[text.size() - 3] == '.' && parseNumber(text) && timeIn(text);
}

std::optional<Date> dateIn(std::string_view text) {
    if (const std::optional<Date> plain = Date::parse(text)) return plain;
    const std::vector<std::string_view> parts = partsOf(text, "-/.");
    if (parts.size() != 3 || !std::ranges::all_of(parts, isDigits)) return std::nullopt;
    const auto dateOf = [&](std::size_t year, std::size_t month, std::size_t day) {
        return Date::parse(fmt::format("{}-{:0>2}-{:0>2}", parts[year], parts[month], parts[day]));
    };
    if (parts[0].size() == 4) return dateOf(0, 1, 2);
    const std::optional<Date> dayFirst = dateOf(2, 1, 0);
    // Dates written with points always have the day before the month.
    const std::optional<Date> monthFirst = text.find('.') == std::string_view::npos ? dateOf(2, 0, 1) : std::nullopt;
    if (dayFirst && monthFirst && dayFirst != monthFirst) return std::nullopt;
    return dayFirst ? dayFirst : monthFirst;
}

std::optional<bool> flagIn(std::string_view text) {
    constexpr auto kYes =
        std::to_array<std::string_view>({"1", "1.0", "true", "yes", "y", "x", "ja", "oui", "wahr", "vrai", "waar"});
    constexpr auto kNo = std::to_array<std::string_view>(
        {"0", "0.0", "false", "no", "n", "nein", "nee", "non", "falsch", "faux", "onwaar"});
    const std::string word = lowerCase(text);
    if (std::ranges::find(kYes, word) != kYes.end()) return true;
    if (std::ranges::find(kNo, word) != kNo.end()) return false;
    return std::nullopt;
}

}  // namespace turnback::spelling
