#include "ui/files/demand_form.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

#include "engine/import/demand/gravity.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/files/path_field.h"

namespace turnback::ui {

DemandForm::DemandForm(const QString& table) : origins_(makeChoice("Origins", 20)), passengers_(new QSpinBox) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins(0, 0, 0, 0);
    counts_ = addPathField(*form, "Counts", kTableFilter);
    counts_->setPlaceholderText("A long table or a matrix; none for synthetic demand");
    codes_ = addPathField(*form, "List of codes", kTableFilter);
    codes_->setPlaceholderText("Optional: the table's own station codes");
    origins_->addItems({"As its corner or title says", "In its rows", "In its columns"});
    form->addRow("&Origins of a matrix", origins_);
    profile_ = addPathField(*form, "Profile", kTableFilter);
    profile_->setPlaceholderText("Optional: hour, share; else a weekday with two peaks");
    passengers_->setObjectName("Synthetic passengers");
    passengers_->setRange(0, GravityOptions::kMostPassengers);
    passengers_->setSingleStep(10'000);
    passengers_->setGroupSeparatorShown(true);
    passengers_->setSpecialValueText("In proportion to the trains");
    passengers_->setSuffix(" a day");
    form->addRow("&Synthetic passengers", passengers_);

    const auto showWhatApplies = [this] {
        const bool hasTable = !counts_->text().isEmpty();
        codes_->setEnabled(hasTable);
        origins_->setEnabled(hasTable);
        passengers_->setEnabled(!hasTable);
    };
    connect(this, &DemandForm::changed, this, showWhatApplies);
    for (const QLineEdit* path : {counts_, codes_, profile_})
        connect(path, &QLineEdit::textChanged, this, &DemandForm::changed);
    connect(origins_, &QComboBox::currentIndexChanged, this, &DemandForm::changed);
    connect(passengers_, &QSpinBox::valueChanged, this, &DemandForm::changed);
    counts_->setText(table);
    showWhatApplies();
}

DemandForm::Source DemandForm::source() const {
    DemandOptions options{.codes = pathOf(codes_->text()), .profile = pathOf(profile_->text())};
    if (origins_->currentIndex() > 0)
        options.origins = origins_->currentIndex() == 1 ? DemandOptions::Side::Rows : DemandOptions::Side::Columns;
    return [options, table = pathOf(counts_->text()), passengers = passengers_->value()](const Scenario& scenario) {
        if (!table.empty()) return importDemandTable(table, scenario, options);
        return gravityDemand(scenario, {.passengers = passengers > 0 ? passengers : plausiblePassengers(scenario),
                                        .profile = options.profile});
    };
}

}  // namespace turnback::ui
