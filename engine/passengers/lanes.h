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

/// An array of `Lanes`. A national network needs hundreds of megabytes of them, which are read in no useful order. So
/// the array uses huge pages where the system has them, and leaves its memory uninitialised.
class LaneArray {
public:
    /// Makes room for at least `count` entries, and keeps the existing ones.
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
