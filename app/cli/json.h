#pragma once

#include <nlohmann/json.hpp>

#include "app/cli/commands.h"

namespace turnback::cli {

using Json = nlohmann::ordered_json;

void printJson(const Console& console, const Json& json);
/// Prints the JSON if the user gave `--json`, and the text otherwise.
void printEither(const Console& console, const Json& json, const std::string& text);
Json asJson(const Score& score);
Json asJson(const Conflicts& conflicts);
/// The keys `orders`, `changes` and `other_ends` of a plan that has a concept.
Json conceptAsJson(const Situation& situation, const Plan& plan);
/// The keys `runnable`, `breaches` (of rules 8 to 10) and `sets_out_of_place`.
Json runnabilityAsJson(const Situation& situation, const Plan& plan);
Json sizeAsJson(const Scenario& scenario);

}  // namespace turnback::cli
