#include "flexshop/io/result_check.hpp"
#include "flexshop/report/gantt.hpp"
#include "io/results/result_formats.hpp"
#include "python/module/bindings.hpp"

#include <algorithm>

namespace flexshop::python {
namespace {

nb::dict outcome_facts(const Outcome& outcome) {
    const Problem& problem = *outcome.problem;
    const Result& result = outcome.result;
    nb::dict facts;
    facts["makespan"] = format_time(result.makespan, problem.labels.decimals);
    facts["value"] = format_value(result.value(), problem);
    facts["lower_bound"] = format_value(result.lower_bound, problem);
    facts["objective"] = to_string(result.objective);
    facts["status"] = result.optimal() ? "optimal" : "feasible";
    facts["stopped_by"] = to_string(result.stopped_by);
    facts["seconds"] = result.seconds;
    facts["seconds_to_best"] = result.seconds_to_best();
    return facts;
}

std::string result_json(const Problem& problem, const Result& result) {
    return io::format_result_json(problem, fingerprint(problem), result);
}

template <auto Format> nb::bytes formatted(const Outcome& outcome) {
    return bytes_of(unlocked([&] { return Format(*outcome.problem, outcome.result); }));
}

template <auto Check, auto Write>
void write_outcome(const Outcome& outcome, const nb::bytes& path) {
    write_unlocked([&, name = string_of(path)] {
        Check(name);
        Write(name, *outcome.problem, outcome.result);
    });
}

struct Judgement {
    /// Nothing if there is a fault.
    std::optional<Outcome> outcome;
    std::string fault;
};

Judgement judge(const Problem& problem, std::string_view content, const std::string& path,
                const Warner& warn) {
    ClaimedResult claimed;
    try {
        claimed = parse_result(content, path, problem);
    } catch (const ScheduleMismatch& mismatch) {
        return {std::nullopt, mismatch.what()};
    }
    std::ranges::for_each(claimed.warnings, warn);
    Verdict verdict = check_result(problem, claimed);
    if (verdict.has_other_fingerprint) {
        warn(path + " was made for an instance with another fingerprint");
    }
    if (verdict.fault) {
        return {std::nullopt, *verdict.fault};
    }
    claimed.result.lower_bound = verdict.lower_bound;
    return {
        Outcome{std::make_shared<Problem>(std::move(verdict.problem)), std::move(claimed.result)}};
}

/// An Outcome with the bound that was computed here, or else the fault as text.
nb::object check_outcome(const SharedProblem& shop, const NamedBytes& file, nb::list warnings) {
    const std::string_view content = view_of(file.first);
    const std::string path = string_of(file.second);
    Judgement judgement =
        unlocked([&] { return judge(*shop.problem, content, path, append_to(warnings)); });
    if (!judgement.outcome) {
        return lenient_text(judgement.fault);
    }
    return nb::cast(std::move(*judgement.outcome));
}

} // namespace

void bind_outcome(nb::module_& core) {
    nb::class_<Outcome>(core, "Outcome")
        .def("facts", outcome_facts)
        .def("json", formatted<result_json>)
        .def("gantt_svg", formatted<gantt_svg>)
        .def("gantt_page", formatted<gantt_page>)
        .def("write", write_outcome<check_result_path, write_result>)
        .def("write_gantt", write_outcome<check_gantt_path, write_gantt>);
    core.def("check", check_outcome);
}

} // namespace flexshop::python
