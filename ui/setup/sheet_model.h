#pragma once

#include <variant>

#include <QAbstractTableModel>

#include "ui/setup/setup_desk.h"
#include "ui/setup/typed.h"

namespace turnback::ui {

/// A `bool` is shown as a check box.
using SheetCell = std::variant<std::monostate, QString, double, Time, bool>;

struct SheetColumn {
    QString title;
    QString help;
    std::function<SheetCell(const Scenario&, std::size_t row)> read;
    /// Empty for a read-only column.
    std::function<void(setup::Revision&, std::size_t row, const Typed&)> write;
    /// Returns the completions to offer while the user types. It may be empty.
    std::function<QStringList(const Scenario&, std::size_t row)> suggestions;
    /// How many decimals are shown. If this is unset, a number shows those that it has, up to five.
    std::optional<int> decimals;
};

struct SheetContent {
    /// Names an edit in the undo history, such as "change a station".
    QString editText;
    /// Is called on each refresh before any column reads the scenario, so it may also prepare what the columns read.
    std::function<std::size_t(const Scenario&)> countRows;
    std::vector<SheetColumn> columns;
};

/// One part of the scenario as a table that can be typed into. It keeps showing the scenario of its last `refresh`.
class SheetModel : public QAbstractTableModel {
public:
    static constexpr int kSortRole = Qt::UserRole;
    static constexpr int kSuggestionsRole = Qt::UserRole + 1;

    SheetModel(SetupDesk& desk, SheetContent content, QObject* parent);

    void refresh();

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] const SheetColumn& columnAt(int column) const {
        return content_.columns.at(static_cast<std::size_t>(column));
    }
    [[nodiscard]] SheetCell cellAt(const QModelIndex& index) const;

    SetupDesk& desk_;
    SheetContent content_;
    std::shared_ptr<const Situation> shown_;
    int rows_ = 0;
};

/// Returns an empty cell if the value is unset.
template <class Number>
SheetCell cellOf(const std::optional<Number>& value) {
    return value ? SheetCell(static_cast<double>(*value)) : SheetCell();
}

}  // namespace turnback::ui
