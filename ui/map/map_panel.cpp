#include "ui/map/map_panel.h"

#include <QCompleter>
#include <QLineEdit>
#include <QShortcut>
#include <QStringListModel>
#include <QToolButton>

#include "ui/common/text.h"

namespace turnback::ui {
namespace {

/// By its code or whole name, else by any part of its name.
std::optional<StationId> findStation(const Network& network, const QString& text) {
    std::optional<StationId> partly;
    for (const StationId station : network.stations().ids()) {
        const QString name = qt(network[station].label());
        if (name.compare(text, Qt::CaseInsensitive) == 0 ||
            qt(network[station].code).compare(text, Qt::CaseInsensitive) == 0)
            return station;
        if (!partly && !text.isEmpty() && name.contains(text, Qt::CaseInsensitive)) partly = station;
    }
    return partly;
}

}  // namespace

MapPanel::MapPanel(Workbench& workbench, QWidget* parent)
    : Panel("Network", parent), view_(new MapView(workbench, "Network map")) {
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
    fit->setText("Fit");
    fit->setAutoRaise(true);
    fit->setToolTip("The whole network (Home)");
    addControl(new ElidedLabel(workbench.isExercise ? "" : "Click a link to block it"), 1);
    addControl(finder);
    addControl(fit);
    addBody(view_);

    const auto find = [this, &workbench](const QString& text) {
        if (const auto station = findStation(workbench.document.scenario().network, text.trimmed()))
            view_->showStation(*station);
    };
    connect(finder, &QLineEdit::returnPressed, this, [=] { find(finder->text()); });
    connect(completer, qOverload<const QString&>(&QCompleter::activated), this, find);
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
