# An outside project, which takes kcvrp in one of three ways, and links the target KCVRP_TARGET.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)
enable_testing()

set(flags_before "${CMAKE_CXX_FLAGS}|${CMAKE_BUILD_TYPE}|${CMAKE_CXX_STANDARD}|${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
if(KCVRP_FOLDER)
    add_subdirectory("${KCVRP_FOLDER}" kcvrp)
elseif(KCVRP_URL)
    include(FetchContent)
    FetchContent_Declare(kcvrp GIT_REPOSITORY "${KCVRP_URL}" GIT_TAG "${KCVRP_COMMIT}")
    FetchContent_MakeAvailable(kcvrp)
else()
    find_package(kcvrp 1.0 REQUIRED)
    find_package(kcvrp REQUIRED)  # As when a dependency of the project asks for it too.
endif()
set(flags_after "${CMAKE_CXX_FLAGS}|${CMAKE_BUILD_TYPE}|${CMAKE_CXX_STANDARD}|${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

get_target_property(options ${KCVRP_TARGET} INTERFACE_COMPILE_OPTIONS)
if(options OR NOT flags_before STREQUAL flags_after)
    message(FATAL_ERROR "kcvrp changed the flags of the project that uses it")
endif()
if(TARGET kcvrp_tests OR TARGET kcvrp_cli OR TARGET kcvrp_example_quickstart OR TARGET kcvrp_benchmarks)
    message(FATAL_ERROR "kcvrp added its own programs to the project that uses it")
endif()

find_package(Boost CONFIG REQUIRED)
add_library(units OBJECT main.cpp included_before.cpp included_after.cpp)
target_link_libraries(units PUBLIC ${KCVRP_TARGET} Boost::headers)
target_compile_options(units PRIVATE -Wall -Wextra -Wpedantic -Werror)

add_executable(plain)
target_link_libraries(plain PRIVATE units)
add_test(NAME plain COMMAND plain)

add_executable(all_static)
target_link_libraries(all_static PRIVATE units)
target_link_options(all_static PRIVATE -static)
add_test(NAME all_static COMMAND all_static)

# LEMON's library defines a symbol that kcvrp's headers define too.
find_library(lemon_library lemon REQUIRED)
add_executable(with_liblemon)
target_link_libraries(with_liblemon PRIVATE units "${lemon_library}")
add_test(NAME with_liblemon COMMAND with_liblemon)

if(KCVRP_FOLDER)
    add_library(wrong_policy OBJECT EXCLUDE_FROM_ALL wrong_policy.cpp)
    target_link_libraries(wrong_policy PRIVATE kcvrp::kcvrp)
    add_test(NAME wrong_policy COMMAND "${CMAKE_COMMAND}" --build "${PROJECT_BINARY_DIR}" --target wrong_policy)
    set_tests_properties(wrong_policy PROPERTIES PASS_REGULAR_EXPRESSION "constraints not satisfied.*CoverPolicy")
endif()
