#pragma once

#include <QWidget>

#include "engine/base/time.h"

class QLabel;
class QSlider;

namespace turnback::ui {

/// A slider over the minutes of a day, with its time beside it.
class TimeSlider : public QWidget {
    Q_OBJECT

public:
    explicit TimeSlider(const QString& name, QWidget* parent = nullptr);

    /// Neither `setRange` nor `setTime` emits `moved`.
    void setRange(Time first, Time last);
    void setTime(Time time);
    [[nodiscard]] Time time() const;
    [[nodiscard]] bool isHeld() const;

Q_SIGNALS:
    void moved(turnback::Time time);
    void released();

private:
    QSlider* slider_;
    QLabel* clock_;
};

}  // namespace turnback::ui
