#include "ui/files/import_dialog.h"

#include <QCheckBox>
#include <QDateEdit>
#include <QFormLayout>
#include <QGroupBox>
#include <QLineEdit>
#include <QSpinBox>

#include "engine/base/input_error.h"
#include "engine/model/demand_label.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/files/path_field.h"
#include "ui/map/map_view.h"

namespace turnback::ui {
namespace {

std::vector<std::string> itemsOf(const QLineEdit& field) {
    std::vector<std::string> items;
    for (const QString& item : field.text().split(',')) {
        if (!item.trimmed().isEmpty()) items.push_back(item.trimmed().toStdString());
    }
    return items;
}

}  // namespace

ImportDialog::ImportDialog(const QString& feed, QWidget* parent)
    : PreviewDialog("Import a GTFS feed", parent),
      date_(new QDateEdit(QDate::currentDate())),
      capacity_(new QSpinBox),
      singleTrack_(new QCheckBox("Single trac&k where trains only cross at stations")),
      trainNumbers_(new QCheckBox("Name trains by their &numbers")),
      demand_(new DemandForm) {
    stage_.searcher.isAllowed = false;
    auto* passengers = new QGroupBox("3. Passengers");
    (new QVBoxLayout(passengers))->addWidget(demand_);
    auto* steps = new QWidget;
    stackIn(*steps, {{makeFeedGroup(), 0}, {makeFilterGroup(), 0}, {passengers, 0}, {new QWidget, 1}});
    feed_->setText(feed);
    arrange(steps, framed(new MapView(stage_, "Map of the feed")));
    resize(1200, 660);
    connect(demand_, &DemandForm::changed, this, &ImportDialog::previewSoon);
}

ImportDialog::~ImportDialog() {
    stage_.document.undoStack().disconnect();
    deleteChildren(*this);
}

QWidget* ImportDialog::makeFeedGroup() {
    auto* group = new QGroupBox("1. Timetable");
    auto* form = new QFormLayout(group);
    feed_ = addPathField(*form, "Feed", "GTFS feeds (*.zip)", true);
    date_->setDisplayFormat("yyyy-MM-dd");
    date_->setCalendarPopup(true);
    form->addRow("Service &day", date_);
    capacity_->setRange(1, 1'000'000);
    capacity_->setValue(GtfsOptions::kDefaultCapacity);
    capacity_->setSuffix(" passengers");
    form->addRow("&Train capacity", capacity_);
    trainNumbers_->setChecked(true);
    form->addRow(trainNumbers_);
    form->addRow(singleTrack_);
    connect(feed_, &QLineEdit::textChanged, this, &ImportDialog::previewSoon);
    connect(capacity_, &QSpinBox::valueChanged, this, &ImportDialog::previewSoon);
    for (const QCheckBox* box : {trainNumbers_, singleTrack_})
        connect(box, &QCheckBox::toggled, this, &ImportDialog::previewSoon);
    connect(date_, &QDateEdit::dateChanged, this, [this] {
        isDateChosen_ = true;
        previewSoon();
    });
    return group;
}

QWidget* ImportDialog::makeFilterGroup() {
    auto* group = new QGroupBox("2. Only part of it");
    auto* form = new QFormLayout(group);
    agencies_ = addTextField(*form, "Agencies", "All; or names or ids, with commas between");
    routes_ = addTextField(*form, "Routes", "All; or names or ids, with commas between");
    area_ = addTextField(*form, "Area", "Everywhere; or south, west, north, east in degrees");
    hours_ = addTextField(*form, "Hours", "All day; or such as 6:00-10:00");
    return group;
}

QLineEdit* ImportDialog::addTextField(QFormLayout& form, const QString& label, const QString& hint) {
    auto* field = new QLineEdit;
    field->setObjectName(label);
    field->setPlaceholderText(hint);
    form.addRow(label, field);
    connect(field, &QLineEdit::textChanged, this, &ImportDialog::previewSoon);
    return field;
}

GtfsOptions ImportDialog::options() const {
    const QDate day = date_->date();
    GtfsOptions options{.date = {day.year(), day.month(), day.day()},
                        .capacity = capacity_->value(),
                        .agencies = itemsOf(*agencies_),
                        .routes = itemsOf(*routes_),
                        .singleTrack = singleTrack_->isChecked(),
                        .trainNumbers = trainNumbers_->isChecked(),
                        .findsFullDay = !isDateChosen_};
    if (!area_->text().isEmpty()) options.area = Area::parse(area_->text().toStdString());
    if (!hours_->text().isEmpty()) options.setHours(hours_->text().toStdString());
    return options;
}

void ImportDialog::preview() {
    if (feed_->text().isEmpty()) return showHint("Choose a feed. Its map and a report will appear here.");
    GtfsOptions chosen;
    try {
        chosen = options();
    } catch (const InputError& error) {
        return showFault(qt(error.what()));
    }
    job().start(
        [this, feed = pathOf(feed_->text()), chosen,
         demandFor = demand_->source()](const BackgroundJob::Context& context) mutable {
            chosen.onProgress = [&](std::string_view step, double share) {
                if (context.stop.stop_requested()) throw std::runtime_error("The import was given up.");
                context.post([this, text = qt(std::string(step)), share] { showProgress(text, share); });
            };
            GtfsImport result = importGtfs(feed, chosen);
            chosen.onProgress("Passengers", 0.9);
            DemandImport demand = demandFor(result.scenario);
            result.scenario.demand = std::move(demand.rows);
            labelDemand(result.scenario, demand.isSynthetic);
            result.report.insert(result.report.begin() + 1, demand.report.begin(), demand.report.end());
            return result;
        },
        [this](GtfsImport result) { present(std::move(result)); });
}

void ImportDialog::present(GtfsImport result) {
    result_ = std::move(result);
    const Date day = result_.scenario.feed.serviceDate.value();
    const QSignalBlocker notTheUsers(date_);
    date_->setDate({day.year, day.month, day.day});
    Scenario railway = result_.scenario;
    railway.demand.clear();
    stage_.document.open(DocumentState::of({std::move(railway)}), {});
    std::vector<std::string> text = result_.report;
    if (!result_.review.empty()) text.emplace_back("To check:");
    text.insert(text.end(), result_.review.begin(), result_.review.end());
    showReport(text);
}

void ImportDialog::takeOver() {
    Q_EMIT imported(result_);
}

}  // namespace turnback::ui
