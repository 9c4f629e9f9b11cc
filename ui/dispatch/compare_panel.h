#pragma once

#include "engine/evaluation/comparison.h"
#include "ui/common/widgets.h"
#include "ui/document/workbench.h"

class QStackedWidget;
class QTableWidget;

namespace turnback::ui {

/// The pinned plans side by side: their figures, what each line does, the measures that differ, who gains and loses,
/// and how each fares if the disruption lasts longer.
class ComparePanel : public Panel {
    Q_OBJECT

public:
    explicit ComparePanel(Workbench& workbench, QWidget* parent = nullptr);

    [[nodiscard]] bool isComparing() const { return job_.isRunning() || stockJob_.isRunning(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void reset(QTableWidget& table, const QStringList& firstTitles) const;
    void showFigures();
    void findShortages();
    void showShortages(const QStringList& answers);
    void showLines();
    void showMeasures();
    void showTrips();
    void showOverruns();

    Workbench& workbench_;
    QStackedWidget* pages_;
    QLabel* hint_;
    QTableWidget* figures_;
    QTableWidget* lines_;
    QTableWidget* measures_;
    QTableWidget* trips_;
    QTableWidget* overruns_;
    /// The situation and the plans that were last compared, to tell when a new comparison is needed.
    std::shared_ptr<const Situation> situation_;
    std::vector<PlanPointer> plans_;
    QStringList names_;
    Comparison comparison_;
    ReporterCache reporter_;
    BackgroundJob job_;
    BackgroundJob stockJob_;
};

}  // namespace turnback::ui
