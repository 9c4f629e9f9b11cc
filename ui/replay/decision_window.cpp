#include "ui/replay/decision_window.h"

#include <QBoxLayout>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>
#include <QToolBar>

#include "engine/replay/judge.h"
#include "engine/rules/check.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/dispatch/desk_actions.h"
#include "ui/dispatch/dispatch_workspace.h"
#include "ui/dispatch/disruption_bar.h"
#include "ui/dispatch/search_controls.h"

namespace turnback::ui {

DecisionWindow::DecisionWindow(Player& player, QWidget* parent) : QMainWindow(parent), player_(player) {
    const Exercise& exercise = player.exercise();
    const News& news = player.replay().pendingNews();
    setWindowModality(Qt::WindowModal);
    setWindowTitle(QString("Your decision at %1 – %2").arg(clockText(news.time), qt(exercise.name)));
    setGeometry(parent->geometry());
    workbench_.isExercise = true;
    workbench_.searcher.isAllowed = exercise.offersSuggestions;
    workbench_.searcher.options = exerciseSearchOptions(player.replay().truth()->scenario());

    addUndoActions(*menuBar()->addMenu("&Edit"), workbench_.document);
    auto* workspace =
        new DispatchWorkspace(workbench_, *new DeskActions(workbench_, *menuBar()->addMenu("&Plan"), this));
    QToolBar* toolBar = addFixedToolBar(*this);
    new SearchControls(workbench_, *this, *menuBar()->addMenu("&Run"), *toolBar);
    toolBar->addWidget(new DisruptionBar(workbench_));
    toolBar->addActions(workspace->viewChoices());
    auto* body = new QWidget;
    stackIn(*body, {{makeBanner(news), 0}, {workspace, 1}});
    setCentralWidget(body);
    connect(&workbench_.editor, &DeskEditor::remarked, statusBar(),
            [this](const QString& text) { statusBar()->showMessage(text, kRemarkMilliseconds); });
    connect(&workbench_.searcher, &Searcher::failed, this,
            [this](const QString& message) { showMessage(this, "No plans", message); });

    const auto withoutOrders = std::make_shared<const Plan>(player.withoutOrders());
    workbench_.document.open(
        {.situation = player.replay().pendingSituation(),
         .desk = {.plans = {{.name = "No new orders", .plan = withoutOrders}}, .forbidden = exercise.forbidden}},
        {});
    if (workbench_.searcher.canStart()) workbench_.searcher.start();
    // The choice is to be the trainee's own.
    workbench_.selection.selectPlan(nullptr);
}

DecisionWindow::~DecisionWindow() {
    workbench_.document.undoStack().disconnect();
    deleteChildren(*this);
}

QWidget* DecisionWindow::makeBanner(const News& news) {
    QLabel* text = plainLabel(clockText(news.time) + "  " + qt(news.text));
    text->setObjectName("News");
    text->setFont(scaledFont(font(), 1, true));
    auto* banner = new QWidget;
    auto* row = new QHBoxLayout(banner);
    row->setContentsMargins(10, 2, 6, 2);
    // This button stands far from where "Decide" was, so that a second click there does no harm.
    row->addWidget(makeButton("Give no new orders…", this, [this] { askToGiveNoOrders(); }));
    row->addSpacing(10);
    row->addWidget(text, 1);
    QPushButton* confirm = makeButton("Issue this plan", this, [this] { issue(); });
    confirm->setShortcut(QKeySequence("Ctrl+Return"));
    confirm->setToolTip(
        "Choose a plan from the shortlist or give your own orders, and then put it in force (Ctrl+Enter)");
    confirm->setEnabled(false);
    connect(&workbench_.selection, &Selection::planChanged, confirm,
            [this, confirm] { confirm->setEnabled(workbench_.selection.plan() != nullptr); });
    row->addWidget(confirm);
    return banner;
}

void DecisionWindow::askToGiveNoOrders() {
    auto* question = new QMessageBox(QMessageBox::Question, "Give no new orders?",
                                     "What is in force goes on, and trains that have no order queue for the line.",
                                     QMessageBox::Yes | QMessageBox::Cancel, this);
    question->button(QMessageBox::Yes)->setText("Give none");
    question->setDefaultButton(QMessageBox::Cancel);
    connect(question, &QMessageBox::finished, this, [this](int answer) {
        if (answer == QMessageBox::Yes) decide(std::nullopt);
    });
    openDialog(question);
}

void DecisionWindow::issue() {
    const Situation& situation = workbench_.document.situation();
    const Plan& plan = *workbench_.selection.plan();
    if (plan == player_.withoutOrders()) return decide(std::nullopt);
    Conflicts conflicts = checkPlan(situation, plan);
    // A trainee is not held to the rules on sets where even giving no new instructions breaks them.
    if (conflicts.empty() && isRunnable(situation, player_.withoutOrders())) conflicts = checkRunnable(situation, plan);
    if (!conflicts.empty())
        return showMessage(this, "This plan cannot be run",
                           qt(conflicts.front().text) + ".\n\nResolve its conflicts first (Ctrl+R).");
    const std::vector<Measure> measures = measuresOf(situation, plan);
    for (const MeasureKind kind : player_.exercise().forbidden) {
        if (const auto used = std::ranges::find(measures, kind, &Measure::kind); used != measures.end())
            return showMessage(this, "Not in this exercise", "This is not allowed here: " + qt(used->text) + ".");
    }
    decide(plan);
}

void DecisionWindow::decide(std::optional<Plan> plan) {
    if (player_.awaitsDecision()) player_.decide(std::move(plan));
    close();
}

}  // namespace turnback::ui
