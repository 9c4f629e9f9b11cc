#pragma once

#include "engine/stock/loop/loop.h"
#include "engine/stock/report.h"

/// Rolling stock results in a sentence or two, for the window and the command line alike.
namespace turnback {

std::string summarise(const StockResult& result);
std::string summarise(const PlannedStock& planned);
std::string summarise(const StockReport& report);
std::string summarise(const LoopResult& result);
std::string summarise(const Situation& situation, const LoopIteration& iteration);
/// Whether the plan can be run: "yes", "no: 3 trips", or "open: 0–3 trips".
std::string summarise(const Shortage& shortage);

}  // namespace turnback
