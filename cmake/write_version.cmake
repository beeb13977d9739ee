# cmake -DROOT=SOURCE_TREE -DRELEASE=1.2.3 -DOUTPUT=version.cpp -P write_version.cmake
# Leaves OUTPUT untouched while its content is right, so that nothing is rebuilt.
cmake_minimum_required(VERSION 3.22)
include(${CMAKE_CURRENT_LIST_DIR}/commit.cmake)

flexshop_find_commit(${ROOT} commit)
if(commit STREQUAL "")
  set(commit "unknown commit")
endif()
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "flexshop/model/version.hpp"

std::string_view flexshop::version() { return "@RELEASE@ (@commit@)"; }
]])
