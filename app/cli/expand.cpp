#include <ostream>

#include <fmt/core.h>

#include "app/cli/json.h"
#include "engine/base/text.h"
#include "engine/formats/order_table.h"
#include "engine/formats/results.h"
#include "engine/formats/train_tables.h"
#include "engine/orders/expansion.h"
#include "engine/orders/line_words.h"
#include "engine/orders/sentences.h"
#include "engine/rules/check.h"
#include "engine/search/concepts/alternatives.h"

namespace turnback::cli {
namespace {

std::string signedCount(double change) {
    return (change >= 0 ? "+" : "") + formatCount(change);
}

std::string differenceOf(const Objectives& other, const Objectives& own) {
    return fmt::format(
        "passenger minutes {}, operating cost {}, deviation {}", signedCount(other.passengerCost - own.passengerCost),
        signedCount(other.operatingCost - own.operatingCost), signedCount(other.deviation - own.deviation));
}

/// Adds what each order is worth, and how the concept fares if the disruption ends early or late.
void addWorth(Reporter& reporter, Plan& plan, std::string& text, Json& json) {
    const Situation& situation = reporter.situation();
    const detail::Concept& orders = *plan.madeFrom;
    const Score own = reporter.score(plan);
    json.update(cli::asJson(own));
    json["worth"] = Json::array();
    for (std::size_t position = 0; position < orders.orders.size(); ++position) {
        text += "\n" + detail::withFullStop(detail::sentenceOf(situation, orders, orders.orders[position])) + "\n";
        Json variants = Json::array();
        for (const auto& [order, score, isThinned] : detail::variantsOf(reporter, orders, position)) {
            const std::string name = order ? detail::sentenceOf(situation, orders, *order) : "Without it";
            text += fmt::format("  {}: {}{}\n", name, differenceOf(score.objectives, own.objectives),
                                isThinned ? "; the traffic would lock up" : "");
            variants.push_back(cli::asJson(score));
            variants.back()["instead"] = order ? Json(name) : Json();
        }
        json["worth"].push_back(variants);
    }
    text += '\n';
    for (const detail::OtherEnd& other : plan.otherEnds = detail::outlookOf(reporter, orders))
        text += fmt::format("If the line reopens at {}: {}\n", formatTime(other.end),
                            differenceOf({other.passengerCost, other.operatingCost, other.deviation}, own.objectives));
}

void addLines(const Situation& situation, const Plan& plan, std::string& text, Json& json) {
    json["lines"] = Json::array();
    for (const detail::LineAccount& account : detail::accountsOf(situation, plan)) {
        const std::string pattern = detail::patternOf(situation.network(), account);
        const std::string details = detail::detailsOf(situation.network(), account);
        const std::string notice = detail::noticeOf(situation, plan, account);
        text += fmt::format("\n{}: {}\n  Notice: {}\n", account.line,
                            detail::withFullStop(details.empty() ? pattern : pattern + "; " + details), notice);
        json["lines"].push_back(
            {{"line", account.line}, {"pattern", pattern}, {"details", details}, {"notice", notice}});
    }
    json["back_to_normal"] = formatTime(detail::backToNormal(situation, plan));
    text += fmt::format("\nAll trains are back to normal by {}.\n", formatTime(detail::backToNormal(situation, plan)));
}

}  // namespace

Status expand(const ExpandArguments& arguments, const Console& console) {
    const auto situation = std::make_shared<const Situation>(loadSituation(arguments.situation));
    const detail::Concept orders = detail::readOrders(CsvReader(arguments.orders), situation->scenario());
    protectInputs(arguments.out, {arguments.situation.inForce});
    auto [plan, idleOrders, isThinned] = detail::Expander(*situation).expand(orders);
    writePlanFolder(arguments.out, situation->scenario(), plan);
    detail::writeMeasures(std::filesystem::path(arguments.out) / "measures.csv", *situation, plan);

    const Conflicts conflicts = checkPlan(*situation, plan);
    Json json{{"conflicts", cli::asJson(conflicts)}, {"not_followed", Json::array()}, {"thinned", isThinned}};
    for (const std::size_t position : idleOrders) {
        const std::string sentence = detail::sentenceOf(*situation, orders, orders.orders[position]);
        const std::string reason = detail::whyIdle(*situation, orders.orders[position]);
        console.errors << fmt::format("Order {}, \"{}\", cannot be followed: {}.\n", position + 1, sentence, reason);
        json["not_followed"].push_back({{"order", position + 1}, {"text", sentence}, {"reason", reason}});
    }
    if (isThinned) console.errors << "Under these orders the traffic would lock up, so further trains are cancelled.\n";
    std::string extras;
    if (arguments.showsLines) addLines(*situation, plan, extras, json);
    if (arguments.showsWorth) {
        Reporter reporter(situation, arguments.seed);
        addWorth(reporter, plan, extras, json);
    }
    if (console.json) {
        json.update(conceptAsJson(*situation, plan));
        json.update(runnabilityAsJson(*situation, plan));
        printJson(console, json);
    } else {
        console.out << "Orders\n";
        printOrders(console.out, *situation, orders);
        console.out << summarise(measuresOf(*situation, plan)) << "; measures.csv has the work list.\n" << extras;
        printConflicts(console.errors, conflicts);
        printRunnability(console.out, *situation, plan);
    }
    return conflicts.empty() ? Status::Done : Status::RuleBroken;
}

}  // namespace turnback::cli
