# A project of its own, since it needs clang, and only the readers.
cmake_minimum_required(VERSION 3.25)
project(TurnbackFuzz CXX)
set(CMAKE_CXX_STANDARD 20)

find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)

cmake_path(SET root NORMALIZE "${PROJECT_SOURCE_DIR}/../..")
file(GLOB readers "${root}/engine/io/table/*.cpp" "${root}/engine/io/demand/*.cpp")
list(FILTER readers EXCLUDE REGEX gravity)
foreach(name io/csv_reader io/files io/input_faults io/text io/zip model/feed_source model/network model/scenario model/time)
    list(APPEND readers "${root}/engine/${name}.cpp")
endforeach()

set(checks -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_executable(fuzz-readers readers.cpp ${readers})
target_include_directories(fuzz-readers PRIVATE "${root}")
target_compile_options(fuzz-readers PRIVATE ${checks} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
target_link_options(fuzz-readers PRIVATE ${checks})
target_link_libraries(fuzz-readers PRIVATE fmt::fmt LibArchive::LibArchive pugixml::pugixml uchardet)
