#include "ui/dispatch/desk_actions.h"

#include <QInputDialog>
#include <QMenu>

#include "ui/common/icons.h"
#include "ui/common/widgets.h"
#include "ui/dispatch/extra_dialog.h"
#include "ui/dispatch/issuing.h"
#include "ui/dispatch/order_dialog.h"
#include "ui/dispatch/train_menu.h"
#include "ui/document/incident_log.h"

namespace turnback::ui {

DeskActions::DeskActions(Workbench& workbench, QMenu& menu, QWidget* window)
    : QObject(window), workbench_(workbench), window_(window) {
    DeskEditor& editor = workbench.editor;
    issue = menu.addAction(iconOf("issue"), "&Issue…", this, [this] { offerToIssue(workbench_, window_); });
    issue->setToolTip("Put this concept in force, and record it in the log (Ctrl+Enter)");
    print = menu.addAction(iconOf("print"), "Print…");
    print->setToolTip("Save the concept sheet as a PDF (Ctrl+P)");
    if (!workbench.isExercise) issue->setShortcut(QKeySequence("Ctrl+Return"));
    for (QAction* action : {issue, print}) action->setVisible(!workbench.isExercise);
    menu.addSeparator();
    pin = menu.addAction(iconOf("pin"), "&Pin", QKeySequence("Ctrl+K"), this, [this](bool on) {
        workbench_.editor.setPinned(workbench_.selection.plan(), on);
        refresh();
    });
    pin->setCheckable(true);
    pin->setToolTip("Keep this plan, and compare it with the other pinned ones (Ctrl+K)");
    needingPlan_ = {pin, menu.addAction("Re&name…", QKeySequence("Ctrl+Shift+N"), this, [this] { askText(true); }),
                    menu.addAction("&Annotate…", QKeySequence("Ctrl+Shift+A"), this, [this] { askText(false); })};
    discard_ = menu.addAction("&Discard", this,
                              [this] { workbench_.editor.discard(PlanPointer(workbench_.selection.plan())); });
    menu.addSeparator();
    needingPlan_ << menu.addAction("Pre&vious plan", QKeySequence("Alt+Up"), this, [this] { step(-1); })
                 << menu.addAction("Ne&xt plan", QKeySequence("Alt+Down"), this, [this] { step(1); });
    menu.addSeparator();
    const auto addExtra = [this](Mode mode) { openDialog(new ExtraDialog(workbench_, mode, window_)); };
    needingProject_ = {
        menu.addAction("&Start from nothing", QKeySequence("Ctrl+0"), &editor, &DeskEditor::startFromNothing),
        menu.addAction("Give an &order…", QKeySequence("Ctrl+Shift+G"), this,
                       [this] { OrderDialog::add(workbench_, window_); }),
        menu.addMenu(new TrainMenu("&Change the selected train", workbench, &menu)),
        menu.addAction("Add an extra &train…", QKeySequence("Ctrl+T"), this, [=] { addExtra(Mode::Train); }),
        menu.addAction("Add a &bus shuttle…", QKeySequence("Ctrl+B"), this, [=] { addExtra(Mode::Bus); })};
    resolve = menu.addAction("&Resolve conflicts", QKeySequence("Ctrl+R"), &editor, &DeskEditor::resolveConflicts);
    resolve->setToolTip("Retime the other trains round your changes (Ctrl+R)");

    for (const auto signal : {&Selection::planChanged, &Selection::reportChanged})
        connect(&workbench.selection, signal, this, &DeskActions::refresh);
    refresh();
}

void DeskActions::askText(bool forName) {
    const PlanPointer plan = workbench_.selection.plan();
    const PlanEntry* entry = workbench_.plans.find(plan);
    auto* dialog = new QInputDialog(window_);
    dialog->setWindowTitle(forName ? "Rename the plan" : "Annotate the plan");
    dialog->setLabelText(forName ? "Name" : "Note");
    dialog->setOption(QInputDialog::UsePlainTextEditForTextInput, !forName);
    dialog->setTextValue(entry == nullptr ? QString() : forName ? entry->name : entry->note);
    connect(dialog, &QInputDialog::textValueSelected, this, [this, plan, forName](const QString& text) {
        forName ? workbench_.editor.rename(plan, text) : workbench_.editor.annotate(plan, text);
    });
    openDialog(dialog);
}

void DeskActions::step(int by) {
    const std::vector<PlanEntry>& entries = workbench_.plans.entries();
    const PlanEntry* current = workbench_.plans.find(workbench_.selection.plan());
    for (std::ptrdiff_t index = current != nullptr ? current - entries.data() + by : 0;
         index >= 0 && index < std::ssize(entries); index += by) {
        const PlanEntry& entry = entries[static_cast<std::size_t>(index)];
        if (entry.isWithinLimits || entry.kept) return workbench_.selection.selectPlan(entry.plan);
    }
}

void DeskActions::refresh() {
    const PlanPointer& shown = workbench_.selection.plan();
    const bool isReported = shown && workbench_.selection.report()->plan == shown;
    print->setEnabled(isReported);
    issue->setEnabled(isReported && !isStandingVersion(workbench_.document.desk(), shown));
    const Selection& selection = workbench_.selection;
    const PlanEntry* entry = workbench_.plans.find(selection.plan());
    for (QAction* action : needingProject_) action->setEnabled(workbench_.document.isOpen());
    for (QAction* action : needingPlan_) action->setEnabled(selection.plan() != nullptr);
    pin->setChecked(entry != nullptr && entry->isPinned);
    discard_->setEnabled(entry != nullptr && entry->kept);
    resolve->setEnabled(selection.report() && !selection.report()->isRunnable());
}

}  // namespace turnback::ui
