#include "ui/setup/sheet_model.h"

#include "ui/common/table_export.h"
#include "ui/common/text.h"

namespace turnback::ui {
namespace {

QString textOf(const SheetCell& cell) {
    if (const auto* text = std::get_if<QString>(&cell)) return *text;
    if (const auto* time = std::get_if<Time>(&cell)) return qt(formatTime(*time));
    const auto* number = std::get_if<double>(&cell);
    return number != nullptr ? QString::number(std::round(*number * 1e5) / 1e5, 'g', 15) : QString();
}

QVariant valueOf(const SheetCell& cell) {
    if (const auto* number = std::get_if<double>(&cell)) return *number;
    if (const auto* flag = std::get_if<bool>(&cell)) return *flag ? 1.0 : 0.0;
    // Sorting puts what has no value last.
    return textOf(cell).isEmpty() ? QVariant() : textOf(cell);
}

}  // namespace

SheetModel::SheetModel(SetupDesk& desk, SheetContent content, QObject* parent)
    : QAbstractTableModel(parent), desk_(desk), content_(std::move(content)) {}

void SheetModel::refresh() {
    const std::shared_ptr<const Situation>& situation = desk_.document().state().situation;
    const int rows = situation ? static_cast<int>(content_.countRows(situation->scenario())) : 0;
    shown_ = situation;
    if (rows == rows_ && rows > 0) return Q_EMIT dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    // The old rows cannot be read any more.
    rows_ = 0;
    beginResetModel();
    rows_ = rows;
    endResetModel();
}

int SheetModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int SheetModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(content_.columns.size());
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal) return {};
    if (role == Qt::ToolTipRole && !columnAt(section).help.isEmpty()) return plainToolTip(columnAt(section).help);
    return role == Qt::DisplayRole ? columnAt(section).title : QVariant();
}

SheetCell SheetModel::cellAt(const QModelIndex& index) const {
    if (index.row() >= rows_) return {};
    return columnAt(index.column()).read(shown_->scenario(), static_cast<std::size_t>(index.row()));
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& index) const {
    const Qt::ItemFlags plain = QAbstractTableModel::flags(index);
    if (!index.isValid() || !columnAt(index.column()).write) return plain;
    return plain | (std::holds_alternative<bool>(cellAt(index)) ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable);
}

QVariant SheetModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const SheetColumn& column = columnAt(index.column());
    const SheetCell cell = cellAt(index);
    switch (role) {
        case Qt::DisplayRole:
            return column.decimals && std::holds_alternative<double>(cell)
                       ? QString::number(std::get<double>(cell), 'f', *column.decimals)
                       : textOf(cell);
        case Qt::EditRole:
            return textOf(cell);
        case Qt::ToolTipRole:
            return plainToolTip((textOf(cell) + "\n" + column.help).trimmed());
        case Qt::CheckStateRole:
            return std::holds_alternative<bool>(cell) ? QVariant(std::get<bool>(cell) ? Qt::Checked : Qt::Unchecked)
                                                      : QVariant();
        case Qt::TextAlignmentRole:
            return (Qt::AlignVCenter | (std::holds_alternative<QString>(cell) ? Qt::AlignLeft : Qt::AlignRight))
                .toInt();
        case kSortRole:
        case kExportRole:
            return valueOf(cell);
        case kSuggestionsRole:
            return column.suggestions ? column.suggestions(shown_->scenario(), static_cast<std::size_t>(index.row()))
                                      : QStringList();
        default:
            return {};
    }
}

bool SheetModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || !columnAt(index.column()).write || value == data(index, role) ||
        shown_ != desk_.document().state().situation)
        return false;
    const Typed typed(role == Qt::CheckStateRole ? QString(value.toInt() == Qt::Checked ? "1" : "0")
                                                 : value.toString());
    return desk_.edit(content_.editText, [&](setup::Revision& revision) {
        columnAt(index.column()).write(revision, static_cast<std::size_t>(index.row()), typed);
    });
}

}  // namespace turnback::ui
