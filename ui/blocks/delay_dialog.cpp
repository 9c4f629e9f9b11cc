#include "ui/blocks/delay_dialog.h"

#include <cmath>

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QPushButton>
#include <QScrollArea>

#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

class DelayDialog : public QDialog {
public:
    DelayDialog(BlockDesk& desk, QWidget* parent) : QDialog(parent), desk_(desk) {
        setWindowTitle("Entrance delays");
        auto* scroll = new QScrollArea;
        scroll->setWidget(makeList(*desk.findings()));
        scroll->setWidgetResizable(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->addButton(
            makeButton("Draw", this,
                       [this] {
                           fill(drawEntranceDelays(fields_.size(), desk_.distribution, desk_.options().seed, draws_++));
                       }),
            QDialogButtonBox::ResetRole);
        buttons->addButton(makeButton("All on time", this, [this] { fill(std::vector<Seconds>(fields_.size())); }),
                           QDialogButtonBox::ResetRole);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* page = new QVBoxLayout(this);
        page->addWidget(plainLabel("How late each train reaches the corridor. Type them in, or draw them at random."));
        page->addWidget(scroll, 1);
        page->addWidget(new WeibullForm(desk.distribution));
        page->addWidget(buttons);
        resize(sizeHint().width(), 480);
        fill(desk.findings()->study.delays());
        // A search that is running may select another plan, with other trains.
        connect(&desk, &BlockDesk::changed, this, [this] {
            if (desk_.findings() == nullptr && isVisible()) reject();
        });
    }

    void accept() override {
        std::vector<Seconds> delays;
        for (const QDoubleSpinBox* field : fields_)
            delays.emplace_back(field->isEnabled() ? std::lround(60 * field->value()) : 0);
        QDialog::accept();
        desk_.setDelays(delays);
    }

private:
    QWidget* makeList(const BlockFindings& findings) {
        auto* list = new QWidget;
        auto* form = new QFormLayout(list);
        const std::vector<CorridorTrain>& trains = findings.study.facts().trains;
        for (const CorridorTrain& train : trains) {
            QDoubleSpinBox* field = fields_.emplace_back(new QDoubleSpinBox);
            field->setObjectName("Delay of " + qt(train.name));
            field->setRange(0, 1440);
            field->setSuffix(" min");
            // Extras and later pieces are ordered by the plan, and come from no line outside.
            field->setEnabled(train.original &&
                              &*std::ranges::find(trains, train.original, &CorridorTrain::original) == &train);
            QLabel* label =
                plainLabel(QString("%1  %2 from %3")
                               .arg(clockText(train.calls.front().departure), qt(train.label),
                                    qt(findings.report->situation->network()[train.calls.front().station].label())));
            label->setWordWrap(false);
            form->addRow(label, field);
        }
        return list;
    }

    void fill(const std::vector<Seconds>& delays) {
        for (std::size_t train = 0; train < fields_.size(); ++train)
            fields_[train]->setValue(fields_[train]->isEnabled() ? inMinutes(delays[train]) : 0);
    }

    BlockDesk& desk_;
    std::vector<QDoubleSpinBox*> fields_;
    std::uint64_t draws_ = 0;
};

}  // namespace

WeibullForm::WeibullForm(Weibull& distribution) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 4, 0);
    const auto add = [&](const QString& name, double& value, double least, double most, const QString& unit) {
        auto* field = new QDoubleSpinBox;
        field->setObjectName(name);
        field->setDecimals(1);
        field->setRange(least, most);
        field->setSuffix(unit);
        field->setValue(value);
        connect(field, &QDoubleSpinBox::valueChanged, this, [&value](double typed) { value = typed; });
        row->addWidget(new QLabel(name));
        row->addWidget(field, 1);
        fields_.emplace_back(field, &value);
    };
    add("Regularity", distribution.shape, 0.1, 99, {});
    add("scale", distribution.scale, 0, 99, " min");
    add("shift", distribution.shift, -99, 99, " min");
    setToolTip(
        "The shape, scale and shift of a Weibull distribution. Less regularity gives more long delays. A train that "
        "would be early is on time.");
}

void WeibullForm::showEvent(QShowEvent* event) {
    for (const auto& [field, value] : fields_) field->setValue(*value);
    QWidget::showEvent(event);
}

QDialog* makeDelayDialog(BlockDesk& desk, QWidget* parent) {
    return new DelayDialog(desk, parent);
}

}  // namespace turnback::ui
