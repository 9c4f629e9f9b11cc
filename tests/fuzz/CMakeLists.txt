# A project of its own, since it needs clang, and only the readers.
cmake_minimum_required(VERSION 3.25)
project(TurnbackFuzz CXX)
set(CMAKE_CXX_STANDARD 20)

find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)
find_package(tomlplusplus REQUIRED)

cmake_path(SET root NORMALIZE "${PROJECT_SOURCE_DIR}/../..")
set(sources "")
foreach(folder base model rules formats import)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS "${root}/engine/${folder}/*.cpp")
    list(APPEND sources ${found})
endforeach()
list(FILTER sources EXCLUDE REGEX "gravity|flow_tables|results|stock_tables|playbook_folder|displib")
foreach(name engine/dispatch/connections engine/dispatch/waits engine/dispatch/wording engine/replay/exercise
        engine/replay/incident tests/support/fixtures tests/support/zip_writer)
    list(APPEND sources "${root}/${name}.cpp")
endforeach()

set(checks -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_library(readers STATIC ${sources})
target_include_directories(readers PUBLIC "${root}")
target_compile_definitions(readers PUBLIC _GLIBCXX_ASSERTIONS TURNBACK_SOURCE="" TURNBACK_DATA="" TURNBACK_VERSION="")
target_compile_options(readers PUBLIC ${checks} -O1 -g1)
target_link_options(readers PUBLIC ${checks})
target_link_libraries(readers PUBLIC fmt::fmt LibArchive::LibArchive pugixml::pugixml tomlplusplus::tomlplusplus cctz uchardet)

foreach(target tables folders)
    add_executable(fuzz-${target} ${target}.cpp)
    target_link_libraries(fuzz-${target} PRIVATE readers)
endforeach()
