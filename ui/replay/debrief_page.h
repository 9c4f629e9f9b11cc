#pragma once

#include <QWidget>

#include "engine/replay/debrief.h"
#include "ui/document/background_job.h"

class QLabel;
class QProgressBar;
class QStackedWidget;

namespace turnback::ui {

class Chart;
class RecordTable;

/// Works out a debrief in the background, and shows it.
class DebriefPage : public QWidget {
public:
    /// `stopped` is called when the user presses the button that stops the debrief.
    explicit DebriefPage(const std::function<void()>& stopped);

    /// Debriefs the attempt at this position in the exercise, or the engine's own run if `attempt` is unset.
    void start(std::shared_ptr<const Situation> situation, Exercise exercise, std::optional<std::size_t> attempt);
    void abandon();

private:
    void fill();
    void saveReport();

    std::shared_ptr<const Situation> situation_;
    Exercise exercise_;
    std::optional<Debrief> debrief_;

    QStackedWidget* pages_;
    QProgressBar* progress_;
    QLabel* waiting_;
    QLabel* conclusions_;
    QLabel* comments_;
    RecordTable* outcomes_;
    RecordTable* decisions_;
    Chart* chart_;
    BackgroundJob* job_;
};

}  // namespace turnback::ui
