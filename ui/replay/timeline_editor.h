#pragma once

#include <QWidget>

#include "engine/replay/exercise.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QSpinBox;

namespace turnback::ui {

class TimeEdit;

/// An exercise's incidents, forecasts and notes in order of time, with a form for the one that is selected.
class TimelineEditor : public QWidget {
    Q_OBJECT

public:
    /// Edits the exercise in place. The network and the exercise must outlive the editor.
    TimelineEditor(const Network& network, Exercise& exercise);

Q_SIGNALS:
    void edited();

private:
    struct Entry {
        enum class Kind : std::uint8_t { Incident, Forecast, Note };
        Kind kind = Kind::Incident;
        /// The position among the exercise's notes for a note, and otherwise among its incidents.
        std::size_t index = 0;
        std::size_t forecast = 0;
        bool operator==(const Entry&) const = default;
    };

    QWidget* makeButtons();
    QWidget* makeForm();
    void add(Entry::Kind kind);
    void remove();
    void list();
    void showEntry();
    void readForm();
    void readStretch();

    const Network& network_;
    Exercise& exercise_;
    std::vector<Entry> entries_;
    Entry current_;
    bool isFilling_ = false;

    QListWidget* list_;
    QFormLayout* form_ = nullptr;
    TimeEdit* time_ = nullptr;
    TimeEdit* end_ = nullptr;
    QCheckBox* unknown_ = nullptr;
    QComboBox* from_ = nullptr;
    QComboBox* to_ = nullptr;
    QSpinBox* tracksLeft_ = nullptr;
    QLineEdit* text_ = nullptr;
};

}  // namespace turnback::ui
