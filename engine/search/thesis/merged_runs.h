#pragma once

#include "engine/search/common/session.h"

namespace turnback::detail {

/// The ALNS of Binder (2017), as several independent runs whose archives are merged.
SearchResult searchByThesis(Session& session);

}  // namespace turnback::detail
