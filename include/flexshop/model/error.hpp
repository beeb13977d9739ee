#pragma once

#include <stdexcept>

namespace flexshop {

/// A fault in what the user gave: a file, a flag or a setting. The message is ready to print,
/// as "FILE:LINE: cause" where it concerns a file. The program exits with status 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace flexshop
