#include "ui/common/theme.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <QPalette>

namespace turnback::ui {

Theme Theme::light() {
    return {false, 0xffffff, 0x1c2329, 0x5b6670, 0xe4e8eb, 0x7f8c98, 0x0072b2, 0xc62d1f, 0xc77700, 0x8a3ffc};
}

Theme Theme::dark() {
    return {true, 0x1b1f23, 0xe8ecef, 0xa0abb5, 0x30373e, 0x7d8a96, 0x56b4e9, 0xff6f5e, 0xf0b030, 0xbe95ff};
}

Theme Theme::of(const QPalette& palette) {
    return palette.base().color().lightness() < 128 ? dark() : light();
}

QColor Theme::category(std::size_t index) const {
    // The palette of Okabe and Ito (2008) without its yellow and black, and three more that differ in lightness.
    constexpr std::array<QRgb, 9> kOnLight{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00,
                                           0x56b4e9, 0x332288, 0x7f7f1f, 0x882255};
    constexpr std::array<QRgb, 9> kOnDark{0x3d9be0, 0xf07f2e, 0x2cc79b, 0xe295c0, 0xf0c040,
                                          0xa5dcfa, 0x9d92f0, 0xbcbc55, 0xd0608f};
    return (isDark ? kOnDark : kOnLight).at(index % kOnLight.size());
}

QColor Theme::scale(double share) const {
    const std::array<QColor, 3> stops{isDark ? 0x7f8cf0 : 0x31307f, 0x21a08d, isDark ? 0xf5e04a : 0xd9b800};
    const auto position = static_cast<float>(std::clamp(share, 0.0, 1.0) * 2);
    const QColor& from = stops.at(position < 1 ? 0 : 1);
    const QColor& to = stops.at(position < 1 ? 1 : 2);
    const float step = position < 1 ? position : position - 1;
    return QColor::fromRgbF(std::lerp(from.redF(), to.redF(), step), std::lerp(from.greenF(), to.greenF(), step),
                            std::lerp(from.blueF(), to.blueF(), step));
}

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

QFont scaledFont(QFont font, double factor, bool bold) {
    if (font.pointSizeF() > 0) {
        font.setPointSizeF(font.pointSizeF() * factor);
    } else {
        font.setPixelSize(qRound(font.pixelSize() * factor));
    }
    font.setBold(bold);
    return font;
}

}  // namespace turnback::ui
