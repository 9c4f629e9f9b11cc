#pragma once

#include <functional>
#include <memory>

#include <QObject>
#include <QUndoStack>

#include "engine/store/project.h"

class QMenu;

namespace turnback::ui {

using PlanPointer = std::shared_ptr<const Plan>;

/// Everything that undo restores. The large parts are shared, so a copy is cheap.
struct DocumentState {
    /// Null while nothing is open.
    std::shared_ptr<const Situation> situation;
    std::vector<SearchRun> runs;
    /// The position in `runs` of the run whose plans are on show. That run was always made for the present situation.
    std::optional<std::size_t> shownRun;
    Desk desk;
    /// Never null.
    std::shared_ptr<const Training> training = std::make_shared<Training>();
    std::vector<OtherScenario> others;
    Playbook playbook;

    static DocumentState of(Project project);
    [[nodiscard]] Project project() const;
    /// Replaces the situation, and shows the latest run that was made for the same one, if there is any.
    void setSituation(Scenario scenario, const std::optional<PlanInForce>& inForce);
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
    [[nodiscard]] const Desk& desk() const { return state_.desk; }
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }

    /// The project file's path. It is empty while the project has no file of its own, as when a folder was opened.
    [[nodiscard]] const QString& file() const { return file_; }
    [[nodiscard]] bool isModified() const { return !undoStack_.isClean(); }
    /// Counts the changes, so that a save in the background can tell whether it is still the latest.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }

    void open(DocumentState state, const QString& file, bool unsaved = false);
    /// Replaces the state without adding a step to the undo history.
    void show(DocumentState state) { apply(std::move(state)); }
    void markSaved(const QString& file, std::uint64_t revision);

    using Edit = std::function<void(DocumentState&)>;
    /// Makes one step of the undo history. Consecutive steps with the same `series`, such as a slider's, are merged; -1
    /// is never merged.
    void change(const QString& text, const Edit& edit, int series = -1);
    /// Applies the edit to the present state and to every state in the undo history, so that undo and redo keep it. It
    /// is for the results of work in the background, and adds no step.
    void changeThroughout(const Edit& edit);
    /// Makes a step that replaces one plan by another. The selection moves to `after`, and back to `before` on undo.
    void changePlan(const QString& text, PlanPointer before, PlanPointer after, const Edit& edit);
    /// Replaces the disruptions as one step. The desk's locks and limits are cleared, since they were decisions about
    /// another problem.
    void setDisruptions(const QString& text, std::vector<Disruption> disruptions);
    /// Like `setDisruptions`, but also replaces the plan in force. Without one, planning starts from the timetable
    /// again.
    void replan(std::vector<Disruption> disruptions, const std::optional<PlanInForce>& inForce);
    void changeTraining(const QString& text, const std::function<void(Training&)>& edit);
    void setPriorityRule(PriorityRule rule);
    void setForesight(bool foresight);
    void replaceDemand(std::vector<DemandRow> demand);
    void addRun(SearchRun run);
    /// Brings back a run's plans, and the disruptions that they answer.
    void showRun(std::size_t index);

Q_SIGNALS:
    /// Another project has been opened. `railwayChanged`, `situationChanged` and `changed` follow.
    void opened();
    /// The network or the timetable has changed, so views must forget the ids and names that they hold.
    void railwayChanged();
    void situationChanged();
    /// Asks for this plan to be selected, just before `changed`. Null asks for no plan in particular.
    void planWanted(const turnback::ui::PlanPointer& plan);
    /// Is emitted after every change of the state.
    void changed();
    void fileStateChanged();

private:
    class Step;
    void restate(const QString& text, std::vector<Disruption> disruptions, const std::optional<PlanInForce>& inForce);
    void apply(DocumentState state, const std::optional<PlanPointer>& wanted = std::nullopt);

    DocumentState state_;
    QUndoStack undoStack_;
    QString file_;
    std::uint64_t revision_ = 0;
};

void addUndoActions(QMenu& menu, Document& document);

}  // namespace turnback::ui
