#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

class QComboBox;
class QDateEdit;
class QSpinBox;

namespace turnback::ui {

class ElidedLabel;
class MapView;
class RecordTable;

/// The project's real incidents: filtered, listed, and counted on a map.
class IncidentLibrary : public QWidget {
    Q_OBJECT

public:
    explicit IncidentLibrary(Workbench& workbench);

    void importLog();

Q_SIGNALS:
    /// An exercise has been made from an incident, and added as the project's last.
    void exerciseMade();
    void dispatchWanted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeFilters();
    QWidget* makeActions();
    void follow();
    void listChoices();
    [[nodiscard]] IncidentFilter filter() const;
    void list();
    void showChosen();
    void makeExercise();
    void solve();

    Workbench& workbench_;
    /// The training data that the table was last filled from.
    std::shared_ptr<const Training> training_;
    std::vector<std::size_t> listed_;
    std::optional<std::size_t> chosen_;
    IdVector<LinkId, int> counts_;

    QDateEdit* from_ = nullptr;
    QDateEdit* until_ = nullptr;
    QComboBox* cause_ = nullptr;
    QComboBox* place_ = nullptr;
    QSpinBox* shortest_ = nullptr;
    QSpinBox* longest_ = nullptr;
    QSpinBox* tracksLeft_ = nullptr;
    QWidget* actions_ = nullptr;
    RecordTable* table_;
    MapView* map_;
};

}  // namespace turnback::ui
