#pragma once

#include <QString>

class QAbstractItemModel;
class QTableView;

namespace turnback::ui {

/// A model returns a cell's plain value under this role if what it displays has units or separators that a spreadsheet
/// should not get.
inline constexpr int kExportRole = Qt::UserRole + 100;

/// Returns the table with its header as separated text, with the rows in the order shown. Text that a spreadsheet would
/// run as a formula is guarded.
QString tableText(const QAbstractItemModel& model, QChar separator);

/// Gives the table two actions, which copy it and export it as CSV, and a context menu of them.
void offerCopyAndExport(QTableView& table);

}  // namespace turnback::ui
