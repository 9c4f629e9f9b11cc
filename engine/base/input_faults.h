#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/base/input_error.h"

namespace turnback {

/// Collects the faults found while reading files, so that the user can correct them all in one go.
class InputFaults {
public:
    /// Records a fault that leaves no gap, such as a bad cell in a row that is kept all the same.
    void add(const InputError& error);
    /// Runs `work`. If that throws an `InputError`, this records the fault, notes a gap and returns false.
    bool attempt(const std::function<void()>& work);

    /// Whether an `attempt` has failed, so that some data are missing. References to those data would then only seem to
    /// be at fault, and should not be checked.
    [[nodiscard]] bool hasGaps() const { return hasGaps_; }
    /// Whether as many faults are recorded as will be listed, so that there is no point in reading on.
    [[nodiscard]] bool isFull() const { return errors_.size() >= kMostListed; }
    /// Throws one `InputError` with a line for each fault, if there is any.
    void raise() const;

private:
    static constexpr std::size_t kMostListed = 30;

    std::vector<InputError> errors_;
    bool hasGaps_ = false;
};

}  // namespace turnback
