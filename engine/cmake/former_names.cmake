# Turns former_names.txt into headers under the build folder, which programs that link Turnback::engine find first.
# A moved header gets a forwarder at its old path. A header with renamed things gets a wrapper at its own path, so that
# the old names come with it however it is included.

set(former_names_folder "${CMAKE_CURRENT_BINARY_DIR}/former_names")
set(table "${CMAKE_CURRENT_LIST_DIR}/former_names.txt")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${table}")

set(moved_headers "")
set(wrapped_headers "")
file(STRINGS "${table}" rows REGEX "^[a-z]")
foreach(row IN LISTS rows)
    separate_arguments(row UNIX_COMMAND "${row}")
    list(POP_FRONT row kind former present header)
    if(kind STREQUAL "header")
        list(APPEND moved_headers engine/${former})
        list(APPEND present_paths_of_engine/${former} engine/${present})
        continue()
    elseif(kind STREQUAL "type")
        set(alias "using ${former} = ${present};")
    elseif(kind STREQUAL "function")
        set(alias "inline constexpr auto& ${former} = ${present};")
    else()
        message(FATAL_ERROR "${table} has a row of the unknown kind ${kind}. Write header, type or function.")
    endif()
    list(APPEND wrapped_headers engine/${header})
    string(APPEND aliases_in_engine/${header} "namespace turnback { ${alias} }  // NOLINT\n")
endforeach()

# A header that was split, or that brought others with it, has several rows.
list(REMOVE_DUPLICATES moved_headers)
foreach(header IN LISTS moved_headers)
    list(TRANSFORM present_paths_of_${header} REPLACE ".+" "#include \"\\0\"\n" OUTPUT_VARIABLE lines)
    list(JOIN lines "" content)
    file(CONFIGURE OUTPUT "${former_names_folder}/${header}" CONTENT "${content}")
endforeach()

foreach(header IN LISTS wrapped_headers)
    file(CONFIGURE OUTPUT "${former_names_folder}/${header}"
        CONTENT "#pragma once\n#include \"${PROJECT_SOURCE_DIR}/${header}\"\n${aliases_in_${header}}")
endforeach()
