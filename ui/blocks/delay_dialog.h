#pragma once

#include <QWidget>

#include "ui/blocks/block_desk.h"

class QDialog;
class QDoubleSpinBox;

namespace turnback::ui {

/// Edits a distribution in place. The distribution must outlive the form.
class WeibullForm : public QWidget {
public:
    explicit WeibullForm(Weibull& distribution);

protected:
    void showEvent(QShowEvent* event) override;

private:
    std::vector<std::pair<QDoubleSpinBox*, const double*>> fields_;
};

/// Makes the dialog in which the entrance delays of the corridor's trains are typed in or drawn at random. The desk
/// must have findings.
QDialog* makeDelayDialog(BlockDesk& desk, QWidget* parent);

}  // namespace turnback::ui
