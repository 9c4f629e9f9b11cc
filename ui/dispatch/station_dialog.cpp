#include "ui/dispatch/station_dialog.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSpinBox>

#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

void editStation(Workbench& workbench, StationId id, QWidget* window) {
    constexpr int kMostTracksOfStation = 1000;
    const Station station = workbench.document.scenario().network[id];
    auto* dialog = new QDialog(window);
    dialog->setWindowTitle(qt(station.label()));
    auto* form = new QFormLayout(dialog);
    const auto marked = [](const QString& label, bool isGuess) { return isGuess ? label + " (guessed)" : label; };
    const auto addCount = [&](const QString& name, bool isGuess, int least, int value) {
        auto* count = new QSpinBox;
        count->setObjectName(name);
        count->setRange(least, kMostTracksOfStation);
        count->setValue(value);
        form->addRow(marked(name, isGuess), count);
        return count;
    };
    const auto addFlag = [&](const QString& name, bool isGuess, bool value) {
        auto* flag = new QCheckBox(marked(name, isGuess));
        flag->setObjectName(name);
        flag->setChecked(value);
        form->addRow(flag);
        return flag;
    };
    QSpinBox* platforms = addCount("Platform tracks", station.guessed.platforms, -1, station.platforms.value_or(-1));
    platforms->setSpecialValueText("As many as needed");
    QSpinBox* sidings = addCount("Sidings", station.guessed.sidings, 0, station.sidings);
    QCheckBox* canTurn = addFlag("Trains can turn here", station.guessed.canTurn, station.canTurn);
    QCheckBox* yard = addFlag("It has a yard, with room for all", station.guessed.yard, station.yard);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(plainLabel("A change starts the search again."));
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(&workbench.document, &Document::railwayChanged, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, &workbench.editor, [=, &workbench] {
        Station edited = station;
        edited.platforms = platforms->value() < 0 ? std::nullopt : std::optional(platforms->value());
        edited.sidings = sidings->value();
        edited.canTurn = canTurn->isChecked();
        edited.yard = yard->isChecked();
        edited.guessed = {};
        QObject::disconnect(&workbench.document, nullptr, dialog, nullptr);
        workbench.editor.setStation(id, edited);
    });
    openDialog(dialog);
}

}  // namespace turnback::ui
