#include "tests/support/window_driver.h"

#include <QAbstractButton>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSpinBox>

#include "ui/dispatch/disruption_dialog.h"
#include "ui/map/map_view.h"

namespace turnback::test {
namespace {

QString bare(QString text) {
    return text.remove('&').remove(QChar(0x2026));
}

}  // namespace

WindowDriver::WindowDriver() {
    window.show();
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window)) throw std::runtime_error("the window did not show");
}

void WindowDriver::isolate() {
    static const TempFolder home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"}) qputenv(variable, (home / variable).c_str());
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QApplication::setOrganizationName("Turnback");
    QApplication::setApplicationName("Turnback");
    QApplication::setStyle("Fusion");
}

void WindowDriver::waitFor(const std::function<bool()>& condition, const char* what) {
    constexpr int kPatienceMilliseconds = 120'000;
    if (!QTest::qWaitFor(condition, kPatienceMilliseconds)) qFatal("Waited in vain for %s", what);
}

void WindowDriver::settle() {
    QTest::qWait(1);
    waitFor(
        [&] {
            return !window.files().isBusy() && !workbench.searcher.isRunning() &&
                   !workbench.selection.isReportPending();
        },
        "the window to settle");
}

void WindowDriver::open(const std::filesystem::path& path) {
    window.open(QString::fromStdString(path));
    settle();
}

QAction& WindowDriver::action(const QString& text) {
    for (QAction* candidate : window.findChildren<QAction*>()) {
        if (bare(candidate->text()) == text) return *candidate;
    }
    qFatal("There is no action %s", qPrintable(text));
}

void WindowDriver::trigger(const QString& text) {
    waitFor([&] { return action(text).isEnabled(); }, qPrintable(text));
    action(text).trigger();
}

void WindowDriver::press(const QString& buttonText) {
    QAbstractButton* found = nullptr;
    waitFor(
        [&] {
            const QWidget* scope =
                QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget() : &window;
            for (QAbstractButton* button : scope->findChildren<QAbstractButton*>()) {
                if (bare(button->text()) == buttonText && button->isVisible() && button->isEnabled()) found = button;
            }
            return found != nullptr;
        },
        qPrintable(buttonText));
    QTest::mouseClick(found, Qt::LeftButton, {}, {10, found->height() / 2});
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void WindowDriver::type(QWidget& field, const QString& text) {
    field.setFocus();
    QTest::keySequence(&field, QKeySequence::SelectAll);
    QTest::keyClicks(&field, text);
}

void WindowDriver::click(QWidget& widget, QPointF at) {
    QTest::mouseClick(&widget, Qt::LeftButton, {}, at.toPoint());
}

void WindowDriver::drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(&widget, Qt::LeftButton, modifiers, from.toPoint());
    for (const QPointF step : {(from + to) / 2, to}) {
        QMouseEvent move(QEvent::MouseMove, step, widget.mapToGlobal(step), Qt::NoButton, Qt::LeftButton, modifiers);
        QApplication::sendEvent(&widget, &move);
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, modifiers, to.toPoint());
}

void WindowDriver::chooseFile(const std::string& path) {
    auto* name = dialog<QFileDialog>().findChild<QLineEdit*>("fileNameEdit");
    name->setText(QString::fromStdString(path));
    QTest::keyClick(name, Qt::Key_Return);
    QTest::qWait(1);
}

QString WindowDriver::readMessage() {
    QString text = dialog<QMessageBox>().text();
    press("OK");
    return text;
}

void WindowDriver::block(const char* from, const char* to, const QString& start, const QString& end) {
    auto& map = find<ui::MapView>();
    click(map, (map.pointOf(station(from)) + map.pointOf(station(to))) / 2);
    const auto& form = dialog<ui::DisruptionDialog>();
    type(*form.findChild<QSpinBox*>("From"), start);
    type(*form.findChild<QSpinBox*>("Until"), end);
    press("Find plans");
}

}  // namespace turnback::test
