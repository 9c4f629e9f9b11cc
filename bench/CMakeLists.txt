find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

add_executable(turnback-bench main.cpp assignment.cpp cases.cpp concepts.cpp measuring.cpp passenger_models.cpp
    quality.cpp search.cpp stock.cpp exact.cpp micro.cpp)
target_link_libraries(turnback-bench PRIVATE turnback_current_engine CLI11::CLI11 fmt::fmt)
# It only reads the arguments, and its parser takes long to optimise.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
if(TURNBACK_WINDOW)
    target_sources(turnback-bench PRIVATE window.cpp)
    target_link_libraries(turnback-bench PRIVATE turnback_ui)
    target_compile_definitions(turnback-bench PRIVATE TURNBACK_WINDOW)
endif()
target_compile_definitions(turnback-bench PRIVATE TURNBACK_SAMPLES="${PROJECT_SOURCE_DIR}/samples")
compile_as_one(turnback-bench BY_FOLDER)
