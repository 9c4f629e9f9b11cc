#include "ui/main_window.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/dispatch/dispatch_workspace.h"
#include "ui/dispatch/disruption_bar.h"
#include "ui/search_controls.h"

// Resources in a static library have to be asked for, and from outside any namespace.
static void loadResources() {
    Q_INIT_RESOURCE(resources);
}

namespace turnback::ui {

MainWindow::MainWindow() {
    loadResources();
    setWindowIcon(QIcon(":/turnback.svg"));
    resize(1366, 768);

    auto* pages = new QStackedWidget;
    QLabel* empty = plainLabel("Open a project or a scenario folder, or import a GTFS feed, from the File menu.");
    empty->setAlignment(Qt::AlignCenter);
    pages->addWidget(empty);
    pages->addWidget(new DispatchWorkspace(workbench_));
    setCentralWidget(pages);
    connect(&workbench_.document, &Document::opened, pages, [pages] { pages->setCurrentIndex(1); });

    QToolBar* toolBar = addToolBar("Dispatch");
    toolBar->setObjectName("Dispatch");
    toolBar->setMovable(false);
    toolBar->toggleViewAction()->setVisible(false);
    addFileMenu();
    addEditMenu();
    new SearchControls(workbench_, *this, *menuBar()->addMenu("&Run"), *toolBar);
    toolBar->addWidget(new DisruptionBar(workbench_));
    addHelpMenu();
    addStatus();

    connect(&workbench_.document, &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(&workbench_.searcher, &Searcher::failed, this,
            [this](const QString& message) { showMessage(this, "No plans", message); });
    showTitle();
}

// The views refer to the workbench, so they have to go before it does.
MainWindow::~MainWindow() {
    workbench_.document.undoStack().disconnect();
    while (!children().isEmpty()) delete children().constLast();
}

QAction* MainWindow::needingProject(QAction* action) {
    action->setEnabled(false);
    connect(&workbench_.document, &Document::opened, action, [action] { action->setEnabled(true); });
    return action;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    menu->addAction("&Open project…", QKeySequence::Open, &files_, &ProjectFiles::chooseProject);
    menu->addAction("Open scenario &folder…", QKeySequence("Ctrl+Shift+O"), &files_,
                    &ProjectFiles::chooseScenarioFolder);
    menu->addAction("Open the &Vaud sample", this, [this] { open(ProjectFiles::samplePath("vaud")); });
    menu->addSeparator();
    menu->addAction("&Import GTFS feed…", QKeySequence("Ctrl+I"), this, [this] { files_.importFeed(); });
    needingProject(menu->addAction("Import &demand…", &files_, &ProjectFiles::importDemand));
    menu->addSeparator();
    needingProject(menu->addAction("&Save", QKeySequence::Save, this, [this] { files_.save(); }));
    needingProject(menu->addAction("Save &as…", QKeySequence("Ctrl+Shift+S"), this, [this] { files_.saveAs(); }));
    menu->addSeparator();
    menu->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu("&Edit");
    QAction* undo = workbench_.document.undoStack().createUndoAction(this, "&Undo");
    QAction* redo = workbench_.document.undoStack().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    menu->addActions({undo, redo});
}

void MainWindow::addHelpMenu() {
    menuBar()->addMenu("&Help")->addAction("&About Turnback", this, [this] {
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
        if (scenario.demand.empty()) text.prepend("No demand, so passengers do not count: use File > Import demand. ");
        note->setFullText(text);
    });
    connect(&files_, &ProjectFiles::busyChanged, this,
            [this] { files_.isBusy() ? setCursor(Qt::BusyCursor) : unsetCursor(); });
    connect(&files_, &ProjectFiles::saved, this,
            [this](const QString& file) { statusBar()->showMessage("Saved " + file, 3000); });
}

void MainWindow::showTitle() {
    const Document& document = workbench_.document;
    QString name = document.isOpen() ? qt(document.scenario().name) : QString();
    if (!document.file().isEmpty()) name += QString(" (%1)").arg(QFileInfo(document.file()).fileName());
    setWindowTitle(name.replace("[*]", "[*][*]") + (document.isOpen() ? "[*] – Turnback" : "Turnback[*]"));
    setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (mayClose_ || !workbench_.document.isModified()) return event->accept();
    event->ignore();
    files_.settleChanges([this] {
        mayClose_ = true;
        close();
    });
}

}  // namespace turnback::ui
