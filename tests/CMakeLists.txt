set(KCVRP_TEST_FILES "*/*.cpp" CACHE STRING "Patterns of the test files to build, such as io/*.cpp;cli/*.cpp")

list(TRANSFORM KCVRP_TEST_FILES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${patterns})
list(FILTER sources EXCLUDE REGEX "^(fuzz|consumer|support)/")
if(NOT TARGET kcvrp_cli)
    list(FILTER sources EXCLUDE REGEX "^cli/")
endif()

add_executable(kcvrp_tests ${sources})
target_include_directories(kcvrp_tests PRIVATE .)
target_link_libraries(kcvrp_tests PRIVATE kcvrp::compiled Boost::headers nlohmann_json::nlohmann_json)
target_compile_definitions(kcvrp_tests PRIVATE KCVRP_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_options(kcvrp_tests PRIVATE -UNDEBUG)
# The solver is optimised on its own, and the tests' code takes longer to optimise than to run.
if(NOT MSVC)
    target_compile_options(kcvrp_tests PRIVATE "$<$<CONFIG:Release,RelWithDebInfo>:-O1>")
endif()

# Of two copies of an inline function the linker keeps the first, which should be the solver's optimised one.
if(KCVRP_SOLVER_FLAGS)
    target_link_options(kcvrp_tests PRIVATE "$<TARGET_OBJECTS:kcvrp_compiled>")
endif()

# Debian's main of Catch2 is built for libstdc++.
if(TARGET Catch2::Catch2WithMain AND (Catch2_VERSION VERSION_GREATER_EQUAL 3 OR NOT CMAKE_CXX_FLAGS MATCHES "-stdlib="))
    target_link_libraries(kcvrp_tests PRIVATE Catch2::Catch2WithMain)
else()
    file(CONFIGURE OUTPUT main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
    target_sources(kcvrp_tests PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/main.cpp")
    set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/main.cpp" PROPERTIES
                                COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU,Clang>:-O0>")
    target_link_libraries(kcvrp_tests PRIVATE Catch2::Catch2)
endif()

if(TARGET kcvrp_cli)
    add_dependencies(kcvrp_tests kcvrp_cli)
    target_compile_definitions(kcvrp_tests PRIVATE KCVRP_CLI_PATH="$<TARGET_FILE:kcvrp_cli>")
endif()

# Catch2's and the oracles' headers cost more than a test file, so the files are joined into a few units.
set_target_properties(kcvrp_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
    if(source MATCHES "^(io/|cli/|metric/graph_test)")
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP input)
    else()
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP solvers)
    endif()
endforeach()

include("${Catch2_DIR}/Catch.cmake")
catch_discover_tests(kcvrp_tests)
