#include "ui/replay/exercise_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>

#include "engine/rules/check.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/replay/timeline_editor.h"

namespace turnback::ui {
namespace {

QDoubleSpinBox* makeWeightField(double& weight) {
    auto* field = new QDoubleSpinBox;
    field->setRange(0, 1e6);
    field->setValue(weight);
    QObject::connect(field, &QDoubleSpinBox::valueChanged, field, [&weight](double value) { weight = value; });
    return field;
}

}  // namespace

ExerciseDialog::ExerciseDialog(Document& document, Exercise exercise, std::optional<std::size_t> index, QWidget* parent)
    : QDialog(parent),
      document_(document),
      situation_(document.state().situation),
      exercise_(std::move(exercise)),
      index_(index) {
    setWindowTitle(index ? "Edit the exercise" : "New exercise");
    resize(900, 600);
    auto* form = new QFormLayout;
    addWording(*form);
    addRules(*form);
    addReferences(*form);
    auto* timeline = new TimelineEditor(situation_->network(), exercise_);
    QLabel* fault = plainLabel({});
    fault->setObjectName("Fault");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(form);
    layout->addWidget(timeline, 1);
    layout->addWidget(fault);
    layout->addWidget(buttons);

    const auto check = [this, fault, buttons] {
        const std::optional<std::string> found = faultOf(situation_->network(), exercise_);
        fault->setText(found ? "It cannot be played yet: " + qt(*found) + "."
                       : exercise_.attempts.empty() && exercise_.unfinished.empty()
                           ? ""
                           : "If you change the incidents or the rules, it is saved as a new "
                             "exercise, and the attempts stay with the old.");
        buttons->button(QDialogButtonBox::Save)->setEnabled(!found);
    };
    check();
    connect(timeline, &TimelineEditor::edited, this, check);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExerciseDialog::save);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

// The fields write into the exercise, even as they lose the focus.
ExerciseDialog::~ExerciseDialog() {
    deleteChildren(*this);
}

void ExerciseDialog::addWording(QFormLayout& form) {
    auto* name = new QLineEdit(qt(exercise_.name));
    name->setObjectName("Name");
    auto* briefing = new QPlainTextEdit(qt(exercise_.briefing));
    briefing->setFixedHeight(3 * fontMetrics().height() + 12);
    briefing->setTabChangesFocus(true);
    briefing->setPlaceholderText("What the trainee is told at the start");
    form.addRow("&Name", name);
    form.addRow("&Briefing", briefing);
    connect(name, &QLineEdit::textChanged, this,
            [this](const QString& text) { exercise_.name = text.trimmed().toStdString(); });
    connect(briefing, &QPlainTextEdit::textChanged, this,
            [this, briefing] { exercise_.briefing = briefing->toPlainText().toStdString(); });
}

void ExerciseDialog::addRules(QFormLayout& form) {
    auto* suggestions = new QCheckBox("The engine suggests plans");
    suggestions->setChecked(exercise_.offersSuggestions);
    connect(suggestions, &QCheckBox::toggled, this, [this](bool on) { exercise_.offersSuggestions = on; });
    auto* assumed = new QSpinBox;
    assumed->setRange(5, 1440);
    assumed->setSuffix(" min");
    assumed->setValue(exercise_.assumedDuration / minutes(1));
    connect(assumed, &QSpinBox::valueChanged, this, [this](int count) { exercise_.assumedDuration = minutes(count); });
    form.addRow("Help", rowOf({suggestions, new QLabel("   Without a forecast, plan for"), assumed}));

    auto* bans = new QHBoxLayout;
    bans->setContentsMargins(8, 0, 0, 0);
    for (const MeasureKind kind : kWithholdable) {
        auto* ban = new QCheckBox(qt(nameOf(kind)));
        ban->setChecked(exercise_.forbidden.contains(kind));
        connect(ban, &QCheckBox::toggled, this, [this, kind](bool on) {
            on ? void(exercise_.forbidden.insert(kind)) : void(exercise_.forbidden.erase(kind));
        });
        bans->addWidget(ban);
    }
    bans->addStretch();
    form.addRow("Not allowed", bans);
    form.addRow("Points", rowOf({new QLabel("1 per minute of delay,"), makeWeightField(exercise_.costWeight),
                                 new QLabel("per unit of operating cost,"), makeWeightField(exercise_.deviationWeight),
                                 new QLabel("per unit of deviation")}));
}

void ExerciseDialog::addReferences(QFormLayout& form) {
    std::vector<ReferencePlan> offered = exercise_.references;
    for (const KeptPlan& kept : document_.desk().plans) {
        if (canBeScored(*situation_, *kept.plan) && std::ranges::count(offered, *kept.plan, &ReferencePlan::plan) == 0)
            offered.push_back({kept.name, *kept.plan});
    }
    if (offered.empty()) return;
    auto* list = new QListWidget;
    list->setObjectName("Compare with");
    list->setFixedHeight(2 * fontMetrics().height() + 16);
    list->setToolTip("Plans for the whole day that the debrief shows too. Those kept under Dispatch are offered.");
    for (std::size_t index = 0; index < offered.size(); ++index)
        (new QListWidgetItem(qt(offered[index].name), list))
            ->setCheckState(index < exercise_.references.size() ? Qt::Checked : Qt::Unchecked);
    connect(list, &QListWidget::itemChanged, this, [this, list, offered] {
        exercise_.references.clear();
        for (int row = 0; row < list->count(); ++row) {
            if (list->item(row)->checkState() == Qt::Checked)
                exercise_.references.push_back(offered[static_cast<std::size_t>(row)]);
        }
    });
    form.addRow("Compare with", list);
}

void ExerciseDialog::save() {
    if (exercise_.name.empty()) exercise_.name = "Exercise";
    document_.changeTraining(index_ ? "edit an exercise" : "add an exercise", [&](Training& training) {
        Exercise* old = index_ ? &training.exercises.at(*index_) : nullptr;
        // An attempt may have ended while this dialog was open.
        if (old != nullptr)
            std::tie(exercise_.attempts, exercise_.unfinished) = std::tie(old->attempts, old->unfinished);
        if (old != nullptr && ((old->attempts.empty() && old->unfinished.empty()) || old->playsLike(exercise_)))
            return void(*old = exercise_);
        if (old != nullptr && old->name == exercise_.name) exercise_.name += " (changed)";
        exercise_.attempts.clear();
        exercise_.unfinished.clear();
        training.exercises.push_back(exercise_);
    });
    accept();
}

}  // namespace turnback::ui
