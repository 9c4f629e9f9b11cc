#pragma once

#include <QWidget>

#include "engine/search/concepts/alternatives.h"
#include "ui/document/workbench.h"

class QLabel;
class QListWidget;
class QPushButton;

namespace turnback::ui {

/// The selected plan's orders. Choosing one shows what it is worth, with alternatives that a double click takes.
class OrderPane : public QWidget {
public:
    explicit OrderPane(Workbench& workbench, QWidget* parent = nullptr);
    ~OrderPane() override;

private:
    [[nodiscard]] const detail::Concept* orders() const;
    void showReport();
    void showRemarks(const std::vector<detail::OtherEnd>& outlook);
    void choose(int row);
    void showVariants(std::vector<detail::Variant> variants);
    void replaceChosen(const QString& step, const std::optional<detail::Order>& order);

    Workbench& workbench_;
    std::shared_ptr<const PlanReport> report_;
    std::vector<detail::Variant> variants_;
    QListWidget* list_;
    QListWidget* worth_;
    QLabel* remarks_;
    QPushButton* change_;
    QPushButton* remove_;
    QPushButton* lock_;
    ReporterCache worthReporter_;
    ReporterCache outlookReporter_;
    BackgroundJob* worthJob_ = new BackgroundJob;
    BackgroundJob* outlookJob_ = new BackgroundJob;
};

}  // namespace turnback::ui
