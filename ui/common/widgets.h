#pragma once

#include <functional>

#include <QFrame>
#include <QLabel>

class QComboBox;
class QDialog;
class QPushButton;
class QSplitter;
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

/// A named combo box with room for about so many letters, however long its entries.
QComboBox* makeChoice(const QString& name, int letters);

QPushButton* makeButton(const QString& text, const QObject* receiver, const std::function<void()>& action);

/// Its name is what its position is remembered under.
QSplitter* split(Qt::Orientation orientation, const QString& name, QWidget* first, QWidget* second,
                 const QList<int>& sizes);
/// Fills the parent from top to bottom, each widget with its stretch.
void stackIn(QWidget& parent, std::initializer_list<std::pair<QWidget*, int>> widgets);
/// Small controls side by side. An `ElidedLabel` takes the room that is left.
QWidget* rowOf(std::initializer_list<QWidget*> controls);
/// In a panel's box, without a title.
QFrame* framed(QWidget* body);

/// Wraps, and never takes its text for mark-up.
QLabel* plainLabel(const QString& text, QWidget* parent = nullptr);

/// Neither blocks: no nested event loop runs while they are open. The dialog deletes itself.
void openDialog(QDialog* dialog);
void showMessage(QWidget* parent, const QString& title, const QString& text, bool isError = true);
/// Shows what the work throws as a message.
void attemptOrTell(QWidget* parent, const QString& title, const std::function<void()>& work);

/// How long a remark stays in a status bar.
inline constexpr int kRemarkMilliseconds = 6000;

/// For the destructor of a widget whose children refer to its members, which would otherwise go first.
void deleteChildren(QObject& parent);

}  // namespace turnback::ui
