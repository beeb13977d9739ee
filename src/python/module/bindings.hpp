#pragma once

#include "cli/command.hpp"
#include "flexshop/model/result.hpp"

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <memory>

/// The module flexshop._core, which _core.pyi describes. Options come as the program's flags, so
/// that both read them alike. Times and values leave as exact decimal text in the user's units.
namespace flexshop::python {

namespace nb = nanobind;

/// The words given for each flag, such as "--seed".
using Flags = std::map<std::string, std::vector<std::string>>;
/// A file's content, and its name for messages.
using NamedBytes = std::pair<nb::bytes, nb::bytes>;
using Warner = std::function<void(const std::string&)>;

struct SharedProblem {
    std::shared_ptr<const Problem> problem;
};

/// A verified result, with the problem that its value and bound refer to.
struct Outcome {
    std::shared_ptr<const Problem> problem;
    Result result;
};

/// Bytes never change, so this needs no interpreter lock once it is made.
[[nodiscard]] inline std::string_view view_of(const nb::bytes& bytes) {
    return {bytes.c_str(), bytes.size()};
}

[[nodiscard]] inline std::string string_of(const nb::bytes& bytes) {
    return std::string(view_of(bytes));
}

[[nodiscard]] inline nb::bytes bytes_of(std::string_view text) {
    return nb::bytes(text.data(), text.size());
}

/// For text that may quote a file's name, which need not be UTF-8.
[[nodiscard]] inline nb::str lenient_text(std::string_view text) {
    return nb::cast<nb::str>(bytes_of(text).attr("decode")("utf-8", "replace"));
}

/// Adds each message to `list`, which must outlive it. Takes the interpreter lock itself.
[[nodiscard]] inline Warner append_to(nb::list& list) {
    return [&list](const std::string& message) {
        const nb::gil_scoped_acquire lock;
        list.append(lenient_text(message));
    };
}

/// Other Python threads run during `work`, which must touch no Python object.
template <typename Work> auto unlocked(const Work& work) {
    const nb::gil_scoped_release release;
    return work();
}

/// The same for work that writes a file, whose failure becomes an OSError.
void write_unlocked(const std::function<void()>& work);

void bind_problem(nb::module_& core);
void bind_outcome(nb::module_& core);
void bind_search(nb::module_& core);
void bind_program(nb::module_& core);

} // namespace flexshop::python
