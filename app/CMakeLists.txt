find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# The commands are a library so that tests can run them in process.
file(GLOB_RECURSE commands CONFIGURE_DEPENDS cli/*.cpp)
add_library(turnback_commands STATIC ${commands})
target_link_libraries(turnback_commands PUBLIC turnback_current_engine PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# They only read arguments and print, and their libraries take long to optimise.
target_compile_options(turnback_commands PRIVATE -Og)
compile_as_one(turnback_commands BY_FOLDER)

add_executable(turnback-cli cli_main.cpp)
target_link_libraries(turnback-cli PRIVATE turnback_commands)

if(TURNBACK_WINDOW)
    add_executable(turnback window_main.cpp)
    target_link_libraries(turnback PRIVATE turnback_ui)
endif()
