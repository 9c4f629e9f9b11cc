#pragma once

#include <QMainWindow>

#include "ui/document/workbench.h"
#include "ui/replay/player.h"

namespace turnback::ui {

/// The dispatcher's own workspace, on nothing but what is known at one piece of news.
class DecisionWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Closing it decides nothing, and keeps the plans made in it.
    DecisionWindow(Player& player, QWidget* parent);
    ~DecisionWindow() override;

    [[nodiscard]] Workbench& workbench() { return workbench_; }

private:
    QWidget* makeBanner(const News& news);
    void issue();
    void decide(std::optional<Plan> plan);

    Player& player_;
    Workbench workbench_;
};

}  // namespace turnback::ui
