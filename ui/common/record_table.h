#pragma once

#include <variant>
#include <vector>

#include <QWidget>

#include "engine/model/time.h"

class QHBoxLayout;
class QLabel;
class QTableView;

namespace turnback::ui {

/// Rows of text, figures and times under titles.
struct Records {
    /// Text shares the room that is left; a code is text that gets just what it needs.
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
    /// The name is the table's object name, its first title, and the name that its file is offered.
    explicit RecordTable(const QString& name, QWidget* parent = nullptr);

    /// A column that the user has sorted by stays so while the titles stay the same.
    void setRecords(Records records);
    void setTitle(const QString& title);
    /// For a few rows of long text.
    void setWrapping();
    void addControl(QWidget* control);
    /// By its position among the records, without a signal. Unset: none.
    void select(std::optional<std::size_t> record);

Q_SIGNALS:
    /// By mouse or keys.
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
