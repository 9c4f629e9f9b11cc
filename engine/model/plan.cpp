#include "engine/model/plan.h"

#include <algorithm>

namespace turnback {

const Train* Plan::find(std::string_view name) const {
    const auto found = std::ranges::find(trains, name, &Train::name);
    return found == trains.end() ? nullptr : &*found;
}

Train* Plan::find(std::string_view name) {
    const auto found = std::ranges::find(trains, name, &Train::name);
    return found == trains.end() ? nullptr : &*found;
}

bool Plan::replaces(TrainId original) const {
    return std::ranges::any_of(trains, [&](const Train& train) { return train.original == original; });
}

const Train* Plan::formedBy(const Train& unit) const {
    const auto found = std::ranges::find_if(
        trains, [&](const Train& train) { return train.formedFrom == unit.name && !train.calls.empty(); });
    return found == trains.end() ? nullptr : &*found;
}

}  // namespace turnback
