#pragma once

#include <QDialog>

#include "engine/model/stretch.h"
#include "ui/document/workbench.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace turnback::ui {

class TimeEdit;

/// Reports a disruption of a stretch, or changes or removes one, and searches for plans for the result.
class DisruptionDialog : public QDialog {
    Q_OBJECT

public:
    /// With an empty stretch, the user has to name its ends.
    static void add(Workbench& workbench, const StationPath& stretch, QWidget* parent);
    /// Changes the whole stretch of the disruption at this position among the scenario's.
    static void edit(Workbench& workbench, std::size_t index, QWidget* parent);

private:
    DisruptionDialog(Workbench& workbench, detail::Stretch stretch, QWidget* parent);

    /// The links between the two stations; none until both are known and joined by rail.
    [[nodiscard]] std::vector<LinkId> links() const;
    [[nodiscard]] std::vector<Disruption> entered() const;
    [[nodiscard]] QString faultOf(const std::vector<Disruption>& disruptions) const;
    void listTracks();
    void listForecasts(const Disruption& disruption);
    void takeForecast();
    [[nodiscard]] bool changesThePast(const std::vector<Disruption>& disruptions) const;
    void preview();
    void apply(const QString& step, const std::vector<Disruption>& replacement);

    Workbench& workbench_;
    /// What the dialog was opened with. It has no positions if the disruption is new.
    detail::Stretch stretch_;
    QComboBox* from_;
    QComboBox* to_;
    TimeEdit* start_;
    TimeEdit* end_;
    QComboBox* forecast_;
    TimeEdit* latestEnd_;
    QComboBox* tracks_;
    QLabel* effect_;
    QPushButton* confirm_ = nullptr;
};

}  // namespace turnback::ui
