# Fails if a source under `root`/`top` includes a folder of `top` that `rules` does not allow it. Since the rules put
# the folders in one order, no folder can then be in a cycle.
cmake_minimum_required(VERSION 3.25)
include("${rules}")

file(GLOB_RECURSE sources RELATIVE "${root}" "${root}/${top}/*.cpp" "${root}/${top}/*.h")
foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    # The files at the top put everything together, and no rule lets a folder include them.
    if(folder STREQUAL top)
        continue()
    elseif(NOT DEFINED may_include_${folder})
        message(SEND_ERROR "${folder} has no place among the layers. Add it to ${top}/CMakeLists.txt.")
        continue()
    endif()
    file(STRINGS "${root}/${source}" headers REGEX "^#include \"")
    list(TRANSFORM headers REPLACE "^#include \"([^\"]*)\".*" "\\1")
    # The window may include all of the engine.
    if(NOT top STREQUAL "engine")
        list(FILTER headers EXCLUDE REGEX "^engine/")
    endif()
    foreach(header IN LISTS headers)
        cmake_path(GET header PARENT_PATH other)
        if(NOT other IN_LIST may_include_${folder})
            message(SEND_ERROR "${source} includes ${header}, against the order in ${top}/CMakeLists.txt.")
        endif()
    endforeach()
endforeach()
