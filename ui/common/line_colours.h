#pragma once

#include <map>

#include "engine/model/situation.h"
#include "ui/common/theme.h"

namespace turnback::ui {

/// One line's colour, as it is drawn on light and on dark paper.
struct LineColour {
    QColor onLight = Qt::gray;
    QColor onDark = Qt::gray;

    [[nodiscard]] const QColor& in(const Theme& theme) const { return theme.isDark ? onDark : onLight; }
};

/// Gives each line of a railway a colour of its own. A line has the operator's colour unless another has taken it. The
/// lines over a disrupted link choose first, since they are the ones that share a screen.
class LineColours {
public:
    LineColours() = default;
    explicit LineColours(const Situation& situation);

    /// A line that the timetable lacks is grey.
    [[nodiscard]] LineColour of(std::string_view line) const;

private:
    std::map<std::string, LineColour, std::less<>> colours_;
};

/// Black or white, whichever can be read on the colour.
QColor inkOn(const QColor& colour);

}  // namespace turnback::ui
