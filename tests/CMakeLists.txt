find_package(GTest REQUIRED)
find_package(hwy REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
include(GoogleTest)

set(TURNBACK_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Real feeds that cannot be shipped; the tests that need them are skipped if they are absent")

add_library(test_support STATIC support/fixtures.cpp support/journey_audit.cpp support/random_edits.cpp
    support/random_fleet.cpp support/random_scenario.cpp support/zip_writer.cpp)
target_link_libraries(test_support PUBLIC turnback_current_engine PRIVATE LibArchive::LibArchive)
target_compile_definitions(test_support PRIVATE
    TURNBACK_SOURCE="${PROJECT_SOURCE_DIR}" TURNBACK_DATA="${TURNBACK_DATA}")

# The code under test is optimised; optimising the tests themselves only slows the build.
add_compile_options(-O0)

file(GLOB_RECURSE engine_tests CONFIGURE_DEPENDS engine/*.cpp app/*.cpp)
add_executable(engine-tests ${engine_tests})
target_link_libraries(engine-tests PRIVATE test_support turnback_commands GTest::gmock_main
    hwy::hwy nlohmann_json::nlohmann_json SQLite::SQLite3)
# The linker keeps the first copy of each template. Were that the tests' own, the engine would run unoptimised strings
# and vectors, and take three times as long.
set(engine_first "LINKER:--whole-archive,$<TARGET_FILE:turnback_engine>,--no-whole-archive")
target_link_options(engine-tests PRIVATE ${engine_first})
# Compiled as one, the sources count as headers, in which GCC objects to private fixtures.
target_compile_options(engine-tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
compile_as_one(engine-tests BY_FOLDER)
gtest_discover_tests(engine-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# The first promise: what a release has offered keeps working. The program is built by its test.
add_executable(released-names EXCLUDE_FROM_ALL release/promises/names.cpp)
target_link_libraries(released-names PRIVATE Turnback::engine)
target_compile_options(released-names PRIVATE -w)
add_test(NAME release.names COMMAND "${CMAKE_COMMAND}" --build "${PROJECT_BINARY_DIR}" --target released-names)
file(GLOB records CONFIGURE_DEPENDS release/promises/commands-*.json)
foreach(record IN LISTS records)
    cmake_path(GET record STEM name)
    add_test(NAME release.${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/release/promises/commands.py" check
        $<TARGET_FILE:turnback-cli> "${PROJECT_SOURCE_DIR}/samples" "${record}")
endforeach()
add_test(NAME layers.wrong_include
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/release/wrong-include" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")

# Sanitized libraries cannot be linked into the plain example.
if(PROJECT_IS_TOP_LEVEL AND TURNBACK_WINDOW AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
    add_test(NAME release.install COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/release/install" "${PROJECT_BINARY_DIR}")
endif()

if(TURNBACK_WINDOW)
    find_package(Qt6 REQUIRED COMPONENTS Test)
    add_library(window_driver STATIC support/window_driver.cpp)
    target_link_libraries(window_driver PUBLIC test_support turnback_ui Qt6::Test)

    add_executable(screenshots ui/screenshots.cpp)
    target_link_libraries(screenshots PRIVATE window_driver)

    file(GLOB window_tests CONFIGURE_DEPENDS ui/*_test.cpp)
    foreach(source IN LISTS window_tests)
        cmake_path(GET source STEM name)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES AUTOMOC ON)
        target_link_options(${name} PRIVATE ${engine_first})
        target_link_libraries(${name} PRIVATE window_driver)
        add_test(NAME ui.${name} COMMAND ${name})
        set_tests_properties(ui.${name} PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QTEST_DISABLE_STACK_DUMP=1")
    endforeach()
endif()
