#include "ui/replay/replay_workspace.h"

#include <algorithm>

#include "engine/setup/carry_over.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/replay/debrief_page.h"
#include "ui/replay/exercise_list.h"
#include "ui/replay/incident_library.h"
#include "ui/replay/playback.h"

namespace turnback::ui {
namespace {

std::string freeAttemptName(const Exercise& exercise, const std::string& trainee) {
    for (int number = 1;; ++number) {
        std::string name = trainee + " " + std::to_string(number);
        if (std::ranges::count(exercise.attempts, name, &Attempt::name) +
                std::ranges::count(exercise.unfinished, name, &Attempt::name) ==
            0)
            return name;
    }
}

}  // namespace

ReplayWorkspace::ReplayWorkspace(Workbench& workbench)
    : document_(workbench.document),
      library_(new IncidentLibrary(workbench)),
      debrief_(new DebriefPage([this] {
          debrief_->abandon();
          closeDebrief();
      })),
      player_(new Player(this)),
      playbackPage_(new QWidget) {
    auto* exercises = new ExerciseList(document_);
    setDocumentMode(true);
    addTab(exercises, "Exercises");
    addTab(library_, "Incidents");
    addTab(playbackPage_, "Playback");
    addTab(debrief_, "Debrief");
    abandon();

    connect(library_, &IncidentLibrary::exerciseMade, this, [this, exercises] {
        exercises->selectLast();
        setCurrentWidget(exercises);
    });
    connect(library_, &IncidentLibrary::dispatchWanted, this, &ReplayWorkspace::dispatchWanted);
    connect(exercises, &ExerciseList::startWanted, this,
            [this](std::size_t exercise, const QString& trainee) { start(exercise, trainee, {}); });
    connect(exercises, &ExerciseList::resumeWanted, this, [this](std::size_t exercise, std::size_t attempt) {
        start(exercise, {}, document_.state().training->exercises.at(exercise).unfinished.at(attempt));
    });
    connect(exercises, &ExerciseList::debriefWanted, this,
            [this](std::size_t exercise, std::optional<std::size_t> attempt) {
                showDebrief(document_.state().situation, document_.state().training->exercises.at(exercise), attempt);
            });
    for (const auto signal : {&Player::decided, &Player::finished})
        connect(player_, signal, this, &ReplayWorkspace::keepAttempt);
    connect(&document_, &Document::situationChanged, this, [this] {
        if (debriefedOn_ && debriefedOn_->scenario().demand != document_.scenario().demand) closeDebrief();
    });
    connect(player_, &Player::failed, this,
            [this](const QString& message) { showMessage(window(), "Cannot play", message); });
    connect(&document_, &Document::opened, this, &ReplayWorkspace::abandon);
}

void ReplayWorkspace::importLog() {
    setCurrentWidget(library_);
    library_->importLog();
}

void ReplayWorkspace::abandon() {
    player_->abandon();
    debrief_->abandon();
    finished_.reset();
    setCurrentIndex(0);
    setTabEnabled(indexOf(playbackPage_), false);
    closeDebrief();
}

void ReplayWorkspace::closeDebrief() {
    if (currentWidget() == debrief_) setCurrentIndex(0);
    setTabEnabled(indexOf(debrief_), false);
    debriefedOn_.reset();
}

void ReplayWorkspace::start(std::size_t exercise, const QString& trainee, Attempt attempt) {
    if (playbackPage_->layout() == nullptr) {
        auto* playback = new Playback(*player_);
        stackIn(*playbackPage_, {{playback, 1}});
        connect(playback, &Playback::debriefWanted, this,
                [this] { showDebrief(playedOn_, finished_.value(), finished_->attempts.size() - 1); });
    }
    trainee_ = trainee.isEmpty() ? "Attempt" : trainee;
    attemptName_ = attempt.name;
    finished_.reset();
    // It tells the truth that the next trainee is not to know.
    closeDebrief();
    playedOn_ = document_.state().situation;
    player_->start(playedOn_, document_.state().training->exercises.at(exercise), std::move(attempt.decisions));
    setTabEnabled(indexOf(playbackPage_), true);
    setCurrentWidget(playbackPage_);
}

void ReplayWorkspace::keepAttempt() {
    const Exercise& played = player_->exercise();
    const bool isOver = player_->replay().isOver();
    if (!setup::worksAlike(playedOn_->scenario(), document_.scenario())) {
        if (!isOver) return;
        finished_ = played;
        finished_->attempts.push_back({trainee_.toStdString(), player_->replay().decisions()});
        return showMessage(window(), "Attempt not kept",
                           "The railway has changed since this attempt began, so the project cannot keep it. Its "
                           "debrief can still be read and saved as a PDF.",
                           false);
    }
    document_.changeTraining(isOver ? "finish an attempt" : "decide", [&](Training& training) {
        auto own = std::ranges::find_if(training.exercises, [&](Exercise exercise) {
            exercise.attempts = played.attempts;
            exercise.unfinished = played.unfinished;
            return exercise == played;
        });
        // It may have been changed or deleted meanwhile; the attempt then brings it back as it was.
        if (own == training.exercises.end()) {
            own = std::ranges::find_if(training.exercises, [&](const Exercise& exercise) {
                return exercise.name == played.name && exercise.playsLike(played);
            });
        }
        if (own == training.exercises.end()) own = training.exercises.insert(own, played);
        std::erase_if(own->unfinished, [&](const Attempt& attempt) { return attempt.name == attemptName_; });
        if (attemptName_.empty()) attemptName_ = freeAttemptName(*own, trainee_.toStdString());
        (isOver ? own->attempts : own->unfinished).push_back({attemptName_, player_->replay().decisions()});
        if (isOver) finished_ = *own;
    });
}

void ReplayWorkspace::showDebrief(std::shared_ptr<const Situation> situation, const Exercise& exercise,
                                  std::optional<std::size_t> attempt) {
    debriefedOn_ = std::move(situation);
    debrief_->start(debriefedOn_, exercise, attempt);
    setTabEnabled(indexOf(debrief_), true);
    setCurrentWidget(debrief_);
}

}  // namespace turnback::ui
