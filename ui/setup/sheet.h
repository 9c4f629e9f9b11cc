#pragma once

#include <QWidget>

#include "ui/setup/sheet_model.h"

class QHBoxLayout;
class QLabel;
class QLineEdit;
class QSortFilterProxyModel;
class QTableView;

namespace turnback::ui {

/// An editable table with a filter and buttons. Row numbers are positions in the scenario, however the view is sorted.
class Sheet : public QWidget {
    Q_OBJECT

public:
    using Rows = std::vector<std::size_t>;

    /// `whenEmpty` says what to do while there are no rows.
    Sheet(SetupDesk& desk, const QString& name, SheetContent content, const QString& whenEmpty);

    void addButton(const QString& text, const QString& help, const std::function<void()>& action);
    /// Adds a button that is enabled while rows are selected. `action` gets those rows in ascending order.
    void addRowButton(const QString& text, const QString& help, const std::function<void(const Rows&)>& action);
    /// Turns sorting and filtering off, for rows whose sequence matters, such as a train's calls.
    void keepOrder();
    /// Sorts by the first column, for rows that come in no useful sequence.
    void sortByName();

    [[nodiscard]] std::optional<std::size_t> current() const;
    void select(std::size_t row);
    void refresh();

Q_SIGNALS:
    /// Another row is current, or the sheet has been refreshed and the current row's content may differ.
    void currentChanged();

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] Rows selectedRows() const;
    void fitColumns();

    SheetModel* model_;
    QSortFilterProxyModel* order_;
    QTableView* view_;
    QLineEdit* filter_;
    QLabel* hint_;
    QHBoxLayout* buttons_;
    QList<QWidget*> rowButtons_;
};

}  // namespace turnback::ui
