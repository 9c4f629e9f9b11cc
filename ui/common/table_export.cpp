#include "ui/common/table_export.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QRegularExpression>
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

constexpr const char* kSubjects = "subjectsOfTables";

/// The titles and values that the widget and those round it have given, the outermost first.
QList<std::pair<QString, QString>> subjectsAt(const QWidget* place) {
    QList<std::pair<QString, QString>> subjects;
    for (; place != nullptr; place = place->parentWidget()) {
        const QVariantMap own = place->property(kSubjects).toMap();
        // A map is sorted by title, and putting each in front gives the plan before the model.
        for (auto subject = own.begin(); subject != own.end(); ++subject)
            subjects.prepend({subject.key(), subject->toString()});
    }
    return subjects;
}

void copy(const QTableView& table) {
    const QAbstractItemModel& model = *table.model();
    auto* data = new QMimeData;
    // Spreadsheets split pasted text at tabs, and not at commas.
    data->setText(tableText(model, '\t', &table));
    data->setData("text/csv", tableText(model, ',', &table).toUtf8());
    QApplication::clipboard()->setMimeData(data);
}

void save(QTableView& table) {
    QWidget* window = table.window();
    QString name = table.objectName();
    for (const auto& [title, value] : subjectsAt(&table)) name += ", " + value;
    chooseNewFile(window, "Export the table", "Tables (*.csv)",
                  name.replace(QRegularExpression(R"([/\\:*?"<>|])"), "-") + ".csv",
                  [window, text = tableText(*table.model(), ',', &table).toStdString()](const QString& file) {
                      attemptOrTell(window, "Cannot export", [&] { writeFile(pathOf(file), text); });
                  });
}

}  // namespace

void nameExportedTables(QWidget& widget, const QString& title, const QString& value) {
    QVariantMap subjects = widget.property(kSubjects).toMap();
    subjects[title] = value;
    widget.setProperty(kSubjects, subjects);
}

QString tableText(const QAbstractItemModel& model, QChar separator, const QWidget* place) {
    const QList<std::pair<QString, QString>> subjects = subjectsAt(place);
    QString text;
    for (int row = -1; row < model.rowCount(); ++row) {
        for (const auto& [title, value] : subjects) text += cellText(row < 0 ? title : value, separator) + separator;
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
    QAction* copying = table.addAction("Copy table", QKeySequence::Copy, &table, [&table] { copy(table); });
    copying->setShortcutContext(Qt::WidgetShortcut);
    copying->setIconText("Copy");
    copying->setToolTip("Copy the table, ready for a spreadsheet");
    QAction* saving = table.addAction("Export table as CSV…", &table, [&table] { save(table); });
    saving->setIconText("CSV");
    table.setContextMenuPolicy(Qt::ActionsContextMenu);
}

}  // namespace turnback::ui
