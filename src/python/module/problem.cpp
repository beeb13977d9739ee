#include "cli/convert.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "io/shop/shop_file.hpp"
#include "python/module/bindings.hpp"

#include <algorithm>

namespace flexshop::python {
namespace {

nb::bytes file_content(const nb::bytes& path) {
    return bytes_of(unlocked([name = string_of(path)] { return read_file(name); }));
}

nb::tuple parse_shop(const NamedBytes& file, Flags flags, const std::optional<std::string>& name,
                     nb::list warnings) {
    ReadOptions options = cli::read_options({std::move(flags), Clock::now()});
    std::string explanation;
    options.warn = append_to(warnings);
    options.explain = [&](const TableReading& reading) { explanation = reading.summary(); };
    const std::string_view content = view_of(file.first);
    const std::string path = string_of(file.second);
    Problem problem = unlocked([&] { return parse_problem(content, path, options); });
    problem.name = name.value_or(problem.name);
    return nb::make_tuple(SharedProblem{std::make_shared<Problem>(std::move(problem))},
                          lenient_text(explanation));
}

nb::dict problem_facts(const SharedProblem& shop) {
    const Problem& problem = *shop.problem;
    const Instance& instance = problem.instance;
    nb::dict facts;
    facts["name"] = lenient_text(problem.name);
    facts["objective"] = to_string(instance.objective());
    facts["jobs"] = instance.job_count();
    facts["machines"] =
        std::max<std::int64_t>(problem.labels.declared_machines, instance.machine_count());
    facts["operations"] = instance.operation_count();
    facts["features"] = io::shop_extras(problem);
    return facts;
}

std::string problem_fingerprint(const SharedProblem& shop) {
    return fingerprint(*shop.problem);
}

std::string problem_bound(const SharedProblem& shop) {
    return format_value(lower_bound(shop.problem->instance), *shop.problem);
}

nb::object known_bounds(const std::string& print) {
    const auto known = find_known(print);
    if (!known) {
        return nb::none();
    }
    return nb::make_tuple(known->name, known->lower, known->upper);
}

nb::bytes problem_bytes(const SharedProblem& shop, const std::string& format, nb::list warnings) {
    nb::bytes content = bytes_of(unlocked([&] { return format_problem(*shop.problem, format); }));
    cli::warn_of_losses(*shop.problem, format, append_to(warnings));
    return content;
}

void write_shop(const SharedProblem& shop, const nb::bytes& path,
                const std::optional<std::string>& chosen_format, nb::list warnings) {
    const std::string name = string_of(path);
    write_unlocked([&] {
        check_writable(name);
        const std::string format = chosen_format ? *chosen_format : output_format(name);
        write_file_atomically(name, format_problem(*shop.problem, format));
        cli::warn_of_losses(*shop.problem, format, append_to(warnings));
    });
}

} // namespace

void bind_problem(nb::module_& core) {
    const nb::call_guard<nb::gil_scoped_release> without_lock;
    nb::class_<SharedProblem>(core, "Problem")
        .def("facts", problem_facts)
        .def("fingerprint", problem_fingerprint, without_lock)
        .def("lower_bound", problem_bound, without_lock)
        .def("format", problem_bytes)
        .def("write", write_shop, nb::arg("path"), nb::arg("format").none(), nb::arg("warnings"));
    core.def("read_file", file_content);
    core.def("parse", parse_shop, nb::arg("file"), nb::arg("flags"), nb::arg("name").none(),
             nb::arg("warnings"));
    core.def("find_known", known_bounds);
}

} // namespace flexshop::python
