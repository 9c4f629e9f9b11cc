#include "ui/playbook/playbook_workspace.h"

#include <QDialog>
#include <QLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QSplitter>

#include "ui/common/file_dialogs.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/playbook/playbook_panes.h"
#include "ui/playbook/prepare_dialog.h"

namespace turnback::ui {
namespace {

QString summaryOf(const PlaybookDesk& desk) {
    const std::vector<CasePointer>& cases = desk.playbook().cases();
    if (cases.empty()) return "No concepts yet. Once prepared, the nearest is shown as soon as a link is blocked.";
    const auto failed = std::ranges::count(cases, false, &PreparedCase::isSolved);
    const auto outdated =
        std::ranges::count_if(cases, [&](const CasePointer& prepared) { return desk.isOutdated(*prepared); });
    QString text = QString("Cases: %1.").arg(cases.size());
    if (failed > 0) text += QString(" Failed: %1.").arg(failed);
    if (outdated > 0) text += QString(" For earlier demand or settings: %1.").arg(outdated);
    return text;
}

}  // namespace

PlaybookWorkspace::PlaybookWorkspace(Workbench& workbench) : desk_(new PlaybookDesk(workbench, this)) {
    QWidget* map = makeRankingMap(*desk_);
    auto* ranking = new Panel("Worst links");
    ranking->addControl(new ElidedLabel("By the passenger hours that remain under their concepts"), 1);
    ranking->addBody(map);
    QSplitter* cases = split(Qt::Vertical, "playbookCases", framed(makeCasePane(*desk_)),
                             framed(makeConceptPane(*desk_, [this] { openSelected(); })), {3600, 3200});
    stackIn(*this, {{makeBar(), 0}, {split(Qt::Horizontal, "playbook", ranking, cases, {6200, 7400}), 1}});
    layout()->setContentsMargins(4, 2, 4, 0);
    pictures_ = {map};
    connect(desk_, &PlaybookDesk::failed, this,
            [this](const QString& message) { showMessage(this, "Playbook", message); });
}

QWidget* PlaybookWorkspace::makeBar() {
    QPushButton* prepare = makeButton("Prepare…", this, [this] { openDialog(makePrepareDialog(*desk_, this)); });
    QPushButton* stop = makeButton("Stop preparing", this, [this] { desk_->stop(); });
    QPushButton* import = makeButton("Import cases…", this, [this] {
        chooseFolder(this, "Choose a folder that the playbook command has written",
                     [this](const QString& folder) { desk_->importFolder(folder); });
    });
    QPushButton* print = makeButton("Print as PDF…", this, [this] {
        chooseNewFile(this, "Print the playbook", "PDF documents (*.pdf)", "Playbook.pdf",
                      [this](const QString& file) { desk_->print(file, font()); });
    });
    QPushButton* remove = makeButton("Remove all", this, [this] { desk_->removeAll(); });
    auto* progress = new QProgressBar;
    progress->setFixedWidth(140);
    progress->setTextVisible(false);
    auto* news = new ElidedLabel;
    news->setObjectName("Playbook news");
    const auto refresh = [=, this] {
        const bool isIdle = !desk_->isWorking();
        const Document& document = desk_->workbench().document;
        for (QPushButton* button : {prepare, import})
            button->setEnabled(isIdle && document.isOpen() && !document.scenario().trains.empty());
        print->setEnabled(isIdle && !desk_->playbook().ranking().empty());
        remove->setEnabled(isIdle && !desk_->playbook().cases().empty());
        stop->setEnabled(!isIdle);
        progress->setVisible(!isIdle);
        progress->setValue(qRound(100 * desk_->progress()));
        news->setFullText(isIdle ? summaryOf(*desk_) + " " + desk_->news() : desk_->news());
    };
    for (const auto signal : {&PlaybookDesk::changed, &PlaybookDesk::newsChanged})
        connect(desk_, signal, this, refresh);
    return rowOf({prepare, stop, progress, news, import, print, remove});
}

void PlaybookWorkspace::openSelected() {
    Workbench& workbench = desk_->workbench();
    workbench.document.replan({desk_->selected()->blockage}, std::nullopt);
    if (workbench.searcher.canStart()) workbench.searcher.start();
    Q_EMIT dispatchWanted();
}

}  // namespace turnback::ui
