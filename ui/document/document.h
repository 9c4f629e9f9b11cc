#pragma once

#include <functional>
#include <memory>

#include <QObject>
#include <QUndoStack>

#include "engine/store/project.h"

namespace turnback::ui {

/// All that undo restores. The large parts are shared, so a copy is cheap.
struct DocumentState {
    /// Null while nothing is open.
    std::shared_ptr<const Situation> situation;
    std::vector<SearchRun> runs;
    /// The run whose plans are on show. It answers this very situation.
    std::optional<std::size_t> shownRun;

    static DocumentState of(Project project);
    [[nodiscard]] Project project() const;
    /// Starts a new situation, which the latest run for the same disruptions still answers.
    void setScenario(Scenario scenario);
};

/// The open project and its undo history.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    [[nodiscard]] const DocumentState& state() const { return state_; }
    [[nodiscard]] bool isOpen() const { return state_.situation != nullptr; }
    [[nodiscard]] const Situation& situation() const { return *state_.situation; }
    [[nodiscard]] const Scenario& scenario() const { return state_.situation->scenario(); }
    [[nodiscard]] const SearchRun* shownRun() const {
        return state_.shownRun ? &state_.runs[*state_.shownRun] : nullptr;
    }
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }

    /// Empty until it is saved as a project file.
    [[nodiscard]] const QString& file() const { return file_; }
    [[nodiscard]] bool isModified() const { return !undoStack_.isClean(); }
    /// Counts the changes, so that a save in the background can tell whether it is still the latest.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }

    void open(DocumentState state, const QString& file, bool unsaved = false);
    void markSaved(const QString& file, std::uint64_t revision);

    /// One step of the undo history.
    void change(const QString& text, const std::function<void(DocumentState&)>& edit);
    void setDisruptions(const QString& text, std::vector<Disruption> disruptions);
    void replaceDemand(std::vector<DemandRow> demand);
    void addRun(SearchRun run);
    /// Brings back a run's plans, and the disruptions that they answer.
    void showRun(std::size_t index);

Q_SIGNALS:
    /// Another project: ids and names of the one before mean nothing now. The two below follow it.
    void opened();
    void situationChanged();
    /// After every change.
    void changed();
    void fileStateChanged();

private:
    class Step;
    void apply(DocumentState state);

    DocumentState state_;
    QUndoStack undoStack_;
    QString file_;
    std::uint64_t revision_ = 0;
};

}  // namespace turnback::ui
