#include "engine/passengers/lanes.h"

#include <cstring>

#include <sys/mman.h>

namespace turnback::detail {

void LaneArray::resize(std::size_t count) {
    constexpr std::size_t kLargePage = std::size_t{2} << 20U;
    if (count <= room_) return;
    // The extra quarter leaves room for the trains that revisions add, which would otherwise make every array be
    // copied.
    const std::size_t wanted = (count + count / 4) * sizeof(Lanes);
    const std::size_t unit = wanted < kLargePage / 2 ? sizeof(Lanes) : kLargePage;
    const std::size_t bytes = (wanted + unit - 1) / unit * unit;
    std::unique_ptr<Lanes, Free> larger(static_cast<Lanes*>(std::aligned_alloc(unit, bytes)));
    if (!larger) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (unit == kLargePage) madvise(larger.get(), bytes, MADV_HUGEPAGE);
#endif
    if (room_ > 0) std::memcpy(larger.get(), data(), room_ * sizeof(Lanes));
    lanes_ = std::move(larger);
    room_ = bytes / sizeof(Lanes);
}

}  // namespace turnback::detail
