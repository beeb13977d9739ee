# Clang 19 warns of a deprecated call inside std::stable_sort of GCC 12's library.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  include(CheckCXXSourceCompiles)
  include(CMakePushCheckState)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_FLAGS "-std=c++20 -Werror=deprecated-declarations")
  check_cxx_source_compiles("#include <algorithm>
    int main() { int pair[]{2, 1}; std::stable_sort(pair, pair + 2); }" FLEXSHOP_QUIET_STABLE_SORT)
  cmake_pop_check_state()
endif()

# Gives TARGET the project's compiler settings.
function(flexshop_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
                                             UNITY_BUILD_MODE GROUP)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # Without contraction, a seed gives the same search on processors with and without FMA.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    -ffp-contract=off -fno-semantic-interposition
    $<$<BOOL:${FLEXSHOP_WERROR}>:-Werror> $<$<BOOL:${FLEXSHOP_NATIVE}>:-march=native>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND NOT FLEXSHOP_QUIET_STABLE_SORT)
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
endfunction()

# Adds to TARGET the sources of each part named after ROOT. In a unity build a part is one file.
function(flexshop_add_parts target root)
  flexshop_configure(${target})
  foreach(part IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${root}/${part}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${part})
  endforeach()
endfunction()

# Makes the folders named after GROUP a unity file of their own, so that a large part compiles on
# several cores.
function(flexshop_group_apart group)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Halves the time that a unity release build takes for parts in which no search runs. An option on
# the sources themselves would take them out of the unity build.
function(flexshop_optimise_lightly target)
  foreach(part IN LISTS ARGN)
    set_source_files_properties(
      ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${part}_cxx.cxx
      PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
  endforeach()
endfunction()
