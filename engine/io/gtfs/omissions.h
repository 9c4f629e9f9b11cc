#pragma once

#include <map>
#include <string>
#include <vector>

namespace turnback::detail::gtfs {

/// What an import left out or mended, counted by kind, each with its first case.
class Omissions {
public:
    /// `where` may be empty, and is asked for only the first time.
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
