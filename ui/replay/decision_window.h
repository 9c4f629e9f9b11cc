#pragma once

#include <QMainWindow>

#include "ui/document/workbench.h"
#include "ui/replay/player.h"

namespace turnback::ui {

/// The window in which a trainee decides on one piece of news. It is the Dispatch workspace on a workbench of its own,
/// which holds only what is known at that time.
class DecisionWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Closing the window decides nothing, and keeps the plans made in it for when it is shown again.
    DecisionWindow(Player& player, QWidget* parent);
    ~DecisionWindow() override;

    [[nodiscard]] Workbench& workbench() { return workbench_; }

private:
    QWidget* makeBanner(const News& news);
    void askToGiveNoOrders();
    void issue();
    void decide(std::optional<Plan> plan);

    Player& player_;
    Workbench workbench_;
};

}  // namespace turnback::ui
