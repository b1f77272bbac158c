# Defines kcvrp::compiled from kcvrp::kcvrp. The source tree and the installed package both use this file.
# The project that links the target builds it, so its compiler, flags and choice of CLP always match.

if(NOT TARGET kcvrp_compiled)
    add_library(kcvrp_compiled STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_LIST_DIR}/compiled.cpp")
    add_library(kcvrp::compiled ALIAS kcvrp_compiled)
    set_target_properties(kcvrp_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
    target_link_libraries(kcvrp_compiled PUBLIC kcvrp::kcvrp)
    target_compile_definitions(kcvrp_compiled PUBLIC KCVRP_COMPILED)
    if(MSVC)
        target_compile_options(kcvrp_compiled PRIVATE /fp:precise /utf-8 /bigobj)
    elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        # In position-independent code, g++ would inline nothing that a shared library could replace.
        target_compile_options(kcvrp_compiled PRIVATE -fno-fast-math "$<$<BOOL:${MINGW}>:-Wa,-mbig-obj>"
                                                      "$<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>")
    endif()
endif()
