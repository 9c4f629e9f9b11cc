#pragma once

#include <functional>

#include "ui/document/workbench.h"

namespace turnback::ui {

/// Opening, importing and saving: the questions, the background work, and the messages.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    using Continuation = std::function<void()>;

    ProjectFiles(Workbench& workbench, QWidget* window);

    /// A project file, a scenario folder, or a GTFS feed.
    void open(const QString& path);
    void chooseProject();
    void chooseScenarioFolder();
    void importFeed(const QString& feed = {});
    void importDemand();
    void save(const Continuation& then = {});
    void saveAs(const Continuation& then = {});
    /// Calls `then` once the open project is saved or its changes are given up.
    void settleChanges(const Continuation& then);

    [[nodiscard]] bool isBusy() const { return reader_.isRunning() || writer_.isRunning(); }
    [[nodiscard]] bool isSaving() const { return writer_.isRunning(); }
    static QString samplePath(const QString& name);

Q_SIGNALS:
    void busyChanged();
    void saved(const QString& file);

private:
    void load(const QString& path);
    void write(const QString& file, const Continuation& then);
    void showReport(const QString& title, const std::vector<std::string>& report) const;

    Workbench& workbench_;
    QWidget* window_;
    /// Counts the projects opened, so that a save that ends late is not taken for the next project's.
    int project_ = 0;
    BackgroundJob reader_;
    BackgroundJob writer_;
};

}  // namespace turnback::ui
