#pragma once

#include <variant>
#include <vector>

#include <QWidget>

#include "engine/base/time.h"

class QHBoxLayout;
class QLabel;
class QTableView;

namespace turnback::ui {

/// Rows of text, figures and times under titles.
struct Records {
    /// `Text` columns share the width that the others leave. `Code` is text in a column only as wide as it needs.
    enum class Format : std::uint8_t { Text, Code, Clock, Count, Change, Tenths, Hundredths, Percent };
    struct Column {
        QString title;
        Format format = Format::Text;
        QString explanation;
    };
    using Cell = std::variant<std::monostate, QString, double, Time>;

    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
};

constexpr bool isFigure(Records::Format format) {
    return format >= Records::Format::Count;
}
QString textOf(const Records::Cell& cell, Records::Format format);

/// A titled table of records that sorts by any column, copies, and exports as CSV.
class RecordTable : public QWidget {
    Q_OBJECT

public:
    /// `name` is used as the table's object name, as its title until `setTitle`, and as the suggested file name.
    explicit RecordTable(const QString& name, QWidget* parent = nullptr);

    /// If the user has sorted by a column, that sorting is kept as long as the column titles stay the same.
    void setRecords(Records records);
    void setTitle(const QString& title);
    /// Wraps long text over several lines. This suits only tables with few rows.
    void setWrapping();
    void addControl(QWidget* control);
    /// Selects a row by its position in `Records::rows`, or clears the selection. It does not emit `chosen`.
    void select(std::optional<std::size_t> record);

Q_SIGNALS:
    /// The user has selected a row, by mouse or keys. `record` is its position in `Records::rows`, whatever the
    /// sorting.
    void chosen(std::size_t record);

private:
    class Model;

    Model* model_;
    QTableView* view_;
    QLabel* title_;
    QHBoxLayout* header_;
    bool isSelecting_ = false;
};

}  // namespace turnback::ui
