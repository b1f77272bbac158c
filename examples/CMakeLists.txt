# Each source file is one program, which runs without arguments and counts as a test.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(kcvrp_example_${name} "${source}")
    set_target_properties(kcvrp_example_${name} PROPERTIES OUTPUT_NAME ${name})
    target_link_libraries(kcvrp_example_${name} PRIVATE kcvrp::compiled Boost::headers)
    add_test(NAME "the example ${name} runs" COMMAND kcvrp_example_${name})
endforeach()
