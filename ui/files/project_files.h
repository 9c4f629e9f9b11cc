#pragma once

#include <functional>

#include "ui/files/file_claim.h"
#include "ui/files/recovery.h"

namespace turnback::ui {

/// One of the scenarios that come with the program, with one of its disruptions.
struct Sample {
    QString title;
    QString detail;
    QString folder;
    QString disruptions;
    /// A plan folder inside `folder` that is put on the desk and selected. Most samples leave it empty.
    QString plan;
    /// Such a sample opens under Replay, and without its disruptions, which would give the true end away.
    bool isExercise = false;
};

/// Opens, imports and saves projects: it asks the user what it needs to know, does the work in the background, and
/// reports faults.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    using Continuation = std::function<void()>;

    ProjectFiles(Workbench& workbench, QWidget* window);

    /// Opens a project file or a scenario folder, or imports a GTFS feed, or a table of counts for the open project.
    void open(const QString& path);
    void openSample(const Sample& sample);
    /// If a crash left unsaved work behind, asks what to do with it. Calls `otherwise` unless it is recovered.
    void offerRecovery(const Continuation& otherwise);
    /// Starts a project with no stations or trains.
    void startNew();
    /// Adds a scenario folder to the open project, or all the scenarios of a project file.
    void addScenarios(const QString& path);
    void chooseProject();
    void chooseScenarioFolder();
    void importFeed(const QString& feed = {});
    void chooseDemand();
    void choosePlan();
    void chooseRecording();
    void save(const Continuation& then = {});
    void saveAs(const Continuation& then = {});
    /// Calls `then` once the open project is saved or its changes are given up.
    void settleChanges(const Continuation& then);

    [[nodiscard]] bool isBusy() const { return reader_.isRunning() || writer_.isRunning(); }
    [[nodiscard]] const Recovery& recovery() const { return recovery_; }
    static std::vector<Sample> samples();

Q_SIGNALS:
    void busyChanged();
    void exerciseOpened();
    void remarked(const QString& text);

private:
    /// Runs `read` in the background, opens the project that it returns, and then calls `then`.
    void load(const std::function<Project()>& read, const QString& file, const Continuation& then,
              bool unsaved = false);
    /// Adds the folder's exercises, on the background thread. A fault in them is reported, but the project still opens.
    Project withExercises(Project project, const QString& folder);
    void importDemand(const QString& path);
    void write(const QString& file, const Continuation& then);
    void askToOverwrite(const QString& file, const Continuation& then);

    Workbench& workbench_;
    QWidget* window_;
    /// Counts the projects opened, so that a save that ends late is not taken for the next project's.
    int project_ = 0;
    QString exerciseFault_;
    FileClaim claim_;
    Recovery recovery_;
    BackgroundJob reader_;
    BackgroundJob writer_;
};

}  // namespace turnback::ui
