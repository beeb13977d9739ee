cmake_minimum_required(VERSION 3.22)
project(flexshop VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "A parallel optimizer for the flexible job shop problem")

option(FLEXSHOP_MPI "Build flexshop::mpi and the program" ${PROJECT_IS_TOP_LEVEL})
option(FLEXSHOP_PYTHON "Build the Python module; pip sets this" OFF)
option(FLEXSHOP_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(FLEXSHOP_TESTS "Build the tests and microbenchmarks" OFF)
option(FLEXSHOP_NATIVE "Build for this processor only (-march=native)" OFF)
option(FLEXSHOP_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/assets.cmake)
include(cmake/parts.cmake)
include(cmake/version.cmake)

find_package(Boost CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibArchive REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

add_library(flexshop_core STATIC)
add_library(flexshop::core ALIAS flexshop_core)
flexshop_add_parts(flexshop_core src model io checker search prover algorithms experiment report)
flexshop_group_apart(sheets src/io/sheets src/io/xlsx)
flexshop_optimise_lightly(flexshop_core experiment report sheets)
flexshop_add_version(flexshop_core)
flexshop_embed_assets(flexshop_core)
target_include_directories(flexshop_core PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(flexshop_core SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
target_link_libraries(flexshop_core PRIVATE
  Iconv::Iconv LibArchive::LibArchive Threads::Threads ZLIB::ZLIB)
include(cmake/dependencies.cmake)

# What the commands do, for the program and the Python module. It is not installed.
if(FLEXSHOP_MPI OR FLEXSHOP_PYTHON)
  add_library(flexshop_app STATIC)
  flexshop_add_parts(flexshop_app src app)
  flexshop_optimise_lightly(flexshop_app app)
  target_link_libraries(flexshop_app PUBLIC flexshop::core fmt::fmt)
endif()

if(FLEXSHOP_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  find_package(Boost CONFIG REQUIRED COMPONENTS mpi serialization)

  add_library(flexshop_mpi STATIC)
  add_library(flexshop::mpi ALIAS flexshop_mpi)
  flexshop_add_parts(flexshop_mpi src parallel)
  target_link_libraries(flexshop_mpi
    PUBLIC flexshop::core Boost::mpi Boost::serialization MPI::MPI_CXX
    PRIVATE $<BUILD_INTERFACE:fmt::fmt> $<BUILD_INTERFACE:cereal::cereal>)

  add_executable(flexshop)
  flexshop_add_parts(flexshop src cli)
  flexshop_optimise_lightly(flexshop cli)
  target_link_libraries(flexshop PRIVATE flexshop_app flexshop::mpi CLI11::CLI11)
endif()

if(FLEXSHOP_PYTHON)
  add_subdirectory(src/python)
endif()

if(FLEXSHOP_INSTALL)
  include(cmake/install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/package.cmake)
  endif()
endif()

if(FLEXSHOP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
