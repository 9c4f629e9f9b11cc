#include "ui/dispatch/search_controls.h"

#include <QActionGroup>
#include <QComboBox>
#include <QDateTime>
#include <QLabel>
#include <QMainWindow>
#include <QMenu>
#include <QPointer>
#include <QProgressBar>
#include <QSpinBox>
#include <QStatusBar>
#include <QToolBar>

#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/dispatch/disruption_dialog.h"
#include "ui/dispatch/progress_window.h"
#include "ui/dispatch/replan_dialog.h"
#include "ui/exact/exact_window.h"

namespace turnback::ui {

SearchControls::SearchControls(Workbench& workbench, QMainWindow& window, QMenu& menu, QToolBar& toolBar)
    : QObject(&window),
      workbench_(workbench),
      addDisruption_(menu.addAction(iconOf("report"), "Report a &disruption…", QKeySequence("Ctrl+D"), this,
                                    [&] { DisruptionDialog::add(workbench, {}, &window); })),
      replan_(menu.addAction(iconOf("clock"), "The &end time has changed…", QKeySequence("Ctrl+E"), this,
                             [&] { ReplanDialog::offer(workbench, ReplanDialog::News::NewEnd, &window); })),
      reopened_(menu.addAction(iconOf("reopened"), "The &line has reopened…", QKeySequence("Ctrl+Shift+E"), this,
                               [&] { ReplanDialog::offer(workbench, ReplanDialog::News::Reopened, &window); })),
      find_(menu.addAction(iconOf("search"), "&Find plans", QKeySequence("F5"), &workbench.searcher, &Searcher::start)),
      findFrom_(menu.addAction("Search from this &plan", QKeySequence("Shift+F5"), this,
                               [&] { workbench.searcher.startFrom(workbench.selection.plan()); })),
      stop_(menu.addAction(iconOf("stop"), "&Stop", QKeySequence("Esc"), &workbench.searcher, &Searcher::stop)),
      progress_(new QProgressBar),
      status_(new QLabel) {
    stop_->setToolTip("Stop searching, and keep what has been found (Esc)");
    replan_->setIconText("New end…");
    replan_->setToolTip("The end time has changed: keep what has run, and plan the rest again (Ctrl+E)");
    reopened_->setIconText("Reopened…");
    reopened_->setToolTip("The line has reopened: get the way back to normal (Ctrl+Shift+E)");
    addDisruption_->setIconText("Report…");
    addDisruption_->setToolTip("Report a disruption (Ctrl+D)");
    for (QAction* action : {addDisruption_, replan_, reopened_}) action->setVisible(!workbench.isExercise);
    toolBar.addActions({addDisruption_, replan_, reopened_, find_, stop_});
    addOptions(menu, *window.statusBar());
    menu.addSeparator();
    menu.addAction("Pro&gress of the search", QKeySequence("Ctrl+G"), this,
                   [&, shown = QPointer<ProgressWindow>()]() mutable {
                       if (!shown) shown = new ProgressWindow(workbench, &window);
                       shown->show();
                       shown->raise();
                   });
    QAction* exact = menu.addAction("E&xact model…", this, [&, shown = QPointer<ExactWindow>()]() mutable {
        if (!shown) shown = new ExactWindow(workbench, &window);
        shown->show();
        shown->raise();
    });
    exact->setVisible(!workbench.isExercise);
    exact->setEnabled(false);
    connect(&workbench.document, &Document::opened, exact, [exact] { exact->setEnabled(true); });
    runs_ = menu.addMenu("Earlier searc&hes");
    connect(runs_, &QMenu::aboutToShow, this, &SearchControls::listRuns);

    progress_->setFixedSize(140, status_->fontMetrics().height());
    progress_->setTextVisible(false);
    status_->setObjectName("Search status");
    status_->setTextFormat(Qt::PlainText);
    window.statusBar()->addWidget(progress_);
    window.statusBar()->addWidget(status_);
    connect(&workbench.searcher, &Searcher::runningChanged, this, &SearchControls::refresh);
    connect(&workbench.plans, &PlanList::changed, this, &SearchControls::refresh);
    connect(&workbench.selection, &Selection::planChanged, this, &SearchControls::refresh);
    refresh();
}

void SearchControls::addOptions(QMenu& menu, QStatusBar& bar) {
    SearchOptions& options = workbench_.searcher.options;
    auto* length = new QComboBox;
    length->setObjectName("Search length");
    length->setToolTip(
        "How long to search. The standard length suits the network's size, and gives the same plans every time.");
    length->addItem("Standard length");
    for (const int seconds : {5, 10, 30, 60, 300})
        length->addItem(QString("Search for %1").arg(qt(formatSpan(Seconds(seconds)))), seconds);
    connect(length, &QComboBox::currentIndexChanged, this,
            [&options, length, standard = options.iterations](int index) {
                options.iterations = index > 0 ? std::nullopt : standard;
                options.seconds = index > 0 ? std::optional(length->currentData().toDouble()) : std::nullopt;
            });
    bar.addPermanentWidget(length);
    auto* mostOrders = new QSpinBox;
    mostOrders->setObjectName("Most orders");
    mostOrders->setAccessibleName("Most orders");
    mostOrders->setToolTip("The most orders that a concept of the next search may have");
    mostOrders->setRange(1, 99);
    mostOrders->setValue(options.mostOrders);
    mostOrders->setPrefix("≤ ");
    mostOrders->setSuffix(" orders");
    connect(mostOrders, &QSpinBox::valueChanged, this, [&options](int most) { options.mostOrders = most; });
    bar.addPermanentWidget(mostOrders);
    for (QWidget* option : std::initializer_list<QWidget*>{length, mostOrders}) {
        option->hide();
        connect(&workbench_.document, &Document::opened, option, &QWidget::show);
    }

    menu.addSeparator();
    menu.addAction("Let &all trains change", this,
                   [&options](bool on) { options.scope = on ? std::optional(Scope::All) : std::nullopt; })
        ->setCheckable(true);
    auto* presets = new QActionGroup(this);
    presets->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (const auto& [text, preset] : {std::pair("Search train &by train, without orders", Preset::Trains),
                                       {"Search as in the &thesis (Binder 2017)", Preset::Thesis}}) {
        presets
            ->addAction(menu.addAction(text, this,
                                       [&options, mostOrders, chosen = preset](bool on) {
                                           options.preset = on ? chosen : Preset::Default;
                                           mostOrders->setEnabled(!on);
                                       }))
            ->setCheckable(true);
    }
    if (workbench_.isExercise) return;
    addPriorityRules(*menu.addMenu("Passengers' priority &rule"));
    QAction* foresight = menu.addAction("Passengers have f&oresight", this, [this](bool on) {
        workbench_.document.setForesight(on);
        if (workbench_.searcher.result() == nullptr && workbench_.searcher.canStart()) workbench_.searcher.start();
    });
    foresight->setCheckable(true);
    foresight->setEnabled(false);
    connect(&workbench_.document, &Document::situationChanged, foresight, [this, foresight] {
        foresight->setEnabled(true);
        foresight->setChecked(workbench_.document.scenario().settings.foresight);
    });
}

void SearchControls::addPriorityRules(QMenu& menu) {
    Document& document = workbench_.document;
    auto* rules = new QActionGroup(this);
    rules->setEnabled(false);
    for (const PriorityRule rule : kPriorityRules) {
        rules
            ->addAction(menu.addAction(titleOf(rule), this,
                                       [this, &document, rule] {
                                           if (rule == document.scenario().settings.priorityRule) return;
                                           document.setPriorityRule(rule);
                                           if (workbench_.searcher.result() == nullptr &&
                                               workbench_.searcher.canStart())
                                               workbench_.searcher.start();
                                       }))
            ->setCheckable(true);
    }
    connect(&document, &Document::situationChanged, rules, [rules, &document] {
        rules->setEnabled(true);
        rules->actions().at(static_cast<int>(document.scenario().settings.priorityRule))->setChecked(true);
    });
}

void SearchControls::listRuns() {
    runs_->clear();
    const DocumentState& state = workbench_.document.state();
    for (std::size_t index = state.runs.size(); index-- > 0;) {
        const SearchRun& run = state.runs[index];
        QStringList problem;
        for (const detail::Stretch& stretch : detail::stretchesOf(state.situation->network(), run.disruptions))
            problem << qt(describe(state.situation->network(), stretch));
        if (run.replannedAt) problem << "planned again at " + clockText(*run.replannedAt);
        if (run.settings.priorityRule != PriorityRule::Random)
            problem << "rule " + qt(codeOf(run.settings.priorityRule));
        if (run.settings.foresight) problem << "with foresight";
        const QString started =
            QDateTime::fromString(qt(run.started), Qt::ISODate).toLocalTime().toString("d MMM HH:mm");
        const QString text =
            QString("%1 · %2 · %3")
                .arg(started, problem.join(", "),
                     run.outdated ? "for earlier demand" : QString("%1 plans").arg(run.result.front.size()));
        QAction* action =
            runs_->addAction(plainMenuText(text), this, [this, index] { workbench_.document.showRun(index); });
        action->setCheckable(true);
        action->setChecked(state.shownRun == index);
        action->setEnabled(!run.outdated);
    }
}

void SearchControls::refresh() {
    const Searcher& searcher = workbench_.searcher;
    const bool isOpen = workbench_.document.isOpen();
    addDisruption_->setEnabled(isOpen && !workbench_.document.scenario().network.links().empty());
    const Situation* situation = isOpen ? &workbench_.document.situation() : nullptr;
    replan_->setEnabled(isOpen && !situation->scenario().disruptions.empty());
    reopened_->setEnabled(isOpen && situation->allClear() > situation->now());
    find_->setEnabled(searcher.canStart());
    findFrom_->setEnabled(find_->isEnabled() && workbench_.selection.plan());
    stop_->setEnabled(searcher.isRunning() && !searcher.isStopping());
    runs_->setEnabled(!workbench_.document.state().runs.empty());
    progress_->setVisible(searcher.isRunning());
    progress_->setValue(searcher.hasLiveResult() ? qRound(100 * searcher.result()->progress) : 0);
    status_->setText(isOpen ? status() : QString());
}

QString SearchControls::status() const {
    const Searcher& searcher = workbench_.searcher;
    const SearchResult* result = searcher.result();
    if (searcher.isStopping()) return "Stopping…";
    if (searcher.isRunning() && !searcher.hasLiveResult()) return "Searching…";
    if (result == nullptr) {
        const Scenario& scenario = workbench_.document.scenario();
        return QString("%1 trains, %2 passengers")
            .arg(countText(static_cast<double>(scenario.trains.size())), countText(scenario.passengerCount()));
    }
    const QString found = QString("%1 %2 from %3 moves in %4 s")
                              .arg(result->front.size())
                              .arg(result->front.size() == 1 ? "plan" : "plans")
                              .arg(countText(static_cast<double>(result->iterations)))
                              .arg(result->seconds, 0, 'f', 1);
    if (searcher.isRunning()) return "Searching: " + found;
    return (result->progress < 1 ? "Stopped: " : "") + found;
}

}  // namespace turnback::ui
