#pragma once

#include <QTabWidget>

#include "ui/document/workbench.h"

namespace turnback::ui {

class DebriefPage;
class IncidentLibrary;
class Player;

/// The trainer's and the trainee's screen: exercises, real incidents, playback and debrief.
class ReplayWorkspace : public QTabWidget {
    Q_OBJECT

public:
    explicit ReplayWorkspace(Workbench& workbench);

    void importLog();

Q_SIGNALS:
    void dispatchWanted();

private:
    /// An attempt without a name is given one when it is first kept.
    void start(std::size_t exercise, const QString& trainee, Attempt attempt);
    /// Puts the attempt into the project, as far as it has come.
    void keepAttempt();
    void showDebrief(std::shared_ptr<const Situation> situation, const Exercise& exercise,
                     std::optional<std::size_t> attempt);
    void closeDebrief();
    void abandon();

    Document& document_;
    IncidentLibrary* library_;
    DebriefPage* debrief_;
    Player* player_;
    /// Holds the `Playback`, which is made only when it is first needed, since it brings a workbench of its own.
    QWidget* playbackPage_;
    QString trainee_;
    std::string attemptName_;
    std::shared_ptr<const Situation> playedOn_;
    std::shared_ptr<const Situation> debriefedOn_;
    /// Set once an attempt has finished: the exercise that was played, with that attempt as its last.
    std::optional<Exercise> finished_;
};

}  // namespace turnback::ui
