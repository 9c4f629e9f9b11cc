#pragma once

#include <QString>

class QAbstractItemModel;
class QTableView;

namespace turnback::ui {

/// A model gives a cell under this role if what it shows has units or separators that a spreadsheet should not get.
inline constexpr int kExportRole = Qt::UserRole + 100;

/// With its header, in the order shown. Text that a spreadsheet would run as a formula is guarded.
QString tableText(const QAbstractItemModel& model, QChar separator);

/// Gives the table two actions, which copy it and export it as CSV, and a context menu of them.
void offerCopyAndExport(QTableView& table);

}  // namespace turnback::ui
