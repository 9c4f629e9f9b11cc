#include "ui/pareto/limit_sliders.h"

#include <cmath>

#include <QCheckBox>
#include <QGridLayout>
#include <QSlider>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

/// From the best plan's figure to the worst's. The last step is no limit at all.
constexpr int kSteps = 200;

}  // namespace

LimitSliders::LimitSliders(Workbench& workbench, QWidget* parent)
    : QWidget(parent), workbench_(workbench), bind_(new QCheckBox("Bind\nsearch")) {
    setFont(scaledFont(font(), 0.85));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(8, 1, 6, 2);
    grid->setVerticalSpacing(0);
    for (std::size_t index = 0; index < kObjectives.size(); ++index) {
        const Objective objective = kObjectives.at(index);
        QSlider* slider = sliders_.at(index) = new QSlider(Qt::Horizontal);
        slider->setObjectName("Limit on " + titleOf(objective).toLower());
        slider->setAccessibleName(slider->objectName());
        slider->setToolTip(slider->objectName() +
                           (objective == Objective::Deviation ? "" : ", also as per cent of normal service"));
        slider->setRange(0, kSteps);
        const int column = static_cast<int>(index);
        grid->addWidget(labels_.at(index) = new ElidedLabel, 0, column);
        grid->addWidget(slider, 1, column);
        grid->setColumnStretch(column, 1);
        connect(slider, &QSlider::valueChanged, this, [this, objective](int position) { move(objective, position); });
    }
    bind_->setToolTip("Make the next search keep within these limits, and spend its time there");
    grid->addWidget(bind_, 0, static_cast<int>(kObjectives.size()), 2, 1);
    connect(bind_, &QCheckBox::clicked, &workbench.editor, &DeskEditor::setLimitsBindSearch);
    connect(&workbench.plans, &PlanList::changed, this, &LimitSliders::refresh);
}

void LimitSliders::move(Objective objective, int position) {
    const Extent extent = workbench_.plans.extent();
    const double most = std::lerp(extent.best()[objective], extent.worst()[objective], 1.0 * position / kSteps);
    workbench_.editor.setLimit(objective, position < kSteps ? std::optional(most) : std::nullopt);
}

QString LimitSliders::describe(Objective objective) const {
    const std::optional<double>& limit = workbench_.document.desk().limits[objective];
    if (!limit) return "Any " + titleOf(objective).toLower();
    const Objectives& normal = workbench_.plans.normal().objectives;
    Objectives point;
    point[objective] = *limit;
    const QString text = "≤ " + shownText(objective, point, normal);
    return normal[objective] > 0 ? QString("%1 (%2 %)").arg(text).arg(100 * *limit / normal[objective], 0, 'f', 1)
                                 : text;
}

void LimitSliders::refresh() {
    const Desk& desk = workbench_.document.desk();
    const Extent extent = workbench_.plans.extent();
    for (std::size_t index = 0; index < kObjectives.size(); ++index) {
        const Objective objective = kObjectives.at(index);
        const std::optional<double>& limit = desk.limits[objective];
        const double position =
            limit
                ? std::clamp(kSteps * (*limit - extent.best()[objective]) / extent.range(objective), 0.0, kSteps - 1.0)
                : kSteps;
        const QSignalBlocker quiet(sliders_.at(index));
        sliders_.at(index)->setValue(qRound(position));
        labels_.at(index)->setText(describe(objective));
    }
    bind_->setChecked(desk.limitsBindSearch);
}

}  // namespace turnback::ui
