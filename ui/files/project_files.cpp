#include "ui/files/project_files.h"

#include <QAbstractButton>
#include <QApplication>
#include <QCoreApplication>
#include <QDir>
#include <QLineEdit>
#include <QMessageBox>

#include "engine/base/input_error.h"
#include "engine/formats/exercise_file.h"
#include "engine/formats/scenario_folder.h"
#include "engine/formats/train_tables.h"
#include "engine/import/realtime/recording.h"
#include "engine/rules/check.h"
#include "engine/setup/scenarios.h"
#include "engine/store/project_file.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/preferences.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/files/demand_dialog.h"
#include "ui/files/import_dialog.h"

namespace turnback::ui {
namespace {

constexpr const char* kProjectFilter = "Turnback projects (*.turnback)";

/// What is being typed into a table's cell counts only once the cell loses the focus.
void finishTyping() {
    if (auto* field = qobject_cast<QLineEdit*>(QApplication::focusWidget())) field->clearFocus();
}

}  // namespace

ProjectFiles::ProjectFiles(Workbench& workbench, QWidget* window)
    : workbench_(workbench), window_(window), recovery_(workbench.document) {
    connect(&recovery_, &Recovery::failed, this,
            [this](const QString& message) { Q_EMIT remarked("No copy for recovery: " + message); });
    connect(&reader_, &BackgroundJob::failed, this, [this](const QString& message) {
        window_->setEnabled(true);
        showMessage(window_, "Cannot read", message);
    });
    connect(&writer_, &BackgroundJob::failed, this,
            [this](const QString& message) { showMessage(window_, "Cannot save", message); });
    for (const BackgroundJob* job : {&reader_, &writer_})
        connect(job, &BackgroundJob::runningChanged, this, &ProjectFiles::busyChanged);
    connect(&workbench.document, &Document::opened, this, [this] { ++project_; });
}

std::vector<Sample> ProjectFiles::samples() {
    // The build tree has a link in the place that they are installed in.
    const QString folder = QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" TURNBACK_SAMPLES_FROM_PROGRAM);
    const QString vaud = folder + "/vaud";
    return {
        {"Bern–Fribourg, 2014", "A real incident: five lines are cut for three hours", folder + "/bern-fribourg",
         "disruptions.csv"},
        {"Vaud: two lines blocked", "Lausanne is cut off from Vevey and Puidoux in the morning peak", vaud,
         "disruptions.csv"},
        {"Vaud: a short blockage", "Vevey–Montreux for an hour; three trains are hit", vaud, "disruptions-mon-vev.csv"},
        {"Vaud: a single line", "Renens–Lausanne, the busiest link, loses a track", vaud,
         "disruptions-single-line.csv"},
        {"Netherlands: Gouda–Utrecht", "The Intercity network's evening peak, with 422,000 passengers a day",
         folder + "/ns-intercity", "disruptions.csv"},
        {"Netherlands: Zoetermeer", "Half the regional trains are cancelled; try extra stops under Stock",
         folder + "/ns-regional", "disruptions.csv", "plan-ztm1"},
        {"Copenhagen: S-tog", "The central section is blocked for an hour; 134 units", folder + "/s-tog",
         "disruptions.csv"},
        {"Netherlands: Randstad", "A small network with 20 trains", folder + "/randstad", "disruptions.csv"},
        {"Utrecht–Den Bosch", "Late trains on 200 block sections: which goes first?", folder + "/utrecht-den-bosch"},
        {"Four stations", "Three trains on a single line, small enough to follow", folder + "/four-stations"},
        {"Six stations", "Small enough for Run > Exact model to prove its plans", folder + "/six-stations",
         "disruptions.csv"},
        {"Exercise: Vaud", "A first exercise, on a small network", vaud, {}, {}, true},
        {"Exercise: Bern–Fribourg",
         "The real news of 4 April 2014, as they came",
         folder + "/bern-fribourg",
         {},
         {},
         true},
        {"Exercise: Netherlands", "The Intercity network's evening peak", folder + "/ns-intercity", {}, {}, true}};
}

void ProjectFiles::open(const QString& path) {
    if (path.endsWith(".zip", Qt::CaseInsensitive) || QDir(path).exists("stop_times.txt")) return importFeed(path);
    if (QStringList{"csv", "tsv", "xlsx"}.contains(QFileInfo(path).suffix().toLower()) && workbench_.document.isOpen())
        return importDemand(path);
    settleChanges([this, place = QFileInfo(path)] {
        const QString full = QDir::cleanPath(place.absoluteFilePath());
        load(
            [this, full, isFolder = place.isDir()] {
                return isFolder ? withExercises(openProjectOrFolder(pathOf(full)), full)
                                : openProjectOrFolder(pathOf(full));
            },
            place.isDir() ? QString() : full, [full] { rememberRecentFile(full); });
    });
}

void ProjectFiles::openSample(const Sample& sample) {
    const auto read = [this, sample] {
        Scenario scenario = readScenarioFolder(pathOf(sample.folder));
        if (!sample.disruptions.isEmpty())
            scenario.disruptions =
                readDisruptions(pathOf(sample.folder) / pathOf(sample.disruptions), scenario.network);
        if (sample.isExercise) scenario.disruptions.clear();
        Project project{std::move(scenario)};
        if (!sample.plan.isEmpty()) {
            const Plan plan = readPlanFolder(pathOf(sample.folder) / pathOf(sample.plan), project.scenario);
            project.desk.plans.push_back({.name = "Thinned out", .plan = std::make_shared<Plan>(plan)});
        }
        return withExercises(std::move(project), sample.folder);
    };
    const auto showIt = [this, isExercise = sample.isExercise] {
        if (isExercise) Q_EMIT exerciseOpened();
        const std::vector<KeptPlan>& plans = workbench_.document.desk().plans;
        if (!plans.empty()) workbench_.selection.selectPlan(plans.front().plan);
    };
    settleChanges([this, read, showIt] { load(read, {}, showIt); });
}

Project ProjectFiles::withExercises(Project project, const QString& folder) {
    try {
        project.training.exercises = readExercises(pathOf(folder), project.scenario);
    } catch (const InputError& error) {
        // A dispatcher must not be kept from the scenario by a trainer's slip.
        QMetaObject::invokeMethod(this, [this, message = qt(error.what())] { exerciseFault_ = message; });
    }
    return project;
}

void ProjectFiles::load(const std::function<Project()>& read, const QString& file, const Continuation& then,
                        bool unsaved) {
    // Whatever were begun meanwhile would be about a project that is on its way out.
    window_->setEnabled(false);
    reader_.start(
        [read](const auto&) { return DocumentState::of(read()); },
        [this, file, then, unsaved](DocumentState state) {
            window_->setEnabled(true);
            claim_.release();
            const bool isCopy = !file.isEmpty() && !claim_.take(file);
            workbench_.document.open(std::move(state), isCopy ? QString() : file, unsaved);
            if (isCopy)
                showMessage(window_, "Opened as a copy",
                            file + " is open in another window. Changes made here can be saved under another name.",
                            false);
            if (workbench_.searcher.result() == nullptr && !workbench_.document.scenario().disruptions.empty())
                workbench_.searcher.start();
            if (!exerciseFault_.isEmpty())
                showMessage(window_, "Opened without its exercises", std::exchange(exerciseFault_, {}));
            if (then) then();
        });
}

void ProjectFiles::offerRecovery(const Continuation& otherwise) {
    const std::vector<LostWork> lost = Recovery::findLostWork();
    if (lost.empty()) return otherwise();
    const LostWork& work = lost.front();
    auto* question = new QMessageBox(QMessageBox::Question, "Recover unsaved work",
                                     QString("Turnback ended unexpectedly. It has a copy of your work on “%1” from %2.")
                                         .arg(work.scenario, work.when.toString("d MMM HH:mm")),
                                     QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, window_);
    question->setTextFormat(Qt::PlainText);
    question->button(QMessageBox::Open)->setText("Recover");
    question->button(QMessageBox::Cancel)->setText("Not now");
    const auto answered = [this, work, otherwise](int answer) {
        if (answer == QMessageBox::Open)
            return load([work] { return loadProject(pathOf(work.copy)); }, work.file,
                        [this, work] { recovery_.adopt(work); }, true);
        if (answer == QMessageBox::Discard) Recovery::discard(work.copy);
        otherwise();
    };
    connect(question, &QMessageBox::finished, this, answered, Qt::QueuedConnection);
    openDialog(question);
}

void ProjectFiles::startNew() {
    settleChanges([this] { load([] { return Project{{.name = "New railway"}}; }, {}, {}); });
}

void ProjectFiles::addScenarios(const QString& path) {
    window_->setEnabled(false);
    reader_.start(
        [path, state = workbench_.document.state()](const auto&) {
            Project added = openProjectOrFolder(pathOf(path));
            if (QFileInfo(path).isDir()) added.training.exercises = readExercises(pathOf(path), added.scenario);
            Project project = state.project();
            setup::addScenarios(project, std::move(added));
            return DocumentState::of(std::move(project));
        },
        [this](const DocumentState& next) {
            window_->setEnabled(true);
            workbench_.document.change("add a scenario", [&](DocumentState& state) { state = next; });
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
            claim_.release();
            workbench_.document.open(DocumentState::of({result.scenario}), {}, true);
            Q_EMIT remarked(qt(result.report.front()));
        });
        dialog->open();
    });
}

void ProjectFiles::chooseDemand() {
    importDemand({});
}

void ProjectFiles::importDemand(const QString& path) {
    (new DemandDialog(workbench_.document, path, window_))->open();
}

void ProjectFiles::choosePlan() {
    chooseFolder(window_, "Import a plan folder", [this](const QString& path) {
        reader_.start(
            [folder = pathOf(path), situation = workbench_.document.state().situation](const auto&) {
                Plan plan = readPlanFolder(folder, situation->scenario());
                if (!canBeScored(*situation, plan))
                    throw InputError(folder, 0, checkPlan(*situation, plan).front().text,
                                     "Choose a plan of this scenario");
                return plan;
            },
            [this, name = pathOf(path).filename().string()](Plan plan) {
                workbench_.editor.keep("import a plan", name, std::move(plan));
            });
    });
}

void ProjectFiles::chooseRecording() {
    chooseFiles(window_, "Import what was actually run",
                "Trip updates, or an operator's table (*.pb *.bin *.gtfsrt *.csv);;All files (*)",
                [this](const QStringList& paths) {
                    std::vector<std::filesystem::path> files;
                    for (const QString& path : paths) files.push_back(pathOf(path));
                    reader_.start(
                        [files, situation = workbench_.document.state().situation](const auto&) {
                            return importRecording(files, situation->scenario());
                        },
                        [this](Recording recording) {
                            workbench_.editor.keep("import what was run", "Actually run", std::move(recording.plan));
                            recording.report.emplace_back(
                                "It is now the selected plan, with the rules that it breaks under Conflicts.");
                            showMessage(window_, "Recording imported", paragraphs(recording.report), false);
                        });
                });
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
    if (writer_.isRunning()) return Q_EMIT remarked("Still saving: try again in a moment.");
    if (claim_.hasChanged(file)) return askToOverwrite(file, then);
    if (!claim_.take(file))
        return showMessage(window_, "Cannot save",
                           file + " is open in another window. Close it there, or save under another name.");
    finishTyping();
    writer_.start(
        [file, state = workbench_.document.state(), revision = workbench_.document.revision()](const auto&) {
            saveProject(pathOf(file), state.project());
            return revision;
        },
        [this, file, then, project = project_](std::uint64_t revision) {
            if (project == project_) workbench_.document.markSaved(file, revision);
            claim_.noteAsKnown();
            rememberRecentFile(file);
            Q_EMIT remarked("Saved " + file);
            // There may be changes again by now.
            if (then) settleChanges(then);
        });
}

void ProjectFiles::askToOverwrite(const QString& file, const Continuation& then) {
    auto* question =
        new QMessageBox(QMessageBox::Warning, "Changed by another program",
                        file + " has been changed since this window read it. Saving over it loses those changes.",
                        QMessageBox::Save | QMessageBox::Yes | QMessageBox::Cancel, window_);
    question->setTextFormat(Qt::PlainText);
    question->button(QMessageBox::Save)->setText("Choose another name…");
    question->button(QMessageBox::Yes)->setText("Overwrite");
    question->setDefaultButton(QMessageBox::Save);
    const auto answered = [this, file, then](int answer) {
        if (answer == QMessageBox::Save) saveAs(then);
        if (answer != QMessageBox::Yes) return;
        claim_.noteAsKnown();
        write(file, then);
    };
    connect(question, &QMessageBox::finished, this, answered, Qt::QueuedConnection);
    openDialog(question);
}

void ProjectFiles::settleChanges(const Continuation& then) {
    finishTyping();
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
