file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(kcvrp_cli ${sources})
target_link_libraries(kcvrp_cli PRIVATE kcvrp::compiled CLI11::CLI11 nlohmann_json::nlohmann_json)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS KCVRP_VERSION="${PROJECT_VERSION}")
