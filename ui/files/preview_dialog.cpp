#include "ui/files/preview_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace turnback::ui {

PreviewDialog::PreviewDialog(const QString& title, QWidget* parent)
    : QDialog(parent), report_(new QPlainTextEdit), progress_(new QProgressBar) {
    constexpr int kTypingPauseMilliseconds = 350;
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    report_->setObjectName("Report");
    report_->setAccessibleName("Report");
    report_->setReadOnly(true);
    report_->setTabChangesFocus(true);
    progress_->hide();
    delay_.setSingleShot(true);
    delay_.setInterval(kTypingPauseMilliseconds);
    connect(&delay_, &QTimer::timeout, this, &PreviewDialog::preview);
    connect(&job_, &BackgroundJob::runningChanged, this, [this] {
        showProgress({}, std::nullopt);
        progress_->setVisible(job_.isRunning());
    });
    connect(&job_, &BackgroundJob::failed, this, &PreviewDialog::showFault);
    connect(this, &QDialog::finished, this, [this] {
        delay_.stop();
        job_.cancel();
    });
}

void PreviewDialog::arrange(QWidget* form, QWidget* picture) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Import", QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &PreviewDialog::confirm);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* preview = new QVBoxLayout;
    if (picture != nullptr) preview->addWidget(picture, 3);
    preview->addWidget(report_, 2);
    auto* body = new QBoxLayout(picture != nullptr ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    body->addWidget(form);
    body->addLayout(preview, 1);
    auto* foot = new QHBoxLayout;
    foot->addWidget(progress_, 1);
    foot->addWidget(buttons);
    auto* all = new QVBoxLayout(this);
    all->addLayout(body, 1);
    all->addLayout(foot);
    // Only now that it is in the dialog, or Enter would cancel.
    confirm_->setDefault(true);
    previewSoon();
}

void PreviewDialog::previewSoon() {
    hasResult_ = isConfirmed_ = false;
    job_.cancel();
    delay_.start();
}

void PreviewDialog::confirm() {
    if (hasResult_) {
        accept();
        return takeOver();
    }
    isConfirmed_ = true;
    delay_.stop();
    // Also after a fault, since the file may have been put right.
    if (!job_.isRunning()) preview();
}

void PreviewDialog::showReport(const std::vector<std::string>& report) {
    report_->setPalette(palette());
    report_->setPlainText(paragraphs(report).replace("\n\n", "\n"));
    hasResult_ = true;
    if (isConfirmed_) confirm();
}

void PreviewDialog::showText(const QString& text, bool isError) {
    QPalette colours = palette();
    if (isError) colours.setColor(QPalette::Text, Theme::of(palette()).danger);
    report_->setPalette(colours);
    report_->setPlainText(text);
    isConfirmed_ = false;
}

void PreviewDialog::showProgress(const QString& step, std::optional<double> share) {
    progress_->setRange(0, share ? 100 : 0);
    progress_->setValue(qRound(100 * share.value_or(0)));
    progress_->setFormat(step);
}

}  // namespace turnback::ui
