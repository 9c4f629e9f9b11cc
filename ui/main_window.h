#pragma once

#include <QMainWindow>

#include "ui/document/workbench.h"
#include "ui/files/project_files.h"

namespace turnback::ui {

class DispatchWorkspace;
class Workspaces;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Opens a path as `ProjectFiles::open` does. If the scenario has a disruption but no plans, a search starts at
    /// once.
    void open(const QString& path) { files_.open(path); }
    [[nodiscard]] Workbench& workbench() { return workbench_; }
    [[nodiscard]] ProjectFiles& files() { return files_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void fillFileMenu(QMenu& menu, const QList<QWidget*>& pictures, const std::function<void()>& importLog);
    void fillViewMenu(QMenu& menu, Workspaces& workspaces, DispatchWorkspace& dispatch);
    void fillHelpMenu(QMenu& menu);
    void addStatus();
    void remark(const QString& text);
    void showTitle();
    /// The action is enabled only while a project is open.
    QAction* needingProject(QAction* action);

    Workbench workbench_;
    ProjectFiles files_{workbench_, this};
    bool mayClose_ = false;
};

}  // namespace turnback::ui
