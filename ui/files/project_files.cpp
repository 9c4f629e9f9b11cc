#include "ui/files/project_files.h"

#include <QDir>
#include <QMessageBox>

#include "engine/io/demand_table.h"
#include "engine/store/project_file.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/files/file_dialogs.h"
#include "ui/files/import_dialog.h"

namespace turnback::ui {
namespace {

constexpr const char* kProjectFilter = "Turnback projects (*.turnback)";

}  // namespace

ProjectFiles::ProjectFiles(Workbench& workbench, QWidget* window) : workbench_(workbench), window_(window) {
    connect(&reader_, &BackgroundJob::failed, this,
            [this](const QString& message) { showMessage(window_, "Cannot read", message); });
    connect(&writer_, &BackgroundJob::failed, this,
            [this](const QString& message) { showMessage(window_, "Cannot save", message); });
    for (const BackgroundJob* job : {&reader_, &writer_})
        connect(job, &BackgroundJob::runningChanged, this, &ProjectFiles::busyChanged);
    connect(&workbench.document, &Document::opened, this, [this] { ++project_; });
}

QString ProjectFiles::samplePath(const QString& name) {
    return QDir(TURNBACK_SAMPLES).filePath(name);
}

void ProjectFiles::open(const QString& path) {
    if (path.endsWith(".zip", Qt::CaseInsensitive) || QDir(path).exists("stop_times.txt")) return importFeed(path);
    settleChanges([this, path] { load(QFileInfo(path).absoluteFilePath()); });
}

void ProjectFiles::load(const QString& path) {
    reader_.start(
        [path](const auto&) { return DocumentState::of(openProjectOrFolder(pathOf(path))); },
        [this, path](DocumentState state) {
            workbench_.document.open(std::move(state), QFileInfo(path).isDir() ? QString() : path);
            if (workbench_.searcher.result() == nullptr && !workbench_.document.scenario().disruptions.empty())
                workbench_.searcher.start();
        });
}

void ProjectFiles::chooseProject() {
    chooseFile(window_, "Open a project", kProjectFilter, [this](const QString& path) { open(path); });
}

void ProjectFiles::chooseScenarioFolder() {
    chooseFolder(window_, "Open a scenario folder", [this](const QString& path) { open(path); });
}

void ProjectFiles::importFeed(const QString& feed) {
    settleChanges([this, feed] {
        auto* dialog = new ImportDialog(feed, window_);
        connect(dialog, &ImportDialog::imported, this, [this](const GtfsImport& result) {
            reader_.cancel();
            workbench_.document.open(DocumentState::of({result.scenario}), {}, true);
            showReport("Feed imported", result.report);
        });
        openDialog(dialog);
    });
}

void ProjectFiles::importDemand() {
    chooseFile(window_, "Import demand", "Tables (*.csv *.txt)", [this](const QString& path) {
        reader_.start([path, situation = workbench_.document.state().situation](
                          const auto&) { return importDemandTable(pathOf(path), situation->scenario()); },
                      [this](DemandImport result) {
                          workbench_.document.replaceDemand(std::move(result.rows));
                          showReport("Demand imported", result.report);
                      });
    });
}

void ProjectFiles::showReport(const QString& title, const std::vector<std::string>& report) const {
    QStringList lines;
    for (const std::string& line : report) lines << qt(line);
    showMessage(window_, title, lines.join("\n\n"), false);
}

void ProjectFiles::save(const Continuation& then) {
    if (workbench_.document.file().isEmpty()) return saveAs(then);
    write(workbench_.document.file(), then);
}

void ProjectFiles::saveAs(const Continuation& then) {
    const QString& file = workbench_.document.file();
    const QString suggestion =
        file.isEmpty() ? qt(workbench_.document.scenario().name).replace('/', '-') + ".turnback" : file;
    chooseNewFile(window_, "Save the project", kProjectFilter, suggestion,
                  [this, then](const QString& path) { write(path, then); });
}

void ProjectFiles::write(const QString& file, const Continuation& then) {
    writer_.start(
        [file, state = workbench_.document.state(), revision = workbench_.document.revision()](const auto&) {
            saveProject(pathOf(file), state.project());
            return revision;
        },
        [this, file, then, project = project_](std::uint64_t revision) {
            if (project == project_) workbench_.document.markSaved(file, revision);
            Q_EMIT saved(file);
            if (then) then();
        });
}

void ProjectFiles::settleChanges(const Continuation& then) {
    if (!workbench_.document.isModified()) return then();
    auto* question = new QMessageBox(QMessageBox::Question, "Unsaved changes",
                                     QString("Save the changes to “%1”?").arg(qt(workbench_.document.scenario().name)),
                                     QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    question->setTextFormat(Qt::PlainText);
    connect(
        question, &QMessageBox::finished, this,
        [this, then](int answer) {
            if (answer == QMessageBox::Save) save(then);
            if (answer == QMessageBox::Discard) then();
        },
        Qt::QueuedConnection);
    openDialog(question);
}

}  // namespace turnback::ui
