#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

#include "tests/support/window_driver.h"

namespace turnback::test {

using namespace ui;

class OrdersTest : public QObject {
    Q_OBJECT

    /// Opens the railway with two lines, and gives these orders.
    static void openWith(WindowDriver& user, const std::string& rows) {
        user.workbench.searcher.options.iterations = 60;
        user.open(TempFolder(twoLines()).path());
        user.workbench.editor.giveOrders("give orders", conceptIn(user.workbench.document.scenario(), rows));
        user.settle();
        user.showTab("Orders");
    }

    static QString ordersOf(const WindowDriver& user) {
        return QString::fromStdString(sentencesOf(*user.report().situation, user.report().plan->madeFrom.value()));
    }

    static void clickOrder(WindowDriver& user, int row) {
        auto& list = user.find<QListWidget>("Orders");
        WindowDriver::click(*list.viewport(), list.visualItemRect(list.item(row)).center());
        user.settle();
    }

private Q_SLOTS:
    void initTestCase() { WindowDriver::isolate(); }

    void anOrderIsGivenAsASentenceAndCanBeLifted() {
        WindowDriver user;
        openWith(user, "turn,,C\nturn,,D\n");
        user.press("Add order");
        user.dialog();
        user.choose("Order", "Run buses");
        user.choose("Station", "Cully");
        QVERIFY(user.find<QLabel>("Sentence").text().startsWith("This order cannot be given yet"));
        user.choose("To", "Disen");
        QCOMPARE(user.find<QLabel>("Sentence").text(), "Run 2 buses between Cully and Disen from 07:35.");
        user.press("Give the order");
        user.settle();
        QVERIFY(ordersOf(user).endsWith("Run 2 buses between Cully and Disen from 07:35\n"));
        QVERIFY(user.report().isRunnable() && std::ranges::any_of(user.report().plan->trains, &Train::isBus));

        clickOrder(user, 2);
        user.press("Lift");
        user.settle();
        QCOMPARE(ordersOf(user), "Turn all trains at Cully\nTurn all trains at Disen\n");
    }

    void anOrderSaysWhatItIsWorthBesideItsAlternatives() {
        WindowDriver user;
        openWith(user, "turn,,C\nturn,,D\n");
        clickOrder(user, 0);
        const auto& worth = user.find<QListWidget>("Worth of the order");
        QVERIFY(worth.item(0)->text().startsWith("Without it: passengers "));
        QCOMPARE(worth.findItems("Turn all trains at Brig: passengers +", Qt::MatchStartsWith).size(), 1);
    }

    void aLockedOrderIsInEveryPlanOfTheNextSearch() {
        WindowDriver user;
        openWith(user, "turn,L,B\nturn,,C\nturn,,D\n");
        clickOrder(user, 0);
        user.press("Lock order");
        const detail::Order locked = user.workbench.document.desk().lockedOrders.at(0);
        user.trigger("Find plans");
        user.settle();
        const Front& front = user.workbench.searcher.result()->front;
        QVERIFY(!front.empty());
        for (const auto& found : front) QVERIFY(found->plan.madeFrom.value().has(locked));
    }
};

}  // namespace turnback::test

QTEST_MAIN(turnback::test::OrdersTest)
#include "orders_test.moc"
