#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/text.h"
#include "engine/base/time.h"

namespace turnback {

/// Builds a UTF-8 table with commas. Cells are text, numbers, flags, times, or optionals of those.
class CsvWriter {
public:
    /// `header` holds the column names, separated by commas.
    explicit CsvWriter(std::string_view header) : text_(header) { text_ += '\n'; }

    template <class... Cells>
    CsvWriter& cells(const Cells&... values) {
        ((write(values), text_ += ','), ...);
        return *this;
    }
    /// Writes the row's last cells, and ends it.
    template <class... Cells>
    void row(const Cells&... values) {
        cells(values...).text_.back() = '\n';
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    void write(std::string_view cell) {
        if (cell.find_first_of(",\"\r\n") == std::string_view::npos) {
            text_ += cell;
            return;
        }
        text_ += '"';
        for (const char letter : cell) text_.append(letter == '"' ? 2 : 1, letter);
        text_ += '"';
    }
    void write(std::integral auto number) { text_ += std::to_string(number); }
    void write(double number) { text_ += formatNumber(number); }
    void write(Time time) { text_ += formatTime(time); }
    template <class Value>
    void write(const std::optional<Value>& cell) {
        if (cell) write(*cell);
    }

    std::string text_;
};

}  // namespace turnback
