cmake_minimum_required(VERSION 3.25)
project(Turnback VERSION 0.1.0 DESCRIPTION "Railway disruption management" LANGUAGES CXX)

option(TURNBACK_WINDOW "Build the window, which needs Qt 6" ON)
option(TURNBACK_TESTS "Build the tests and the benchmark" ON)
option(TURNBACK_WERROR "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER "${CCACHE}")
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
    # Designated initialisers leave members at their defaults on purpose.
    -Wno-missing-field-initializers
    # GCC 12 misreads std::string's own concatenation as overlapping (GCC bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<BOOL:${TURNBACK_WERROR}>:-Werror>)

# Most of the compiler's time goes into the libraries' headers, so sources are compiled together: BY_TARGET all of
# them, and BY_FOLDER those of each folder. A twin that is never built keeps a compile command for each source, which
# clang-tidy and editors need.
function(compile_as_one target grouping)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        set(group ${target})
        if(grouping STREQUAL "BY_FOLDER")
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(GET folder FILENAME group)
        endif()
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP "in_${group}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    add_library(${target}_apart OBJECT EXCLUDE_FROM_ALL ${sources})
    foreach(property COMPILE_DEFINITIONS INCLUDE_DIRECTORIES LINK_LIBRARIES)
        get_property(value TARGET ${target} PROPERTY ${property})
        set_property(TARGET ${target}_apart PROPERTY ${property} ${value})
    endforeach()
endfunction()

add_subdirectory(engine)
if(TURNBACK_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(resources)
endif()
if(TURNBACK_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(bench)
endif()
