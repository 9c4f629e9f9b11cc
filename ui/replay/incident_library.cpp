#include "ui/replay/incident_library.h"

#include <algorithm>

#include <QComboBox>
#include <QDateEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QSplitter>

#include "ui/common/record_table.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/map/map_view.h"
#include "ui/replay/history_dialog.h"

namespace turnback::ui {
namespace {

QDate qtDate(const Date& date) {
    return {date.year, date.month, date.day};
}

QDateEdit* makeDateField(const QString& name) {
    auto* field = new QDateEdit;
    field->setObjectName(name);
    field->setDisplayFormat("yyyy-MM-dd");
    field->setCalendarPopup(true);
    field->setMinimumDate({1800, 1, 1});
    return field;
}

QSpinBox* makeMinutesField(const QString& name, const QString& atZero) {
    auto* field = new QSpinBox;
    field->setObjectName(name);
    field->setRange(0, 9999);
    field->setSingleStep(15);
    field->setSuffix(" min");
    field->setSpecialValueText(atZero);
    return field;
}

MapTraffic frequencyOf(const Network& network, const IdVector<LinkId, int>& counts, const Theme& theme) {
    MapTraffic traffic{.time = Time::min(), .showsCorridor = false};
    const int most = counts.empty() ? 0 : std::ranges::max(counts);
    if (most == 0) return traffic;
    const LoadColours colours(LoadColours::Basis::Load, theme);
    for (const LinkId link : counts.ids()) {
        const double share = 1.0 * counts[link] / most;
        const QColor colour = colours.penFor(counts[link], most).color();
        if (share > 0)
            traffic.streams.insert(traffic.streams.end(), {{network[link].from, network[link].to, colour, share},
                                                           {network[link].to, network[link].from, colour, share}});
    }
    for (const double share : {0.5, 0.75, 0.98, 1.0})
        traffic.key.emplace_back(QString("To %1").arg(std::floor(share * most)), colours.penFor(share * most, most));
    return traffic;
}

}  // namespace

IncidentLibrary::IncidentLibrary(Workbench& workbench)
    : workbench_(workbench), table_(new RecordTable("Incidents")), map_(new MapView(workbench, "Incident map")) {
    auto* mapPanel = new Panel("Where they happen");
    mapPanel->addControl(new ElidedLabel("Click a link to filter by it"), 1);
    mapPanel->addBody(map_);
    auto* listing = new QWidget;
    stackIn(*listing, {{table_, 1}, {actions_ = makeActions(), 0}});
    stackIn(*this,
            {{makeFilters(), 0}, {split(Qt::Horizontal, "incidents", framed(listing), mapPanel, {8200, 5400}), 1}});

    map_->showTraffic(
        [this](const Theme& theme) { return frequencyOf(workbench_.document.scenario().network, counts_, theme); },
        [this](LinkId link) {
            return QString("%1\n%2 of the incidents listed")
                .arg(qt(placeOf(workbench_.document.scenario().network, {&link, 1})))
                .arg(counts_[link]);
        });
    connect(map_, &MapView::linkClicked, this, [this](LinkId link) {
        const int index = place_->findData(qulonglong{link.index()});
        place_->setCurrentIndex(index == place_->currentIndex() ? 0 : std::max(0, index));
        list();
    });
    connect(table_, &RecordTable::chosen, this, [this](std::size_t record) {
        chosen_ = listed_.at(record);
        showChosen();
    });
    connect(&workbench.document, &Document::railwayChanged, this, [this] { training_.reset(); });
    connect(&workbench.document, &Document::changed, this, &IncidentLibrary::follow);
}

QWidget* IncidentLibrary::makeFilters() {
    auto* import = new QPushButton("Import a log…");
    from_ = makeDateField("First date");
    until_ = makeDateField("Last date");
    cause_ = makeChoice("Cause", 14);
    place_ = makeChoice("Place", 20);
    shortest_ = makeMinutesField("Shortest", "any");
    longest_ = makeMinutesField("Longest", "any");
    connect(import, &QPushButton::clicked, this, &IncidentLibrary::importLog);
    for (const QDateEdit* field : {from_, until_})
        connect(field, &QDateEdit::dateChanged, this, &IncidentLibrary::list);
    for (const QComboBox* choice : {cause_, place_})
        connect(choice, &QComboBox::activated, this, &IncidentLibrary::list);
    for (const QSpinBox* field : {shortest_, longest_})
        connect(field, &QSpinBox::valueChanged, this, &IncidentLibrary::list);
    return rowOf({import, new QLabel("From"), from_, new QLabel("to"), until_, cause_, place_,
                  new QLabel("Lasting from"), shortest_, new QLabel("to"), longest_});
}

QWidget* IncidentLibrary::makeActions() {
    auto* exercise = new QPushButton("Make an exercise");
    auto* dispatch = new QPushButton("Solve under Dispatch");
    tracksLeft_ = new QSpinBox;
    tracksLeft_->setObjectName("Tracks left");
    tracksLeft_->setRange(0, kMostTracks);
    tracksLeft_->setKeyboardTracking(false);
    connect(exercise, &QPushButton::clicked, this, &IncidentLibrary::makeExercise);
    connect(dispatch, &QPushButton::clicked, this, &IncidentLibrary::solve);
    connect(tracksLeft_, &QSpinBox::valueChanged, this, [this](int tracks) {
        workbench_.document.changeTraining("change the tracks left", [&](Training& training) {
            training.incidents.at(chosen_.value()).tracksLeft = tracks;
        });
    });
    return rowOf({exercise, dispatch, new QLabel("Tracks left"), tracksLeft_});
}

void IncidentLibrary::importLog() {
    openDialog(new HistoryDialog(workbench_, window()));
}

void IncidentLibrary::showEvent(QShowEvent* /*event*/) {
    follow();
}

void IncidentLibrary::follow() {
    const std::shared_ptr<const Training>& current = workbench_.document.state().training;
    if (!isVisible() || !workbench_.document.isOpen() || current == training_) return;
    const bool isOtherLibrary = !training_ || training_->incidents.size() != current->incidents.size();
    training_ = current;
    if (isOtherLibrary) listChoices();
    list();
}

void IncidentLibrary::listChoices() {
    const Network& network = workbench_.document.scenario().network;
    std::set<std::string> causes;
    std::set<LinkId> links;
    std::set<Date> dates;
    for (const Incident& incident : training_->incidents) {
        causes.insert(incident.cause);
        links.insert(incident.links.begin(), incident.links.end());
        if (incident.date) dates.insert(*incident.date);
    }
    chosen_.reset();
    cause_->clear();
    place_->clear();
    for (const std::string& cause : causes) cause_->addItem(cause.empty() ? "(none given)" : qt(cause), qt(cause));
    for (const LinkId link : links) place_->addItem(qt(placeOf(network, {&link, 1})), qulonglong{link.index()});
    place_->model()->sort(0);
    for (const auto& [choice, all] : {std::pair(cause_, "Any cause"), {place_, "Any place"}}) {
        choice->insertItem(0, all);
        choice->setCurrentIndex(0);
    }
    const std::array quiet{QSignalBlocker(from_), QSignalBlocker(until_)};
    from_->setDate(dates.empty() ? QDate::currentDate() : qtDate(*dates.begin()));
    until_->setDate(dates.empty() ? QDate::currentDate() : qtDate(*dates.rbegin()));
}

IncidentFilter IncidentLibrary::filter() const {
    const auto dateIn = [](const QDateEdit& field) {
        return Date{field.date().year(), field.date().month(), field.date().day()};
    };
    IncidentFilter chosen{.from = dateIn(*from_), .until = dateIn(*until_), .shortest = minutes(shortest_->value())};
    if (cause_->currentIndex() > 0) chosen.cause = cause_->currentData().toString().toStdString();
    if (place_->currentIndex() > 0) chosen.link = LinkId(place_->currentData().toULongLong());
    if (longest_->value() > 0) chosen.longest = minutes(longest_->value());
    return chosen;
}

void IncidentLibrary::list() {
    using enum Records::Format;
    if (!training_) return;
    const Network& network = workbench_.document.scenario().network;
    const IncidentFilter chosen = filter();
    Records records{{{"Id", Code},
                     {"Date", Code},
                     {"Start", Clock},
                     {"Minutes", Count},
                     {"Place"},
                     {"Cause"},
                     {"Tracks left", Count},
                     {"Assumed", Code, "What the log does not say"}}};
    listed_.clear();
    counts_ = IdVector<LinkId, int>(network.links().size());
    for (std::size_t index = 0; index < training_->incidents.size(); ++index) {
        const Incident& incident = training_->incidents[index];
        if (!chosen.admits(incident)) continue;
        listed_.push_back(index);
        for (const LinkId link : incident.links) ++counts_[link];
        const QString assumed = incident.tracksAreAssumed ? (incident.endIsAssumed ? "tracks, end" : "tracks")
                                : incident.endIsAssumed   ? "end"
                                                          : "";
        records.rows.push_back({qt(incident.id), incident.date ? qt(incident.date->iso()) : QString(),
                                Time(std::chrono::floor<std::chrono::minutes>(incident.start)),
                                inMinutes(incident.end - incident.start), qt(placeOf(network, incident.links)),
                                qt(incident.cause), 1.0 * incident.tracksLeft, assumed});
    }
    table_->setTitle(training_->incidents.empty()
                         ? "No incidents yet: import a log of real disruptions"
                         : QString("%1 of %2 incidents")
                               .arg(countText(static_cast<double>(listed_.size())),
                                    countText(static_cast<double>(training_->incidents.size()))));
    table_->setRecords(std::move(records));
    const auto place = std::ranges::find(listed_, chosen_);
    if (place == listed_.end()) chosen_.reset();
    table_->select(static_cast<std::size_t>(place - listed_.begin()));
    showChosen();
    map_->update();
}

void IncidentLibrary::showChosen() {
    actions_->setEnabled(chosen_.has_value());
    const QSignalBlocker quiet(tracksLeft_);
    tracksLeft_->setValue(chosen_ ? training_->incidents[*chosen_].tracksLeft : 0);
}

void IncidentLibrary::makeExercise() {
    const Incident& incident = training_->incidents.at(chosen_.value());
    Exercise exercise =
        exerciseFrom(workbench_.document.scenario(), incident, typicalDuration(training_->incidents, incident.cause));
    workbench_.document.changeTraining("make an exercise",
                                       [&](Training& training) { training.exercises.push_back(std::move(exercise)); });
    Q_EMIT exerciseMade();
}

void IncidentLibrary::solve() {
    workbench_.document.replan(
        disruptionsOf(workbench_.document.scenario().network, training_->incidents.at(chosen_.value())), std::nullopt);
    if (workbench_.searcher.result() == nullptr) workbench_.searcher.start();
    Q_EMIT dispatchWanted();
}

}  // namespace turnback::ui
