#pragma once

#include <QStringList>

class QTableView;
class QTableWidget;

namespace turnback::ui {

/// Makes a table compact, read-only and selected by whole rows, and lets the user copy or export it.
void styleTable(QTableView& table);
QTableWidget* makeTable(const QString& name);

/// Empties the table and sets its titles. `wideColumn` takes the room that the others leave.
void resetTable(QTableWidget& table, const QStringList& titles, int wideColumn);
/// Appends a row and returns its index. Cells from `firstFigure` on get the alignment `figures`.
int addRow(QTableWidget& table, const QStringList& cells, int firstFigure, Qt::Alignment figures = Qt::AlignRight);

}  // namespace turnback::ui
