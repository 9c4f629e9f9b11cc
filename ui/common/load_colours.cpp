#include "ui/common/load_colours.h"

#include <algorithm>
#include <array>

namespace turnback::ui {

LoadColours::LoadColours(Basis basis, const Theme& theme) : basis_(basis) {
    const auto pen = [](const QColor& colour, double width) { return QPen(colour, width, Qt::SolidLine, Qt::FlatCap); };
    const QColor faint = theme.isDark ? 0x5d6b77 : 0xa9b6c0;
    const QPen warm = pen(theme.category(4), 2.6);
    const QPen hot = pen(theme.danger, 3.6);
    if (basis == Basis::Load) {
        key_ = {{"To 50 %", pen(faint, 1.1)}, {"To 75 %", pen(theme.accent, 1.7)}, {"To 98 %", warm}, {"Full", hot}};
    } else {
        key_ = {{"Emptier", pen(theme.accent, 1.9)}, {"±10 %", pen(faint, 1.1)}, {"To +30 %", warm}, {"More", hot}};
    }
}

const QPen& LoadColours::penFor(double passengers, double capacity, double usually) const {
    const double share = (basis_ == Basis::Load ? passengers : passengers - usually) / std::max(1.0, capacity);
    const std::array ends = basis_ == Basis::Load ? std::array{0.5, 0.75, 0.98} : std::array{-0.1, 0.1, 0.3};
    return key_[static_cast<std::size_t>(std::ranges::count_if(ends, [&](double end) { return share > end; }))].second;
}

}  // namespace turnback::ui
