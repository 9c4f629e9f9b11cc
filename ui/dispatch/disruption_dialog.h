#pragma once

#include <QDialog>

#include "ui/document/workbench.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace turnback::ui {

class TimeEdit;

/// Adds a disruption, or changes or removes one, and searches for plans for the result.
class DisruptionDialog : public QDialog {
    Q_OBJECT

public:
    static void add(Workbench& workbench, std::optional<LinkId> link, QWidget* parent);
    /// `index` is the disruption's position among the scenario's.
    static void edit(Workbench& workbench, std::size_t index, QWidget* parent);

private:
    DisruptionDialog(Workbench& workbench, const Disruption& disruption, std::optional<std::size_t> index,
                     QWidget* parent);

    [[nodiscard]] Disruption entered() const;
    void listTracks();
    void listForecasts(const Disruption& disruption);
    void takeForecast();
    [[nodiscard]] bool changesThePast(const Disruption& disruption) const;
    void preview();
    void apply(const QString& step, const std::optional<Disruption>& disruption);

    Workbench& workbench_;
    std::optional<std::size_t> index_;
    QComboBox* link_;
    TimeEdit* start_;
    TimeEdit* end_;
    QComboBox* forecast_;
    TimeEdit* latestEnd_;
    QComboBox* tracks_;
    QLabel* effect_;
    QPushButton* confirm_ = nullptr;
};

}  // namespace turnback::ui
