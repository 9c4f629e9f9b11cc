#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

class QComboBox;
class QTableWidget;
class QToolButton;

namespace turnback::ui {

/// The selected train's calls, with the menu that changes it.
class TrainTable : public QWidget {
public:
    explicit TrainTable(Workbench& workbench, QWidget* parent = nullptr);

private:
    struct Row {
        std::string train;
        StationId station;
        Time time;
    };

    void listTrains();
    void refresh();
    void addCalls(const Train& train, const std::vector<double>* loads);

    Workbench& workbench_;
    QComboBox* train_;
    QToolButton* change_;
    QTableWidget* calls_;
    std::vector<Row> rows_;
    bool choosing_ = false;
};

}  // namespace turnback::ui
