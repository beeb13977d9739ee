# Sets RESULT to the commit of the source tree ROOT, with "-dirty" if a tracked file differs from
# it, or to "" if nothing tells. A source archive has its commit in cmake/commit.txt, put there by
# CPack or `git archive`. Git is asked only about ROOT's own repository, never one around it.
function(flexshop_find_commit root result)
  file(STRINGS ${root}/cmake/commit.txt commit REGEX "^[0-9a-f]+(-dirty)?$")
  find_program(git git NO_CACHE)
  if(commit STREQUAL "" AND git AND EXISTS ${root}/.git)
    execute_process(COMMAND ${git} rev-parse --verify --quiet HEAD
                    WORKING_DIRECTORY ${root} OUTPUT_VARIABLE commit
                    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    execute_process(COMMAND ${git} --no-optional-locks status --porcelain -uno
                    WORKING_DIRECTORY ${root} OUTPUT_VARIABLE changes ERROR_QUIET)
    if(NOT commit STREQUAL "" AND NOT changes STREQUAL "")
      string(APPEND commit -dirty)
    endif()
  endif()
  string(REGEX REPLACE "^(.......)[0-9a-f]*(.*)$" "\\1\\2" commit "${commit}")
  set(${result} "${commit}" PARENT_SCOPE)
endfunction()
