# Each source file is one program with its own main: bench/NAME.cpp gives the target and the program bench_NAME.
add_custom_target(kcvrp_benchmarks)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(bench_${name} "${source}")
    target_link_libraries(bench_${name} PRIVATE kcvrp::kcvrp benchmark::benchmark Boost::headers)
    add_dependencies(kcvrp_benchmarks bench_${name})
endforeach()
