#pragma once

#include <QStackedWidget>

class QActionGroup;
class QToolBar;
class QToolButton;

namespace turnback::ui {

/// The window's workspaces, one at a time, with the actions and the buttons that switch between them.
class Workspaces : public QStackedWidget {
public:
    enum class Use : std::uint8_t { Daily, Specialist };

    Workspaces();

    /// Adds a workspace, and returns the action that switches to it. Its shortcut is Alt and the workspace's number.
    /// One for daily use gets a button, and one for specialists an entry under "More".
    QAction* add(const QString& name, QWidget* workspace, Use use);
    [[nodiscard]] QList<QAction*> choices() const;
    /// The tool bar of buttons that switch workspaces. The caller places it.
    [[nodiscard]] QToolBar* switcher() const { return switcher_; }

private:
    QActionGroup* choices_;
    QToolBar* switcher_;
    QToolButton* more_;
    QAction* placeOfMore_;
};

}  // namespace turnback::ui
