#pragma once

#include <map>
#include <string>
#include <vector>

namespace turnback::detail::gtfs {

/// Counts what an import left out or mended, by kind, and remembers where each kind first occurred.
class Omissions {
public:
    /// Counts one case. `where` returns its place in the feed, or an empty text, and is called only for the first case
    /// of each kind.
    template <class Where>
    void note(const char* what, Where where) {
        Cases& cases = byKind_[what];
        if (cases.count++ == 0) cases.first = where();
    }
    void note(const char* what) {
        note(what, [] { return ""; });
    }

    [[nodiscard]] std::vector<std::string> sentences() const;

private:
    struct Cases {
        std::size_t count = 0;
        std::string first;
    };

    std::map<std::string_view, Cases> byKind_;
};

}  // namespace turnback::detail::gtfs
