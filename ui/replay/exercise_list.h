#pragma once

#include <QWidget>

#include "ui/document/document.h"

class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;

namespace turnback::ui {

/// The project's exercises and the attempts at each. It gives away nothing of what will happen.
class ExerciseList : public QWidget {
    Q_OBJECT

public:
    explicit ExerciseList(Document& document);

    void selectLast();

Q_SIGNALS:
    void startWanted(std::size_t exercise, const QString& trainee);
    /// `attempt` is the position among the unfinished ones.
    void resumeWanted(std::size_t exercise, std::size_t attempt);
    /// Asks for the debrief of an attempt, or of the engine's own run if `attempt` is unset.
    void debriefWanted(std::size_t exercise, std::optional<std::size_t> attempt);

private:
    QWidget* makeTrainersButtons();
    void list();
    void showSelected();
    void offerForAttempt();
    void create();
    void importFile();
    void exportFile();
    [[nodiscard]] std::size_t selected() const;

    Document& document_;
    std::shared_ptr<const Training> training_;
    QListWidget* exercises_;
    QLabel* briefing_;
    QLineEdit* trainee_;
    QListWidget* attempts_;
    QList<QWidget*> needingExercise_;
    QPushButton* debrief_ = nullptr;
    QPushButton* resume_ = nullptr;
    QPushButton* delete_ = nullptr;
};

}  // namespace turnback::ui
