#pragma once

#include <QStackedWidget>

class QActionGroup;
class QToolBar;

namespace turnback::ui {

/// The window's workspaces, one at a time, with the actions and the buttons that switch between them.
class Workspaces : public QStackedWidget {
public:
    Workspaces();

    /// Adds a workspace, and returns the action that switches to it. Its shortcut is Alt and the workspace's number.
    QAction* add(const QString& name, QWidget* workspace);
    [[nodiscard]] QList<QAction*> choices() const;
    /// The tool bar of buttons that switch workspaces. The caller places it.
    [[nodiscard]] QToolBar* switcher() const { return switcher_; }

private:
    QActionGroup* choices_;
    QToolBar* switcher_;
};

}  // namespace turnback::ui
