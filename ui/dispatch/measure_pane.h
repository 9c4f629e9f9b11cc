#pragma once

#include <QWidget>

#include "engine/evaluation/explanation.h"
#include "ui/document/workbench.h"

class QLabel;

namespace turnback::ui {

class EventList;

/// Lists the selected plan's measures. For the one that the user chooses, it explains why the plan has it, and offers
/// to lock it.
class MeasurePane : public QWidget {
public:
    explicit MeasurePane(Workbench& workbench, QWidget* parent = nullptr);

private:
    void showReport();
    void choose(std::optional<std::size_t> index);
    [[nodiscard]] QString wordsFor(const Explanation& explanation) const;

    Workbench& workbench_;
    EventList* list_;
    QWidget* reason_;
    QLabel* why_;
    std::shared_ptr<const PlanReport> report_;
    std::optional<std::size_t> chosen_;
    ReporterCache reporter_;
    BackgroundJob job_;
};

}  // namespace turnback::ui
