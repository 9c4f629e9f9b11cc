#include "ui/map/map_panel.h"

#include <QCompleter>
#include <QLineEdit>
#include <QShortcut>
#include <QStringListModel>
#include <QToolButton>

#include "ui/common/station_choice.h"
#include "ui/common/text.h"

namespace turnback::ui {

MapPanel::MapPanel(Workbench& workbench, QWidget* parent)
    : Panel("Map", parent), view_(new MapView(workbench, "Network map")) {
    auto* names = new QStringListModel(this);
    auto* completer = new QCompleter(names, this);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setFilterMode(Qt::MatchContains);
    auto* finder = new QLineEdit;
    finder->setObjectName("Find a station");
    finder->setPlaceholderText("Find a station");
    finder->setCompleter(completer);
    finder->setMaximumWidth(130);
    auto* fit = new QToolButton;
    fit->setText("All");
    fit->setAutoRaise(true);
    fit->setToolTip("The whole network (Home)");
    auto* incident = new QToolButton;
    incident->setText("Incident");
    incident->setAutoRaise(true);
    incident->setToolTip("Back to the disruption");
    addControl(new ElidedLabel, 1);
    addControl(finder);
    addControl(incident);
    addControl(fit);
    addBody(view_);

    const auto find = [this, &workbench](const QString& text) {
        if (const auto station = findStation(workbench.document.scenario().network, text.trimmed()))
            view_->showStation(*station);
    };
    connect(finder, &QLineEdit::returnPressed, this, [=] { find(finder->text()); });
    connect(completer, qOverload<const QString&>(&QCompleter::activated), this, find);
    connect(incident, &QToolButton::clicked, view_, &MapView::showIncident);
    connect(&workbench.document, &Document::situationChanged, incident,
            [incident, &workbench] { incident->setEnabled(!workbench.document.scenario().disruptions.empty()); });
    connect(fit, &QToolButton::clicked, view_, &MapView::resetView);
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, finder,
            [finder] { finder->setFocus(Qt::ShortcutFocusReason); });
    connect(&workbench.document, &Document::railwayChanged, this, [&workbench, names, finder] {
        QStringList list;
        for (const Station& station : workbench.document.scenario().network.stations()) list << qt(station.label());
        list.sort();
        names->setStringList(list);
        finder->clear();
    });
}

}  // namespace turnback::ui
