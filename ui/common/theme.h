#pragma once

#include <QColor>
#include <QFont>

#include "engine/model/scenario.h"

class QPalette;

namespace turnback::ui {

/// The colours of everything that is painted. Hues stay apart for colour-blind eyes, and no meaning rests on hue alone.
struct Theme {
    static Theme light();
    static Theme dark();
    static Theme of(const QPalette& palette);

    bool isDark = false;
    QColor paper;
    QColor ink;
    QColor softInk;
    QColor grid;
    QColor rail;
    QColor accent;
    QColor danger;
    QColor detour;
    QColor bus;

    /// Returns a colour that tells a plan from the others. The colours repeat after nine.
    [[nodiscard]] QColor category(std::size_t index) const;
    /// Returns a colour on a continuous scale from 0, the best, to 1, the worst.
    [[nodiscard]] QColor scale(double share) const;
};

QColor withAlpha(QColor colour, int alpha);
QFont scaledFont(QFont font, double factor, bool bold = false);

}  // namespace turnback::ui
