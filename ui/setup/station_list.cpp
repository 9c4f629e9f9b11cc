#include "ui/setup/station_list.h"

#include <QComboBox>
#include <QCompleter>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

#include "ui/common/station_choice.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

StationList::StationList(const Network& network, const StationPath& stations) : list_(new QListWidget) {
    QComboBox* choice = makeChoice("Add a station", 18);
    listStations(*choice, network);
    choice->setEditable(true);
    choice->setInsertPolicy(QComboBox::NoInsert);
    choice->completer()->setFilterMode(Qt::MatchContains);
    choice->completer()->setCompletionMode(QCompleter::PopupCompletion);
    choice->lineEdit()->setPlaceholderText("Add a station…");
    choice->setCurrentIndex(-1);
    setFocusProxy(choice);
    list_->setObjectName("Chosen stations");
    list_->setToolTip("Drag to change the order");
    list_->setDragDropMode(QAbstractItemView::InternalMove);
    list_->setMaximumHeight(8 * fontMetrics().height());
    for (const StationId station : stations) add(qt(network[station].label()), station);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(choice, 0, 0);
    grid->addWidget(
        makeButton("Take out", this,
                   [this] {
                       delete list_->takeItem(list_->currentRow() >= 0 ? list_->currentRow() : list_->count() - 1);
                       Q_EMIT changed();
                   }),
        0, 1);
    grid->addWidget(list_, 1, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    connect(list_->model(), &QAbstractItemModel::rowsMoved, this, &StationList::changed);
    connect(choice->lineEdit(), &QLineEdit::returnPressed, this, [choice] {
        const int first = choice->findText(choice->currentText(), Qt::MatchContains);
        if (choice->currentText().isEmpty() || first < 0 ||
            choice->findText(choice->currentText(), Qt::MatchFixedString) >= 0)
            return;
        choice->setCurrentIndex(first);
        Q_EMIT choice->activated(first);
    });
    connect(choice, &QComboBox::activated, this, [this, choice] {
        const StationPath before = this->stations();
        // A completion is reported twice.
        if (choice->currentIndex() < 0 || (!before.empty() && before.back() == stationIn(*choice))) return;
        add(choice->itemText(choice->currentIndex()), stationIn(*choice));
        QMetaObject::invokeMethod(
            choice, [choice] { choice->setCurrentIndex(-1); }, Qt::QueuedConnection);
        Q_EMIT changed();
    });
}

void StationList::add(const QString& name, StationId station) {
    (new QListWidgetItem(name, list_))->setData(Qt::UserRole, qulonglong{station.index()});
}

StationPath StationList::stations() const {
    StationPath stations;
    for (int row = 0; row < list_->count(); ++row)
        stations.emplace_back(list_->item(row)->data(Qt::UserRole).toULongLong());
    return stations;
}

}  // namespace turnback::ui
