#include "tests/support/window_driver.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSpinBox>
#include <QTabBar>
#include <QTabWidget>
#include <QTableView>

#include "ui/blocks/block_desk.h"
#include "ui/common/table_export.h"
#include "ui/diagram/diagram_view.h"
#include "ui/dispatch/compare_panel.h"
#include "ui/dispatch/disruption_dialog.h"
#include "ui/files/export_menu.h"
#include "ui/map/map_view.h"
#include "ui/passengers/flow_desk.h"
#include "ui/playbook/playbook_desk.h"
#include "ui/replay/decision_window.h"
#include "ui/stock/stock_desk.h"
#include "ui/strips/strip_view.h"

namespace turnback::test {
namespace {

QString bare(QString text) {
    return text.remove('&').remove(QChar(0x2026));
}

}  // namespace

WindowDriver::WindowDriver() {
    // The platform without a screen claims a small one, to which a remembered size would be cut.
    window.resize(1366, 768);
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
}

void WindowDriver::waitFor(const std::function<bool()>& condition, const char* what) {
    constexpr int kPatienceMilliseconds = 120'000;
    if (!QTest::qWaitFor(condition, kPatienceMilliseconds)) qFatal("Waited in vain for %s", what);
}

int WindowDriver::reachOf(const QObject* object) {
    const auto* widget = qobject_cast<const QWidget*>(object);
    if (widget == nullptr || !widget->isVisible()) return 0;
    return widget->window() == QApplication::activeModalWidget() ? 2 : 1;
}

void WindowDriver::settle() {
    QTest::qWait(1);
    waitFor(
        [&] {
            const auto isAtRest = [](const ui::Workbench& bench) {
                return !bench.searcher.isRunning() && !bench.selection.isReportPending() && !bench.plans.isScoring() &&
                       !bench.editor.isResolving();
            };
            auto* decision = window.findChild<ui::DecisionWindow*>();
            return isAtRest(workbench) && (decision == nullptr || isAtRest(decision->workbench())) &&
                   !window.files().isBusy() && !window.findChild<ui::ComparePanel*>()->isComparing() &&
                   !window.findChild<ui::ExportMenu*>()->isBusy() && !window.findChild<ui::FlowDesk*>()->isWorking() &&
                   !window.findChild<ui::StockDesk*>()->isWorking() &&
                   !window.findChild<ui::BlockDesk*>()->isWorking() &&
                   !window.findChild<ui::PlaybookDesk*>()->isWorking() &&
                   std::ranges::none_of(window.findChildren<ui::BackgroundJob*>(), &ui::BackgroundJob::isRunning);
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
    // The specialists' workspaces are in the menu of the button "More".
    if (QStringList{"Stock", "Blocks", "Set-up"}.contains(buttonText)) return trigger(buttonText);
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
    QTest::keyClick(form.findChild<QSpinBox*>("Until"), Qt::Key_Return);
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

QPointF WindowDriver::pointOn(const std::string& train, const char* at) {
    const std::vector<Call>& calls = report().situation->findRunning(*report().plan, train)->calls;
    const Call& call = *std::ranges::find(calls, station(at), &Call::station);
    const auto& diagram = find<ui::DiagramView>();
    const QPointF here = diagram.pointOf(call.station, call.departure).value();
    const std::optional<QPointF> next =
        &call == &calls.back() ? std::nullopt : diagram.pointOf((&call + 1)->station, (&call + 1)->arrival);
    return next ? here * 0.8 + *next * 0.2 : here;
}

void WindowDriver::dragTrain(const std::string& train, const char* at, int minutesLater) {
    auto& diagram = find<ui::DiagramView>();
    const QPointF by =
        *diagram.pointOf(station(at), Time(minutes(minutesLater))) - *diagram.pointOf(station(at), Time());
    drag(diagram, pointOn(train, at), pointOn(train, at) + by);
}

void WindowDriver::chooseInMenu(QWidget& widget, QPointF at, const QStringList& entries) {
    QContextMenuEvent rightClick(QContextMenuEvent::Mouse, at.toPoint(), widget.mapToGlobal(at.toPoint()));
    QApplication::sendEvent(&widget, &rightClick);
    chooseInOpenMenu(entries);
}

void WindowDriver::chooseInOpenMenu(const QStringList& entries) {
    for (const QString& entry : entries) {
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        const QList<QAction*> actions = menu != nullptr ? menu->actions() : QList<QAction*>();
        const auto found = std::find_if(actions.begin(), actions.end(),
                                        [&](const QAction* a) { return bare(a->text()) == entry && a->isEnabled(); });
        if (found == actions.end()) qFatal("The menu does not offer %s", qPrintable(entry));
        menu->setActiveAction(*found);
        if ((*found)->menu() == nullptr || !(*found)->menu()->isVisible()) QTest::keyClick(menu, Qt::Key_Return);
    }
    settle();
}

QPointF WindowDriver::pointOnStrip(const QString& line, const char* at) {
    const ui::Strip* strip = find<ui::StripView>().find(line);
    if (strip == nullptr || !strip->xOf(station(at))) qFatal("No strip of %s shows %s", qPrintable(line), at);
    return {*strip->xOf(station(at)), strip->y};
}

void WindowDriver::dragTurningPoint(const QString& line, const char* from, const char* to) {
    drag(find<ui::StripView>(), pointOnStrip(line, from), pointOnStrip(line, to));
    settle();
}

void WindowDriver::chooseForTrain(const std::string& train, const char* at, const QStringList& entries) {
    chooseInMenu(find<ui::DiagramView>(), pointOn(train, at), entries);
}

void WindowDriver::showTab(const QString& title) {
    for (QTabBar* bar : window.findChildren<QTabBar*>()) {
        for (int tab = 0; bar->isVisible() && tab < bar->count(); ++tab) {
            if (!bar->tabText(tab).startsWith(title)) continue;
            click(*bar, bar->tabRect(tab).center());
            return settle();
        }
    }
    qFatal("There is no tab %s", qPrintable(title));
}

void WindowDriver::choose(const QString& box, const QString& text) {
    auto& choice = find<QComboBox>(box);
    const int index = choice.findText(text, Qt::MatchContains | Qt::MatchCaseSensitive);
    if (index < 0 || !choice.isVisible() || !choice.isEnabled())
        qFatal("%s does not offer %s", qPrintable(box), qPrintable(text));
    choice.setCurrentIndex(index);
    Q_EMIT choice.activated(index);
    settle();
}

void WindowDriver::clickRow(const QString& table, int row) {
    auto& view = find<QTableView>(table);
    view.scrollTo(view.model()->index(row, 0));
    click(*view.viewport(), view.visualRect(view.model()->index(row, 0)).center());
    settle();
}

QString WindowDriver::table(const QString& name) {
    return ui::tableText(*find<QTableView>(name).model(), ',');
}

}  // namespace turnback::test
