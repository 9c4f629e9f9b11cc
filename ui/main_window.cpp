#include "ui/main_window.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QFileInfo>
#include <QLayout>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QScrollArea>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

#include "ui/blocks/block_workspace.h"
#include "ui/common/preferences.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/dispatch/desk_actions.h"
#include "ui/dispatch/dispatch_workspace.h"
#include "ui/dispatch/disruption_bar.h"
#include "ui/dispatch/search_controls.h"
#include "ui/files/export_menu.h"
#include "ui/passengers/passenger_workspace.h"
#include "ui/playbook/playbook_workspace.h"
#include "ui/replay/replay_workspace.h"
#include "ui/setup/setup_workspace.h"
#include "ui/start_page.h"
#include "ui/stock/stock_workspace.h"
#include "ui/workspaces.h"

// Resources in a static library have to be asked for, and from outside any namespace.
static void loadResources() {
    Q_INIT_RESOURCE(resources);
}

namespace turnback::ui {
namespace {

QString droppedPath(const QMimeData& data) {
    return data.urls().size() == 1 ? data.urls().constFirst().toLocalFile() : QString();
}

}  // namespace

MainWindow::MainWindow() {
    loadResources();
    setWindowIcon(QIcon(":/turnback.svg"));
    setAppearance(appearance());
    setAcceptDrops(true);
    // The margin is for the title bar.
    resize(QSize(1366, 768).boundedTo(screen()->availableSize() - QSize(0, 40)));

    statusBar()->setContentsMargins(6, 0, 0, 0);
    QMenu& file = *menuBar()->addMenu("&File");
    addUndoActions(*menuBar()->addMenu("&Edit"), workbench_.document);
    QMenu& view = *menuBar()->addMenu("&View");
    const auto* actions = new DeskActions(workbench_, *menuBar()->addMenu("&Plan"), this);
    auto* workspace = new DispatchWorkspace(workbench_, *actions);
    auto* passengers = new PassengerWorkspace(workbench_);
    auto* workspaces = new Workspaces;
    workspaces->add("Dispatch", workspace, Workspaces::Use::Daily);
    workspaces->add("Passengers", passengers, Workspaces::Use::Daily);
    auto* stock = new StockWorkspace(workbench_);
    workspaces->add("Stock", stock, Workspaces::Use::Specialist);
    auto* blocks = new BlockWorkspace(workbench_);
    workspaces->add("Blocks", blocks, Workspaces::Use::Specialist);
    auto* playbook = new PlaybookWorkspace(workbench_);
    workspaces->add("Playbook", playbook, Workspaces::Use::Daily);
    connect(playbook, &PlaybookWorkspace::dispatchWanted, workspaces->choices().constFirst(), &QAction::trigger);
    auto* replay = new ReplayWorkspace(workbench_);
    QAction* toReplay = workspaces->add("Replay", replay, Workspaces::Use::Daily);
    auto* setUp = new SetupWorkspace(workbench_, files_, this);
    workspaces->add("Set-up", setUp, Workspaces::Use::Specialist);
    connect(replay, &ReplayWorkspace::dispatchWanted, workspaces->choices().constFirst(), &QAction::trigger);
    menuBar()->setCornerWidget(workspaces->switcher());
    fillFileMenu(
        file,
        workspace->pictures() + passengers->pictures() + stock->pictures() + blocks->pictures() + playbook->pictures(),
        [replay, toReplay] {
            toReplay->trigger();
            replay->importLog();
        });
    fillViewMenu(view, *workspaces, *workspace);
    connect(actions->print, &QAction::triggered, findChild<ExportMenu*>(), &ExportMenu::exportSheet);
    connect(&files_, &ProjectFiles::exerciseOpened, toReplay, &QAction::trigger);

    QToolBar* toolBar = addFixedToolBar(*this);
    new SearchControls(workbench_, *this, *menuBar()->addMenu("&Run"), *toolBar);
    toolBar->addWidget(new DisruptionBar(workbench_));
    auto* viewChoices = new QToolBar;
    viewChoices->layout()->setContentsMargins(0, 0, 0, 0);
    viewChoices->addActions(workspace->viewChoices());
    connect(workspaces, &Workspaces::currentChanged, viewChoices, [=, shown = toolBar->addWidget(viewChoices)] {
        toolBar->setVisible(!QList<QWidget*>{playbook, replay, setUp}.contains(workspaces->currentWidget()));
        shown->setVisible(workspaces->currentWidget() == workspace);
    });
    toolBar->hide();
    fillHelpMenu(*menuBar()->addMenu("&Help"));
    addStatus();

    auto* pages = new QStackedWidget;
    // The start page's fixed rows must not keep the window from fitting a small screen.
    auto* start = new QScrollArea;
    start->setFrameShape(QFrame::NoFrame);
    start->setWidgetResizable(true);
    start->setWidget(new StartPage(files_));
    pages->addWidget(start);
    pages->addWidget(workspaces);
    setCentralWidget(pages);
    const auto showFirstWorkspace = [=, this] {
        const Scenario& scenario = workbench_.document.scenario();
        const bool hasTrains = !scenario.trains.empty();
        workspaces->setCurrentWidget(hasTrains ? static_cast<QWidget*>(workspace) : setUp);
        if (scenario.disruptions.empty() && !scenario.signalling.delays.empty()) workspaces->setCurrentWidget(blocks);
        pages->setCurrentWidget(workspaces);
        toolBar->setVisible(hasTrains);
        if (hasTrains) workspace->pictures().constFirst()->setFocus();
    };
    // A view that comes into sight reads the plans, so they must be the new project's by then.
    connect(&workbench_.document, &Document::opened, pages, [this, pages, showFirstWorkspace] {
        connect(&workbench_.document, &Document::changed, pages, showFirstWorkspace, Qt::SingleShotConnection);
    });
    for (const auto signal : {&Document::fileStateChanged, &Document::situationChanged})
        connect(&workbench_.document, signal, this, &MainWindow::showTitle);
    connect(&workbench_.searcher, &Searcher::failed, this,
            [this](const QString& message) { showMessage(this, "No plans", message); });
    showTitle();
    restoreLayout(*this);
}

// The views refer to the workbench, so they have to go before it does.
MainWindow::~MainWindow() {
    workbench_.document.undoStack().disconnect();
    deleteChildren(*this);
}

QAction* MainWindow::needingProject(QAction* action) {
    action->setEnabled(false);
    connect(&workbench_.document, &Document::opened, action, [action] { action->setEnabled(true); });
    return action;
}

void MainWindow::fillFileMenu(QMenu& menu, const QList<QWidget*>& pictures, const std::function<void()>& importLog) {
    menu.addAction("&New project", QKeySequence::New, &files_, &ProjectFiles::startNew);
    menu.addAction("&Open project…", QKeySequence::Open, &files_, &ProjectFiles::chooseProject);
    menu.addAction("Open scenario &folder…", QKeySequence("Ctrl+Shift+O"), &files_,
                   &ProjectFiles::chooseScenarioFolder);
    QMenu* recent = menu.addMenu("Open &recent");
    connect(&menu, &QMenu::aboutToShow, recent, [this, recent] {
        recent->clear();
        for (const QString& path : recentFiles())
            recent->addAction(plainMenuText(path), this, [this, path] { open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    QMenu* samples = menu.addMenu("Open sa&mple");
    for (const Sample& sample : ProjectFiles::samples())
        samples->addAction(sample.title, this, [this, sample] { files_.openSample(sample); });
    menu.addSeparator();
    menu.addAction("&Import GTFS feed…", QKeySequence("Ctrl+I"), this, [this] { files_.importFeed(); });
    needingProject(menu.addAction("Import &demand…", &files_, &ProjectFiles::chooseDemand));
    needingProject(menu.addAction("Import a &plan folder…", &files_, &ProjectFiles::choosePlan));
    needingProject(menu.addAction("Import a disruption &log…", this, importLog));
    needingProject(menu.addAction("Import what was actually r&un…", &files_, &ProjectFiles::chooseRecording));
    menu.addSeparator();
    needingProject(menu.addAction("&Save", QKeySequence::Save, this, [this] { files_.save(); }));
    needingProject(menu.addAction("Save &as…", QKeySequence("Ctrl+Shift+S"), this, [this] { files_.saveAs(); }));
    auto* exports = new ExportMenu(workbench_, pictures, this);
    needingProject(menu.addMenu(exports));
    connect(exports, &ExportMenu::exported, this, [this](const QString& path) { remark("Exported " + path); });
    menu.addSeparator();
    menu.addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::fillViewMenu(QMenu& menu, Workspaces& workspaces, DispatchWorkspace& dispatch) {
    for (QAction* choice : workspaces.choices()) menu.addAction(needingProject(choice));
    menu.addSeparator();
    for (QAction* choice : dispatch.viewChoices()) {
        menu.addAction(needingProject(choice));
        connect(choice, &QAction::triggered, &workspaces,
                [&workspaces, &dispatch] { workspaces.setCurrentWidget(&dispatch); });
    }
    menu.addSeparator();
    auto* looks = new QActionGroup(this);
    for (const auto& [text, look] : {std::pair("&System colours", Appearance::System),
                                     {"&Light", Appearance::Light},
                                     {"&Dark", Appearance::Dark}}) {
        QAction* choice = looks->addAction(menu.addAction(text, this, [chosen = look] { setAppearance(chosen); }));
        choice->setCheckable(true);
        choice->setChecked(look == appearance());
    }
}

void MainWindow::fillHelpMenu(QMenu& menu) {
    menu.addAction("&Mouse and keys", QKeySequence::HelpContents, this, [this] {
        showMessage(
            this, "Mouse and keys",
            "Concept: drag a line's turning point to move it; right-click the line for other orders.\n\n"
            "Map: click a link to block it. Drag from station to station to report a stretch, to move a turning point "
            "or to run buses.\n\n"
            "Diagram: click a train to select it, right-click to change it, drag it to hold it.\n\n"
            "Trade-offs: click a plan to select it; drag a box to mark several in every plot.\n\n"
            "In the map and the diagram, a drag or the arrow keys pan, the wheel or + and − zoom, and Home fits. "
            "Ctrl+1 to Ctrl+5 pick from the shortlist. The menus show every other shortcut.",
            false);
    });
    menu.addAction("&About Turnback", this, [this] {
        showMessage(this, "About Turnback",
                    "Turnback " TURNBACK_VERSION
                    "\nDisposition timetables for a blocked railway line.\n\n"
                    "Free software under the GNU General Public License, version 3 or later.",
                    false);
    });
}

void MainWindow::addStatus() {
    auto* note = new ElidedLabel;
    note->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    statusBar()->addWidget(note, 1);
    connect(&workbench_.selection, &Selection::reportChanged, note, [this, note] {
        const PlanReport& report = *workbench_.selection.report();
        const Scenario& scenario = report.situation->scenario();
        QString text = qt(scenario.note);
        if (report.unserved > 0)
            text.prepend(
                QString("%1 passengers are left out: no planned train carries them. ").arg(countText(report.unserved)));
        if (scenario.demand.empty() && !scenario.trains.empty())
            text.prepend("No demand, so passengers do not count: use File > Import demand. ");
        if (scenario.trains.empty()) text.prepend("No trains yet: add them under Set-up. ");
        note->setFullText(text);
    });
    connect(&files_, &ProjectFiles::busyChanged, this,
            [this] { files_.isBusy() ? setCursor(Qt::BusyCursor) : unsetCursor(); });
    connect(&files_, &ProjectFiles::remarked, this, &MainWindow::remark);
    connect(&workbench_.editor, &DeskEditor::remarked, this, &MainWindow::remark);
    connect(&workbench_.searcher, &Searcher::started, statusBar(), &QStatusBar::clearMessage);
}

void MainWindow::remark(const QString& text) {
    statusBar()->showMessage(text, kRemarkMilliseconds);
}

void MainWindow::showTitle() {
    const Document& document = workbench_.document;
    QString name = document.isOpen() ? qt(document.scenario().name) : QString();
    if (!document.file().isEmpty()) name += QString(" (%1)").arg(QFileInfo(document.file()).fileName());
    setWindowTitle(name.replace("[*]", "[*][*]") + (document.isOpen() ? "[*] – Turnback" : "Turnback[*]"));
    setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    saveLayout(*this);
    // With nothing to ask, this goes through at once, and closing again from inside does nothing.
    if (!mayClose_) {
        files_.settleChanges([this] {
            mayClose_ = true;
            close();
        });
    }
    event->setAccepted(mayClose_);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPath(*event->mimeData()).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    open(droppedPath(*event->mimeData()));
    event->acceptProposedAction();
}

}  // namespace turnback::ui
