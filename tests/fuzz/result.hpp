#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"
#include "fuzz/require.hpp"
#include "io/results/result_formats.hpp"

#include <array>
#include <optional>

namespace flexshop::fuzz {

inline bool check_result_of(std::string_view bytes, const Problem& problem) {
    Result result;
    try {
        result = parse_result(bytes, "input", problem).result;
    } catch (const InputError&) {
        return false;
    } catch (const ScheduleMismatch&) {
        return false;
    }
    require(std::ssize(result.schedule) == problem.instance.operation_count(),
            "a schedule is complete");
    if (find_violation(problem, result.schedule, result.makespan)) {
        return false;
    }
    const Result again =
        parse_result(io::format_result_json(problem, "", result), "copy", problem).result;
    require(again.schedule == result.schedule && again.makespan == result.makespan,
            "writing keeps a result");
    return true;
}

/// Accepts the valid results of two small instances, one with numbers and one with names.
inline bool check_result(std::string_view bytes) {
    std::optional<SavedResult> saved;
    try {
        saved = parse_saved_result(bytes, "input");
    } catch (const InputError&) {
        saved.reset();
    }
    // A result that brings its own shop may contradict it, which its reader leaves to the verifier.
    if (saved && !saved->problem.labels.names_are_text) {
        const Instance& instance = saved->problem.instance;
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            const Placement& placed = saved->result.schedule.at(operation);
            require(instance.options(operation).size() == 1 &&
                        instance.options(operation)[0] ==
                            Option{placed.machine, placed.end - placed.start},
                    "a saved result has just the options that ran");
        }
    }
    static const std::array problems{
        parse_problem("2 2\n2 2 1 3 2 4 1 2 2\n1 1 2 0\n", "numbers.fjs"),
        parse_problem("job,operation,machine,duration\nA,cut,Saw,2.5\nA,=x,Mill,1\nB,cut,Saw,2\n",
                      "names.csv")};
    return check_result_of(bytes, problems[0]) || check_result_of(bytes, problems[1]);
}

} // namespace flexshop::fuzz
