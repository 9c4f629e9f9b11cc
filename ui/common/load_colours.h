#pragma once

#include <utility>
#include <vector>

#include <QPen>

#include "ui/common/theme.h"

namespace turnback::ui {

/// Strokes and what each means.
using Key = std::vector<std::pair<QString, QPen>>;

/// Loads in four classes. The fuller, the warmer and the wider.
class LoadColours {
public:
    enum class Basis : std::uint8_t { Load, Change };

    LoadColours(Basis basis, const Theme& theme);

    /// `usually` is the load in normal service.
    [[nodiscard]] const QPen& penFor(double passengers, double capacity, double usually = 0) const;
    [[nodiscard]] const Key& key() const { return key_; }

private:
    Basis basis_;
    Key key_;
};

}  // namespace turnback::ui
