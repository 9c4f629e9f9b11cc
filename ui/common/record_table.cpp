#include "ui/common/record_table.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <QBoxLayout>
#include <QHeaderView>
#include <QScopedValueRollback>
#include <QTableView>
#include <QToolButton>

#include "ui/common/table_export.h"
#include "ui/common/tables.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

using Format = Records::Format;

QVariant exported(const Records::Cell& cell) {
    if (const auto* figure = std::get_if<double>(&cell)) return std::round(*figure * 1e4) / 1e4 + 0.0;
    if (const auto* time = std::get_if<Time>(&cell)) return qt(formatTime(*time));
    return {};
}

}  // namespace

QString textOf(const Records::Cell& cell, Format format) {
    if (const auto* text = std::get_if<QString>(&cell)) return *text;
    if (const auto* time = std::get_if<Time>(&cell)) return clockText(*time);
    const auto* figure = std::get_if<double>(&cell);
    if (figure == nullptr) return {};
    if (format == Format::Tenths || format == Format::Hundredths)
        return decimalText(*figure, format == Format::Tenths ? 1 : 2);
    if (format == Format::Percent) return countText(*figure) + " %";
    return format == Format::Change ? changeText(*figure) : countText(*figure);
}

class RecordTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void reset(Records next) {
        beginResetModel();
        records = std::move(next);
        order.resize(records.rows.size());
        std::iota(order.begin(), order.end(), 0U);
        endResetModel();
    }

    void sort(int column, Qt::SortOrder direction) override {
        if (column < 0 || column >= columnCount({})) return;
        beginResetModel();
        const auto cellOf = [&](std::size_t row) -> const Records::Cell& {
            return records.rows[row].at(static_cast<std::size_t>(column));
        };
        std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
            return direction == Qt::AscendingOrder ? cellOf(a) < cellOf(b) : cellOf(b) < cellOf(a);
        });
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(order.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(records.columns.size());
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) return {};
        const Format format = columnAt(index.column()).format;
        const Records::Cell& cell =
            records.rows[order[static_cast<std::size_t>(index.row())]].at(static_cast<std::size_t>(index.column()));
        if (role == Qt::DisplayRole) return indentOf(index.column()) + textOf(cell, format);
        if (role == Qt::ToolTipRole && format == Format::Text) return plainToolTip(textOf(cell, format));
        if (role == kExportRole) return exported(cell);
        return role == Qt::TextAlignmentRole ? alignmentOf(format) : QVariant();
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section < 0 || section >= columnCount({})) return {};
        const Records::Column& column = columnAt(section);
        if (role == Qt::DisplayRole) return indentOf(section) + column.title;
        if (role == kExportRole && column.format == Format::Percent) return column.title + ", %";
        if (role == Qt::ToolTipRole && !column.explanation.isEmpty()) return plainToolTip(column.explanation);
        return role == Qt::TextAlignmentRole ? alignmentOf(column.format) : QVariant();
    }

    Records records;
    std::vector<std::size_t> order;

private:
    [[nodiscard]] const Records::Column& columnAt(int column) const {
        return records.columns[static_cast<std::size_t>(column)];
    }
    /// Text that follows a figure would otherwise run into it.
    [[nodiscard]] QString indentOf(int column) const {
        return column > 0 && isFigure(columnAt(column - 1).format) && !isFigure(columnAt(column).format) ? "   " : "";
    }
    static QVariant alignmentOf(Format format) {
        return static_cast<int>(Qt::AlignVCenter | (isFigure(format)          ? Qt::AlignRight
                                                    : format == Format::Clock ? Qt::AlignHCenter
                                                                              : Qt::AlignLeft));
    }
};

RecordTable::RecordTable(const QString& name, QWidget* parent)
    : QWidget(parent),
      model_(new Model(this)),
      view_(new QTableView),
      title_(new ElidedLabel(name)),
      header_(new QHBoxLayout) {
    view_->setObjectName(name);
    view_->setModel(model_);
    styleTable(*view_);
    view_->horizontalHeader()->setSortIndicator(-1, Qt::DescendingOrder);
    view_->horizontalHeader()->setMinimumSectionSize(24);
    view_->setSortingEnabled(true);
    view_->setMinimumHeight(60);
    title_->setFont(scaledFont(font(), 1, true));
    header_->setContentsMargins(8, 2, 4, 0);
    header_->setSpacing(4);
    header_->addWidget(title_, 1);
    for (QAction* action : view_->actions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        header_->addWidget(button);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(header_);
    layout->addWidget(view_, 1);

    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& selected) {
                if (!isSelecting_ && !selected.isEmpty())
                    Q_EMIT chosen(model_->order.at(static_cast<std::size_t>(selected.front().top())));
            });
}

void RecordTable::setRecords(Records records) {
    constexpr std::size_t kRowsMeasured = 200;
    QHeaderView& header = *view_->horizontalHeader();
    if (!std::ranges::equal(records.columns, model_->records.columns, {}, &Records::Column::title,
                            &Records::Column::title))
        header.setSortIndicator(-1, Qt::DescendingOrder);
    model_->reset(std::move(records));
    model_->sort(header.sortIndicatorSection(), header.sortIndicatorOrder());

    // Figures get what they need, and text shares the rest. The header's own measure keeps room for a sorting arrow.
    const auto& [columns, rows] = model_->records;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        int width = fontMetrics().horizontalAdvance(columns[column].title) + 6;
        for (std::size_t row = 0; row < rows.size(); row += rows.size() / kRowsMeasured + 1)
            width =
                std::max(width, fontMetrics().horizontalAdvance(textOf(rows[row].at(column), columns[column].format)));
        header.setSectionResizeMode(static_cast<int>(column), columns[column].format == Format::Text
                                                                  ? QHeaderView::Stretch
                                                                  : QHeaderView::Interactive);
        header.resizeSection(
            static_cast<int>(column),
            width + (columns[column].format == Format::Code || columns[column].format == Format::Clock ? 22 : 12));
    }
}

void RecordTable::setTitle(const QString& title) {
    title_->setText(title);
}

void RecordTable::setWrapping() {
    view_->setWordWrap(true);
    view_->verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
}

void RecordTable::addControl(QWidget* control) {
    header_->insertWidget(header_->count() - static_cast<int>(view_->actions().size()), control);
}

void RecordTable::select(std::optional<std::size_t> record) {
    const QScopedValueRollback selecting(isSelecting_, true);
    const auto found = record ? std::ranges::find(model_->order, *record) : model_->order.end();
    if (found == model_->order.end()) return view_->clearSelection();
    view_->selectRow(static_cast<int>(found - model_->order.begin()));
}

}  // namespace turnback::ui
