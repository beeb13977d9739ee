find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# One program for each part, so that a change relinks little. Test code itself is not optimised:
# that would cost more time in the compiler than it saves in the run.
foreach(part model io search algorithms parallel experiment report cli)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${part}/*.cpp)
  if(sources)
    add_executable(${part}_tests)
    flexshop_add_parts(${part}_tests tests ${part})
    target_include_directories(${part}_tests PRIVATE .)
    target_compile_options(${part}_tests PRIVATE -O0)
    target_link_libraries(${part}_tests PRIVATE
      flexshop::core fmt::fmt GTest::gtest_main rapidcheck)
    gtest_discover_tests(${part}_tests DISCOVERY_MODE PRE_TEST
                         PROPERTIES ENVIRONMENT RC_PARAMS=seed=1 TIMEOUT 300)
  endif()
endforeach()
target_link_libraries(io_tests PRIVATE LibArchive::LibArchive)
if(TARGET parallel_tests)
  target_link_libraries(parallel_tests PRIVATE flexshop::mpi)
endif()

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
if(benchmark_sources)
  add_executable(microbenchmarks)
  flexshop_add_parts(microbenchmarks tests benchmarks)
  target_include_directories(microbenchmarks PRIVATE .)
  target_link_libraries(microbenchmarks PRIVATE flexshop::core benchmark::benchmark_main)
endif()

add_executable(troubled_rank mpi_programs/troubled_rank.cpp)
flexshop_configure(troubled_rank)
target_compile_options(troubled_rank PRIVATE -O0)
target_link_libraries(troubled_rank PRIVATE flexshop::mpi)
