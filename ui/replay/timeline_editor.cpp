#include "ui/replay/timeline_editor.h"

#include <algorithm>

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScopedValueRollback>

#include "ui/common/station_choice.h"
#include "ui/common/time_edit.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

/// The two stations that only one of the links touches, if they form one stretch; else the first link's.
std::pair<StationId, StationId> endsOf(const Network& network, const std::vector<LinkId>& links) {
    if (links.empty()) return {};
    std::map<StationId, int> touches;
    for (const LinkId link : links) {
        ++touches[network[link].from];
        ++touches[network[link].to];
    }
    std::erase_if(touches, [](const auto& entry) { return entry.second > 1; });
    return touches.size() == 2 ? std::pair(touches.begin()->first, touches.rbegin()->first)
                               : std::pair(network[links.front()].from, network[links.front()].to);
}

}  // namespace

TimelineEditor::TimelineEditor(const Network& network, Exercise& exercise)
    : network_(network), exercise_(exercise), list_(new QListWidget) {
    list_->setObjectName("Timeline");
    list_->setWordWrap(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(list_, 0, 0);
    layout->addWidget(makeButtons(), 1, 0);
    layout->addWidget(makeForm(), 0, 1, 2, 1);
    layout->setColumnStretch(0, 1);
    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (isFilling_ || row < 0) return;
        current_ = entries_.at(static_cast<std::size_t>(row));
        showEntry();
    });
    list();
    showEntry();
}

QWidget* TimelineEditor::makeButtons() {
    const auto button = [this](const QString& text, const std::function<void()>& action) {
        return makeButton(text, this, [this, action] {
            action();
            list();
            showEntry();
            Q_EMIT edited();
        });
    };
    return rowOf({button("Add incident", [this] { add(Entry::Kind::Incident); }),
                  button("Add forecast", [this] { add(Entry::Kind::Forecast); }),
                  button("Add note", [this] { add(Entry::Kind::Note); }), button("Remove", [this] { remove(); })});
}

QWidget* TimelineEditor::makeForm() {
    auto* fields = new QWidget;
    fields->setFixedWidth(310);
    form_ = new QFormLayout(fields);
    for (const auto& [name, field] :
         std::initializer_list<std::pair<QString, QWidget*>>{{"At", time_ = new TimeEdit({})},
                                                             {"Reopens", end_ = new TimeEdit({})},
                                                             {"From", from_ = makeChoice("From", 12)},
                                                             {"To", to_ = makeChoice("To", 12)},
                                                             {"Tracks left", tracksLeft_ = new QSpinBox},
                                                             {"Text", text_ = new QLineEdit}}) {
        field->setObjectName(name);
        form_->addRow(name, field);
    }
    form_->addRow(QString(), unknown_ = new QCheckBox("Nobody can say"));
    tracksLeft_->setRange(0, kMostTracks);
    for (QComboBox* end : {from_, to_}) {
        listStations(*end, network_);
        connect(end, &QComboBox::activated, this, &TimelineEditor::readStretch);
    }
    for (const QSpinBox* field : std::array<QSpinBox*, 3>{time_, end_, tracksLeft_})
        connect(field, &QSpinBox::valueChanged, this, &TimelineEditor::readForm);
    connect(unknown_, &QCheckBox::toggled, this, &TimelineEditor::readForm);
    connect(text_, &QLineEdit::textChanged, this, &TimelineEditor::readForm);
    return fields;
}

void TimelineEditor::add(Entry::Kind kind) {
    const Time later = std::min(time_->time() + minutes(10), kLatestTime - minutes(60));
    const std::size_t owner = current_.kind == Entry::Kind::Note ? 0 : current_.index;
    if (kind == Entry::Kind::Note) {
        current_ = {kind, exercise_.notes.size()};
        exercise_.notes.push_back({later, {}});
    } else if (kind == Entry::Kind::Forecast && owner < exercise_.incidents.size()) {
        ExerciseIncident& incident = exercise_.incidents[owner];
        current_ = {kind, owner, incident.forecasts.size()};
        incident.forecasts.push_back({later, incident.end});
    } else {
        current_ = {Entry::Kind::Incident, exercise_.incidents.size()};
        exercise_.incidents.push_back({{},
                                       network_.links().empty() ? std::vector<LinkId>() : std::vector{LinkId(0)},
                                       later,
                                       later + minutes(60)});
    }
}

void TimelineEditor::remove() {
    if (entries_.empty()) return;
    const auto erase = [](auto& items, std::size_t index) {
        items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
    };
    if (current_.kind == Entry::Kind::Note) erase(exercise_.notes, current_.index);
    if (current_.kind == Entry::Kind::Forecast) erase(exercise_.incidents[current_.index].forecasts, current_.forecast);
    if (current_.kind == Entry::Kind::Incident) erase(exercise_.incidents, current_.index);
    current_ = {};
}

void TimelineEditor::list() {
    const QScopedValueRollback filling(isFilling_, true);
    std::multimap<Time, std::pair<Entry, QString>> lines;
    for (std::size_t index = 0; index < exercise_.incidents.size(); ++index) {
        const ExerciseIncident& incident = exercise_.incidents[index];
        const QString place = incident.links.empty() ? "no line" : qt(placeOf(network_, incident.links));
        lines.insert({incident.start,
                      {{Entry::Kind::Incident, index},
                       QString("Incident on %1, really until %2").arg(place, clockText(incident.end))}});
        for (std::size_t number = 0; number < incident.forecasts.size(); ++number) {
            const auto& [at, end] = incident.forecasts[number];
            lines.insert({at,
                          {{Entry::Kind::Forecast, index, number},
                           QString("Forecast for %1: %2").arg(place, end ? clockText(*end) : "nobody can say")}});
        }
    }
    for (std::size_t index = 0; index < exercise_.notes.size(); ++index)
        lines.insert(
            {exercise_.notes[index].at, {{Entry::Kind::Note, index}, "Note: " + qt(exercise_.notes[index].text)}});
    entries_.clear();
    list_->clear();
    for (const auto& [time, line] : lines) {
        entries_.push_back(line.first);
        list_->addItem(clockText(time) + "  " + line.second);
    }
    if (!entries_.empty() && std::ranges::count(entries_, current_) == 0) current_ = entries_.front();
    list_->setCurrentRow(static_cast<int>(std::ranges::find(entries_, current_) - entries_.begin()));
}

void TimelineEditor::showEntry() {
    using enum Entry::Kind;
    const QScopedValueRollback filling(isFilling_, true);
    form_->parentWidget()->setEnabled(!entries_.empty());
    if (entries_.empty()) return;
    const Entry::Kind kind = current_.kind;
    for (QWidget* field : std::array<QWidget*, 3>{from_, to_, tracksLeft_})
        form_->setRowVisible(field, kind == Incident);
    form_->setRowVisible(end_, kind != Note);
    form_->setRowVisible(unknown_, kind == Forecast);
    form_->setRowVisible(text_, kind != Forecast);
    text_->setPlaceholderText(kind == Note ? "What the trainee is told" : "The cause");
    if (kind == Note) {
        time_->setTime(exercise_.notes[current_.index].at);
        return text_->setText(qt(exercise_.notes[current_.index].text));
    }
    const ExerciseIncident& incident = exercise_.incidents[current_.index];
    const auto [at, end] =
        kind == Forecast ? incident.forecasts[current_.forecast] : turnback::Forecast{incident.start, incident.end};
    time_->setTime(at);
    end_->setTime(end.value_or(incident.end));
    end_->setEnabled(end.has_value());
    unknown_->setChecked(!end);
    chooseStation(*from_, endsOf(network_, incident.links).first);
    chooseStation(*to_, endsOf(network_, incident.links).second);
    tracksLeft_->setValue(incident.tracksLeft);
    text_->setText(qt(incident.cause));
}

void TimelineEditor::readForm() {
    if (isFilling_) return;
    if (current_.kind == Entry::Kind::Note) {
        exercise_.notes[current_.index] = {time_->time(), text_->text().toStdString()};
    } else if (ExerciseIncident& incident = exercise_.incidents[current_.index];
               current_.kind == Entry::Kind::Forecast) {
        end_->setEnabled(!unknown_->isChecked());
        incident.forecasts[current_.forecast] = {time_->time(),
                                                 unknown_->isChecked() ? std::nullopt : std::optional(end_->time())};
    } else {
        incident = {text_->text().toStdString(), incident.links,    time_->time(), end_->time(),
                    tracksLeft_->value(),        incident.forecasts};
    }
    list();
    Q_EMIT edited();
}

void TimelineEditor::readStretch() {
    exercise_.incidents[current_.index].links = linksBetween(network_, stationIn(*from_), stationIn(*to_));
    readForm();
}

}  // namespace turnback::ui
