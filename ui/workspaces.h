#pragma once

#include <QStackedWidget>

class QActionGroup;
class QToolBar;

namespace turnback::ui {

/// The window's workspaces, one at a time, with the actions and the buttons that switch between them.
class Workspaces : public QStackedWidget {
public:
    Workspaces();

    /// Its action has Alt and its number as a shortcut.
    QAction* add(const QString& name, QWidget* workspace);
    [[nodiscard]] QList<QAction*> choices() const;
    /// For the caller to place.
    [[nodiscard]] QToolBar* switcher() const { return switcher_; }

private:
    QActionGroup* choices_;
    QToolBar* switcher_;
};

}  // namespace turnback::ui
