// A program written against every release. That it compiles and links is the test.

#include <type_traits>
#include <utility>

#include "tests/release/promises/names-b6c9ed0.inc"

int main() {
    return 0;
}
