#include "ui/dispatch/plan_notes.h"

#include <QBoxLayout>
#include <QToolButton>

#include "ui/common/drawing.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

PlanNotes::PlanNotes(Workbench& workbench, QWidget* parent)
    : QWidget(parent), workbench_(workbench), setsTaken_(plainLabel({})) {
    setObjectName("Plan notes");
    setFont(scaledFont(font(), 0.9));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 2, 4, 2);
    column->setSpacing(0);
    setsTaken_->setObjectName("Sets taken");
    setsTaken_->setFont(scaledFont(font(), 1.1, true));
    setsTaken_->setContentsMargins(0, 3, 0, 3);
    setsTaken_->hide();
    column->addWidget(setsTaken_);
    const auto warn = [this](const QString& text) {
        QPalette warning = palette();
        warning.setColor(setsTaken_->foregroundRole(), Theme::of(palette()).danger);
        setsTaken_->setPalette(warning);
        setsTaken_->setText(text);
        setsTaken_->show();
        edited_ = workbench_.selection.plan();
    };
    connect(&workbench.editor, &DeskEditor::ordersFallShort, this, warn);
    connect(&workbench.editor, &DeskEditor::setsTaken, this,
            [warn](const QString& text) { warn(text + " Undo, or resolve the conflicts to find other sets."); });
    connect(&workbench.selection, &Selection::planChanged, this, [this] {
        if (workbench_.selection.plan() != edited_) setsTaken_->hide();
    });
    connect(&workbench.editor, &DeskEditor::remarked, setsTaken_, &QWidget::hide);
    connect(&workbench.selection, &Selection::reportChanged, this, &PlanNotes::showReport);
}

void PlanNotes::showReport() {
    const PlanReport& report = *workbench_.selection.report();
    // One of the rows' buttons may be what has led here.
    for (QWidget* row : std::exchange(rows_, {})) {
        row->hide();
        row->setObjectName({});
        row->deleteLater();
    }
    for (const detail::Assumption& assumption : report.assumptions)
        layout()->addWidget(rows_.emplace_back(makeRow(assumption)));
}

QWidget* PlanNotes::makeRow(const detail::Assumption& assumption) {
    auto* row = new QWidget;
    row->setObjectName(qt(assumption.text));
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins(0, 0, 0, 0);
    line->setSpacing(2);
    line->addWidget(plainLabel(qt(assumption.text)), 1);
    const auto addAnswer = [&](const QString& text, const QString& tip, const Station& station) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setFixedHeight(fontMetrics().height() + 4);
        button->setToolTip(tip);
        connect(button, &QToolButton::clicked, this,
                [this, id = assumption.station, station] { workbench_.editor.setStation(id, station); });
        line->addWidget(button);
    };
    if (workbench_.isExercise) return row;
    addAnswer("Right", "The import guessed this. Confirm it, so that it is no longer listed.", assumption.confirmed);
    addAnswer(qt(assumption.correction), "Correct the guess, and search again.", assumption.corrected);
    return row;
}

}  // namespace turnback::ui
