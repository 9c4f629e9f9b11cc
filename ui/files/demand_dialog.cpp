#include "ui/files/demand_dialog.h"

#include "engine/model/demand_label.h"

namespace turnback::ui {

DemandDialog::DemandDialog(Document& document, const QString& table, QWidget* parent)
    : PreviewDialog("Import demand", parent), document_(document), form_(new DemandForm(table)) {
    arrange(form_, nullptr);
    resize(680, 460);
    connect(form_, &DemandForm::changed, this, &DemandDialog::previewSoon);
    connect(&document, &Document::opened, this, &QDialog::reject);
}

void DemandDialog::preview() {
    job().start([source = form_->source(),
                 situation = document_.state().situation](const auto&) { return source(situation->scenario()); },
                [this](DemandImport result) {
                    result_ = std::move(result);
                    showReport(result_.report);
                });
}

void DemandDialog::takeOver() {
    document_.change("import demand", [&](DocumentState& state) {
        Project project = state.project();
        project.replaceDemand(std::move(result_.rows));
        labelDemand(project.scenario, result_.isSynthetic);
        state = DocumentState::of(std::move(project));
    });
}

}  // namespace turnback::ui
