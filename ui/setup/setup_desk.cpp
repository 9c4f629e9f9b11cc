#include "ui/setup/setup_desk.h"

#include <QInputDialog>

#include "engine/setup/carry_over.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

SetupDesk::SetupDesk(Workbench& workbench, ProjectFiles& files, QWidget* window)
    : workbench_(workbench), document_(workbench.document), files_(files), window_(window) {}

bool SetupDesk::edit(const QString& text, const std::function<void(setup::Revision&)>& change) {
    const bool hadSearches = !document_.state().runs.empty();
    const bool isMade = commit(text, [&](Project& project) {
        setup::Revision revision(project.scenario);
        change(revision);
        return setup::carryOver(project, revision);
    });
    if (isMade && hadSearches && document_.state().runs.empty() && !workbench_.searcher.isRunning())
        Q_EMIT remarked("The plans found so far were for the railway as it was. Find plans again, or undo.");
    return isMade;
}

bool SetupDesk::editProject(const QString& text, const std::function<void(Project&)>& change) {
    return commit(text, [&](Project& project) {
        change(project);
        return std::vector<std::string>();
    });
}

bool SetupDesk::commit(const QString& text, const std::function<std::vector<std::string>(Project&)>& change) {
    Project project = document_.state().project();
    std::vector<std::string> losses;
    try {
        losses = change(project);
    } catch (const setup::Refusal& refusal) {
        Q_EMIT refused(qt(refusal.what()));
        return false;
    }
    const bool wasSearching = workbench_.searcher.isRunning();
    document_.change(text, [&](DocumentState& state) { state = DocumentState::of(std::move(project)); });
    if (wasSearching && workbench_.searcher.canStart()) {
        workbench_.searcher.start();
        Q_EMIT remarked("The search has started again.");
    }
    if (!losses.empty())
        showMessage(window_, "Changed", paragraphs(losses) + "\n\nUndo brings everything back.", false);
    return true;
}

void SetupDesk::ask(const QString& title, const QString& label, const QString& suggestion,
                    const std::function<void(const QString&)>& answered) const {
    auto* dialog = new QInputDialog(window_);
    dialog->setWindowTitle(title);
    dialog->setLabelText(label);
    dialog->setTextValue(suggestion);
    dialog->resize(380, 0);
    connect(
        dialog, &QInputDialog::textValueSelected, this, [answered](const QString& text) { answered(text.trimmed()); },
        Qt::QueuedConnection);
    openDialog(dialog);
}

}  // namespace turnback::ui
