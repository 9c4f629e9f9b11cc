#pragma once

#include "engine/setup/revision.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

class ProjectFiles;

/// Turns the Set-up workspace's edits into steps of the undo history, and tells why one cannot be made.
class SetupDesk : public QObject {
    Q_OBJECT

public:
    SetupDesk(Workbench& workbench, ProjectFiles& files, QWidget* window);

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] const Scenario& scenario() const { return document_.scenario(); }
    [[nodiscard]] ProjectFiles& files() const { return files_; }
    [[nodiscard]] QWidget* window() const { return window_; }

    /// Each makes one undo step named `text`, and returns true. If `change` throws a `Refusal`, it emits `refused` and
    /// returns false.
    bool edit(const QString& text, const std::function<void(setup::Revision&)>& change);
    bool editProject(const QString& text, const std::function<void(Project&)>& change);

    /// Asks for a line of text without blocking. The label must not contain users' text, which Qt might take for
    /// mark-up.
    void ask(const QString& title, const QString& label, const QString& suggestion,
             const std::function<void(const QString&)>& answered) const;

Q_SIGNALS:
    void refused(const QString& reason);
    void remarked(const QString& text);

private:
    bool commit(const QString& text, const std::function<std::vector<std::string>(Project&)>& change);

    Workbench& workbench_;
    Document& document_;
    ProjectFiles& files_;
    QWidget* window_;
};

}  // namespace turnback::ui
