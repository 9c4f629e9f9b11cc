#pragma once

#include <span>

#include "engine/base/random.h"
#include "engine/search/concepts/choices.h"

namespace turnback::detail {

/// What an operator works on.
struct ConceptMove {
    const Choices& choices;
    Random& random;
    /// The orders, spread out to single lines.
    std::vector<Order>& orders;
    /// Those of another concept of the archive, in the same form.
    const std::vector<Order>& donor;
};

/// An operator destroys some of a concept's orders and repairs it. It may leave the orders as they were.
struct OrderOperator {
    std::string_view name;
    void (*apply)(const ConceptMove&);
};

std::span<const OrderOperator> orderOperators();

}  // namespace turnback::detail
