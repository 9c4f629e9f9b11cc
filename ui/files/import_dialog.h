#pragma once

#include <QDialog>

#include "engine/io/gtfs/import.h"
#include "ui/document/background_job.h"

class QDateEdit;
class QFormLayout;
class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;
class QSpinBox;

namespace turnback::ui {

/// Makes a scenario from a GTFS feed and, if there is one, a table of counts. It stays open until that has worked,
/// so that a mistake costs no retyping, and it deletes itself.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    explicit ImportDialog(const QString& feed, QWidget* parent);

Q_SIGNALS:
    void imported(const turnback::GtfsImport& result);

private:
    QLineEdit* addPathRow(QFormLayout& form, const QString& label, const QString& filter, bool mayBeFolder);
    void start();
    void showState();

    QLineEdit* feed_ = nullptr;
    QDateEdit* date_;
    QSpinBox* capacity_;
    QLineEdit* counts_ = nullptr;
    QLabel* error_;
    QProgressBar* progress_;
    QPushButton* confirm_ = nullptr;
    BackgroundJob job_;
};

}  // namespace turnback::ui
