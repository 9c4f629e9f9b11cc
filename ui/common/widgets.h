#pragma once

#include <QFrame>
#include <QLabel>

class QDialog;
class QHBoxLayout;
class QVBoxLayout;

namespace turnback::ui {

/// A titled box of the workspace, with room for small controls beside the title.
class Panel : public QFrame {
public:
    explicit Panel(const QString& title, QWidget* parent = nullptr);

    void addControl(QWidget* control, int stretch = 0);
    /// Returns the action's button.
    QWidget* addControl(QAction* action);
    void addBody(QWidget* body, int stretch = 1);

private:
    QHBoxLayout* header_;
    QVBoxLayout* layout_;
};

/// One line of secondary text that is cut short with an ellipsis rather than widening its window.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(const QString& text = {}, QWidget* parent = nullptr);
    void setFullText(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// Wraps, and never takes its text for mark-up.
QLabel* plainLabel(const QString& text, QWidget* parent = nullptr);

/// Neither blocks: no nested event loop runs while they are open. The dialog deletes itself.
void openDialog(QDialog* dialog);
void showMessage(QWidget* parent, const QString& title, const QString& text, bool isError = true);

}  // namespace turnback::ui
