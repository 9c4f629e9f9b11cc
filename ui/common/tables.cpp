#include "ui/common/tables.h"

#include <QHeaderView>
#include <QTableWidget>

#include "ui/common/table_export.h"
#include "ui/common/text.h"

namespace turnback::ui {

void styleTable(QTableView& table) {
    table.setAccessibleName(table.objectName());
    table.setFrameShape(QFrame::NoFrame);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setAlternatingRowColors(true);
    table.setTabKeyNavigation(false);
    table.setEditTriggers(QAbstractItemView::NoEditTriggers);
    table.setSelectionBehavior(QAbstractItemView::SelectRows);
    table.setSelectionMode(QAbstractItemView::SingleSelection);
    table.verticalHeader()->hide();
    table.verticalHeader()->setMinimumSectionSize(1);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 4);
    table.horizontalHeader()->setHighlightSections(false);
    offerCopyAndExport(table);
}

QTableWidget* makeTable(const QString& name) {
    auto* table = new QTableWidget;
    table->setObjectName(name);
    styleTable(*table);
    return table;
}

void resetTable(QTableWidget& table, const QStringList& titles, int wideColumn) {
    table.setRowCount(0);
    table.setColumnCount(static_cast<int>(titles.size()));
    table.setHorizontalHeaderLabels(titles);
    table.horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table.horizontalHeader()->setSectionResizeMode(wideColumn, QHeaderView::Stretch);
}

int addRow(QTableWidget& table, const QStringList& cells, int firstFigure, Qt::Alignment figures) {
    const int row = table.rowCount();
    table.insertRow(row);
    for (int column = 0; column < cells.size(); ++column) {
        auto* item = new QTableWidgetItem(cells[column]);
        if (column >= firstFigure) item->setTextAlignment(figures | Qt::AlignVCenter);
        if (column < firstFigure) item->setToolTip(plainToolTip(cells[column].trimmed()));
        table.setItem(row, column, item);
    }
    return row;
}

}  // namespace turnback::ui
