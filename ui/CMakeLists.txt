file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(turnback_ui STATIC ${sources} "${PROJECT_SOURCE_DIR}/resources/resources.qrc")
set_target_properties(turnback_ui PROPERTIES AUTOMOC ON AUTORCC ON)
target_link_libraries(turnback_ui PUBLIC turnback_current_engine Qt6::Widgets PRIVATE Qt6::Charts Qt6::Svg)
file(RELATIVE_PATH samples "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/turnback/samples")
target_compile_definitions(turnback_ui PUBLIC QT_NO_KEYWORDS PRIVATE TURNBACK_SAMPLES_FROM_PROGRAM="${samples}")
cmake_path(ABSOLUTE_PATH samples BASE_DIRECTORY "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" NORMALIZE)
cmake_path(GET samples PARENT_PATH data)
file(MAKE_DIRECTORY "${data}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/samples" "${samples}" SYMBOLIC)
# The window spends its time in Qt and in the engine, so optimising it further only slows the build.
target_compile_options(turnback_ui PRIVATE $<$<CONFIG:Release>:-O1>)
compile_as_one(turnback_ui BY_FOLDER)

# Each folder may include only the ones before it: the shared parts, then the views, then a folder for each workspace.
set(folders common document map diagram strips pareto files exact dispatch
    passengers stock blocks playbook replay setup)
list(TRANSFORM folders PREPEND ui/)
order_folders("" ${folders})
check_includes_of(turnback_ui)
