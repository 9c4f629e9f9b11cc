#pragma once

#include <QWidget>

#include "ui/setup/sheet_model.h"

class QHBoxLayout;
class QLabel;
class QLineEdit;
class QSortFilterProxyModel;
class QTableView;

namespace turnback::ui {

/// An editable table with a filter and buttons. Rows go by their place in the scenario, however they are sorted.
class Sheet : public QWidget {
    Q_OBJECT

public:
    using Rows = std::vector<std::size_t>;

    /// `whenEmpty` says what to do while there are no rows.
    Sheet(SetupDesk& desk, const QString& name, SheetContent content, const QString& whenEmpty);

    void addButton(const QString& text, const QString& help, const std::function<void()>& action);
    /// Enabled while rows are selected, which it gets in ascending order.
    void addRowButton(const QString& text, const QString& help, const std::function<void(const Rows&)>& action);
    /// For rows whose order is their meaning. It takes the filter away too.
    void keepOrder();

    [[nodiscard]] std::optional<std::size_t> current() const;
    void select(std::size_t row);
    void refresh();

Q_SIGNALS:
    /// Also when the row stays and what is in it changes.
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
