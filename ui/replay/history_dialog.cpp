#include "ui/replay/history_dialog.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/files/path_field.h"

namespace turnback::ui {

HistoryDialog::HistoryDialog(Workbench& workbench, QWidget* parent)
    : QDialog(parent), workbench_(workbench), tracksLeft_(new QSpinBox), job_(new BackgroundJob) {
    setWindowTitle("Import a disruption log");
    job_->setParent(this);
    auto* form = new QFormLayout(this);
    log_ = addPathField(*form, "Log", kTableFilter);
    log_->setPlaceholderText("Rijden de Treinen, or columns from, to, start, end");
    form->addRow(plainLabel(
        "If the log names small stations that this network leaves out, either of these helps to place them."));
    neighbours_ = addPathField(*form, "Neighbours", kTableFilter);
    neighbours_->setPlaceholderText("Optional: columns from, to");
    stations_ = addPathField(*form, "Coordinates", kTableFilter);
    stations_->setPlaceholderText("Optional: columns code, lat, lon");
    tracksLeft_->setRange(0, kMostTracks);
    tracksLeft_->setSpecialValueText("None: the line is blocked");
    form->addRow(
        plainLabel("Most logs do not say how many tracks were lost. You can change this later for each incident."));
    form->addRow("&Tracks left", tracksLeft_);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* confirm = buttons->addButton("Import", QDialogButtonBox::AcceptRole);
    form->addRow(buttons);
    confirm->setDefault(true);

    const auto refresh = [this, confirm] { confirm->setEnabled(!log_->text().isEmpty() && !job_->isRunning()); };
    refresh();
    connect(log_, &QLineEdit::textChanged, this, refresh);
    connect(job_, &BackgroundJob::runningChanged, this, refresh);
    connect(job_, &BackgroundJob::failed, this,
            [this](const QString& message) { showMessage(this, "Cannot import", message); });
    connect(buttons, &QDialogButtonBox::accepted, this, &HistoryDialog::start);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::rejected, job_, &BackgroundJob::cancel);
}

void HistoryDialog::start() {
    job_->start(
        [situation = workbench_.document.state().situation, log = pathOf(log_->text()),
         options = HistoryOptions{pathOf(stations_->text()), pathOf(neighbours_->text()), tracksLeft_->value()}](
            const auto&) { return importHistory(log, situation->scenario(), options); },
        [this](HistoryImport history) { finish(std::move(history)); });
}

void HistoryDialog::finish(HistoryImport history) {
    const std::size_t placed = history.incidents.size();
    std::size_t added = 0;
    if (placed > 0)
        workbench_.document.changeTraining("import a disruption log", [&](Training& training) {
            added = training.addIncidents(std::move(history.incidents));
        });
    if (added < placed)
        history.report.push_back("Already in the library, and left as they are: " + std::to_string(placed - added) +
                                 ".");
    QStringList lines;
    for (const std::string& sentence : history.report) lines << qt(sentence);
    auto* box =
        new QMessageBox(QMessageBox::Information, "Log imported", lines.join('\n'), QMessageBox::Ok, parentWidget());
    box->setTextFormat(Qt::PlainText);
    lines.clear();
    for (const auto& [id, line, place, reason] : history.unplaced)
        lines << QString("Left out %1 (line %2): %3; %4").arg(qt(id), QString::number(line), qt(place), qt(reason));
    box->setDetailedText(lines.join('\n'));
    accept();
    openDialog(box);
}

}  // namespace turnback::ui
