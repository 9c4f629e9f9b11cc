#pragma once

#include <QWidget>

#include "engine/evaluation/explanation.h"
#include "ui/document/workbench.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace turnback::ui {

class EventList;

/// Lists the selected plan's measures by time, station or train, as far as they pass the filters. For the one that the
/// user chooses, it explains why the plan has it, and offers to lock it.
class MeasurePane : public QWidget {
public:
    explicit MeasurePane(Workbench& workbench, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void showReport();
    [[nodiscard]] bool passes(const Measure& measure) const;
    void choose(std::optional<std::size_t> row);
    [[nodiscard]] QString wordsFor(const Explanation& explanation) const;

    Workbench& workbench_;
    QLineEdit* search_;
    QComboBox* grouping_;
    QComboBox* kinds_;
    EventList* list_;
    QWidget* reason_;
    QLabel* why_;
    std::shared_ptr<const PlanReport> report_;
    /// The positions of the listed measures in the report, and that of the chosen one.
    std::vector<std::size_t> listed_;
    std::optional<std::size_t> chosen_;
    ReporterCache reporter_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
