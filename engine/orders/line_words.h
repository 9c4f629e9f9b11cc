#pragma once

#include "engine/orders/line_account.h"

namespace turnback::detail {

/// What the line does, as in "Turns at Cully and Disen". It has no subject and no full stop.
std::string patternOf(const Network& network, const LineAccount& account);
/// How often it then runs, and which of its trains fare otherwise, as in "every 20 min; 1 train waits".
std::string detailsOf(const Network& network, const LineAccount& account);

/// How often the buses or shuttles of an order leave its first station; unset if they do so less than twice.
std::optional<Seconds> intervalOf(const Plan& plan, const Order& service);

/// A draft of what to tell the line's passengers, in whole sentences.
std::string noticeOf(const Situation& situation, const Plan& plan, const LineAccount& account);

/// For each line that the two plans treat differently, says in a sentence what the first does, and what the second does
/// instead.
std::vector<std::string> differencesByLine(const Situation& situation, const Plan& first, const Plan& second,
                                           std::string_view nameOfSecond);

}  // namespace turnback::detail
