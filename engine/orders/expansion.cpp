#include "engine/orders/expansion.h"

#include "engine/dispatch/edits.h"
#include "engine/dispatch/extras.h"
#include "engine/dispatch/thinning.h"
#include "engine/orders/shuttles.h"
#include "engine/orders/turning.h"
#include "engine/rules/check.h"

namespace turnback::detail {
namespace {

void addStops(const Situation& situation, OrderBook& book, const Order& order, Plan& plan) {
    std::vector<std::pair<std::string, std::size_t>> passes;
    for (const Train* train : situation.timetable(plan)) {
        if (train->isExtra() || addressOf(situation, order, *train) == Address::None ||
            book.find(Order::Kind::Keep, *train) != nullptr)
            continue;
        for (std::size_t index = 1; index < train->legCount(); ++index) {
            const Call& call = train->calls[index];
            if (call.station == order.station && !call.stop && call.departure < situation.allClear())
                passes.emplace_back(train->name, index);
        }
    }
    for (const auto& [train, call] : passes) {
        if (addStop(situation, plan, train, call)) book.follow(order);
    }
}

}  // namespace

Expander::Request Expander::request(const Concept& orders) {
    Request request{slate_.plan};
    Plan& plan = request.plan;
    OrderBook book(situation_, orders);
    // Trains may be formed from the shuttles of the plan in force, so those have to be there first.
    addShuttles(situation_, book, slate_.extras, plan);
    Treatment treatment(situation_, book, detours_, plan);
    std::set<std::string> hinderedLines;
    for (const std::string& name : slate_.hindered) {
        hinderedLines.insert(situation_.findRunning(slate_.plan, name)->line);
        treatment.treat(name);
    }
    treatment.thinOtherLines(hinderedLines);
    turnSets(situation_, book, treatment, plan);
    request.sets = {.usesReserves = !book.bans(kBanOnReserves), .takesOverWorkings = !book.bans(kBanOnTurning)};
    for (const Order& order : book.all()) {
        if (order.kind == Order::Kind::Stop) addStops(situation_, book, order, plan);
        if (order.kind == Order::Kind::Share)
            request.precedence.patience = std::max(request.precedence.patience, order.span.value_or(Seconds(0)));
        if (order.kind == Order::Kind::Drop && !request.sets.longestWait) {
            request.sets.longestWait = order.span;
            book.follow(order);
        }
        if (order.kind == Order::Kind::Keep && plan.find(order.train) == nullptr) {
            request.precedence.fixedTrains.push_back(order.train);
            book.follow(order);
        }
    }
    request.idleOrders = book.idleOrders();
    return request;
}

Expansion Expander::finish(Plan plan, const Concept& orders, const Request& request) const {
    numberExtrasByTime(situation_, plan, [](const Train&) { return false; });
    plan.madeFrom = orders;
    return {std::move(plan), request.idleOrders};
}

std::optional<Expansion> Expander::expandIfRunnable(const Concept& orders,
                                                    std::optional<std::size_t> mostTrainsChanged) {
    Request asked = request(orders);
    asked.sets.mostTrainsChanged = mostTrainsChanged;
    std::optional<Plan> plan = retimeRunnable(situation_, std::move(asked.plan), asked.precedence, asked.sets);
    if (!plan || !isRunnable(situation_, *plan)) return std::nullopt;
    return finish(std::move(*plan), orders, asked);
}

Expansion Expander::expand(const Concept& orders) {
    if (std::optional<Expansion> expansion = expandIfRunnable(orders)) return std::move(*expansion);
    Request asked = request(orders);
    std::optional<Plan> plan = thinUntilRunnable(situation_, asked.plan, asked.precedence, asked.sets);
    const bool isThinned = plan.has_value();
    if (!plan) plan = retimeRunnable(situation_, asked.plan, asked.precedence, asked.sets);
    if (!plan || !checkPlan(situation_, *plan).empty()) plan = retime(situation_, asked.plan, asked.precedence);
    tidy(situation_, asked.plan);
    Expansion expansion = finish(plan.value_or(asked.plan), orders, asked);
    expansion.isThinned = isThinned;
    return expansion;
}

}  // namespace turnback::detail
