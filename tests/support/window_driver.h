#pragma once

#include <QDialog>
#include <QTest>

#include "tests/support/fixtures.h"
#include "ui/main_window.h"

namespace turnback::test {

/// Works the real window as a user does: by mouse, keys, menus and dialogs. Whatever it cannot find or wait for
/// ends the test program.
class WindowDriver {
public:
    WindowDriver();

    /// Keeps the window's settings and recovery files out of the user's own. Call it first in a test program.
    static void isolate();

    ui::MainWindow window;
    ui::Workbench& workbench = window.workbench();

    static void waitFor(const std::function<bool()>& condition, const char* what);
    /// Waits until all work in the background has ended.
    void settle();
    void open(const std::filesystem::path& path);

    /// Waits for a widget of this type in the window or its dialogs, with this object name if one is given. If there
    /// are several, it prefers one that the user can reach.
    template <class Widget>
    Widget& find(const QString& name = {}) {
        Widget* widget = nullptr;
        const auto look = [&] {
            const QList<Widget*> all = window.findChildren<Widget*>(name);
            return all.isEmpty() ? nullptr : std::ranges::max(all, {}, reachOf);
        };
        waitFor([&] { return (widget = look()) != nullptr; }, qPrintable(Widget::staticMetaObject.className() + name));
        return *widget;
    }
    /// Waits until a dialog of this kind is showing.
    template <class Dialog = QDialog>
    Dialog& dialog() {
        Dialog* shown = nullptr;
        waitFor([&] { return (shown = qobject_cast<Dialog*>(QApplication::activeModalWidget())) != nullptr; },
                Dialog::staticMetaObject.className());
        return *shown;
    }

    /// Finds an action by its text, which is given without ampersands and without an ellipsis.
    QAction& action(const QString& text);
    void trigger(const QString& text);
    void press(const QString& buttonText);
    static void type(QWidget& field, const QString& text);
    static void click(QWidget& widget, QPointF at);
    static void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});
    void chooseFile(const std::string& path);
    /// Waits for a message box, dismisses it, and returns its text.
    QString readMessage();

    [[nodiscard]] StationId station(const char* code) const {
        return workbench.document.scenario().network.findStation(code).value();
    }
    /// Clicks the link on the map, and fills in the dialog.
    void block(const char* from, const char* to, const QString& start, const QString& end);
    /// Returns a point on the train's line in the diagram, just after it leaves the station `at`.
    QPointF pointOn(const std::string& train, const char* at);
    void dragTrain(const std::string& train, const char* at, int minutesLater);
    /// Right-clicks, and follows the entries through the menu that opens.
    void chooseInMenu(QWidget& widget, QPointF at, const QStringList& entries);
    void chooseInOpenMenu(const QStringList& entries);
    /// The place of a station on a line's strip, in the concept.
    QPointF pointOnStrip(const QString& line, const char* at);
    void dragTurningPoint(const QString& line, const char* from, const char* to);
    void chooseForTrain(const std::string& train, const char* at, const QStringList& entries);
    /// Clicks the visible tab whose title begins with this text.
    void showTab(const QString& title);
    /// Picks the first entry of the combo box that contains the text, and lets the window settle.
    void choose(const QString& box, const QString& text);
    void clickRow(const QString& table, int row);
    /// Returns the content of the named table as CSV.
    QString table(const QString& name);

    [[nodiscard]] const PlanReport& report() const { return *workbench.selection.report(); }
    [[nodiscard]] QString words() const { return QString::fromStdString(wordsOf(*report().situation, *report().plan)); }

private:
    /// Rates how reachable a widget is: 2 in the open modal dialog, 1 if it is visible elsewhere, and 0 if it is
    /// hidden.
    static int reachOf(const QObject* object);
};

}  // namespace turnback::test
