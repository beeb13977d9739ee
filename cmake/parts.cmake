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
