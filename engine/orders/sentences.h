#pragma once

#include <string>
#include <vector>

#include "engine/model/situation.h"

namespace turnback::detail {

/// Joins names as in "A, B and C".
std::string listedInWords(const std::vector<std::string>& names);
/// Ends the sentence, unless it ends with an abbreviation such as "19th St.".
std::string withFullStop(std::string sentence);

/// The word by which `orders.csv` knows the kind, such as "turn".
std::string_view nameOf(Order::Kind kind);
std::optional<Order::Kind> findOrderKind(std::string_view name);

/// Words the order as a dispatcher would, such as "Turn S1 and S2 at Thörishaus". The concept says whether "all trains"
/// has exceptions.
std::string sentenceOf(const Situation& situation, const Concept& orders, const Order& order);

/// Says why an order cannot be given at all, and what to do about it; empty if it can.
std::string faultOf(const Scenario& scenario, const Order& order);
/// Says in a few words why nothing follows an order in this situation.
std::string whyIdle(const Situation& situation, const Order& order);

/// What changes for staff when one concept takes the place of another. Each sentence begins with "Lift" or "New".
std::vector<std::string> changesBetween(const Situation& situation, const Concept& before, const Concept& after);
/// The same against the concept in force. It is empty if there is none.
std::vector<std::string> changesFromOrdersInForce(const Situation& situation, const Concept& orders);

/// If the concept only lets trains wait, says so, and until when that decision can be put off; otherwise it is empty.
std::string adviceOnWaiting(const Situation& situation, const Concept& orders);

}  // namespace turnback::detail
