#pragma once

#include <QDialog>
#include <QTimer>

#include "ui/document/background_job.h"

class QPlainTextEdit;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace turnback::ui {

/// A dialog that tries its import in the background after every change to its form, and shows the report before
/// anything is accepted, so that a mistake can be corrected in place. It deletes itself when it is closed.
class PreviewDialog : public QDialog {
    Q_OBJECT

protected:
    PreviewDialog(const QString& title, QWidget* parent);

    /// Lays out the dialog and schedules the first preview. `picture` is shown above the report, and may be null.
    void arrange(QWidget* form, QWidget* picture);
    /// Discards the last preview and starts a new one after a short pause. Call it whenever the form changes.
    void previewSoon();
    /// Starts the import on `job()`. When that ends, the subclass keeps the result and calls `showReport`.
    virtual void preview() = 0;
    /// Applies the result of the latest preview, once the user has accepted it.
    virtual void takeOver() = 0;

    void showReport(const std::vector<std::string>& report);
    void showHint(const QString& text) { showText(text, false); }
    void showFault(const QString& text) { showText(text, true); }
    /// `share` runs from 0 to 1, and is unset for work of unknown length.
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
