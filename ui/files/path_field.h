#pragma once

#include <QString>

class QFormLayout;
class QLineEdit;

namespace turnback::ui {

inline constexpr const char* kTableFilter = "Tables (*.csv *.tsv *.txt *.xlsx)";

/// Adds a row for typing or choosing a path. The field is named after the label.
QLineEdit* addPathField(QFormLayout& form, const QString& label, const QString& filter, bool mayBeFolder = false);

}  // namespace turnback::ui
