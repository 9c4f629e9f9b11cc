#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QMessageBox>
#include <QPainter>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace turnback::ui {

Panel::Panel(const QString& title, QWidget* parent)
    : QFrame(parent), header_(new QHBoxLayout), layout_(new QVBoxLayout(this)) {
    setFrameShape(QFrame::StyledPanel);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setAccessibleName(title);
    auto* label = new QLabel(title);
    label->setFont(scaledFont(font(), 1, true));
    header_->setContentsMargins(8, 4, 6, 2);
    header_->setSpacing(6);
    header_->addWidget(label);
    layout_->setContentsMargins(0, 0, 0, 0);
    layout_->setSpacing(0);
    layout_->addLayout(header_);
}

void Panel::addControl(QWidget* control, int stretch) {
    header_->addWidget(control, stretch);
}

QWidget* Panel::addControl(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    addControl(button);
    return button;
}

void Panel::addBody(QWidget* body, int stretch) {
    layout_->addWidget(body, stretch);
}

ElidedLabel::ElidedLabel(const QString& text, QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setFullText(text);
}

void ElidedLabel::setFullText(const QString& text) {
    setText(text);
    setToolTip(text.isEmpty() ? QString() : plainToolTip(text));
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(Theme::of(palette()).softInk);
    painter.drawText(contentsRect(), static_cast<int>(alignment()),
                     fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
}

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(text, parent);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

void openDialog(QDialog* dialog) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void showMessage(QWidget* parent, const QString& title, const QString& text, bool isError) {
    auto* box = new QMessageBox(isError ? QMessageBox::Warning : QMessageBox::Information, title, text, QMessageBox::Ok,
                                parent);
    box->setTextFormat(Qt::PlainText);
    openDialog(box);
}

}  // namespace turnback::ui
