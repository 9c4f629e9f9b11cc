#pragma once

#include <QDialog>

#include "ui/setup/setup_desk.h"

class QFormLayout;
class QLabel;

namespace turnback::ui {

/// A form for one edit. It stays open, and says why, if the edit is refused. It deletes itself.
class EditDialog : public QDialog {
public:
    using Change = std::function<void(setup::Revision&)>;

    EditDialog(SetupDesk& desk, const QString& title, QString undoText);

    [[nodiscard]] QFormLayout& form() const { return *form_; }
    void setChange(Change change) { change_ = std::move(change); }
    /// Shows a message under the form.
    void tell(const QString& text, bool isFault = false);
    void accept() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    SetupDesk& desk_;
    QString undoText_;
    Change change_;
    QFormLayout* form_;
    QLabel* message_;
};

struct StationQuestion {
    QString title;
    QString explanation;
    StationPath suggestion;
    QString undoText;
};

void askForStations(SetupDesk& desk, const StationQuestion& question,
                    const std::function<void(setup::Revision&, const StationPath&)>& change);

}  // namespace turnback::ui
