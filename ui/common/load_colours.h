#pragma once

#include <utility>
#include <vector>

#include <QPen>

#include "ui/common/theme.h"

namespace turnback::ui {

/// A view's legend: each label with the pen that it explains.
using Key = std::vector<std::pair<QString, QPen>>;

/// Chooses the pen for a train's load, from four classes of either the load itself or its change against normal
/// service, as a share of the capacity. Fuller trains get warmer and wider pens.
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
