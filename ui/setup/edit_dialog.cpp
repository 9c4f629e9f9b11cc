#include "ui/setup/edit_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QKeyEvent>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/setup/station_list.h"

namespace turnback::ui {

EditDialog::EditDialog(SetupDesk& desk, const QString& title, QString undoText)
    : QDialog(desk.window()),
      desk_(desk),
      undoText_(std::move(undoText)),
      form_(new QFormLayout),
      message_(plainLabel({})) {
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(440);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    message_->setObjectName("Outcome");
    message_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    auto* column = new QVBoxLayout(this);
    column->addLayout(form_);
    column->addWidget(message_, 1);
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&desk.document(), &Document::railwayChanged, this, &QDialog::reject);
}

void EditDialog::tell(const QString& text, bool isFault) {
    QPalette colours = palette();
    if (isFault) colours.setColor(QPalette::WindowText, Theme::of(colours).danger);
    message_->setPalette(colours);
    message_->setText(text);
}

void EditDialog::accept() {
    setup::Revision revision(desk_.scenario());
    try {
        change_(revision);
    } catch (const setup::Refusal& refusal) {
        return tell(qt(refusal.what()), true);
    }
    QDialog::accept();
    desk_.edit(undoText_, [&](setup::Revision& real) { real = std::move(revision); });
}

// Enter after a station's name adds the station, and no more.
void EditDialog::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const auto* choice = qobject_cast<QComboBox*>(focusWidget());
    if (!isEnter || choice == nullptr || choice->currentText().isEmpty()) QDialog::keyPressEvent(event);
}

void askForStations(SetupDesk& desk, const StationQuestion& question,
                    const std::function<void(setup::Revision&, const StationPath&)>& change) {
    auto* dialog = new EditDialog(desk, question.title, question.undoText);
    auto* list = new StationList(desk.scenario().network, question.suggestion);
    dialog->form().addRow(plainLabel(question.explanation));
    dialog->form().addRow(list);
    dialog->setChange([list, change](setup::Revision& revision) { change(revision, list->stations()); });
    list->setFocus();
    dialog->open();
}

}  // namespace turnback::ui
