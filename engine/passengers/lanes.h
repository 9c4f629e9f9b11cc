#pragma once

#include <array>
#include <cstdlib>
#include <memory>

#include "engine/passengers/cost.h"

namespace turnback::detail {

inline constexpr std::size_t kLanes = 16;

/// A cost for each of some consecutive destinations: one cache line, and one to four vector registers.
struct alignas(kLanes * sizeof(Cost)) Lanes : std::array<Cost, kLanes> {
    static Lanes filled(Cost cost) {
        Lanes lanes;
        lanes.fill(cost);
        return lanes;
    }
};

/// A national network has hundreds of megabytes of these, read all over. So they lie in large pages where the system
/// has those, and are not cleared first.
class LaneArray {
public:
    /// Keeps what is there.
    void resize(std::size_t count);

    [[nodiscard]] Lanes* data() const { return lanes_.get(); }
    Lanes& operator[](std::size_t index) const { return data()[index]; }

private:
    struct Free {
        void operator()(Lanes* lanes) const { std::free(lanes); }
    };

    std::unique_ptr<Lanes, Free> lanes_;
    std::size_t room_ = 0;
};

}  // namespace turnback::detail
