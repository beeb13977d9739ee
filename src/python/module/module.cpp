#include "flexshop/model/version.hpp"
#include "python/module/bindings.hpp"

namespace flexshop::python {
namespace {

void raise_as(const char* name, const nb::tuple& arguments) {
    const nb::object type = nb::module_::import_("flexshop._errors").attr(name);
    PyErr_SetObject(type.ptr(), arguments.ptr());
}

void translate_input_error(const std::exception_ptr& failure, void* /*payload*/) {
    try {
        std::rethrow_exception(failure);
    } catch (const PickError& error) {
        nb::list choices;
        for (const std::string& choice : error.choices) {
            choices.append(lenient_text(choice));
        }
        raise_as("PickError", nb::make_tuple(lenient_text(error.what()), choices));
    } catch (const InputError& error) {
        raise_as("InputError", nb::make_tuple(lenient_text(error.what())));
    }
}

} // namespace

void write_unlocked(const std::function<void()>& work) {
    try {
        unlocked(work);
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
    bind_problem(core);
    bind_outcome(core);
    bind_search(core);
    bind_program(core);
}
