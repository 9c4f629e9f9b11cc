#include "ui/dispatch/order_pane.h"

#include <QListWidget>
#include <QPushButton>

#include "engine/orders/sentences.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/dispatch/order_dialog.h"

namespace turnback::ui {

OrderPane::OrderPane(Workbench& workbench, QWidget* parent)
    : QWidget(parent),
      workbench_(workbench),
      list_(makeSentenceList("Orders")),
      worth_(makeSentenceList("Worth of the order")),
      remarks_(plainLabel({})),
      change_(makeButton("Change…", this,
                         [this] {
                             OrderDialog::change(workbench_, *orders(), static_cast<std::size_t>(list_->currentRow()),
                                                 window());
                         })),
      remove_(makeButton("Lift", this, [this] { replaceChosen("lift order", std::nullopt); })),
      lock_(makeButton("Lock order", this, [this] {
          workbench_.editor.setLocked(orders()->orders.at(static_cast<std::size_t>(list_->currentRow())),
                                      lock_->isChecked());
      })) {
    for (BackgroundJob* job : {worthJob_, outlookJob_}) job->setParent(this);
    remarks_->setObjectName("Outlook");
    remarks_->setFont(scaledFont(font(), 0.9));
    remarks_->setContentsMargins(8, 0, 4, 0);
    worth_->setFont(remarks_->font());
    worth_->setToolTip("How the figures would change. Double-click a line to take it.");
    worth_->setAlternatingRowColors(true);
    lock_->setCheckable(true);
    lock_->setToolTip("Keep this order in every search");
    QPushButton* add = makeButton("Add order…", this, [this] { OrderDialog::add(workbench_, window()); });
    stackIn(*this,
            {{list_, 3}, {worth_, 3}, {remarks_, 0}, {rowOf({add, change_, remove_, lock_, new ElidedLabel}), 0}});

    connect(list_, &QListWidget::currentRowChanged, this, &OrderPane::choose);
    connect(list_, &QListWidget::itemActivated, change_, &QPushButton::click);
    connect(worth_, &QListWidget::itemActivated, this, [this](const QListWidgetItem* item) {
        if (const auto row = static_cast<std::size_t>(worth_->row(item)); row < variants_.size())
            replaceChosen("change order", variants_[row].order);
    });
    connect(&workbench.selection, &Selection::reportChanged, this, &OrderPane::showReport);
    connect(&workbench.searcher, &Searcher::runningChanged, this, [this] {
        if (!workbench_.searcher.isRunning() && report_) showReport();
    });
    connect(&workbench.document, &Document::changed, add, [this, add] {
        add->setEnabled(workbench_.document.isOpen() && !workbench_.document.scenario().disruptions.empty());
    });
    choose(-1);
}

// The jobs use the reporters, so they have to end first.
OrderPane::~OrderPane() {
    deleteChildren(*this);
}

const detail::Concept* OrderPane::orders() const {
    return report_ && report_->plan->madeFrom ? &*report_->plan->madeFrom : nullptr;
}

void OrderPane::showReport() {
    if (std::exchange(report_, workbench_.selection.report()) != report_) {
        list_->setCurrentRow(-1);
        list_->clear();
        const std::optional<detail::Concept>& inForce = report_->situation->inForce().madeFrom;
        for (const detail::Order& order : orders() != nullptr ? orders()->orders : std::vector<detail::Order>()) {
            const bool isNew = inForce && !inForce->has(order);
            list_->addItem(
                QString("%1. %2%3")
                    .arg(list_->count() + 1)
                    .arg(isNew ? "New: " : "", qt(detail::sentenceOf(*report_->situation, *orders(), order))));
            list_->item(list_->count() - 1)->setFont(scaledFont(font(), 1, isNew));
        }
    }
    showRemarks(report_->plan->otherEnds);
    const bool needsOutlook = orders() != nullptr && report_->score && report_->plan->otherEnds.empty() &&
                              report_->situation->allClear() > report_->situation->now();
    if (!needsOutlook || workbench_.searcher.isRunning()) return outlookJob_->cancel();
    outlookJob_->start(
        [this, report = report_, seed = workbench_.searcher.seed()](const auto&) {
            return detail::outlookOf(outlookReporter_.reporterFor(report->situation, seed), *report->plan->madeFrom);
        },
        [this](const std::vector<detail::OtherEnd>& outlook) { showRemarks(outlook); });
}

void OrderPane::showRemarks(const std::vector<detail::OtherEnd>& outlook) {
    if (orders() == nullptr)
        return remarks_->setText(
            workbench_.selection.plan()
                ? "This plan was made train by train. Changing a line or adding an order makes a concept of it."
                : "The selected plan's orders appear here.");
    const Situation& situation = *report_->situation;
    QStringList lines;
    const PlanEntry* entry = workbench_.plans.find(report_->plan);
    if (entry != nullptr && std::ranges::count(entry->roles, Role::Balanced) > 0)
        lines << qt(detail::adviceOnWaiting(situation, *orders()));
    const std::vector<std::string> changes = detail::changesFromOrdersInForce(situation, *orders());
    if (situation.inForce().madeFrom && changes.empty()) lines << "The orders in force stay as they are.";
    for (const std::string& change : changes) {
        if (change.starts_with("Lift")) lines << qt(detail::withFullStop(change));
    }
    QStringList ends;
    for (const detail::OtherEnd& other : outlook)
        ends << QString("at %1, %2")
                    .arg(clockText(other.end),
                         shownText(Objective::PassengerCost, {other.passengerCost}, report_->normal.objectives));
    if (!ends.empty()) lines << "If the line reopens " + ends.join("; ") + ".";
    if (!report_->setsAtNight.empty()) lines << "Some sets end the day out of place.";
    remarks_->setToolTip(
        plainToolTip(("The other ends are for the same orders, and their hours are against normal service.\n\n" +
                      qt(report_->setsAtNight))
                         .trimmed()));
    if (!situation.inForce().trains.empty()) lines << "Passengers' figures cannot be compared with earlier versions'.";
    lines.removeAll(QString());
    remarks_->setText(lines.join('\n'));
}

void OrderPane::choose(int row) {
    const bool isChosen = row >= 0 && orders() != nullptr;
    for (QPushButton* button : {change_, remove_, lock_}) button->setEnabled(isChosen);
    variants_.clear();
    worth_->clear();
    worth_->setVisible(isChosen && report_->score);
    remarks_->setVisible(worth_->isHidden());
    lock_->setChecked(false);
    if (!isChosen || !report_->score) return worthJob_->cancel();
    const auto position = static_cast<std::size_t>(row);
    const detail::Order& order = orders()->orders.at(position);
    lock_->setChecked(std::ranges::count(workbench_.document.desk().lockedOrders, order) > 0);
    workbench_.selection.focusOn(order.train, order.station, std::nullopt);
    worth_->addItem("Working out what it is worth…");
    worthJob_->start(
        [this, position, report = report_, seed = workbench_.searcher.seed()](const auto&) {
            return detail::variantsOf(worthReporter_.reporterFor(report->situation, seed), *report->plan->madeFrom,
                                      position);
        },
        [this](std::vector<detail::Variant> variants) { showVariants(std::move(variants)); });
}

void OrderPane::showVariants(std::vector<detail::Variant> variants) {
    variants_ = std::move(variants);
    worth_->clear();
    for (const detail::Variant& variant : variants_) {
        const auto change = [&](Objective objective) {
            return changeText(shownValue(objective, variant.score.objectives, report_->score->objectives));
        };
        worth_->addItem(QString("%1: passengers %2 h, cost %3, deviation %4%5")
                            .arg(variant.order ? qt(detail::sentenceOf(*report_->situation, *orders(), *variant.order))
                                               : "Without it",
                                 change(Objective::PassengerCost), change(Objective::OperatingCost),
                                 change(Objective::Deviation), variant.isThinned ? "; the traffic would lock up" : ""));
    }
    list_->scrollToItem(list_->currentItem());
}

void OrderPane::replaceChosen(const QString& step, const std::optional<detail::Order>& order) {
    workbench_.editor.giveOrders(step,
                                 detail::replaced(*orders(), static_cast<std::size_t>(list_->currentRow()), order));
}

}  // namespace turnback::ui
