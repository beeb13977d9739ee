set(FLEXSHOP_VERSION_SOURCE ${PROJECT_BINARY_DIR}/generated/version.cpp)
file(CONFIGURE OUTPUT ${FLEXSHOP_VERSION_SOURCE} CONTENT [[
#include "flexshop/model/version.hpp"

std::string_view flexshop::version() { return "@PROJECT_VERSION@"; }
]])
