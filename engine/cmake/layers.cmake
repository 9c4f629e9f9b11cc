# The engine's layers as targets, and the check that fails the build when a source includes against their direction.

add_library(turnback_headers INTERFACE)
target_include_directories(turnback_headers INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(turnback_headers INTERFACE TURNBACK_VERSION="${PROJECT_VERSION}")

# Lets each of the folders include itself, the ones before it, and the folders in `below`.
function(order_folders below)
    foreach(folder IN LISTS ARGN)
        list(APPEND below ${folder})
        list(JOIN below " " allowed)
        set_property(GLOBAL APPEND_STRING PROPERTY TURNBACK_FOLDER_RULES "set(may_include_${folder} ${allowed})\n")
    endforeach()
endfunction()

function(add_layer name)
    cmake_parse_arguments(layer "" "" "USES;FOLDERS;LIBRARIES" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_library(turnback_${name} OBJECT ${sources})
    set_target_properties(turnback_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(turnback_${name} PRIVATE -fno-semantic-interposition)
    target_link_libraries(turnback_${name} PUBLIC turnback_headers ${layer_LIBRARIES})
    set_property(GLOBAL APPEND PROPERTY TURNBACK_ENGINE_OBJECTS $<TARGET_OBJECTS:turnback_${name}>)
    set_property(GLOBAL APPEND PROPERTY TURNBACK_ENGINE_LIBRARIES ${layer_LIBRARIES})

    set(below "")
    foreach(used IN LISTS layer_USES)
        target_link_libraries(turnback_${name} PUBLIC turnback_${used})
        get_target_property(visible turnback_${used} VISIBLE_FOLDERS)
        list(APPEND below ${visible})
    endforeach()
    list(REMOVE_DUPLICATES below)
    set(folders engine/${name})
    if(layer_FOLDERS)
        list(TRANSFORM layer_FOLDERS PREPEND engine/${name}/ OUTPUT_VARIABLE folders)
        list(TRANSFORM folders REPLACE "/\\.$" "")
    endif()
    order_folders("${below}" ${folders})
    set_property(TARGET turnback_${name} PROPERTY VISIBLE_FOLDERS ${below} ${folders})
    compile_as_one(turnback_${name} BY_TARGET)
endfunction()

# Makes the target wait for the check of every source under the current folder, by the rules that are known so far.
function(check_includes_of target)
    get_property(rules GLOBAL PROPERTY TURNBACK_FOLDER_RULES)
    file(CONFIGURE OUTPUT folder_rules.cmake CONTENT "${rules}" @ONLY)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
    set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check_includes.cmake")
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME top)
    add_custom_command(OUTPUT includes_checked
        COMMAND "${CMAKE_COMMAND}" "-Droot=${PROJECT_SOURCE_DIR}" -Dtop=${top} -Drules=folder_rules.cmake -P "${script}"
        COMMAND "${CMAKE_COMMAND}" -E touch includes_checked
        DEPENDS ${sources} "${script}" "${CMAKE_CURRENT_BINARY_DIR}/folder_rules.cmake"
        COMMENT "Checking the direction of the includes in ${top}" VERBATIM)
    add_custom_target(${target}_includes DEPENDS includes_checked)
    add_dependencies(${target} ${target}_includes)
endfunction()
