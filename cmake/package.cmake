# `cpack` in the build folder writes the .deb, and the target package_source the source archive.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_VENDOR flexshop)
set(CPACK_PACKAGE_CONTACT "The flexshop developers" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "Solves flexible job shops on one core or across MPI ranks, and runs and reports
whole experiments. Holds the program, its Slurm scripts and the C++ libraries.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
# Whatever the builder's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps finds the shared libraries. Open MPI also starts a program of its own, even for a
# single process.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
# Only a program that links the libraries needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libarchive-dev, libexpat1-dev, libfmt-dev, libtomlplusplus-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libboost-mpi-dev, libboost-serialization-dev, libopenmpi-dev")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME flexshop-${PROJECT_VERSION})
# CPack would take every file under the source folder, fetched instances and users' results too.
set(CPACK_SOURCE_INSTALLED_DIRECTORIES "")
set(CPACK_INSTALL_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/stage_sources.cmake)

include(CPack)
