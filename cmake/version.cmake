# Gives TARGET the definition of version(), which every build brings up to date.
function(flexshop_add_version target)
  set(source ${PROJECT_BINARY_DIR}/generated/version.cpp)
  set(command ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DRELEASE=${PROJECT_VERSION}
              -DOUTPUT=${source} -P ${PROJECT_SOURCE_DIR}/cmake/write_version.cmake)
  # Once now, for tools that read the sources without building.
  execute_process(COMMAND ${command} COMMAND_ERROR_IS_FATAL ANY)
  add_custom_target(flexshop_version COMMAND ${command} BYPRODUCTS ${source}
                    COMMENT "Checking the commit" VERBATIM)
  add_dependencies(${target} flexshop_version)
  target_sources(${target} PRIVATE ${source})
endfunction()
