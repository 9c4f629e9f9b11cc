#pragma once

#include "engine/stock/loop/loop.h"
#include "engine/stock/report.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// A circulation with all that the Stock workspace shows of it.
struct StockStudy {
    /// Decides what `StockDesk::keep` does: nothing if it is `Kept` already, put a `NewPlan` on the desk, or make a
    /// `NewDay` the scenario's circulation.
    enum class Kind : std::uint8_t { Kept, NewPlan, NewDay };

    Kind kind = Kind::Kept;
    std::shared_ptr<const Situation> situation;
    std::shared_ptr<const WorkingFleet> fleet;
    Plan plan;
    /// Text for the user on how the circulation was found.
    std::string account;
    std::optional<ServiceBounds> bounds;
    std::vector<LoopIteration> iterations;
    std::size_t best = 0;
    StockReport report;
};

/// The rolling stock of the selected plan, and the work on it.
class StockDesk : public QObject {
    Q_OBJECT

public:
    StockDesk(Workbench& workbench, QObject* parent);

    [[nodiscard]] Workbench& workbench() const { return workbench_; }
    /// The workspace sets this while it is visible. An inactive desk does not follow the selection, and so starts no
    /// work.
    void setActive(bool active);

    /// Null while there is none for the selected plan; `news` then says why.
    [[nodiscard]] const std::shared_ptr<const StockStudy>& study() const { return study_; }
    /// A sentence for the user on the work under way, or on what went wrong. It is empty if there is nothing to say.
    [[nodiscard]] const QString& news() const { return news_; }
    [[nodiscard]] bool isWorking() const { return job_.isRunning(); }
    /// The selected plan, or else the plan in force. It is null until the plan is known to have a score.
    [[nodiscard]] const PlanPointer& plan() const { return plan_; }

    void setOptions(const StockOptions& options) { options_ = options; }
    /// Keeps the present plan selected, so that a running search does not put another in its place.
    void holdPlan() { workbench_.selection.holdPlan(selected_); }
    void reschedule();
    void fitToPassengers(LoopOptions loop);
    void planTheDay();
    /// Ends the solving early. The best result so far is then shown.
    void stop() { job_.requestStop(); }
    /// Puts a new plan on the desk, or makes a new day the scenario's circulation.
    void keep();

Q_SIGNALS:
    void studyChanged();
    void newsChanged();

private:
    /// Fills in the study's fleet, plan and account, in the background. The study comes with the document's situation,
    /// which the work may replace.
    using Work = std::function<void(StockStudy&, const StockOptions&, const BackgroundJob::Context&)>;

    void followSelection();
    void start(const QString& news, const Work& work);
    void show(std::shared_ptr<const StockStudy> study, const QString& news = {});
    void tell(const QString& news);

    Workbench& workbench_;
    bool isActive_ = false;
    StockOptions options_;
    /// The situation and the selected plan that the study was started for.
    std::shared_ptr<const Situation> situation_;
    PlanPointer selected_;
    PlanPointer plan_;
    std::shared_ptr<const StockStudy> study_;
    QString news_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
