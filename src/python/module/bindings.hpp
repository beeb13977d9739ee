#pragma once

#include "app/result.hpp"

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

/// The module flexshop._core, which _core.pyi describes. Times and values leave as exact decimal
/// text in the user's units.
namespace flexshop::python {

namespace nb = nanobind;

/// A file's content, unless that is yet to be read, and its name.
using NamedBytes = std::pair<std::optional<nb::bytes>, nb::bytes>;
/// The initial result, and the time before which it is frozen.
using EarlierPlan = std::pair<std::optional<NamedBytes>, app::Text>;

struct Shop {
    app::SharedProblem problem;
};

[[nodiscard]] inline std::string string_of(const nb::bytes& bytes) {
    return {bytes.c_str(), bytes.size()};
}

[[nodiscard]] inline nb::bytes bytes_of(std::string_view text) {
    return nb::bytes(text.data(), text.size());
}

/// Raises TypeError for half a surrogate pair.
[[nodiscard]] inline std::string utf8_of(nb::handle text) {
    std::string bytes;
    if (!nb::try_cast(text, bytes)) {
        PyErr_Format(PyExc_TypeError, "%R is not valid Unicode", text.ptr());
        throw nb::python_error();
    }
    return bytes;
}

[[nodiscard]] inline app::Text path_of(const std::optional<nb::bytes>& path) {
    return path ? app::Text(string_of(*path)) : std::nullopt;
}

/// Bytes never change, so this needs no interpreter lock once it is made.
[[nodiscard]] inline app::InputFile file_of(const NamedBytes& file) {
    const auto& [bytes, path] = file;
    return {string_of(path),
            bytes ? std::optional(std::string_view(bytes->c_str(), bytes->size())) : std::nullopt};
}

[[nodiscard]] inline app::EarlierPlan plan_of(const EarlierPlan& plan) {
    return {plan.first ? std::optional(file_of(*plan.first)) : std::nullopt, plan.second};
}

/// Any value stands for its str(), so that NumPy's numbers and dates fit, and a list for its last.
template <typename Value> void assign(std::optional<Value>& field, const nb::object& value) {
    if (nb::isinstance<nb::list>(value)) {
        for (const nb::handle item : value) {
            assign(field, nb::borrow(item));
        }
    } else if (!value.is_none()) {
        field.emplace(utf8_of(nb::str(value)));
    }
}

/// For text that may quote a file's name, which need not be UTF-8.
[[nodiscard]] inline nb::str lenient_text(std::string_view text) {
    return nb::cast<nb::str>(bytes_of(text).attr("decode")("utf-8", "replace"));
}

[[nodiscard]] nb::list lenient_texts(const std::vector<std::string>& texts);

/// A name from flexshop._errors.
[[nodiscard]] inline nb::object from_errors(const char* name) {
    return nb::module_::import_("flexshop._errors").attr(name);
}

/// Other Python threads run during `work`, which must touch no Python object.
template <typename Work> auto unlocked(const Work& work) {
    const nb::gil_scoped_release release;
    return work();
}

/// The same for work that takes an app::Warn. Unless it fails, `hear` gets the list of warnings.
template <typename Work>
auto with_warnings(const Work& work, const nb::object& hear = from_errors("warn")) {
    std::vector<std::string> warnings;
    auto outcome =
        unlocked([&] { return work([&](const auto& text) { warnings.push_back(text); }); });
    hear(lenient_texts(warnings));
    return outcome;
}

/// The same for work that writes a file, whose failure becomes an OSError.
void write_unlocked(const std::function<void(const app::Warn&)>& work);

/// The shop of a shop file's content. `plain` turns other objects into those that JSON has.
[[nodiscard]] Shop shop_from_content(nb::handle content, const app::Text& name, nb::handle plain);

void bind_shop(nb::module_& core);
void bind_outcome(nb::module_& core);
void bind_search(nb::module_& core);
void bind_program(nb::module_& core);

} // namespace flexshop::python
