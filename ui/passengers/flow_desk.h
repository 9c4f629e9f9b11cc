#pragma once

#include <QWidget>

#include "ui/diagram/diagram_passengers.h"
#include "ui/document/workbench.h"
#include "ui/passengers/flow_study.h"

namespace turnback::ui {

/// What the Passengers workspace looks at: the selected plan under the chosen model, at one time of day.
class FlowDesk : public QObject {
    Q_OBJECT

public:
    explicit FlowDesk(Workbench& workbench, QObject* parent);

    [[nodiscard]] Workbench& workbench() const { return workbench_; }
    /// The workspace sets this while it is visible. An inactive desk works nothing out.
    void setActive(bool active);

    [[nodiscard]] const FlowOptions& options() const { return options_; }
    void setOptions(const FlowOptions& options);
    /// Null until the first study of the present situation is ready, and for a plan that cannot be scored.
    [[nodiscard]] const std::shared_ptr<const FlowStudy>& study() const { return study_; }
    [[nodiscard]] bool isWorking() const { return job_.isRunning(); }

    [[nodiscard]] Time time() const { return time_; }
    [[nodiscard]] LoadColours::Basis basis() const { return basis_; }
    void setBasis(LoadColours::Basis basis);
    [[nodiscard]] const std::vector<JourneyTrace>& journeys() const { return journeys_; }
    void setJourneys(std::vector<JourneyTrace> journeys);

Q_SIGNALS:
    void optionsChanged();
    void studyChanged();
    void workingChanged();
    /// The time, the basis of the colours, or the journeys to draw have changed.
    void viewChanged();

private:
    void refresh();
    void show(std::shared_ptr<const FlowStudy> study);

    Workbench& workbench_;
    bool isActive_ = false;
    FlowOptions options_;
    std::shared_ptr<const FlowStudy> study_;
    Time time_;
    LoadColours::Basis basis_ = LoadColours::Basis::Load;
    std::vector<JourneyTrace> journeys_;
    BackgroundJob job_;
};

/// A view of the study that is filled only while it can be seen.
class FlowPane : public QWidget {
public:
    explicit FlowPane(FlowDesk& desk);

protected:
    virtual void fill(const FlowStudy& study) = 0;
    /// Calls `fill` now if the pane is visible, and otherwise when it is next shown.
    void refill();
    void markStale() { isStale_ = true; }
    void showEvent(QShowEvent* event) override;

    [[nodiscard]] FlowDesk& desk() const { return desk_; }
    [[nodiscard]] Selection& selection() const { return desk_.workbench().selection; }
    /// The study from which the pane was last filled, and to which its rows refer. It is null while a refill is due.
    [[nodiscard]] const FlowStudy* shown() const { return shown_.get(); }

private:
    FlowDesk& desk_;
    std::shared_ptr<const FlowStudy> shown_;
    bool isStale_ = true;
};

}  // namespace turnback::ui
