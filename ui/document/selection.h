#pragma once

#include <set>

#include "engine/orders/line_account.h"
#include "ui/document/plan_list.h"

namespace turnback::ui {

/// What the user is looking at. Every view shows it, and any may change it.
class Selection : public QObject {
    Q_OBJECT

public:
    Selection(Document& document, Searcher& searcher, PlanList& plans);

    /// Null when no plan is selected. The views then show the plan in force, or the planned timetable.
    [[nodiscard]] const PlanPointer& plan() const { return plan_; }
    /// While set, the selection follows whichever plan fills this place on the shortlist. It does not while a search
    /// runs, and a user who clicks on anything meanwhile keeps the plan afterwards too.
    [[nodiscard]] std::optional<Role> role() const { return role_; }
    void selectPlan(PlanPointer plan);
    void selectRole(Role role);
    /// Selects the plan that was on show when the user began an edit, since a running search may have moved the
    /// selection on. Passing the plan in force selects no plan.
    void holdPlan(const PlanPointer& shown) {
        selectPlan(shown.get() == &document_.situation().inForce() ? nullptr : shown);
    }

    /// The plans marked by dragging a box in a plot.
    [[nodiscard]] const std::set<PlanPointer>& brushed() const { return brushed_; }
    void setBrushed(std::set<PlanPointer> plans);

    /// The report on the selected plan. It is made in the background, so it lags while `isReportPending`. It is null
    /// only while no project is open.
    [[nodiscard]] const std::shared_ptr<const PlanReport>& report() const { return report_; }
    /// What the report's plan makes of each line that meets a disruption.
    [[nodiscard]] const std::vector<detail::LineAccount>& accounts() const { return accounts_; }
    [[nodiscard]] bool isReportPending() const { return job_.isRunning(); }

    /// The selected train's name in the plan; empty if none is selected.
    [[nodiscard]] const std::string& train() const { return train_; }
    [[nodiscard]] std::optional<StationId> station() const { return station_; }
    [[nodiscard]] std::optional<Time> time() const { return time_; }
    void focusOn(std::string train, std::optional<StationId> station, std::optional<Time> time);
    void setTime(Time time);
    /// The selected line; empty if there is none. It stays selected until something else is.
    [[nodiscard]] const std::string& line() const { return line_; }
    void focusOnLine(std::string line, std::optional<StationId> station);
    /// Whether this is the selected train, or another piece of the same planned train.
    [[nodiscard]] bool includes(const Train& train) const;

    /// The stations down the side of the diagram.
    [[nodiscard]] const StationPath& corridor() const { return corridor_; }
    void setCorridor(StationPath corridor);

Q_SIGNALS:
    void planChanged();
    void brushChanged();
    void reportChanged();
    void focusChanged();
    /// Only the time has changed. `focusOn` emits `focusChanged` instead.
    void timeChanged();
    void corridorChanged();
    /// Other links are disrupted now, and the corridor has gone there.
    void incidentMoved();

private:
    void startAfresh();
    void chooseCorridor();
    void followList();
    void show(PlanPointer plan);
    void requestReport();
    void findSelectedOriginal();

    Document& document_;
    Searcher& searcher_;
    PlanList& plans_;
    PlanPointer plan_;
    std::optional<Role> role_ = Role::Balanced;
    std::shared_ptr<const PlanReport> report_;
    std::vector<detail::LineAccount> accounts_;
    std::string line_;
    std::string train_;
    std::optional<TrainId> original_;
    std::optional<StationId> station_;
    std::optional<Time> time_;
    StationPath corridor_;
    /// The links that were disrupted when the corridor was last chosen for the user.
    std::vector<LinkId> incident_;
    /// Whether the running search has had one of its plans selected.
    bool hasShownAFind_ = false;
    std::set<PlanPointer> brushed_;
    ReporterCache reporter_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
