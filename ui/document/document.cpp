#include "ui/document/document.h"

#include <QMenu>

#include "engine/model/stretch.h"
#include "ui/common/text.h"
#include "ui/document/incident_log.h"

namespace turnback::ui {

namespace {

std::optional<PlanInForce> inForceDuring(const SearchRun& run) {
    return run.replannedAt ? std::optional(PlanInForce{run.inForce, *run.replannedAt}) : std::nullopt;
}

bool isFor(const SearchRun& run, const Scenario& scenario) {
    return !run.outdated && run.disruptions == scenario.disruptions && run.settings == scenario.settings;
}

QString newsOf(const Situation& situation) {
    if (situation.scenario().disruptions.empty()) return "The disruption has been withdrawn";
    const QString state = qt(detail::describeDisruptions(situation.scenario()));
    return (situation.allClear() > situation.now() ? "News\n" : "The line has reopened\n") + state;
}

bool isSameRailway(const Scenario& a, const Scenario& b) {
    return a.network == b.network && a.trains == b.trains;
}

}  // namespace

DocumentState DocumentState::of(Project project) {
    DocumentState state{.runs = std::move(project.runs),
                        .desk = std::move(project.desk),
                        .training = std::make_shared<Training>(std::move(project.training)),
                        .others = std::move(project.others),
                        .playbook = std::move(project.playbook)};
    // The last search is shown with the figures that it had, even if its passengers' knowledge is no longer the
    // default.
    if (!state.runs.empty()) {
        Settings settings = project.scenario.settings;
        settings.foresight = state.runs.back().settings.foresight;
        if (!state.runs.back().outdated && settings == state.runs.back().settings) project.scenario.settings = settings;
    }
    state.setSituation(std::move(project.scenario), project.inForce);
    return state;
}

Project DocumentState::project() const {
    return {situation->scenario(), runs, desk, planInForceOf(*situation), *training, others, playbook};
}

void DocumentState::setSituation(Scenario scenario, const std::optional<PlanInForce>& inForce) {
    shownRun.reset();
    for (std::size_t index = 0; index < runs.size(); ++index) {
        if (isFor(runs[index], scenario) && inForceDuring(runs[index]) == inForce) shownRun = index;
    }
    situation = inForce ? std::make_shared<Situation>(std::move(scenario), inForce->plan, inForce->until)
                        : std::make_shared<Situation>(std::move(scenario));
}

class Document::Step : public QUndoCommand {
public:
    Step(const QString& text, Document& document, const Edit& edit, int series)
        : QUndoCommand(plainMenuText(text)), document_(document), other_(document.state_), series_(series) {
        edit(other_);
    }

    void undo() override { document_.apply(std::exchange(other_, document_.state_), planBefore); }
    void redo() override { document_.apply(std::exchange(other_, document_.state_), planAfter); }
    void amend(const Edit& edit) const { edit(other_); }
    [[nodiscard]] int id() const override { return series_; }
    // This step already holds the state before both.
    bool mergeWith(const QUndoCommand* /*later*/) override { return true; }

    std::optional<PlanPointer> planBefore;
    std::optional<PlanPointer> planAfter;

private:
    Document& document_;
    // The undo stack hands out its steps as constant.
    mutable DocumentState other_;
    int series_;
};

Document::Document() {
    connect(&undoStack_, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

void Document::open(DocumentState state, const QString& file, bool unsaved) {
    undoStack_.clear();
    if (unsaved) undoStack_.resetClean();
    state_ = std::move(state);
    file_ = file;
    ++revision_;
    Q_EMIT opened();
    Q_EMIT railwayChanged();
    Q_EMIT situationChanged();
    Q_EMIT changed();
    Q_EMIT fileStateChanged();
}

void Document::markSaved(const QString& file, std::uint64_t revision) {
    file_ = file;
    if (revision == revision_) {
        undoStack_.setClean();
    } else {
        undoStack_.resetClean();
    }
    Q_EMIT fileStateChanged();
}

void Document::apply(DocumentState state, const std::optional<PlanPointer>& wanted) {
    const bool isNewSituation = state.situation != state_.situation;
    const DocumentState keptUntilViewsHaveLetGo = std::exchange(state_, std::move(state));
    ++revision_;
    if (isNewSituation && !isSameRailway(keptUntilViewsHaveLetGo.situation->scenario(), scenario()))
        Q_EMIT railwayChanged();
    if (isNewSituation) Q_EMIT situationChanged();
    if (wanted) Q_EMIT planWanted(*wanted);
    Q_EMIT changed();
}

void Document::change(const QString& text, const Edit& edit, int series) {
    undoStack_.push(new Step(text, *this, edit, series));
}

void Document::changeThroughout(const Edit& edit) {
    for (int step = 0; step < undoStack_.count(); ++step)
        dynamic_cast<const Step&>(*undoStack_.command(step)).amend(edit);
    DocumentState state = state_;
    edit(state);
    undoStack_.resetClean();
    apply(std::move(state));
}

void Document::changePlan(const QString& text, PlanPointer before, PlanPointer after, const Edit& edit) {
    auto* step = new Step(text, *this, edit, -1);
    step->planBefore = std::move(before);
    step->planAfter = std::move(after);
    undoStack_.push(step);
}

void Document::restate(const QString& text, std::vector<Disruption> disruptions,
                       const std::optional<PlanInForce>& inForce) {
    change(text, [&](DocumentState& state) {
        Scenario edited = scenario();
        edited.disruptions = std::move(disruptions);
        state.setSituation(std::move(edited), inForce);
        if (!state.desk.log.empty())
            addToLog(state.desk, std::max(state.situation->now(), state.desk.log.back().time), 0,
                     newsOf(*state.situation));
        state.desk.locks.clear();
        // Orders hold until the line reopens, so their locks outlast a new end.
        if (!inForce) state.desk.lockedOrders.clear();
        state.desk.limits = {};
    });
}

void Document::setDisruptions(const QString& text, std::vector<Disruption> disruptions) {
    const std::optional<PlanInForce> inForce = disruptions.empty() ? std::nullopt : planInForceOf(situation());
    restate(text, std::move(disruptions), inForce);
}

void Document::replan(std::vector<Disruption> disruptions, const std::optional<PlanInForce>& inForce) {
    restate(inForce ? "plan again" : "plan from the start", std::move(disruptions), inForce);
}

void Document::changeTraining(const QString& text, const std::function<void(Training&)>& edit) {
    change(text, [&](DocumentState& state) {
        auto edited = std::make_shared<Training>(*state.training);
        edit(*edited);
        state.training = std::move(edited);
    });
}

void Document::setPriorityRule(PriorityRule rule) {
    change("choose a priority rule", [&](DocumentState& state) {
        Scenario edited = scenario();
        edited.settings.priorityRule = rule;
        state.setSituation(std::move(edited), planInForceOf(situation()));
    });
}

void Document::setForesight(bool foresight) {
    change(foresight ? "give passengers foresight" : "take away passengers' foresight", [&](DocumentState& state) {
        Scenario edited = scenario();
        edited.settings.foresight = foresight;
        state.setSituation(std::move(edited), planInForceOf(situation()));
    });
}

void Document::replaceDemand(std::vector<DemandRow> demand) {
    change("import demand", [&](DocumentState& state) {
        Project project = state.project();
        project.replaceDemand(std::move(demand));
        state = DocumentState::of(std::move(project));
    });
}

void Document::addRun(SearchRun run) {
    const auto add = [&](DocumentState& state) {
        state.shownRun = state.runs.size();
        state.runs.push_back(std::move(run));
    };
    // The search that greets a freshly opened folder is nobody's work, so closing need not ask about it.
    if (undoStack_.count() > 0 || !state_.runs.empty() || !file_.isEmpty()) return change("find plans", add);
    DocumentState state = state_;
    add(state);
    apply(std::move(state));
}

void Document::showRun(std::size_t index) {
    change("show an earlier search", [&](DocumentState& state) {
        state.situation = std::make_shared<Situation>(situationOf(scenario(), state.runs.at(index)));
        state.shownRun = index;
        if (state.situation->scenario().disruptions != scenario().disruptions) state.desk.locks.clear();
        state.desk.limits = {};
    });
}

void addUndoActions(QMenu& menu, Document& document) {
    QAction* undo = document.undoStack().createUndoAction(&menu, "&Undo");
    QAction* redo = document.undoStack().createRedoAction(&menu, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    menu.addActions({undo, redo});
}

}  // namespace turnback::ui
