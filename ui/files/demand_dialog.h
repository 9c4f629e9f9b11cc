#pragma once

#include "ui/document/document.h"
#include "ui/files/demand_form.h"
#include "ui/files/preview_dialog.h"

namespace turnback::ui {

/// Replaces the open scenario's demand.
class DemandDialog : public PreviewDialog {
public:
    DemandDialog(Document& document, const QString& table, QWidget* parent);

private:
    void preview() override;
    void takeOver() override;

    Document& document_;
    DemandForm* form_;
    DemandImport result_;
};

}  // namespace turnback::ui
