#pragma once

#include <QString>

#include "engine/model/network.h"

namespace turnback::ui {

/// What somebody has typed into a cell, in any spelling that a file may have. Throws `setup::Refusal`.
class Typed {
public:
    explicit Typed(const QString& text) : text_(text.trimmed().toStdString()) {}

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool isEmpty() const { return text_.empty(); }
    [[nodiscard]] bool flag() const { return text_ == "1"; }
    [[nodiscard]] double number(double least, double most) const;
    [[nodiscard]] int whole(int least, int most) const;
    [[nodiscard]] std::optional<int> wholeIfAny(int least, int most) const;
    /// From minutes.
    [[nodiscard]] Seconds span() const;
    [[nodiscard]] Time time() const;
    /// By code, or by a name that only one has.
    [[nodiscard]] StationId station(const Network& network) const;

private:
    std::string text_;
};

}  // namespace turnback::ui
