#pragma once

#include <filesystem>
#include <string_view>

#include <QString>

#include "engine/evaluation/objectives.h"

namespace turnback::ui {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
std::filesystem::path pathOf(const QString& path);

/// Qt guesses whether a tool tip is rich text, and reads `&` in a label as a shortcut. These two escape text so that it
/// is shown as it is.
QString plainToolTip(const QString& text);
QString plainMenuText(QString text);

QString paragraphs(const std::vector<std::string>& sentences);

/// Formats a time as "07:30", or as "00:30 +1" on the next day.
QString clockText(Time time);
QString countText(double number);
/// Formats a whole number with its sign, as in "+1,250" or "−40".
QString changeText(double number);
QString decimalText(double number, int decimals);
/// Formats a number briefly for an axis, as in "1.2k".
QString compactText(double number);

/// Returns the rule's code and name, as in "D: Earliest first".
QString titleOf(PriorityRule rule);

/// These four present an objective to users. Passenger cost is shown in hours, and every value as a change against
/// normal service.
QString titleOf(Objective objective);
QString explanationOf(Objective objective);
double shownValue(Objective objective, const Objectives& point, const Objectives& normal);
/// Formats `shownValue` with its unit, as in "+560 h".
QString shownText(Objective objective, const Objectives& point, const Objectives& normal);

}  // namespace turnback::ui
