#pragma once

#include <QSpinBox>

#include "engine/base/time.h"

namespace turnback::ui {

/// A time of the service day. Unlike `QTimeEdit` it goes on past 24:00.
class TimeEdit : public QSpinBox {
public:
    explicit TimeEdit(Time time, QWidget* parent = nullptr);

    [[nodiscard]] Time time() const { return Time(Seconds(value())); }
    void setTime(Time time) { setValue(secondsOf(time)); }

protected:
    [[nodiscard]] QString textFromValue(int value) const override;
    [[nodiscard]] int valueFromText(const QString& text) const override;
    QValidator::State validate(QString& text, int& position) const override;
};

}  // namespace turnback::ui
