#pragma once

#include <functional>

#include <QWidget>

#include "engine/import/demand/demand_table.h"

class QComboBox;
class QLineEdit;
class QSpinBox;

namespace turnback::ui {

/// Asks where the passengers are to come from: a table of counts or, for want of one, the gravity model.
class DemandForm : public QWidget {
    Q_OBJECT

public:
    using Source = std::function<DemandImport(const Scenario&)>;

    explicit DemandForm(const QString& table = {});

    /// Returns a function that makes the demand as the form now describes it. That function may run in the background,
    /// and throws `InputError`.
    [[nodiscard]] Source source() const;

Q_SIGNALS:
    void changed();

private:
    QLineEdit* counts_ = nullptr;
    QLineEdit* codes_ = nullptr;
    QLineEdit* profile_ = nullptr;
    QComboBox* origins_;
    QSpinBox* passengers_;
};

}  // namespace turnback::ui
