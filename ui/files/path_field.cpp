#include "ui/files/path_field.h"

#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

#include "ui/common/file_dialogs.h"
#include "ui/common/widgets.h"

namespace turnback::ui {

QLineEdit* addPathField(QFormLayout& form, const QString& label, const QString& filter, bool mayBeFolder) {
    auto* path = new QLineEdit;
    path->setObjectName(label);
    path->setMinimumWidth(300);
    auto* row = new QHBoxLayout;
    row->addWidget(path, 1);
    const auto fillIn = [path](const QString& chosen) { path->setText(chosen); };
    const auto addButton = [&](const QString& text, const std::function<void()>& choose) {
        QPushButton* button = makeButton(text, path, choose);
        button->setAutoDefault(false);
        row->addWidget(button);
    };
    addButton("File…", [=] { chooseFile(path->window(), label, filter, fillIn); });
    if (mayBeFolder) addButton("Folder…", [=] { chooseFolder(path->window(), label, fillIn); });
    auto* caption = new QLabel("&" + label);
    caption->setBuddy(path);
    form.addRow(caption, row);
    return path;
}

}  // namespace turnback::ui
