#include "ui/setup/sheet.h"

#include <QBoxLayout>
#include <QCompleter>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QSortFilterProxyModel>
#include <QStyledItemDelegate>
#include <QTableView>

#include "ui/common/tables.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

class SuggestingDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        QWidget* editor = QStyledItemDelegate::createEditor(parent, option, index);
        const QStringList suggestions = index.data(SheetModel::kSuggestionsRole).toStringList();
        if (auto* field = qobject_cast<QLineEdit*>(editor); field != nullptr && !suggestions.isEmpty()) {
            auto* completer = new QCompleter(suggestions, field);
            completer->setCaseSensitivity(Qt::CaseInsensitive);
            completer->setFilterMode(Qt::MatchContains);
            field->setCompleter(completer);
        }
        return editor;
    }
};

}  // namespace

Sheet::Sheet(SetupDesk& desk, const QString& name, SheetContent content, const QString& whenEmpty)
    : model_(new SheetModel(desk, std::move(content), this)),
      order_(new QSortFilterProxyModel(this)),
      view_(new QTableView),
      filter_(new QLineEdit),
      hint_(plainLabel(whenEmpty)),
      buttons_(new QHBoxLayout) {
    order_->setSourceModel(model_);
    order_->setSortRole(SheetModel::kSortRole);
    order_->setFilterKeyColumn(-1);
    order_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    // Or a row would jump away from under the hand that edits it.
    order_->setDynamicSortFilter(false);
    view_->setObjectName(name);
    view_->setModel(order_);
    styleTable(*view_);
    view_->setItemDelegate(new SuggestingDelegate(view_));
    view_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    view_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed |
                           QAbstractItemView::AnyKeyPressed);
    view_->setShowGrid(true);
    view_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    view_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    view_->horizontalHeader()->setStretchLastSection(true);
    view_->horizontalHeader()->setResizeContentsPrecision(200);
    view_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view_->setSortingEnabled(true);
    filter_->setObjectName("Filter " + name);
    filter_->setPlaceholderText("Filter");
    filter_->setClearButtonEnabled(true);
    filter_->setMaximumWidth(170);
    hint_->setAlignment(Qt::AlignCenter);
    hint_->setMargin(24);
    (new QVBoxLayout(view_->viewport()))->addWidget(hint_);
    auto* top = new QWidget;
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins(6, 4, 6, 4);
    row->addLayout(buttons_);
    row->addStretch();
    row->addWidget(filter_, 1);
    stackIn(*this, {{top, 0}, {view_, 1}});

    connect(filter_, &QLineEdit::textChanged, order_, &QSortFilterProxyModel::setFilterFixedString);
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &Sheet::currentChanged);
    connect(view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &Sheet::currentChanged);
    connect(this, &Sheet::currentChanged, this, [this] {
        for (QWidget* button : rowButtons_) button->setEnabled(view_->selectionModel()->hasSelection());
    });
    connect(&desk.document(), &Document::opened, filter_, &QLineEdit::clear);
    connect(&desk.document(), &Document::situationChanged, this, [this] { isVisible() ? refresh() : void(); });
}

void Sheet::addButton(const QString& text, const QString& help, const std::function<void()>& action) {
    QPushButton* button = makeButton(text, this, action);
    button->setToolTip(help);
    buttons_->addWidget(button);
}

void Sheet::addRowButton(const QString& text, const QString& help, const std::function<void(const Rows&)>& action) {
    addButton(text, help, [this, action] {
        if (const Rows rows = selectedRows(); !rows.empty()) action(rows);
    });
    rowButtons_ << buttons_->itemAt(buttons_->count() - 1)->widget();
    rowButtons_.back()->setEnabled(false);
}

void Sheet::sortByName() {
    view_->sortByColumn(0, Qt::AscendingOrder);
}

void Sheet::keepOrder() {
    view_->setSortingEnabled(false);
    filter_->hide();
}

Sheet::Rows Sheet::selectedRows() const {
    std::set<std::size_t> rows;
    for (const QItemSelectionRange& range : view_->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.insert(static_cast<std::size_t>(order_->mapToSource(order_->index(row, 0)).row()));
    }
    return {rows.begin(), rows.end()};
}

std::optional<std::size_t> Sheet::current() const {
    const QModelIndex index = order_->mapToSource(view_->currentIndex());
    return index.isValid() && view_->selectionModel()->hasSelection()
               ? std::optional(static_cast<std::size_t>(index.row()))
               : std::nullopt;
}

void Sheet::select(std::size_t row) {
    const QModelIndex wanted = model_->index(static_cast<int>(row), 0);
    if (!order_->mapFromSource(wanted).isValid()) filter_->clear();
    view_->selectionModel()->setCurrentIndex(order_->mapFromSource(wanted),
                                             QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    view_->scrollTo(view_->currentIndex());
}

void Sheet::refresh() {
    const int rowsBefore = model_->rowCount();
    const int top = view_->rowAt(0);
    model_->refresh();
    hint_->setVisible(model_->rowCount() == 0);
    fitColumns();
    if (model_->rowCount() != rowsBefore)
        view_->scrollTo(order_->index(std::min(top, order_->rowCount() - 1), 0), QAbstractItemView::PositionAtTop);
    Q_EMIT currentChanged();
}

void Sheet::fitColumns() {
    const int widest = 50 * fontMetrics().averageCharWidth();
    for (int column = 0; column + 1 < model_->columnCount(); ++column) {
        // Room to type a name into.
        const bool isText =
            model_->index(0, column).data(Qt::TextAlignmentRole).toInt() == (Qt::AlignVCenter | Qt::AlignLeft).toInt();
        view_->resizeColumnToContents(column);
        view_->setColumnWidth(column, std::clamp(view_->columnWidth(column) + 4, isText ? widest / 4 : 0, widest));
    }
}

void Sheet::showEvent(QShowEvent* /*event*/) {
    refresh();
}

}  // namespace turnback::ui
