include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/kcvrp")

install(DIRECTORY include/kcvrp TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(TARGETS kcvrp EXPORT kcvrpTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT kcvrpTargets NAMESPACE kcvrp:: DESTINATION "${package_dir}")

configure_file(cmake/kcvrpConfig.cmake.in kcvrpConfig.cmake @ONLY)
write_basic_package_version_file(kcvrpConfigVersion.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/kcvrpDependencies.cmake "${PROJECT_BINARY_DIR}/kcvrpConfig.cmake"
              "${PROJECT_BINARY_DIR}/kcvrpConfigVersion.cmake"
        DESTINATION "${package_dir}")

if(TARGET kcvrp_cli)
    install(TARGETS kcvrp_cli)
endif()
