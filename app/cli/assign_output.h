#pragma once

#include "app/cli/json.h"
#include "engine/passengers/realisations.h"

namespace turnback::cli {

struct AssignResult {
    PassengerModel model;
    Flows flows;
    /// The objectives are the priority model's, whichever model gave the flows.
    Score score;
    double noiseScale = 0;
    double milliseconds = 0;
    std::vector<Realisations> realisations;
};

Json asJson(const Scenario& scenario, const AssignResult& result);
void print(std::ostream& out, const Scenario& scenario, const AssignResult& result);

}  // namespace turnback::cli
