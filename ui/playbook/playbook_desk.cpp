#include "ui/playbook/playbook_desk.h"

#include <QElapsedTimer>

#include "engine/base/files.h"
#include "engine/formats/playbook_folder.h"
#include "engine/setup/carry_over.h"
#include "ui/common/text.h"
#include "ui/files/concept_sheet.h"

namespace turnback::ui {

PlaybookDesk::PlaybookDesk(Workbench& workbench, QObject* parent) : QObject(parent), workbench_(workbench) {
    connect(&workbench.document, &Document::opened, this, [this] {
        job_.cancel();
        tell({});
    });
    connect(&workbench.document, &Document::situationChanged, this, [this] {
        if (std::exchange(basis_, fingerprintOf(workbench_.document.scenario())) == basis_) return;
        const bool wasWorking = isWorking();
        job_.cancel();
        tell(wasWorking ? "Stopped, because the railway, its demand or its settings have changed." : "");
        isStale_ = true;
    });
    connect(&workbench.document, &Document::railwayChanged, this, [this] { isStale_ = true; });
    connect(&workbench.document, &Document::changed, this, &PlaybookDesk::follow);
    connect(&job_, &BackgroundJob::runningChanged, this, &PlaybookDesk::newsChanged);
    connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) {
        tell({});
        Q_EMIT failed(message);
    });
}

void PlaybookDesk::follow() {
    if (!std::exchange(isStale_, false) && shown_ == playbook().cases()) return;
    shown_ = playbook().cases();
    if (std::ranges::count(shown_, selected_) == 0) selected_.reset();
    Q_EMIT changed();
    Q_EMIT selectionChanged();
}

void PlaybookDesk::select(CasePointer prepared) {
    selected_ = std::move(prepared);
    Q_EMIT selectionChanged();
}

void PlaybookDesk::tell(const QString& news, double progress) {
    news_ = news;
    progress_ = progress;
    Q_EMIT newsChanged();
}

std::vector<Disruption> PlaybookDesk::openCasesOf(const PlaybookBrief& brief) const {
    std::vector<Disruption> open = blockagesOf(workbench_.document.scenario(), brief);
    std::erase_if(open, [&](const Disruption& blockage) {
        const CasePointer there = playbook().find(blockage);
        return there && there->isSolved() && !isOutdated(*there);
    });
    return open;
}

void PlaybookDesk::add(const CasePointer& prepared) {
    Document& document = workbench_.document;
    document.changeThroughout([&](DocumentState& state) {
        if (state.situation == document.state().situation ||
            setup::worksAlike(state.situation->scenario(), document.scenario()))
            state.playbook.add(prepared);
    });
}

void PlaybookDesk::prepare(const PlaybookBrief& brief, PlaybookEffort effort) {
    const std::vector<Disruption> open = openCasesOf(brief);
    effort.seed = workbench_.searcher.seed();
    job_.start(
        [this, open, effort, situation = workbench_.document.state().situation](const BackgroundJob::Context& job) {
            QElapsedTimer clock;
            clock.start();
            std::size_t done = 0;
            prepareCases(situation->scenario(), open, effort, job.stop, [&](const CasePointer& prepared) {
                const double share = static_cast<double>(++done) / static_cast<double>(open.size());
                const double minutesLeft = static_cast<double>(clock.elapsed()) / 60'000 * (1 / share - 1);
                job.post([this, prepared, share,
                          news = QString("%1 of %2 cases; about %3 min to go.")
                                     .arg(done)
                                     .arg(open.size())
                                     .arg(std::ceil(minutesLeft))] {
                    add(prepared);
                    tell(news, share);
                });
            });
            return open.size() - done;
        },
        [this](std::size_t left) {
            tell(left > 0 ? QString("Stopped with %1 to go. Prepare again to go on.").arg(left) : "");
        });
    tell(QString("Preparing %1 cases…").arg(open.size()));
}

void PlaybookDesk::importFolder(const QString& folder) {
    job_.start([folder, situation = workbench_.document.state().situation](
                   const auto&) { return PlaybookFolder(pathOf(folder), situation->scenario()).readAll(); },
               [this](const Playbook& read) {
                   workbench_.document.change("import cases", [&](DocumentState& state) {
                       for (const CasePointer& prepared : read.cases()) state.playbook.add(prepared);
                   });
                   tell(QString("Cases imported: %1.").arg(read.cases().size()));
               });
    tell("Reading the folder…");
}

void PlaybookDesk::print(const QString& file, const QFont& font) {
    job_.start(
        [this, file, font, all = playbook(),
         situation = workbench_.document.state().situation](const BackgroundJob::Context& job) {
            const QByteArray pdf = printPlaybook(situation->scenario(), all, font, [&](double share) {
                job.post([this, share] { tell("Printing…", share); });
                return !job.stop.stop_requested();
            });
            if (!pdf.isEmpty()) writeFile(pathOf(file), pdf.toStdString());
            return !pdf.isEmpty();
        },
        [this, file](bool isWritten) { tell(isWritten ? "Printed to " + file : "Nothing was printed."); });
    tell("Printing…");
}

void PlaybookDesk::removeAll() {
    workbench_.document.change("remove the playbook", [](DocumentState& state) { state.playbook = {}; });
}

}  // namespace turnback::ui
