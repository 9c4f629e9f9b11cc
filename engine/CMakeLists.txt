find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_library(CCTZ_LIBRARY cctz REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_library(UCHARDET_LIBRARY uchardet REQUIRED)
find_path(PROTOZERO_HEADERS protozero/pbf_builder.hpp REQUIRED)

include(cmake/layers.cmake)

# Highway reads this source once for each instruction set, so it cannot be compiled together with others.
set_source_files_properties(passengers/sweeps.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# A layer may include itself, the layers that it uses, and whatever those use. Where a layer has several folders, each
# may include only the ones listed before it; "." is the layer's own folder.
add_layer(base LIBRARIES Threads::Threads fmt::fmt)
add_layer(model USES base)
add_layer(rules USES model)
add_layer(dispatch USES rules)
add_layer(orders USES dispatch)
add_layer(passengers USES model FOLDERS . simulation flows LIBRARIES hwy::hwy)
add_layer(evaluation USES orders passengers)
add_layer(search USES evaluation FOLDERS common operators alns concepts thesis .)
add_layer(mip USES base LIBRARIES "${GLPK_LIBRARY}")
add_layer(exact USES search mip)
add_layer(stock USES evaluation mip FOLDERS . loop)
add_layer(blocks USES rules passengers mip FOLDERS scheduler .)
add_layer(replay USES search)
add_layer(playbook USES search)
add_layer(formats USES exact stock blocks replay playbook FOLDERS table . export
    LIBRARIES LibArchive::LibArchive nlohmann_json::nlohmann_json pugixml::pugixml tomlplusplus::tomlplusplus
        "${CCTZ_LIBRARY}" "${UCHARDET_LIBRARY}")
add_layer(import USES formats FOLDERS gtfs demand history realtime)
add_layer(store USES formats LIBRARIES SQLite::SQLite3)
add_layer(setup USES store)
target_include_directories(turnback_formats SYSTEM PUBLIC "${PROTOZERO_HEADERS}")

get_property(engine_objects GLOBAL PROPERTY TURNBACK_ENGINE_OBJECTS)
get_property(engine_libraries GLOBAL PROPERTY TURNBACK_ENGINE_LIBRARIES)
add_library(turnback_engine STATIC ${engine_objects})
add_library(Turnback::engine ALIAS turnback_engine)
set_target_properties(turnback_engine PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(turnback_engine PUBLIC Threads::Threads PRIVATE ${engine_libraries})
check_includes_of(turnback_engine)

# Other programs see the engine with the paths and names of earlier releases, which have to come first.
include(cmake/former_names.cmake)
target_include_directories(turnback_engine INTERFACE "${former_names_folder}" "${PROJECT_SOURCE_DIR}")
target_compile_definitions(turnback_engine INTERFACE TURNBACK_VERSION="${PROJECT_VERSION}")

# The project's own programs see it without them, so that nothing new is written against a former name.
add_library(turnback_current_engine INTERFACE)
target_link_libraries(turnback_current_engine INTERFACE turnback_headers Threads::Threads $<LINK_ONLY:turnback_engine>)

if(PROJECT_IS_TOP_LEVEL)
    include(cmake/package.cmake)
endif()
