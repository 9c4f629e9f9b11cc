#pragma once

#include <filesystem>
#include <string_view>

#include <QString>

#include "engine/search/objectives.h"

namespace turnback::ui {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
std::filesystem::path pathOf(const QString& path);

/// Qt guesses whether a tool tip is rich text, and reads `&` in a label as a shortcut. These keep text as text.
QString plainToolTip(const QString& text);
QString plainMenuText(QString text);

QString paragraphs(const std::vector<std::string>& sentences);

/// "07:30", or "00:30 +1" on the next day.
QString clockText(Time time);
QString countText(double number);
/// "+1,250" or "−40".
QString changeText(double number);
QString decimalText(double number, int decimals);
/// "1.2k", for axes.
QString compactText(double number);

/// "D: Earliest first".
QString titleOf(PriorityRule rule);

/// What users see of an objective: passenger cost in hours, and everything as a change against normal service.
QString titleOf(Objective objective);
QString explanationOf(Objective objective);
double shownValue(Objective objective, const Objectives& point, const Objectives& normal);
/// "+560 h".
QString shownText(Objective objective, const Objectives& point, const Objectives& normal);

}  // namespace turnback::ui
