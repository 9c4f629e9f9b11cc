#include "ui/common/canvas.h"

#include <cmath>

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "ui/common/text.h"

namespace turnback::ui {

Canvas::Canvas(const QString& name, QWidget* parent) : QWidget(parent) {
    setObjectName(name);
    setAccessibleName(name);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(120, 70);
}

void Canvas::drag(QPointF /*start*/, QPointF from, QPointF to) {
    pan(to - from);
}

void Canvas::abandonDrag() {
    pressedAt_.reset();
    draggedTo_.reset();
    update();
}

bool Canvas::event(QEvent* event) {
    if (event->type() == QEvent::Leave) hover({-1000, -1000});
    const auto* help = event->type() == QEvent::ToolTip ? dynamic_cast<QHelpEvent*>(event) : nullptr;
    if (help == nullptr) return QWidget::event(event);
    const QString tip = tipAt(help->pos());
    QToolTip::showText(help->globalPos(), tip.isEmpty() ? tip : plainToolTip(tip), this);
    return true;
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), theme.paper);
    paint(painter, theme);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        painter.setPen(QPen(theme.accent, 1, Qt::DotLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(rect().adjusted(1, 1, -2, -2));
    }
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    abandonDrag();
    if (event->button() == Qt::LeftButton) pressedAt_ = event->position();
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    constexpr double kLeastDrag = 4;
    // A menu or a dialog may have taken the release.
    if (pressedAt_ && !event->buttons().testFlag(Qt::LeftButton)) abandonDrag();
    if (!pressedAt_) return hover(event->position());
    if (!draggedTo_ && (event->position() - *pressedAt_).manhattanLength() < kLeastDrag) return;
    drag(*pressedAt_, draggedTo_.value_or(*pressedAt_), event->position());
    draggedTo_ = event->position();
    update();
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !pressedAt_) return;
    const QPointF start = *std::exchange(pressedAt_, std::nullopt);
    if (std::exchange(draggedTo_, std::nullopt)) {
        drop(start, event->position());
    } else {
        click(start);
    }
    update();
}

void Canvas::wheelEvent(QWheelEvent* event) {
    pan(QPointF(event->angleDelta().x() / 3.0, 0));
    zoom(event->position(), std::pow(1.25, event->angleDelta().y() / 120.0), event->modifiers());
    update();
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    constexpr double kStep = 40;
    switch (event->key()) {
        case Qt::Key_Left:
            pan({kStep, 0});
            break;
        case Qt::Key_Right:
            pan({-kStep, 0});
            break;
        case Qt::Key_Up:
            pan({0, kStep});
            break;
        case Qt::Key_Down:
            pan({0, -kStep});
            break;
        case Qt::Key_Plus:
        case Qt::Key_Equal:
            zoom(rect().center(), 1.25, {});
            break;
        case Qt::Key_Minus:
            zoom(rect().center(), 0.8, {});
            break;
        case Qt::Key_Home:
            resetView();
            break;
        default:
            return QWidget::keyPressEvent(event);
    }
    update();
}

}  // namespace turnback::ui
