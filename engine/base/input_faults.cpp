#include "engine/base/input_faults.h"

namespace turnback {

void InputFaults::add(const InputError& error) {
    if (!isFull()) errors_.push_back(error);
}

bool InputFaults::attempt(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const InputError& error) {
        add(error);
        hasGaps_ = true;
        return false;
    }
}

void InputFaults::raise() const {
    if (errors_.empty()) return;
    std::string lines;
    for (const InputError& error : errors_) lines += (lines.empty() ? "" : "\n") + std::string(error.what());
    throw InputError(lines + (isFull() ? "\nThere may be more." : ""), errors_.front().line());
}

}  // namespace turnback
