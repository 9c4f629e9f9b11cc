#include "ui/common/time_edit.h"

#include <algorithm>

#include "ui/common/text.h"

namespace turnback::ui {

TimeEdit::TimeEdit(Time time, QWidget* parent) : QSpinBox(parent) {
    setRange(0, secondsOf(kLatestTime));
    setSingleStep(60);
    setAccelerated(true);
    setTime(time);
}

QString TimeEdit::textFromValue(int value) const {
    return qt(formatTime(Time(Seconds(value))));
}

int TimeEdit::valueFromText(const QString& text) const {
    return secondsOf(parseTime(text.toStdString()).value_or(time()));
}

QValidator::State TimeEdit::validate(QString& text, int& /*position*/) const {
    if (parseTime(text.toStdString())) return QValidator::Acceptable;
    return std::all_of(text.cbegin(), text.cend(), [](QChar c) { return c.isDigit() || c == ':'; })
               ? QValidator::Intermediate
               : QValidator::Invalid;
}

}  // namespace turnback::ui
