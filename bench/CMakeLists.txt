find_package(fmt REQUIRED)

add_executable(turnback-bench main.cpp cases.cpp assignment.cpp search.cpp)
target_link_libraries(turnback-bench PRIVATE Turnback::engine fmt::fmt)
target_compile_definitions(turnback-bench PRIVATE TURNBACK_SAMPLES="${PROJECT_SOURCE_DIR}/samples")
