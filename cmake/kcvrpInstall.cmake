include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/kcvrp")

install(DIRECTORY include/kcvrp TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(TARGETS kcvrp EXPORT kcvrpTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT kcvrpTargets NAMESPACE kcvrp:: DESTINATION "${package_dir}")

configure_file(cmake/kcvrpConfig.cmake.in kcvrpConfig.cmake @ONLY)
write_basic_package_version_file(kcvrpConfigVersion.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/compiled.cpp cmake/kcvrpCompiled.cmake cmake/kcvrpDependencies.cmake
              "${PROJECT_BINARY_DIR}/kcvrpConfig.cmake" "${PROJECT_BINARY_DIR}/kcvrpConfigVersion.cmake"
        DESTINATION "${package_dir}")

# The paths are relative to the file, so that the installed tree may move. LEMON's own file would link its library.
file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
set(pc_includedir "\${prefix}")
cmake_path(APPEND pc_includedir "${CMAKE_INSTALL_INCLUDEDIR}")
set(pc_requires "")
set(pc_flags -pthread)
if(NOT KCVRP_LEMON_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    string(APPEND pc_flags " -I\"${KCVRP_LEMON_INCLUDE_DIR}\"")
endif()
if(kcvrp::clp IN_LIST dependencies)
    set(pc_requires clp)
    string(APPEND pc_flags " -DKCVRP_WITH_CLP")
endif()
configure_file(cmake/kcvrp.pc.in kcvrp.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/kcvrp.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")

if(TARGET kcvrp_cli)
    install(TARGETS kcvrp_cli)
endif()
