#pragma once

#include <map>
#include <string>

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

    /// For the nth of a few things that are told apart.
    [[nodiscard]] QColor category(std::size_t index) const;
    /// From 0, the best, to 1.
    [[nodiscard]] QColor scale(double share) const;
};

QColor withAlpha(QColor colour, int alpha);
QFont scaledFont(QFont font, double factor, bool bold = false);

/// Each line's place among the scenario's, which picks its colour.
std::map<std::string, std::size_t, std::less<>> numberLines(const Scenario& scenario);

}  // namespace turnback::ui
