#include "ui/common/table_export.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QTableView>

#include "engine/base/files.h"
#include "engine/base/text.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

QString cellText(const QVariant& value, QChar separator) {
    if (value.typeId() == QMetaType::Double) return qt(formatNumber(value.toDouble()));
    QString text = qt(guardedForSpreadsheets(value.toString().trimmed().toStdString()));
    const bool needsQuotes =
        text.contains(separator) || text.contains('"') || text.contains('\n') || text.contains('\r');
    return needsQuotes ? '"' + text.replace('"', "\"\"") + '"' : text;
}

void copy(const QAbstractItemModel& model) {
    auto* data = new QMimeData;
    // Spreadsheets split pasted text at tabs, and not at commas.
    data->setText(tableText(model, '\t'));
    data->setData("text/csv", tableText(model, ',').toUtf8());
    QApplication::clipboard()->setMimeData(data);
}

void save(QTableView& table) {
    QWidget* window = table.window();
    chooseNewFile(window, "Export the table", "Tables (*.csv)", table.objectName() + ".csv",
                  [window, text = tableText(*table.model(), ',').toStdString()](const QString& file) {
                      attemptOrTell(window, "Cannot export", [&] { writeFile(pathOf(file), text); });
                  });
}

}  // namespace

QString tableText(const QAbstractItemModel& model, QChar separator) {
    QString text;
    for (int row = -1; row < model.rowCount(); ++row) {
        for (int column = 0; column < model.columnCount(); ++column) {
            const auto valueFor = [&](int role) {
                return row < 0 ? model.headerData(column, Qt::Horizontal, role) : model.index(row, column).data(role);
            };
            const QVariant exact = valueFor(kExportRole);
            text += cellText(exact.isValid() ? exact : valueFor(Qt::DisplayRole), separator);
            text += column + 1 < model.columnCount() ? separator : '\n';
        }
    }
    return text;
}

void offerCopyAndExport(QTableView& table) {
    QAction* copying = table.addAction("Copy table", QKeySequence::Copy, &table, [&table] { copy(*table.model()); });
    copying->setShortcutContext(Qt::WidgetShortcut);
    copying->setIconText("Copy");
    copying->setToolTip("Copy the table, ready for a spreadsheet");
    QAction* saving = table.addAction("Export table as CSV…", &table, [&table] { save(table); });
    saving->setIconText("CSV");
    table.setContextMenuPolicy(Qt::ActionsContextMenu);
}

}  // namespace turnback::ui
