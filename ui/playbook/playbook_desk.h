#pragma once

#include "engine/playbook/preparing.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// The project's playbook, and the work on it. Preparing goes on while other workspaces are in use.
class PlaybookDesk : public QObject {
    Q_OBJECT

public:
    PlaybookDesk(Workbench& workbench, QObject* parent);

    [[nodiscard]] Workbench& workbench() const { return workbench_; }
    [[nodiscard]] const Playbook& playbook() const { return workbench_.document.state().playbook; }
    /// Whether the case's figures were found for other demand or settings. Its plan can still be fitted to a blockage.
    [[nodiscard]] bool isOutdated(const PreparedCase& prepared) const { return prepared.basis != basis_; }
    /// Returns the brief's blockages whose cases are missing, failed or outdated.
    [[nodiscard]] std::vector<Disruption> openCasesOf(const PlaybookBrief& brief) const;

    /// Solves the brief's open cases in the background, and adds each to the project as soon as it is done.
    void prepare(const PlaybookBrief& brief, PlaybookEffort effort);
    void importFolder(const QString& folder);
    void print(const QString& file, const QFont& font);
    void removeAll();
    void stop() { job_.requestStop(); }

    [[nodiscard]] bool isWorking() const { return job_.isRunning(); }
    /// A sentence for the user on the work under way, or on how the last piece of work ended. It may be empty.
    [[nodiscard]] const QString& news() const { return news_; }
    [[nodiscard]] double progress() const { return progress_; }

    /// Null if no case is selected.
    [[nodiscard]] const CasePointer& selected() const { return selected_; }
    void select(CasePointer prepared);

Q_SIGNALS:
    /// The cases have changed, or which of them are outdated.
    void changed();
    void selectionChanged();
    void newsChanged();
    void failed(const QString& message);

private:
    void follow();
    void add(const CasePointer& prepared);
    void tell(const QString& news, double progress = 0);

    Workbench& workbench_;
    std::string basis_;
    std::vector<CasePointer> shown_;
    CasePointer selected_;
    bool isStale_ = false;
    QString news_;
    double progress_ = 0;
    BackgroundJob job_;
};

}  // namespace turnback::ui
