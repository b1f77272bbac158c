# Settings for the project's own programs. A parent project never reads this file.

get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT multi_config AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20 CACHE STRING "The C++ standard: 20 or later")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

option(KCVRP_WERROR "Treat warnings as errors" OFF)
set(KCVRP_SOLVER_FLAGS "" CACHE STRING "Flags for kcvrp::compiled alone, such as -O1 in an unoptimised build")
set(KCVRP_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wcast-qual
                        -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2)
    if(KCVRP_WERROR)
        add_compile_options(-Werror)
    endif()
    if(KCVRP_SANITIZE)
        add_compile_options(-fsanitize=${KCVRP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        add_link_options(-fsanitize=${KCVRP_SANITIZE})
    endif()
endif()
