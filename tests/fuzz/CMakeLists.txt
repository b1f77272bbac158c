if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "The fuzzers need clang: configure with -DCMAKE_CXX_COMPILER=clang++-19.")
endif()

# The readers tell formats apart by content, so the folder under seeds/ decides which one fuzz_problem explores.
add_custom_target(kcvrp_fuzzers)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(fuzz_${name} ${name}.cpp)
    target_link_libraries(fuzz_${name} PRIVATE kcvrp::kcvrp)
    target_compile_definitions(fuzz_${name} PRIVATE _GLIBCXX_ASSERTIONS)
    target_compile_options(fuzz_${name} PRIVATE -gline-tables-only -UNDEBUG -fsanitize=fuzzer,address,undefined
                                                -fno-sanitize-recover=all)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer,address,undefined)
    add_dependencies(kcvrp_fuzzers fuzz_${name})
endforeach()
