#pragma once

#include <QMenu>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// The menu of edits for the selected train at the selected station. It is rebuilt whenever it opens.
class TrainMenu : public QMenu {
    Q_OBJECT

public:
    TrainMenu(const QString& title, Workbench& workbench, QWidget* parent);

private:
    void fill();
    void addHolds(const Train& train, std::size_t call);
    void addTurns(const Train& train, std::size_t call);
    void addDetours(const Train& train, std::size_t call);
    void addWholeTrain(const Train& train);
    QAction* addEdit(QMenu& menu, const QString& text, const QString& step, const Train& train, DeskEditor::Edit edit);

    Workbench& workbench_;
    /// Keeps the trains alive while the menu is open.
    std::shared_ptr<const PlanReport> report_;
};

}  // namespace turnback::ui
