#pragma once

#include <QString>

#include "engine/model/network.h"

namespace turnback::ui {

/// Reads what somebody has typed into a cell, in any spelling that a file may have. Text that cannot be read, or is out
/// of range, throws `setup::Refusal`.
class Typed {
public:
    explicit Typed(const QString& text) : text_(text.trimmed().toStdString()) {}

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool isEmpty() const { return text_.empty(); }
    [[nodiscard]] bool flag() const { return text_ == "1"; }
    [[nodiscard]] double number(double least, double most) const;
    [[nodiscard]] int whole(int least, int most) const;
    [[nodiscard]] std::optional<int> wholeIfAny(int least, int most) const;
    /// Reads a number of minutes.
    [[nodiscard]] Seconds span() const;
    [[nodiscard]] Time time() const;
    /// Finds a station by its code, or by a name that only one station has.
    [[nodiscard]] StationId station(const Network& network) const;

private:
    std::string text_;
};

}  // namespace turnback::ui
