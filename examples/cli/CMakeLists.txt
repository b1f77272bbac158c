add_executable(kcvrp_cli main.cpp commands.cpp solver.cpp terminal.cpp)
target_link_libraries(kcvrp_cli PRIVATE kcvrp::kcvrp CLI11::CLI11 nlohmann_json::nlohmann_json)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS KCVRP_VERSION="${PROJECT_VERSION}")
