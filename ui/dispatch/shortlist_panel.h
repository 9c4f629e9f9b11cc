#pragma once

#include <array>

#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

namespace turnback::ui {

/// A card for each place on the shortlist.
class ShortlistPanel : public Panel {
public:
    ShortlistPanel(Workbench& workbench, QAction* pin);

private:
    class Card;
    struct Summary {
        QString measures;
        /// The first breach of rules 8 to 10; empty for a runnable plan.
        QString breach;
        QStringList warnings;
        bool hasBeenWarnedOf = false;
    };

    /// Runs on the job's thread, and works out only what is not known yet.
    Summary summaryOf(const std::shared_ptr<const Situation>& situation, const PlanPointer& plan,
                      std::optional<std::uint64_t> seedOfWarnings);
    void summariseMeasures();
    void showRemarks();

    Workbench& workbench_;
    /// The selected card's verdict and warnings.
    QLabel* remarks_;
    std::array<Card*, kRolesOfConcepts.size()> cards_{};
    /// The same for the selected plan while it is on no card, and that plan.
    QString ownRemarks_;
    PlanPointer remarkedOn_;
    /// Only the job's thread uses these three.
    std::shared_ptr<const Situation> summarisedIn_;
    ReporterCache reporter_;
    std::map<PlanPointer, Summary> summaries_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
