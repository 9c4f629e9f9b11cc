#include "ui/setup/scenario_bar.h"

#include <QComboBox>
#include <QMenu>
#include <QPushButton>

#include "engine/model/demand_label.h"
#include "engine/setup/scenarios.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/files/project_files.h"

namespace turnback::ui {
namespace {

QString sizeOf(const Scenario& scenario) {
    const auto count = [](auto number) { return countText(static_cast<double>(number)); };
    const auto isMarked = [](const auto& part) { return !part.toCheck.empty(); };
    const Network& network = scenario.network;
    const auto marks =
        std::ranges::count_if(network.stations(), isMarked) + std::ranges::count_if(network.links(), isMarked);
    return QString("%1 stations, %2 links, %3 trains, %4 %5passengers")
               .arg(count(network.stations().size()), count(network.links().size()), count(scenario.trains.size()),
                    count(scenario.passengerCount()), hasSyntheticDemand(scenario) ? "synthetic " : "") +
           (marks > 0 ? QString("; %1 to check").arg(count(marks)) : QString());
}

}  // namespace

ScenarioBar::ScenarioBar(SetupDesk& desk)
    : desk_(desk),
      choice_(makeChoice("Scenario", 24)),
      remove_(makeButton("Remove scenario", this,
                         [this] {
                             desk_.editProject("remove a scenario", [](Project& project) {
                                 setup::removeScenario(project, std::string(project.scenario.name));
                             });
                         })),
      size_(new ElidedLabel) {
    QPushButton* duplicate = makeButton("Duplicate…", this, [this] {
        askForName("Duplicate the scenario", qt(desk_.scenario().name) + " copy", setup::duplicateScenario);
    });
    QPushButton* rename = makeButton("Rename…", this, [this] {
        askForName("Rename the scenario", qt(desk_.scenario().name), setup::renameScenario);
    });
    size_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    stackIn(*this, {{rowOf({new QLabel("Scenario"), choice_, duplicate, rename, makeAddButton(), remove_,
                            makeButton("Export as folder…", this, [this] { exportFolder(); }), size_}),
                     0}});
    connect(choice_, &QComboBox::activated, this, [this] {
        const QString name = choice_->currentText();
        if (name == qt(desk_.scenario().name)) return;
        if (!desk_.editProject("use another scenario",
                               [&](Project& project) { setup::useScenario(project, name.toStdString()); }))
            refresh();
    });
    connect(&desk.document(), &Document::situationChanged, this, &ScenarioBar::refresh);
    connect(&writer_, &BackgroundJob::failed, this,
            [this](const QString& message) { showMessage(window(), "Cannot export", message); });
}

void ScenarioBar::refresh() {
    choice_->clear();
    for (const std::string& name : setup::scenarioNames(desk_.scenario(), desk_.document().state().others))
        choice_->addItem(qt(name));
    choice_->setCurrentText(qt(desk_.scenario().name));
    remove_->setEnabled(choice_->count() > 1);
    size_->setFullText(sizeOf(desk_.scenario()));
}

void ScenarioBar::askForName(const QString& title, const QString& suggestion,
                             void (*change)(Project&, const std::string&)) {
    desk_.ask(title, "Name", suggestion, [this, title, change](const QString& name) {
        desk_.editProject(title.toLower(), [&](Project& project) { change(project, name.toStdString()); });
    });
}

QPushButton* ScenarioBar::makeAddButton() {
    auto* button = new QPushButton("Add scenario");
    auto* menu = new QMenu(button);
    const auto add = [this](const QString& path) { desk_.files().addScenarios(path); };
    menu->addAction("Add from a &folder…", this, [this, add] { chooseFolder(window(), "Add a scenario folder", add); });
    menu->addAction("Add from a &project…", this, [this, add] {
        chooseFile(window(), "Add a project's scenarios", "Turnback projects (*.turnback)", add);
    });
    button->setMenu(menu);
    return button;
}

void ScenarioBar::exportFolder() {
    chooseFolder(window(), "Choose where to put the scenario's folder", [this](const QString& place) {
        if (writer_.isRunning())
            return Q_EMIT desk_.refused("The export before is still being written. Try again in a moment.");
        QString name = qt(desk_.scenario().name).replace('/', '-');
        const QString folder = place + "/" + (name.startsWith('.') ? name.prepend('_') : name);
        writer_.start(
            [folder, state = desk_.document().state()](const auto&) {
                setup::exportScenario(pathOf(folder), state.project());
                return folder;
            },
            [this](const QString& written) { Q_EMIT desk_.remarked("Exported " + written); });
    });
}

}  // namespace turnback::ui
