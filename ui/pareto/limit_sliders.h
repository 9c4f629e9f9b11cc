#pragma once

#include <array>

#include <QWidget>

#include "ui/document/workbench.h"

class QCheckBox;
class QLabel;
class QSlider;

namespace turnback::ui {

/// Sliders that set an upper limit on each objective. The limits filter the plans, and may bind the next search.
class LimitSliders : public QWidget {
public:
    explicit LimitSliders(Workbench& workbench, QWidget* parent = nullptr);

private:
    void move(Objective objective, int position);
    void refresh();
    [[nodiscard]] QString describe(Objective objective) const;

    Workbench& workbench_;
    std::array<QSlider*, kObjectives.size()> sliders_{};
    std::array<QLabel*, kObjectives.size()> labels_{};
    QCheckBox* bind_;
};

}  // namespace turnback::ui
