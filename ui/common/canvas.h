#pragma once

#include <optional>

#include <QWidget>

#include "ui/common/theme.h"

namespace turnback::ui {

/// A painted view. It turns the mouse and the keyboard into clicks, drags, pans and zooms, the same in every view.
class Canvas : public QWidget {
public:
    explicit Canvas(const QString& name, QWidget* parent = nullptr);

protected:
    virtual void paint(QPainter& painter, const Theme& theme) = 0;
    virtual void click(QPointF /*at*/) {}
    /// Called for every step of a drag. By default it pans.
    virtual void drag(QPointF start, QPointF from, QPointF to);
    virtual void drop(QPointF /*start*/, QPointF /*end*/) {}
    /// Forgets a drag without acting on it.
    virtual void abandonDrag();
    virtual void hover(QPointF /*at*/) {}
    virtual void pan(QPointF /*by*/) {}
    virtual void zoom(QPointF /*centre*/, double /*factor*/, Qt::KeyboardModifiers /*modifiers*/) {}
    virtual void resetView() {}
    /// Returns the tool tip for this point as plain text, or an empty string for none.
    [[nodiscard]] virtual QString tipAt(QPointF /*at*/) const { return {}; }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::optional<QPointF> pressedAt_;
    std::optional<QPointF> draggedTo_;
};

}  // namespace turnback::ui
