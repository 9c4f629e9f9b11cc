#pragma once

#include "app/cli/commands.h"
#include "engine/blocks/monte_carlo.h"
#include "engine/formats/displib.h"

namespace turnback::cli {

struct MicroArguments {
    SituationArguments situation;
    std::string plan;
    std::vector<std::string> corridor;
    std::string from;
    std::string until;
    std::vector<std::pair<std::string, double>> delays;
    std::vector<std::array<std::string, 3>> orders;
    std::vector<MicroMethod> methods;
    std::vector<double> weibull;
    std::size_t draws = 0;
    bool onlyChecks = false;
    bool macroscopicBound = false;
    MicroOptions options;
    std::string out;
};
Status micro(const MicroArguments& arguments, const Console& console);

struct DispatchArguments {
    std::string problem;
    std::string out;
    DispatchOptions options;
};
Status dispatch(const DispatchArguments& arguments, const Console& console);

}  // namespace turnback::cli
