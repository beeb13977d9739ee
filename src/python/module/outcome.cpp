#include "app/saving.hpp"
#include "flexshop/report/gantt.hpp"
#include "io/results/result_formats.hpp"
#include "python/module/bindings.hpp"

namespace flexshop::python {
namespace {

using app::Outcome;

/// Empty for none.
std::string bound_text(std::optional<Time> bound, const Problem& problem) {
    return bound ? format_value(*bound, problem) : "";
}

nb::dict outcome_facts(const Outcome& outcome) {
    const Problem& problem = *outcome.problem;
    const Result& result = outcome.result;
    nb::dict facts;
    facts["makespan"] = format_time(result.makespan, problem.labels.decimals);
    facts["value"] = format_value(result.value(), problem);
    facts["lower_bound"] = format_value(result.lower_bound, problem);
    facts["bound_by"] = to_string(result.bound_by);
    facts["certified_bound"] = bound_text(result.certified_bound, problem);
    std::vector<std::pair<double, std::string>> bounds;
    bounds.reserve(result.bounds.size());
    for (const BoundRise& rise : result.bounds) {
        bounds.emplace_back(rise.seconds, format_value(rise.bound, problem));
    }
    facts["bounds"] = nb::cast(bounds);
    facts["objective"] = to_string(result.objective);
    facts["status"] = result.optimal() ? "optimal" : "feasible";
    facts["stopped_by"] = to_string(result.stopped_by);
    facts["seconds"] = result.seconds;
    facts["seconds_to_best"] = result.seconds_to_best();
    facts["strategy"] = result.ranks.empty() ? "" : result.ranks.front().strategy;
    return facts;
}

std::string result_json(const Problem& problem, const Result& result) {
    return io::format_result_json(problem, fingerprint(problem), result);
}

template <auto Format> nb::bytes formatted(const Outcome& outcome) {
    return bytes_of(unlocked([&] { return Format(*outcome.problem, outcome.result); }));
}

template <auto Save> void saved(const Outcome& outcome, const nb::bytes& path) {
    const std::string name = string_of(path);
    write_unlocked([&](const auto&) { Save(name, *outcome.problem, outcome.result); });
}

/// An Outcome, whether its bound is unchecked, and the certified bound; or else the fault as text.
nb::object verify(const Shop& shop, const NamedBytes& file, const EarlierPlan& earlier,
                  const std::optional<nb::bytes>& proof) {
    const app::VerifyRequest request{
        {.loaded = shop.problem}, file_of(file), plan_of(earlier), path_of(proof)};
    auto found = with_warnings([&](const auto& warn) { return app::verify(request, warn); });
    if (found.fault) {
        return lenient_text(*found.fault);
    }
    const std::string certified = bound_text(found.certified_bound, *found.outcome.problem);
    return nb::make_tuple(std::move(found.outcome), found.has_unchecked_bound, certified);
}

Outcome read_outcome(const Shop& shop, const NamedBytes& file, const nb::object& hear) {
    const app::VerifyRequest request{{.loaded = shop.problem}, file_of(file)};
    return with_warnings([&](const auto& warn) { return app::read_result(request, warn); }, hear);
}

} // namespace

void bind_outcome(nb::module_& core) {
    nb::class_<Outcome>(core, "Outcome")
        .def("facts", outcome_facts)
        .def("json", formatted<result_json>)
        .def("gantt_svg", formatted<gantt_svg>)
        .def("gantt_page", formatted<gantt_page>)
        .def("write", saved<app::save_result>)
        .def("write_gantt", saved<app::save_chart>);
    core.def("verify", verify, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
    core.def("read_result", read_outcome);
}

} // namespace flexshop::python
