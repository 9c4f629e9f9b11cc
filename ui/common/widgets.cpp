#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QListWidget>
#include <QMainWindow>
#include <QMessageBox>
#include <QPainter>
#include <QPushButton>
#include <QSplitter>
#include <QToolBar>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace turnback::ui {
namespace {

void styleAsPanel(QFrame& frame) {
    frame.setFrameShape(QFrame::StyledPanel);
    frame.setBackgroundRole(QPalette::Base);
    frame.setAutoFillBackground(true);
}

}  // namespace

Panel::Panel(const QString& title, QWidget* parent)
    : QFrame(parent), header_(new QHBoxLayout), layout_(new QVBoxLayout(this)) {
    styleAsPanel(*this);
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

void Panel::replaceTitle(QWidget* title) {
    delete header_->itemAt(0)->widget();
    header_->insertWidget(0, title);
}

void Panel::addControl(QWidget* control, int stretch) {
    header_->addWidget(control, stretch);
}

QWidget* Panel::addControl(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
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
    painter.setPen(font().bold() ? Theme::of(palette()).ink : Theme::of(palette()).softInk);
    painter.drawText(contentsRect(), static_cast<int>(alignment()),
                     fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
}

QComboBox* makeChoice(const QString& name, int letters) {
    auto* choice = new QComboBox;
    choice->setObjectName(name);
    choice->setAccessibleName(name);
    choice->setToolTip(name);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice->setMinimumContentsLength(letters);
    return choice;
}

QPushButton* makeButton(const QString& text, const QObject* receiver, const std::function<void()>& action) {
    auto* button = new QPushButton(text);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, receiver, action);
    return button;
}

QListWidget* makeSentenceList(const QString& name) {
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setAccessibleName(name);
    list->setWordWrap(true);
    list->setSpacing(2);
    list->setFrameShape(QFrame::NoFrame);
    list->setResizeMode(QListView::Adjust);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list->setMinimumHeight(2 * list->fontMetrics().height());
    return list;
}

QToolBar* addFixedToolBar(QMainWindow& window) {
    QToolBar* toolBar = window.addToolBar("Dispatch");
    toolBar->setMovable(false);
    toolBar->toggleViewAction()->setVisible(false);
    toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    toolBar->setIconSize({16, 16});
    return toolBar;
}

QSplitter* split(Qt::Orientation orientation, const QString& name, QWidget* first, QWidget* second,
                 const QList<int>& sizes) {
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setSizes(sizes);
    return splitter;
}

void stackIn(QWidget& parent, std::initializer_list<std::pair<QWidget*, int>> widgets) {
    auto* layout = new QVBoxLayout(&parent);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    for (const auto& [widget, stretch] : widgets) {
        if (stretch > 0) widget->setSizePolicy(widget->sizePolicy().horizontalPolicy(), QSizePolicy::Ignored);
        layout->addWidget(widget, stretch);
    }
}

QWidget* rowOf(std::initializer_list<QWidget*> controls) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(8, 4, 6, 2);
    for (QWidget* control : controls)
        layout->addWidget(control, dynamic_cast<ElidedLabel*>(control) != nullptr ? 1 : 0);
    layout->addStretch();
    return row;
}

QFrame* framed(QWidget* body) {
    auto* frame = new QFrame;
    styleAsPanel(*frame);
    stackIn(*frame, {{body, 1}});
    return frame;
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

void attemptOrTell(QWidget* parent, const QString& title, const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        showMessage(parent, title, qt(error.what()));
    }
}

void deleteChildren(QObject& parent) {
    while (!parent.children().isEmpty()) delete parent.children().constLast();
}

}  // namespace turnback::ui
