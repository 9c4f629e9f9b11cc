#pragma once

#include <QWidget>

#include "ui/playbook/playbook_desk.h"

namespace turnback::ui {

/// The Playbook workspace: the plans prepared for a blockage of each link, and where a blockage would hurt most.
class PlaybookWorkspace : public QWidget {
    Q_OBJECT

public:
    explicit PlaybookWorkspace(Workbench& workbench);

    /// The views that can be exported as pictures.
    [[nodiscard]] QList<QWidget*> pictures() const { return pictures_; }

Q_SIGNALS:
    void dispatchWanted();

private:
    QWidget* makeBar();
    void openSelected();

    PlaybookDesk* desk_;
    QList<QWidget*> pictures_;
};

}  // namespace turnback::ui
