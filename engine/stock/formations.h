#pragma once

#include <map>

#include "engine/model/circulation.h"

namespace turnback {

/// The units that run a train from one call to a later one.
struct Formation {
    std::uint32_t fromCall = 0;
    std::uint32_t toCall = 0;
    /// The units' places in the circulation, front first as the train leaves.
    std::vector<std::size_t> units;
};

/// Each train's formations in running order, by the train's name.
using Formations = std::map<std::string, std::vector<Formation>, std::less<>>;

/// Regroups a circulation by train instead of by unit. The circulation must pass `checkCirculation`.
Formations formationsIn(const Circulation& circulation);

/// The units' types as one text, such as "VIRM4+VIRM6".
std::string typesOf(const Circulation& circulation, const std::vector<std::size_t>& units);
/// The units' names as one text, such as "VIRM4-12+VIRM6-3".
std::string namesOf(const Circulation& circulation, const std::vector<std::size_t>& units);

}  // namespace turnback
