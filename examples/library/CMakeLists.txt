cmake_minimum_required(VERSION 3.22)
project(workshop LANGUAGES CXX)

set(FLEXSHOP_URL "" CACHE STRING "A git URL to build flexshop from; empty uses an installed one")
set(FLEXSHOP_TAG main CACHE STRING "The branch, tag or commit to build")

if(FLEXSHOP_URL)
  include(FetchContent)
  FetchContent_Declare(flexshop GIT_REPOSITORY ${FLEXSHOP_URL} GIT_TAG ${FLEXSHOP_TAG})
  FetchContent_MakeAvailable(flexshop)
else()
  find_package(flexshop 0.1 REQUIRED COMPONENTS core OPTIONAL_COMPONENTS mpi)
endif()

add_executable(workshop workshop.cpp)
target_link_libraries(workshop PRIVATE flexshop::core)

if(TARGET flexshop::mpi)
  add_executable(workshop_mpi workshop_mpi.cpp)
  target_link_libraries(workshop_mpi PRIVATE flexshop::mpi)
endif()
