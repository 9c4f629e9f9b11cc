#include "ui/pareto/floor_label.h"

#include "engine/exact/floor.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

class FloorLabel : public ElidedLabel {
public:
    explicit FloorLabel(Workbench& workbench) : workbench_(workbench) {
        setObjectName("Floor of passenger cost");
        job_->setParent(this);
        connect(&workbench.plans, &PlanList::changed, this, &FloorLabel::refresh);
        connect(&workbench.searcher, &Searcher::runningChanged, this, &FloorLabel::refresh);
        refresh();
    }

private:
    void refresh() {
        std::vector<const Plan*> plans;
        for (const PlanEntry& entry : workbench_.plans.entries()) plans.push_back(entry.plan.get());
        const bool isWanted =
            !plans.empty() && !workbench_.searcher.isRunning() && workbench_.searcher.result() != nullptr;
        const std::shared_ptr<const Situation> situation = isWanted ? workbench_.document.state().situation : nullptr;
        const Time until = isWanted ? lastChangeIn(*situation, plans) : Time();
        if (isWanted && situation == situation_ && until == until_) return;
        situation_ = situation;
        until_ = until;
        setFullText("Against normal service; lower is better");
        setToolTip({});
        if (!isWanted) return job_->cancel();
        job_->start(
            [situation, until, seed = workbench_.searcher.seed()](const auto&) {
                return passengerCostFloorForSeed(*situation, until, seed);
            },
            [this](double floor) {
                // A floor below normal service tells a dispatcher nothing.
                if (floor < workbench_.plans.normal().objectives.passengerCost + 60) return;
                const QString figure =
                    shownText(Objective::PassengerCost, {floor}, workbench_.plans.normal().objectives);
                setFullText(QString("Against normal service; no plan gets under %1").arg(figure));
                setToolTip(plainToolTip(
                    QString("No plan whose changes end by %1 has a lower passenger cost. The bound is loose: it lets "
                            "every group have a vehicle of its own.")
                        .arg(clockText(until_))));
            });
    }

    Workbench& workbench_;
    std::shared_ptr<const Situation> situation_;
    Time until_;
    BackgroundJob* job_ = new BackgroundJob;
};

}  // namespace

QWidget* makeFloorLabel(Workbench& workbench) {
    return new FloorLabel(workbench);
}

}  // namespace turnback::ui
