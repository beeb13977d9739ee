# Run by CPack: fills a source archive with the files that git tracks, and records their commit.
cmake_policy(VERSION 3.22)
if(CPACK_INSTALL_CMAKE_PROJECTS)
  # A binary package.
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/commit.cmake)
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)
if(NOT EXISTS ${root}/.git)
  message(FATAL_ERROR "A source archive is made from a git checkout, and ${root} is not one.")
endif()

execute_process(COMMAND git -c core.quotePath=off ls-files WORKING_DIRECTORY ${root}
                OUTPUT_VARIABLE files OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\n" ";" files "${files}")
foreach(file IN LISTS files)
  cmake_path(GET file PARENT_PATH folder)
  if(EXISTS ${root}/${file})
    file(COPY ${root}/${file} DESTINATION ${CMAKE_CURRENT_BINARY_DIR}/${folder})
  endif()
endforeach()

flexshop_find_commit(${root} commit)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/cmake/commit.txt "${commit}\n")
