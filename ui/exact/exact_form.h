#pragma once

#include <QWidget>

#include "engine/exact/exact.h"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QSpinBox;

namespace turnback::ui {

class TimeEdit;

/// The exact model's options.
class ExactForm : public QWidget {
    Q_OBJECT

public:
    ExactForm();

    [[nodiscard]] ExactOptions options() const;
    void setUntil(Time until);

Q_SIGNALS:
    /// An option that affects the model's size has changed.
    void resized();

private:
    QSpinBox* step_;
    TimeEdit* until_;
    QComboBox* freedom_;
    QSpinBox* emergency_;
    QComboBox* lastStep_;
    QDoubleSpinBox* mostEpsilon_;
    QDoubleSpinBox* epsilonStep_;
    QDoubleSpinBox* gap_;
    QSpinBox* minutes_;
    QComboBox* solver_;
};

QSpinBox* makeWholeBox(const QString& name, int least, int value, int most, const QString& suffix = {});

}  // namespace turnback::ui
