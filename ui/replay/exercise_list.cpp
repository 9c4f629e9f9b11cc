#include "ui/replay/exercise_list.h"

#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSplitter>

#include "engine/formats/exercise_file.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/replay/exercise_dialog.h"

namespace turnback::ui {
namespace {

constexpr const char* kExerciseFilter = "Exercises (*.toml)";

QListWidget* makeList(const QString& name) {
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setAccessibleName(name);
    list->setFrameShape(QFrame::NoFrame);
    list->setSpacing(3);
    return list;
}

template <class Item>
void eraseAt(std::vector<Item>& items, std::size_t index) {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

QString briefingOf(const Exercise& exercise) {
    QStringList rules{exercise.offersSuggestions ? "The engine suggests plans." : "The engine makes no suggestions."};
    for (const MeasureKind kind : exercise.forbidden) rules << QString("Not allowed: %1.").arg(qt(nameOf(kind)));
    return (qt(exercise.briefing) + "\n\n" + rules.join(' ')).trimmed();
}

}  // namespace

ExerciseList::ExerciseList(Document& document)
    : document_(document),
      exercises_(makeList("Exercises")),
      briefing_(plainLabel({})),
      trainee_(new QLineEdit),
      attempts_(makeList("Attempts")) {
    trainee_->setObjectName("Trainee");
    trainee_->setPlaceholderText("Your name");
    briefing_->setMargin(8);
    briefing_->setAlignment(Qt::AlignTop);
    QPushButton* start =
        makeButton("Start", this, [this] { Q_EMIT startWanted(selected(), trainee_->text().trimmed()); });
    QPushButton* byEngine =
        makeButton("Let the engine play", this, [this] { Q_EMIT debriefWanted(selected(), std::nullopt); });
    needingExercise_ = {start, byEngine, trainee_};
    const auto attempt = [this] { return static_cast<std::size_t>(attempts_->currentRow()); };
    // The unfinished attempts are listed after the finished ones.
    const auto finished = [this] { return training_->exercises.at(selected()).attempts.size(); };
    debrief_ =
        makeButton("Debrief this attempt", this, [this, attempt] { Q_EMIT debriefWanted(selected(), attempt()); });
    resume_ = makeButton("Go on with it", this, [=, this] { Q_EMIT resumeWanted(selected(), attempt() - finished()); });
    delete_ = makeButton("Delete this attempt", this, [=, this] {
        document_.changeTraining("delete an attempt", [&](Training& training) {
            Exercise& own = training.exercises.at(selected());
            attempt() < finished() ? eraseAt(own.attempts, attempt()) : eraseAt(own.unfinished, attempt() - finished());
        });
    });

    auto* all = new Panel("Exercises");
    all->addControl(new ElidedLabel("Editing one shows what will happen"), 1);
    all->addBody(exercises_);
    all->addBody(makeTrainersButtons(), 0);
    auto* briefing = new Panel("Briefing");
    briefing->addBody(briefing_);
    briefing->addBody(rowOf({trainee_, start, byEngine}), 0);
    auto* attempts = new Panel("Attempts");
    attempts->addControl(new ElidedLabel("They are kept after each decision, and saved with the project"), 1);
    attempts->addBody(attempts_);
    attempts->addBody(rowOf({debrief_, resume_, delete_}), 0);
    stackIn(*this, {{split(Qt::Horizontal, "exercises", all,
                           split(Qt::Vertical, "attempts", briefing, attempts, {2000, 4000}), {5600, 8000}),
                     1}});

    connect(exercises_, &QListWidget::currentRowChanged, this, &ExerciseList::showSelected);
    connect(attempts_, &QListWidget::currentRowChanged, this, &ExerciseList::offerForAttempt);
    connect(exercises_, &QListWidget::itemActivated, start, &QPushButton::click);
    connect(trainee_, &QLineEdit::returnPressed, start, &QPushButton::click);
    connect(&document, &Document::changed, this, &ExerciseList::list);
}

QWidget* ExerciseList::makeTrainersButtons() {
    const QList<QWidget*> own{makeButton("Edit…", this,
                                         [this] {
                                             openDialog(new ExerciseDialog(
                                                 document_, training_->exercises.at(selected()), selected(), window()));
                                         }),
                              makeButton("Delete", this,
                                         [this] {
                                             document_.changeTraining("delete an exercise", [&](Training& training) {
                                                 eraseAt(training.exercises, selected());
                                             });
                                         }),
                              makeButton("Save as file…", this, [this] { exportFile(); })};
    needingExercise_ << own;
    return rowOf({makeButton("New…", this, [this] { create(); }), own[0], own[1],
                  makeButton("Add from file…", this, [this] { importFile(); }), own[2]});
}

std::size_t ExerciseList::selected() const {
    return static_cast<std::size_t>(exercises_->currentRow());
}

void ExerciseList::selectLast() {
    exercises_->setCurrentRow(exercises_->count() - 1);
}

void ExerciseList::list() {
    if (document_.state().training == training_) return;
    const bool hasOneMore =
        training_ && training_->exercises.size() + 1 == document_.state().training->exercises.size();
    training_ = document_.state().training;
    const int row = exercises_->currentRow();
    {
        const QSignalBlocker quiet(exercises_);
        exercises_->clear();
        for (const Exercise& exercise : training_->exercises) exercises_->addItem(qt(exercise.name));
        exercises_->setCurrentRow(
            std::min(hasOneMore ? exercises_->count() : std::max(row, 0), exercises_->count() - 1));
    }
    showSelected();
}

void ExerciseList::showSelected() {
    const Exercise* exercise = exercises_->currentRow() < 0 ? nullptr : &training_->exercises.at(selected());
    briefing_->setText(
        exercise != nullptr
            ? briefingOf(*exercise)
            : "There is no exercise yet. Write one with New, or make one of a real incident under Incidents.");
    attempts_->clear();
    for (std::size_t index = 0; exercise != nullptr && index < exercise->attempts.size(); ++index)
        attempts_->addItem(qt(exercise->attempts[index].name));
    for (std::size_t index = 0; exercise != nullptr && index < exercise->unfinished.size(); ++index) {
        const auto& [name, decisions] = exercise->unfinished[index];
        attempts_->addItem(QString("%1, stopped after decision %2").arg(qt(name), QString::number(decisions.size())));
    }
    attempts_->setCurrentRow(attempts_->count() - 1);
    for (QWidget* control : needingExercise_) control->setEnabled(exercise != nullptr);
    offerForAttempt();
}

void ExerciseList::offerForAttempt() {
    const bool isChosen = attempts_->currentRow() >= 0 && exercises_->currentRow() >= 0;
    const bool isFinished =
        isChosen && attempts_->currentRow() < std::ssize(training_->exercises.at(selected()).attempts);
    debrief_->setEnabled(isFinished);
    resume_->setEnabled(isChosen && !isFinished);
    delete_->setEnabled(isChosen);
}

void ExerciseList::create() {
    const Scenario& scenario = document_.scenario();
    std::vector<Disruption> disruptions = scenario.disruptions;
    if (disruptions.empty() && !scenario.trains.empty()) {
        const Train& train = scenario.trains[TrainId(scenario.trains.size() / 2)];
        disruptions = {{document_.situation().linkOf(train, 0), train.calls.front().departure,
                        std::min(kLatestTime, train.calls.front().departure + minutes(60))}};
    }
    openDialog(new ExerciseDialog(document_, exerciseFrom(disruptions), std::nullopt, window()));
}

void ExerciseList::importFile() {
    chooseFile(window(), "Add an exercise", kExerciseFilter, [this](const QString& path) {
        attemptOrTell(window(), "Cannot read", [&] {
            Exercise exercise = readExerciseFile(pathOf(path), document_.scenario());
            document_.changeTraining("add an exercise",
                                     [&](Training& training) { training.exercises.push_back(std::move(exercise)); });
        });
    });
}

void ExerciseList::exportFile() {
    const Exercise& exercise = training_->exercises.at(selected());
    chooseNewFile(window(), "Save the exercise", kExerciseFilter, qt(exercise.name).replace('/', '-') + ".toml",
                  [this, exercise](const QString& path) {
                      attemptOrTell(window(), "Cannot save",
                                    [&] { writeExerciseFile(pathOf(path), document_.scenario(), exercise); });
                  });
}

}  // namespace turnback::ui
