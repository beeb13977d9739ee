include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/flexshop)
set(libraries core)
if(FLEXSHOP_MPI)
  list(APPEND libraries mpi)
  # On a cluster MPI and Boost often lie outside the loader's path.
  set_target_properties(flexshop PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS flexshop)
  install(DIRECTORY slurm plans DESTINATION ${CMAKE_INSTALL_DATADIR}/flexshop
          USE_SOURCE_PERMISSIONS)
  install(DIRECTORY include/flexshop/parallel DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/flexshop)
endif()

# One export for each library, so that a user of the core needs nothing of MPI.
foreach(library IN LISTS libraries)
  set_target_properties(flexshop_${library} PROPERTIES EXPORT_NAME ${library})
  install(TARGETS flexshop_${library} EXPORT flexshop-${library}-targets)
  install(EXPORT flexshop-${library}-targets NAMESPACE flexshop:: DESTINATION ${package_folder})
endforeach()
install(DIRECTORY include/flexshop TYPE INCLUDE PATTERN parallel EXCLUDE)

configure_file(cmake/flexshop-config.cmake.in flexshop-config.cmake @ONLY)
write_basic_package_version_file(flexshop-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/flexshop-config.cmake
              ${PROJECT_BINARY_DIR}/flexshop-config-version.cmake DESTINATION ${package_folder})

install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/flexshop PATTERN build EXCLUDE)
install(DIRECTORY schema DESTINATION ${CMAKE_INSTALL_DATADIR}/flexshop)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
