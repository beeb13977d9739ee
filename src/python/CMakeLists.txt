# The module flexshop._core: the bindings of src/app, and the program without MPI.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

# Compiled as for the program, without the options that nanobind gives a module.
add_library(flexshop_commands STATIC)
flexshop_add_parts(flexshop_commands src cli)
flexshop_add_parts(flexshop_commands src/parallel local)
flexshop_optimise_lightly(flexshop_commands cli local)
get_target_property(sources flexshop_commands SOURCES)
list(FILTER sources EXCLUDE REGEX "/src/cli/mpi/[^/]*$")
set_target_properties(flexshop_commands PROPERTIES SOURCES "${sources}")
target_link_libraries(flexshop_commands PUBLIC flexshop_app PRIVATE CLI11::CLI11)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE)
flexshop_add_parts(_core src/python module)
flexshop_optimise_lightly(_core module)
target_link_libraries(_core PRIVATE flexshop_commands)
# Other packages bring their own copies of the same libraries into the process.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
# The wheel's libraries are collected from where the linker found them.
set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS _core LIBRARY DESTINATION flexshop COMPONENT python)
