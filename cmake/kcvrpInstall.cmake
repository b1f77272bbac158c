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

# The paths are relative to the file, so that the installed tree may move. It requires no other package:
# LEMON's file would link its library, and CLP's does not suffice for a static link.
file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
set(pc_includedir "\${prefix}")
cmake_path(APPEND pc_includedir "${CMAKE_INSTALL_INCLUDEDIR}")
set(pc_flags -pthread)
set(pc_libraries -pthread)
set(folders "${KCVRP_LEMON_INCLUDE_DIR}")
if(kcvrp::clp IN_LIST dependencies)
    string(APPEND pc_flags " -DKCVRP_WITH_CLP")
    list(APPEND folders "${KCVRP_CLP_INCLUDE_DIR}" "${KCVRP_COINUTILS_INCLUDE_DIR}")
    get_target_property(libraries kcvrp::clp INTERFACE_LINK_LIBRARIES)
    list(JOIN libraries " " libraries)
    string(PREPEND pc_libraries "${libraries} ")
endif()
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
    if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
        string(APPEND pc_flags " -isystem \"${folder}\"")
    endif()
endforeach()
configure_file(cmake/kcvrp.pc.in kcvrp.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/kcvrp.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")

if(TARGET kcvrp_cli)
    install(TARGETS kcvrp_cli)
endif()
