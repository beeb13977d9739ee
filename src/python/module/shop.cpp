#include "flexshop/io/files.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "io/shop/shop_file.hpp"
#include "python/module/bindings.hpp"

namespace flexshop::python {
namespace {

void make_read_request(app::ReadRequest* memory, const nb::kwargs& fields) {
    app::ReadRequest request;
    for (const nb::handle column : fields.get("column", nb::list())) {
        request.columns.push_back(utf8_of(nb::str(column)));
    }
    assign(request.format, fields.get("format", nb::none()));
    assign(request.encoding, fields.get("encoding", nb::none()));
    assign(request.pick, fields.get("pick", nb::none()));
    assign(request.cannot, fields.get("cannot", nb::none()));
    assign(request.objective, fields.get("objective", nb::none()));
    assign(request.start, fields.get("start", nb::none()));
    assign(request.time_unit, fields.get("time_unit", nb::none()));
    new (memory) app::ReadRequest(std::move(request));
}

nb::tuple read_shop(const NamedBytes& file, const app::ReadRequest& request, const app::Text& name,
                    const nb::object& hear) {
    std::string explanation;
    app::ShopSource source{file_of(file), request, name};
    source.explain = [&](const TableReading& table) { explanation = table.summary(); };
    const Shop shop{with_warnings([&](const auto& warn) { return app::load(source, warn); }, hear)};
    return nb::make_tuple(shop, lenient_text(explanation));
}

nb::dict shop_facts(const Shop& shop) {
    const Problem& problem = *shop.problem;
    nb::dict facts;
    facts["name"] = lenient_text(problem.name);
    facts["objective"] = to_string(problem.instance.objective());
    facts["jobs"] = problem.instance.job_count();
    facts["machines"] = app::machine_count(problem);
    facts["operations"] = problem.instance.operation_count();
    facts["features"] = io::shop_extras(problem);
    return facts;
}

std::string shop_fingerprint(const Shop& shop) {
    return unlocked([&] { return fingerprint(*shop.problem); });
}

std::string shop_bound(const Shop& shop) {
    const Problem& problem = *shop.problem;
    return format_value(unlocked([&] { return lower_bound(problem.instance); }), problem);
}

nb::bytes shop_bytes(const Shop& shop, const std::string& format) {
    return bytes_of(with_warnings(
        [&](const auto& warn) { return app::format_shop(*shop.problem, format, warn); }));
}

void write_shop(const Shop& shop, const nb::bytes& path, const app::Text& format) {
    const std::string name = string_of(path);
    write_unlocked([&](const auto& warn) { app::save_shop(*shop.problem, name, format, warn); });
}

} // namespace

void bind_shop(nb::module_& core) {
    nb::class_<app::ReadRequest>(core, "ReadRequest").def("__init__", make_read_request);
    nb::class_<Shop>(core, "Problem")
        .def("facts", shop_facts)
        .def("fingerprint", shop_fingerprint)
        .def("lower_bound", shop_bound)
        .def("format", shop_bytes)
        .def("write", write_shop);
    core.def("read", read_shop);
    core.def("from_content", shop_from_content, nb::arg().none(), nb::arg().none(), nb::arg());
    core.def("read_file", [](const nb::bytes& path) {
        return bytes_of(unlocked([name = string_of(path)] { return read_file(name); }));
    });
    core.def("find_known", [](const std::string& print) {
        const auto known = find_known(print);
        return known ? nb::make_tuple(known->name, known->lower, known->upper)
                     : nb::object(nb::none());
    });
}

} // namespace flexshop::python
