# The libFuzzer targets: a project of their own, as they need Clang. scripts/fuzz builds and runs them.
cmake_minimum_required(VERSION 3.22)
project(flexshop_fuzz LANGUAGES CXX)

add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
  -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)
set(CMAKE_UNITY_BUILD ON)

set(root ${PROJECT_SOURCE_DIR}/../..)
find_package(cereal REQUIRED)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

# Only the readers and what they call, which takes a fraction of the whole library's build time.
file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS ${root}/src/model/*.cpp)
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS ${root}/src/io/*.cpp)
set_source_files_properties(${model_sources} PROPERTIES UNITY_GROUP model)
set_source_files_properties(${io_sources} PROPERTIES UNITY_GROUP io)
add_library(readers STATIC ${model_sources} ${io_sources}
  ${root}/src/checker/checker.cpp ${root}/src/checker/facts.cpp
  ${root}/src/search/decoder.cpp ${root}/src/parallel/wire.cpp ${root}/src/experiment/journal.cpp)
set_target_properties(readers PROPERTIES UNITY_BUILD_MODE GROUP)
target_compile_features(readers PUBLIC cxx_std_20)
target_include_directories(readers PUBLIC ${root}/include ${root}/src ${root}/tests)
target_link_libraries(readers PUBLIC fmt::fmt nlohmann_json::nlohmann_json cereal::cereal
  EXPAT::EXPAT LibArchive::LibArchive ZLIB::ZLIB)

foreach(target instance workbook result journal message proof)
  add_executable(fuzz_${target} main.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE
    FLEXSHOP_FUZZ_HEADER="fuzz/${target}.hpp" FLEXSHOP_FUZZ_CHECK=check_${target})
  target_link_libraries(fuzz_${target} PRIVATE readers)
endforeach()
