#pragma once

#include <QDialog>
#include <QTimer>

#include "ui/document/background_job.h"

class QPlainTextEdit;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace turnback::ui {

/// A form whose import is tried in the background after every change, with its report on show before anything is
/// taken over. A mistake costs no retyping. It deletes itself.
class PreviewDialog : public QDialog {
    Q_OBJECT

protected:
    PreviewDialog(const QString& title, QWidget* parent);

    /// `picture` may be null.
    void arrange(QWidget* form, QWidget* picture);
    /// For the form to call when it changes.
    void previewSoon();
    /// Starts the job, whose result calls `showReport`.
    virtual void preview() = 0;
    /// With the result of the latest preview.
    virtual void takeOver() = 0;

    void showReport(const std::vector<std::string>& report);
    void showHint(const QString& text) { showText(text, false); }
    void showFault(const QString& text) { showText(text, true); }
    /// No share for work of unknown length.
    void showProgress(const QString& step, std::optional<double> share);
    [[nodiscard]] BackgroundJob& job() { return job_; }

private:
    void confirm();
    void showText(const QString& text, bool isError);

    QPlainTextEdit* report_;
    QProgressBar* progress_;
    QPushButton* confirm_ = nullptr;
    QTimer delay_;
    bool hasResult_ = false;
    /// Import was pressed before the preview was ready.
    bool isConfirmed_ = false;
    BackgroundJob job_;
};

}  // namespace turnback::ui
