#pragma once

#include <QStringList>

class QTableView;
class QTableWidget;

namespace turnback::ui {

/// Compact, read-only, selected by whole rows, and ready to be copied or exported.
void styleTable(QTableView& table);
QTableWidget* makeTable(const QString& name);

/// Empties the table. One column takes the room that the others leave.
void resetTable(QTableWidget& table, const QStringList& titles, int wideColumn);
/// Cells from `firstFigure` on are aligned as figures. Returns the row.
int addRow(QTableWidget& table, const QStringList& cells, int firstFigure, Qt::Alignment figures = Qt::AlignRight);

}  // namespace turnback::ui
