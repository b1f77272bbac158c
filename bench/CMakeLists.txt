# Each source file is one program with its own main: bench/NAME.cpp gives the target and the program bench_NAME.
add_custom_target(kcvrp_benchmarks)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(bench_${name} "${source}")
    target_link_libraries(bench_${name} PRIVATE kcvrp::compiled benchmark::benchmark Boost::headers)
    add_dependencies(kcvrp_benchmarks bench_${name})
endforeach()

add_library(bench_peers OBJECT support/peers.cpp)
set_target_properties(bench_peers PROPERTIES CXX_STANDARD 17)
target_include_directories(bench_peers PRIVATE "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(bench_peers PRIVATE kcvrp::lemon_headers Boost::headers)
target_link_libraries(bench_construction PRIVATE bench_peers)
