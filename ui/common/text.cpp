#include "ui/common/text.h"

#include <cmath>

#include <QFile>

#include "engine/base/text.h"

namespace turnback::ui {

std::filesystem::path pathOf(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString plainToolTip(const QString& text) {
    constexpr qsizetype kLongestUnwrapped = 90;
    const bool wraps = !text.contains('\n') && text.size() > kLongestUnwrapped;
    return QString("<p style='white-space:%1'>%2</p>").arg(wraps ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&");
}

QString paragraphs(const std::vector<std::string>& sentences) {
    QString text;
    for (const std::string& sentence : sentences) text += (text.isEmpty() ? "" : "\n\n") + qt(sentence);
    return text;
}

QString clockText(Time time) {
    const int days = secondsOf(time) / 86400;
    return qt(formatTime(time - Seconds(days * 86400))) + (days > 0 ? QString(" +%1").arg(days) : QString());
}

QString countText(double number) {
    return qt(formatCount(number)).replace('-', QChar(0x2212));
}

QString changeText(double number) {
    return (std::round(number) > 0 ? "+" : "") + countText(number);
}

QString decimalText(double number, int decimals) {
    const double scale = std::pow(10, decimals);
    return QString::number(std::round(number * scale) / scale + 0.0, 'f', decimals).replace('-', QChar(0x2212));
}

QString titleOf(PriorityRule rule) {
    return qt(codeOf(rule)) + ": " + qt(nameOf(rule));
}

QString compactText(double number) {
    const double size = std::abs(number);
    QString text = QString::number(size, 'g', 4);
    if (size >= 1e3)
        text = size >= 1e6 ? QString::number(size / 1e6, 'g', 4) + "M" : QString::number(size / 1e3, 'g', 4) + "k";
    return number < 0 ? QChar(0x2212) + text : text;
}

QString titleOf(Objective objective) {
    if (objective == Objective::PassengerCost) return "Passenger hours";
    return objective == Objective::OperatingCost ? "Operating cost" : "Deviation";
}

QString explanationOf(Objective objective) {
    if (objective == Objective::PassengerCost) {
        return "All passengers' travel time, with waiting, changing and leaving early or late weighted as they are "
               "felt. Giving up counts too.";
    }
    return objective == Objective::OperatingCost
               ? "Kilometres run by trains and buses, at the scenario's cost per kilometre."
               : "Points for departing from the planned timetable: cancelled, late and diverted minutes, and each "
                 "extra vehicle.";
}

double shownValue(Objective objective, const Objectives& point, const Objectives& normal) {
    return (point[objective] - normal[objective]) / (objective == Objective::PassengerCost ? 60 : 1);
}

QString shownText(Objective objective, const Objectives& point, const Objectives& normal) {
    const double value = shownValue(objective, point, normal);
    if (objective == Objective::Deviation) return countText(value) + " pts";
    return changeText(value) + (objective == Objective::PassengerCost ? " h" : "");
}

}  // namespace turnback::ui
