# The small libraries. Each is the system's if that is new enough, and otherwise a pinned release.
# A fetched library becomes part of flexshop::core, so an installed flexshop does not need it.

include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()

set(FLEXSHOP_ARCHIVES "" CACHE PATH "A folder of the libraries' archives, in place of downloads")

# Sets `sources` to the folder of a release of NAME, without reading that release's CMakeLists.txt.
function(flexshop_fetch name version url sha256)
  if(FLEXSHOP_ARCHIVES)
    cmake_path(GET url FILENAME archive)
    set(url "${FLEXSHOP_ARCHIVES}/${archive}")
  endif()
  # A project around this one may fetch the same library for itself.
  set(content ${name})
  if(NOT PROJECT_IS_TOP_LEVEL)
    set(content flexshop_${name})
  endif()
  string(TOLOWER ${content} content)
  string(TOUPPER FETCHCONTENT_SOURCE_DIR_${content} local_copy)
  if(NOT ${local_copy})
    message(NOTICE "${name} is missing or too old: fetching ${version} from ${url}")
  endif()
  FetchContent_Declare(${content} URL ${url} URL_HASH SHA256=${sha256} SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(${content})
  set(sources ${${content}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# Defines TARGET, from the package NAME of version LEAST or later, or else as the headers of a
# release. Sets `sources` to that release's folder, or to nothing if the package was found.
function(flexshop_find_or_fetch name target least version url sha256)
  set(sources "")
  if(NOT TARGET ${target})
    find_package(${name} ${least} QUIET)
  endif()
  if(NOT TARGET ${target})
    flexshop_fetch(${name} ${version} ${url} ${sha256})
    add_library(${target} INTERFACE IMPORTED)
    if(EXISTS ${sources}/include)
      target_include_directories(${target} INTERFACE ${sources}/include)
    endif()
  endif()
  set(sources "${sources}" PARENT_SCOPE)
endfunction()

# Links flexshop_core with a library. The CMake package looks for it too, unless it was fetched.
macro(flexshop_link_core name target)
  if(sources)
    target_link_libraries(flexshop_core PRIVATE $<BUILD_INTERFACE:${target}>)
  else()
    target_link_libraries(flexshop_core PRIVATE ${target})
    list(APPEND flexshop_core_packages ${name})
  endif()
endmacro()

# Makes the objects of LIBRARY part of flexshop_core.
function(flexshop_absorb library)
  set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
  target_sources(flexshop_core PRIVATE $<TARGET_OBJECTS:${library}>)
  add_dependencies(flexshop_core ${library})
endfunction()

function(flexshop_build_fmt folder)
  add_library(flexshop_fmt OBJECT ${folder}/src/format.cc)
  target_compile_features(flexshop_fmt PRIVATE cxx_std_20)
  target_link_libraries(flexshop_fmt PRIVATE fmt::fmt)
  flexshop_absorb(flexshop_fmt)
endfunction()

function(flexshop_build_expat folder)
  # Expat's repository has the library in a folder, and its release archives at the top.
  if(EXISTS ${folder}/expat/CMakeLists.txt)
    set(folder ${folder}/expat)
  endif()
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
  foreach(part BUILD_DOCS BUILD_EXAMPLES BUILD_PKGCONFIG BUILD_TESTS BUILD_TOOLS SHARED_LIBS)
    set(EXPAT_${part} OFF)
  endforeach()
  add_subdirectory(${folder} expat EXCLUDE_FROM_ALL)
  target_include_directories(EXPAT::EXPAT INTERFACE ${folder}/lib)
  flexshop_absorb(expat)
endfunction()

set(flexshop_core_packages "")

flexshop_find_or_fetch(fmt fmt::fmt 9 12.1.0
  https://github.com/fmtlib/fmt/releases/download/12.1.0/fmt-12.1.0.zip
  695fd197fa5aff8fc67b5f2bbc110490a875cdf7a41686ac8512fb480fa8ada7)
flexshop_link_core(fmt fmt::fmt)
if(sources)
  flexshop_build_fmt(${sources})
endif()

flexshop_find_or_fetch(EXPAT EXPAT::EXPAT 2.2 2.9.0
  https://github.com/libexpat/libexpat/archive/refs/tags/R_2_9_0.tar.gz
  6e8ce7b52ebbaa423c59becc7cf1e6875c42e49228c062ac8123c10e700cec27)
flexshop_link_core(EXPAT EXPAT::EXPAT)
if(sources)
  flexshop_build_expat(${sources})
endif()

flexshop_find_or_fetch(tomlplusplus tomlplusplus::tomlplusplus 3.3 3.4.0
  https://github.com/marzer/tomlplusplus/archive/refs/tags/v3.4.0.tar.gz
  8517f65938a4faae9ccf8ebb36631a38c1cadfb5efa85d9a72e15b9e97d25155)
flexshop_link_core(tomlplusplus tomlplusplus::tomlplusplus)

flexshop_find_or_fetch(nlohmann_json nlohmann_json::nlohmann_json 3.10 3.11.3
  https://github.com/nlohmann/json/archive/refs/tags/v3.11.3.tar.gz
  0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406)
target_link_libraries(flexshop_core PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(FLEXSHOP_MPI)
  flexshop_find_or_fetch(cereal cereal::cereal 1.3.1 1.3.2
    https://github.com/USCiLab/cereal/archive/refs/tags/v1.3.2.tar.gz
    16a7ad9b31ba5880dac55d62b5d6f243c3ebc8d46a3514149e56b5e7ea81f85f)
endif()
if(FLEXSHOP_MPI OR FLEXSHOP_PYTHON)
  flexshop_find_or_fetch(CLI11 CLI11::CLI11 2.1 2.4.2
    https://github.com/CLIUtils/CLI11/archive/refs/tags/v2.4.2.tar.gz
    f2d893a65c3b1324c50d4e682c0cdc021dd0477ae2c048544f39eed6654b699a)
endif()
