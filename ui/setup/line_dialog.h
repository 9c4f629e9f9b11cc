#pragma once

#include "engine/setup/timetable_edits.h"
#include "ui/setup/edit_dialog.h"

class QCheckBox;
class QLineEdit;
class QSpinBox;

namespace turnback::ui {

class StationList;
class TimeEdit;

/// Adds trains at a regular interval, and says beforehand where they would run.
class LineDialog : public EditDialog {
public:
    explicit LineDialog(SetupDesk& desk);

private:
    [[nodiscard]] setup::RegularLine line() const;
    void preview(const Network& network);

    QLineEdit* name_;
    StationList* stations_;
    QCheckBox* stopsEverywhere_;
    QCheckBox* isBus_;
    TimeEdit* first_;
    TimeEdit* last_;
    QSpinBox* interval_;
    QSpinBox* backAfter_;
    QSpinBox* dwell_;
    QSpinBox* capacity_;
};

}  // namespace turnback::ui
