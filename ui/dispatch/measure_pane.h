#pragma once

#include <QWidget>

#include "engine/search/explanation.h"
#include "ui/document/workbench.h"

class QLabel;

namespace turnback::ui {

class EventList;

/// The selected plan's measures. The chosen one says why it is there, and can be locked.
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
