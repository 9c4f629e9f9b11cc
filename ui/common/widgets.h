#pragma once

#include <functional>

#include <QFrame>
#include <QLabel>

class QComboBox;
class QDialog;
class QListWidget;
class QMainWindow;
class QToolBar;
class QPushButton;
class QSplitter;
class QHBoxLayout;
class QVBoxLayout;

namespace turnback::ui {

/// A titled box of the workspace, with room for small controls beside the title.
class Panel : public QFrame {
public:
    explicit Panel(const QString& title, QWidget* parent = nullptr);

    /// Shows the widget, such as a row of tabs, in the place of the title.
    void replaceTitle(QWidget* title);
    void addControl(QWidget* control, int stretch = 0);
    /// Adds a button for the action, and returns it.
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

/// Makes a named combo box that is about `letters` wide, however long its entries are.
QComboBox* makeChoice(const QString& name, int letters);

QPushButton* makeButton(const QString& text, const QObject* receiver, const std::function<void()>& action);

/// Makes a named list whose entries wrap.
QListWidget* makeSentenceList(const QString& name);

/// Adds the window's one fixed tool bar.
QToolBar* addFixedToolBar(QMainWindow& window);

/// Makes a splitter. `saveLayout` remembers its position under `name`.
QSplitter* split(Qt::Orientation orientation, const QString& name, QWidget* first, QWidget* second,
                 const QList<int>& sizes);
/// Fills the parent from top to bottom, each widget with its stretch.
void stackIn(QWidget& parent, std::initializer_list<std::pair<QWidget*, int>> widgets);
/// Puts small controls side by side. An `ElidedLabel` among them takes the room that is left.
QWidget* rowOf(std::initializer_list<QWidget*> controls);
/// Puts the widget in a frame like a `Panel`'s, but without a title.
QFrame* framed(QWidget* body);

/// Makes a label that wraps its text, and never takes it for mark-up.
QLabel* plainLabel(const QString& text, QWidget* parent = nullptr);

/// Neither of these two blocks or runs a nested event loop. The dialog deletes itself when it is closed.
void openDialog(QDialog* dialog);
void showMessage(QWidget* parent, const QString& title, const QString& text, bool isError = true);
/// Runs the work, and shows any exception that it throws in a message box.
void attemptOrTell(QWidget* parent, const QString& title, const std::function<void()>& work);

/// How long a remark stays in a status bar.
inline constexpr int kRemarkMilliseconds = 6000;

/// Call this in the destructor of a widget whose children refer to its members. Qt would otherwise delete the children
/// only after those members are gone.
void deleteChildren(QObject& parent);

}  // namespace turnback::ui
