#pragma once

#include <QDialog>

#include "ui/document/document.h"

class QFormLayout;

namespace turnback::ui {

/// The dialog in which a trainer writes or edits an exercise.
class ExerciseDialog : public QDialog {
    Q_OBJECT

public:
    /// `index` is the exercise's position in the project; unset for a new one.
    ExerciseDialog(Document& document, Exercise exercise, std::optional<std::size_t> index, QWidget* parent);
    ~ExerciseDialog() override;

private:
    void addWording(QFormLayout& form);
    void addRules(QFormLayout& form);
    void addReferences(QFormLayout& form);
    void save();

    Document& document_;
    std::shared_ptr<const Situation> situation_;
    Exercise exercise_;
    std::optional<std::size_t> index_;
};

}  // namespace turnback::ui
