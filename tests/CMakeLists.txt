find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# One program for each part, so that a change relinks little. Test code itself is not optimised:
# that would cost more time in the compiler than it saves in the run.
foreach(part model io checker search prover algorithms parallel experiment report app)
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
target_link_libraries(app_tests PRIVATE flexshop_app)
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

add_executable(library_experiment mpi_programs/library_experiment.cpp)
flexshop_configure(library_experiment)
target_compile_options(library_experiment PRIVATE -O0)
target_link_libraries(library_experiment PRIVATE flexshop::mpi)

# The thread sanitizer cannot share a build with the address sanitizer, so these tests get their own
# copy of the parts that a run on threads uses.
if(NOT CMAKE_CXX_FLAGS_DEBUG MATCHES "sanitize=address")
  add_executable(thread_tests)
  flexshop_add_parts(thread_tests src model search prover algorithms)
  flexshop_add_parts(thread_tests tests threads)
  set_target_properties(thread_tests PROPERTIES UNITY_BUILD ON)
  target_include_directories(thread_tests PRIVATE . ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(thread_tests PRIVATE -Og -g1 -fsanitize=thread)
  target_link_options(thread_tests PRIVATE -fsanitize=thread)
  target_link_libraries(thread_tests PRIVATE fmt::fmt GTest::gtest_main Threads::Threads)
  # Older sanitizers cannot start under the wide address randomisation of newer kernels.
  execute_process(COMMAND setarch -R true RESULT_VARIABLE setarch_status ERROR_QUIET)
  if(setarch_status EQUAL 0)
    set(without_randomisation setarch -R)
  endif()
  add_test(NAME ThreadSanitizer COMMAND ${without_randomisation} $<TARGET_FILE:thread_tests>)
  set_tests_properties(ThreadSanitizer PROPERTIES TIMEOUT 300)
endif()
