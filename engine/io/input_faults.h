#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/io/input_error.h"

namespace turnback {

/// Gathers the faults of some files, so that they can be put right in one go.
class InputFaults {
public:
    /// A fault in a cell: the row counts all the same.
    void add(const InputError& error);
    /// Records what the work throws. What it was reading is then missing.
    bool attempt(const std::function<void()>& work);

    /// Whether something is missing, so that what refers to it would only seem to be at fault.
    [[nodiscard]] bool hasGaps() const { return hasGaps_; }
    /// Reading on would add nothing that is shown.
    [[nodiscard]] bool isFull() const { return errors_.size() >= kMostListed; }
    /// Throws one `InputError` with a line for each fault, if there is any.
    void raise() const;

private:
    static constexpr std::size_t kMostListed = 30;

    std::vector<InputError> errors_;
    bool hasGaps_ = false;
};

}  // namespace turnback
