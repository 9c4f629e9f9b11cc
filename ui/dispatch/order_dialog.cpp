#include "ui/dispatch/order_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>

#include "engine/orders/line_edits.h"
#include "engine/orders/sentences.h"
#include "engine/orders/shuttles.h"
#include "engine/orders/sides.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace turnback::ui {
namespace {

using OrderKind = detail::Order::Kind;

/// What the form asks for each kind of order. A field without a label does not apply.
struct OrderForm {
    OrderKind kind;
    const char* name;
    const char* station = nullptr;
    const char* count = nullptr;
    const char* minutes = nullptr;
};

constexpr auto kOrderForms = std::to_array<OrderForm>({
    {OrderKind::Turn, "Turn", "At", nullptr, "Leaving late by up to"},
    {OrderKind::End, "End short", "At"},
    {OrderKind::Cancel, "Cancel", "Only on the side of"},
    {OrderKind::Thin, "Run only some trains", "Only on the side of", "One train in"},
    {OrderKind::Divert, "Divert", "Via"},
    {OrderKind::Wait, "Wait for the line", nullptr, nullptr, "For up to"},
    {OrderKind::Share, "Share the remaining track", nullptr, "One train in", "In flights of up to"},
    {OrderKind::Drop, "Cancel trains that lack a set", nullptr, nullptr, "After"},
    {OrderKind::Stop, "Stop additionally", "At"},
    {OrderKind::Reserve, "Use reserves", "At", "Reserves"},
    {OrderKind::Shuttle, "Run a shuttle", "From", "Reserves"},
    {OrderKind::Bus, "Run buses", "From", "Buses"},
});

const OrderForm& formAt(const QComboBox& kinds) {
    return kOrderForms.at(static_cast<std::size_t>(std::max(0, kinds.currentIndex())));
}

bool takesLines(const OrderForm& form) {
    return form.kind != OrderKind::Bus && form.kind != OrderKind::Drop;
}

std::optional<StationId> chosenIn(const QComboBox& stations) {
    const QVariant id = stations.currentData();
    return id.isValid() ? std::optional(StationId(id.toULongLong())) : std::nullopt;
}

}  // namespace

void OrderDialog::add(Workbench& workbench, QWidget* parent, const std::optional<detail::Order>& draft) {
    const Situation& situation = workbench.document.situation();
    const PlanPointer plan = workbench.selection.plan();
    workbench.selection.selectPlan(plan);
    detail::Concept orders = detail::ordersOf(situation, plan ? *plan : situation.inForce());
    orders.orders.push_back(draft.value_or(detail::Order{.station = workbench.selection.station()}));
    const std::size_t position = orders.orders.size() - 1;
    openDialog(new OrderDialog(workbench, std::move(orders), position, parent));
}

void OrderDialog::change(Workbench& workbench, const detail::Concept& orders, std::size_t position, QWidget* parent) {
    if (!orders.orders.at(position).isConstraint()) openDialog(new OrderDialog(workbench, orders, position, parent));
}

OrderDialog::OrderDialog(Workbench& workbench, detail::Concept orders, std::size_t position, QWidget* parent)
    : QDialog(parent),
      workbench_(workbench),
      orders_(std::move(orders)),
      position_(position),
      form_(new QFormLayout(this)),
      kind_(new QComboBox),
      lines_(new QListWidget),
      station_(new QComboBox),
      to_(new QComboBox),
      count_(new QSpinBox),
      minutes_(new QSpinBox),
      stops_(new QCheckBox("Stopping on the way")),
      sentence_(plainLabel({})) {
    setWindowTitle("Give an order");
    for (const auto& [label, field] : std::initializer_list<std::pair<QString, QWidget*>>{{"Order", kind_},
                                                                                          {"Lines", lines_},
                                                                                          {"Station", station_},
                                                                                          {"To", to_},
                                                                                          {"Count", count_},
                                                                                          {"Minutes", minutes_}}) {
        field->setObjectName(label);
        form_->addRow(label, field);
    }
    lines_->setToolTip("With no line ticked, the order is for all trains.");
    count_->setRange(1, 999);
    minutes_->setRange(0, 999);
    minutes_->setSuffix(" min");
    sentence_->setObjectName("Sentence");
    sentence_->setFont(scaledFont(font(), 1, true));
    sentence_->setMinimumSize(360, 3 * fontMetrics().height());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    confirm_ = buttons->addButton("Give the order", QDialogButtonBox::AcceptRole);
    form_->addRow(stops_);
    form_->addRow(sentence_);
    form_->addRow(buttons);
    confirm_->setDefault(true);
    listChoices();
    fillIn(orders_.orders[position_]);

    for (const QComboBox* choice : {kind_, station_, to_})
        connect(choice, &QComboBox::currentIndexChanged, this, &OrderDialog::preview);
    for (const QSpinBox* number : {count_, minutes_})
        connect(number, &QSpinBox::valueChanged, this, &OrderDialog::preview);
    connect(lines_, &QListWidget::itemChanged, this, &OrderDialog::preview);
    connect(stops_, &QCheckBox::toggled, this, &OrderDialog::preview);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        orders_.orders[position_] = entered();
        workbench_.editor.giveOrders("give order", orders_);
        accept();
    });
    preview();
}

// The lines that the disruption hinders come first, and so do the stations where they can turn.
void OrderDialog::listChoices() {
    const Situation& situation = workbench_.document.situation();
    const detail::Sides sides(situation);
    for (const OrderForm& form : kOrderForms) kind_->addItem(form.name);
    std::set<std::string> others;
    for (const Train& train : situation.scenario().trains) others.insert(train.line);
    std::vector<std::string> lines = sides.lines();
    std::ranges::set_difference(others, sides.lines(), std::back_inserter(lines));
    for (const std::string& line : lines) {
        lines_->addItem(qt(line));
        lines_->item(lines_->count() - 1)->setCheckState(Qt::Unchecked);
    }
    std::vector<std::tuple<bool, QString, StationId>> stations;
    for (const StationId id : situation.network().stations().ids()) {
        const auto turnsThere = [&](const detail::Side& side) {
            return std::ranges::count(side.turningStations, id) > 0;
        };
        stations.emplace_back(std::ranges::none_of(sides.all(), turnsThere), qt(situation.network()[id].label()), id);
    }
    std::ranges::sort(stations);
    for (QComboBox* choice : {station_, to_}) {
        choice->addItem("–");
        for (const auto& [isFar, name, id] : stations) choice->addItem(name, qulonglong{id.index()});
    }
}

void OrderDialog::fillIn(const detail::Order& order) {
    const auto choose = [](QComboBox& stations, std::optional<StationId> station) {
        stations.setCurrentIndex(station ? stations.findData(qulonglong{station->index()}) : 0);
    };
    kind_->setCurrentIndex(
        static_cast<int>(std::ranges::find(kOrderForms, order.kind, &OrderForm::kind) - kOrderForms.begin()));
    for (int row = 0; row < lines_->count(); ++row) {
        if (std::ranges::count(order.lines, lines_->item(row)->text().toStdString()) > 0)
            lines_->item(row)->setCheckState(Qt::Checked);
    }
    choose(*station_, order.via.empty() ? order.station : order.via.front());
    choose(*to_, order.to);
    count_->setValue(order.count > 0 ? order.count : 2);
    minutes_->setValue(static_cast<int>(inMinutes(order.span.value_or(detail::kUsualLatenessOfTurn))));
    stops_->setChecked(order.stops);
}

detail::Order OrderDialog::entered() const {
    const OrderForm& form = formAt(*kind_);
    const detail::Order& before = orders_.orders[position_];
    const bool isService = form.kind == OrderKind::Bus || form.kind == OrderKind::Shuttle;
    detail::Order order{.kind = form.kind, .count = form.count != nullptr ? count_->value() : 0};
    for (int row = 0; row < lines_->count() && takesLines(form); ++row) {
        if (lines_->item(row)->checkState() == Qt::Checked)
            order.lines.push_back(lines_->item(row)->text().toStdString());
    }
    // The form has no fields for these, so an order keeps what it had.
    if (order.lines.empty() && !isService && takesLines(form))
        std::tie(order.train, order.pool) = std::tie(before.train, before.pool);
    if (isService) std::tie(order.to, order.from, order.trips) = std::tuple(chosenIn(*to_), before.from, before.trips);
    if (const std::optional<StationId> station = form.station != nullptr ? chosenIn(*station_) : std::nullopt)
        form.kind == OrderKind::Divert ? order.via.push_back(*station) : void(order.station = station);
    order.stops = (form.kind == OrderKind::Bus || form.kind == OrderKind::Divert) && stops_->isChecked();
    const Seconds span = minutes(minutes_->value());
    if (form.minutes != nullptr && (form.kind != OrderKind::Turn || span != detail::kUsualLatenessOfTurn))
        order.span = span;
    return order;
}

void OrderDialog::preview() {
    const OrderForm& form = formAt(*kind_);
    for (const auto& [field, label] : std::initializer_list<std::pair<QWidget*, const char*>>{
             {station_, form.station}, {count_, form.count}, {minutes_, form.minutes}}) {
        form_->setRowVisible(field, label != nullptr);
        if (label != nullptr) qobject_cast<QLabel*>(form_->labelForField(field))->setText(label);
    }
    form_->setRowVisible(lines_, takesLines(form));
    form_->setRowVisible(to_, form.kind == OrderKind::Bus || form.kind == OrderKind::Shuttle);
    form_->setRowVisible(stops_, form.kind == OrderKind::Bus || form.kind == OrderKind::Divert);
    const Situation& situation = workbench_.document.situation();
    const std::string fault = detail::faultOf(situation.scenario(), entered());
    confirm_->setEnabled(fault.empty());
    detail::Order stopping = entered();
    stopping.stops = true;
    const bool hasNoStops =
        form.kind == OrderKind::Bus && fault.empty() && detail::routeOf(situation, stopping).size() <= 2;
    stops_->setEnabled(!hasNoStops);
    stops_->setText(hasNoStops ? "Their way has no station between" : "Stopping on the way");
    sentence_->setText(fault.empty() ? qt(detail::withFullStop(detail::sentenceOf(situation, orders_, entered())))
                                     : "This order cannot be given yet: " + qt(fault) + ".");
}

}  // namespace turnback::ui
