#include "flexshop/model/version.hpp"
#include "python/module/bindings.hpp"

#include <algorithm>

namespace flexshop::python {
namespace {

void translate_input_error(const std::exception_ptr& failure, void* /*payload*/) {
    const auto raise = [](const char* type, const auto&... arguments) {
        PyErr_SetObject(from_errors(type).ptr(), nb::make_tuple(arguments...).ptr());
    };
    try {
        std::rethrow_exception(failure);
    } catch (const PickError& error) {
        raise("PickError", lenient_text(error.what()), lenient_texts(error.choices));
    } catch (const app::MissingField& error) {
        raise("InputError", error.by_fields);
    } catch (const InputError& error) {
        raise("InputError", lenient_text(error.what()));
    }
}

} // namespace

nb::list lenient_texts(const std::vector<std::string>& texts) {
    nb::list list;
    std::ranges::for_each(texts, [&](const std::string& text) { list.append(lenient_text(text)); });
    return list;
}

void write_unlocked(const std::function<void(const app::Warn&)>& work) {
    try {
        with_warnings([&](const app::Warn& warn) {
            work(warn);
            return true;
        });
    } catch (const InputError&) {
        throw;
    } catch (const std::runtime_error& error) {
        PyErr_SetObject(PyExc_OSError, lenient_text(error.what()).ptr());
        throw nb::python_error();
    }
}

} // namespace flexshop::python

NB_MODULE(_core, core) { // NOLINT: nanobind's macro
    using namespace flexshop::python;
    // Daemon threads and notebooks keep objects alive until the process ends.
    nb::set_leak_warnings(false);
    nb::register_exception_translator(translate_input_error);
    core.attr("version") = flexshop::version();
    bind_shop(core);
    bind_outcome(core);
    bind_search(core);
    bind_program(core);
}
