#include "ui/files/import_dialog.h"

#include <QDateEdit>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QSpinBox>

#include "engine/io/demand_table.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/files/file_dialogs.h"

namespace turnback::ui {

ImportDialog::ImportDialog(const QString& feed, QWidget* parent)
    : QDialog(parent),
      date_(new QDateEdit(QDate::currentDate())),
      capacity_(new QSpinBox),
      error_(plainLabel({})),
      progress_(new QProgressBar) {
    setWindowTitle("Import a GTFS feed");
    setMinimumWidth(620);
    auto* form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetMinimumSize);
    feed_ = addPathRow(*form, "Feed", "GTFS feeds (*.zip)", true);
    feed_->setText(feed);
    feed_->setMinimumWidth(340);
    date_->setDisplayFormat("yyyy-MM-dd");
    date_->setCalendarPopup(true);
    form->addRow("Service &day", date_);
    capacity_->setRange(1, 1'000'000);
    capacity_->setValue(GtfsOptions::kDefaultCapacity);
    capacity_->setSuffix(" passengers");
    form->addRow("&Train capacity", capacity_);
    counts_ = addPathRow(*form, "Counts", "Tables (*.csv *.txt)", false);
    counts_->setPlaceholderText("Optional: origin, destination, hour, passengers");

    QPalette warning = error_->palette();
    warning.setColor(QPalette::WindowText, Theme::of(palette()).danger);
    error_->setPalette(warning);
    error_->setObjectName("Error");
    progress_->setRange(0, 0);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Import", QDialogButtonBox::AcceptRole);
    form->addRow(error_);
    form->addRow(progress_);
    form->addRow(buttons);
    confirm_->setDefault(true);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::start);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    // An import cannot be interrupted, so a cancelled dialog lingers unseen rather than make the window wait for it.
    const auto goWhenIdle = [this] {
        if (isHidden() && !job_.isRunning()) deleteLater();
    };
    connect(this, &QDialog::finished, this, goWhenIdle);
    connect(&job_, &BackgroundJob::runningChanged, this, goWhenIdle);
    connect(feed_, &QLineEdit::textChanged, this, &ImportDialog::showState);
    connect(&job_, &BackgroundJob::runningChanged, this, &ImportDialog::showState);
    connect(&job_, &BackgroundJob::failed, error_, &QLabel::setText);
    showState();
}

QLineEdit* ImportDialog::addPathRow(QFormLayout& form, const QString& label, const QString& filter, bool mayBeFolder) {
    auto* path = new QLineEdit;
    path->setObjectName(label);
    auto* row = new QHBoxLayout;
    row->addWidget(path, 1);
    const auto fillIn = [path](const QString& chosen) { path->setText(chosen); };
    const auto addButton = [&](const QString& text, auto choose) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, choose);
        row->addWidget(button);
    };
    addButton("File…", [=, this] { chooseFile(this, label, filter, fillIn); });
    if (mayBeFolder) addButton("Folder…", [=, this] { chooseFolder(this, label, fillIn); });
    auto* caption = new QLabel("&" + label);
    caption->setBuddy(path);
    form.addRow(caption, row);
    return path;
}

void ImportDialog::start() {
    const QDate day = date_->date();
    error_->clear();
    job_.start(
        [feed = pathOf(feed_->text()), counts = pathOf(counts_->text()),
         options = GtfsOptions{{day.year(), day.month(), day.day()}, capacity_->value()}](const auto&) {
            GtfsImport result = importGtfs(feed, options);
            DemandImport demand =
                counts.empty() ? DemandImport{{}, {"There are no passengers yet: add them with File > Import demand."}}
                               : importDemandTable(counts, result.scenario);
            result.scenario.demand = std::move(demand.rows);
            result.report.insert(result.report.end(), demand.report.begin(), demand.report.end());
            return result;
        },
        [this](const GtfsImport& result) {
            if (isHidden()) return;
            accept();
            Q_EMIT imported(result);
        });
}

void ImportDialog::showState() {
    confirm_->setEnabled(!feed_->text().isEmpty() && !job_.isRunning());
    progress_->setVisible(job_.isRunning());
    error_->setVisible(!error_->text().isEmpty());
}

}  // namespace turnback::ui
