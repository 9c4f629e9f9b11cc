#pragma once

#include "engine/import/gtfs/import.h"
#include "ui/document/workbench.h"
#include "ui/files/demand_form.h"
#include "ui/files/preview_dialog.h"

class QCheckBox;
class QDateEdit;
class QFormLayout;

namespace turnback::ui {

/// Makes a scenario from a GTFS feed and a source of demand, and shows its map and report before it is accepted.
class ImportDialog : public PreviewDialog {
    Q_OBJECT

public:
    explicit ImportDialog(const QString& feed, QWidget* parent);
    ~ImportDialog() override;

Q_SIGNALS:
    void imported(const turnback::GtfsImport& result);

private:
    QWidget* makeFeedGroup();
    QWidget* makeFilterGroup();
    QLineEdit* addTextField(QFormLayout& form, const QString& label, const QString& hint);
    /// Throws `InputError` for a field that cannot be read.
    [[nodiscard]] GtfsOptions options() const;
    void preview() override;
    void takeOver() override;
    void present(GtfsImport result);

    QLineEdit* feed_ = nullptr;
    QDateEdit* date_;
    /// Whether the user has picked a date. Until then, the import looks for a day with a full service.
    bool isDateChosen_ = false;
    QSpinBox* capacity_;
    QCheckBox* singleTrack_;
    QCheckBox* trainNumbers_;
    QLineEdit* agencies_ = nullptr;
    QLineEdit* routes_ = nullptr;
    QLineEdit* area_ = nullptr;
    QLineEdit* hours_ = nullptr;
    DemandForm* demand_;
    /// Holds the preview, so that the ordinary map can draw it.
    Workbench stage_;
    GtfsImport result_;
};

}  // namespace turnback::ui
