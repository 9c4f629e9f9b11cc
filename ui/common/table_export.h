#pragma once

#include <QString>

class QAbstractItemModel;
class QTableView;
class QWidget;

namespace turnback::ui {

/// A model returns a cell's plain value under this role if what it displays has units or separators that a spreadsheet
/// should not get.
inline constexpr int kExportRole = Qt::UserRole + 100;

/// Names what all tables in the widget are about, such as the plan. Their copies and exports then begin with a column
/// of that title, and the suggested file name has the value.
void nameExportedTables(QWidget& widget, const QString& title, const QString& value);

/// Returns the table with its header as separated text, with the rows in the order shown. Text that a spreadsheet would
/// run as a formula is guarded. `place` is the widget that shows the table.
QString tableText(const QAbstractItemModel& model, QChar separator, const QWidget* place = nullptr);

/// Gives the table two actions, which copy it and export it as CSV, and a context menu of them.
void offerCopyAndExport(QTableView& table);

}  // namespace turnback::ui
