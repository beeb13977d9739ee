#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"
#include "fuzz/require.hpp"
#include "io/results/result_formats.hpp"
#include "io/shop/shop_file.hpp"
#include "support/results.hpp"

#include <array>
#include <optional>

namespace flexshop::fuzz {

/// Only the shop file is sure to have a place for every constraint.
inline void check_shop_round_trips(const Problem& problem) {
    const std::string print = fingerprint(problem);
    require(fingerprint(parse_problem(format_problem(problem, "shop"), "copy", {.warn = {}})) ==
                print,
            "a shop file keeps the problem");
    const Result result = test::greedy_result(problem);
    require(!find_violation(problem, result), "a shop that was accepted has a schedule");
    const std::string text = io::format_result_json(problem, print, result);
    const ClaimedResult claimed = parse_result(text, "result", problem);
    require(claimed.result.schedule == result.schedule && !claimed.false_value,
            "a result keeps its schedule and its value");
    const SavedResult saved = parse_saved_result(text, "result");
    require(!find_violation(saved.problem, saved.result), "a result is valid without its instance");
}

/// A plain shop can be written in every format, and so can its results, and nothing changes.
inline void check_round_trips(const Problem& problem) {
    const std::string print = fingerprint(problem);
    const auto again = [&](const std::string& format) {
        return parse_problem(format_problem(problem, format), "copy." + format, {.warn = {}});
    };
    require(fingerprint(again("fjs")) == print, "fjs keeps the problem");
    require(fingerprint(again("json")) == print, "json keeps the problem");
    const Problem table = again("csv");
    require(table.instance.operation_count() == problem.instance.operation_count() &&
                table.instance.job_count() == problem.instance.job_count(),
            "csv keeps the operations");
    // A table may put named jobs and machines in another order.
    if (problem.labels.job_names.empty() && problem.labels.machine_names.empty()) {
        require(fingerprint(table) == print, "csv keeps the problem");
    }

    const Result result = test::serial_result(problem);
    for (const std::string& text :
         {io::format_result_json(problem, print, result), io::format_result_csv(problem, result)}) {
        require(parse_result(text, "result", problem).result.schedule == result.schedule,
                "a result keeps its schedule");
        const SavedResult saved = parse_saved_result(text, "result");
        require(!find_violation(saved.problem, saved.result.schedule, saved.result.makespan),
                "a result is valid without its instance");
    }
}

inline bool check_instance(std::string_view bytes) {
    bool accepted = false;
    // Detection, and in turn the readers that take more when a user names them.
    for (const char* format :
         {"", std::array{"orlib", "uneven", "taillard", "naderi", "graph"}[bytes.size() % 5]}) {
        std::optional<Problem> problem;
        try {
            problem = parse_problem(bytes, "input", {.format = format, .warn = {}});
        } catch (const InputError& error) {
            require(std::string_view(error.what()).starts_with("input:"), "a fault names its file");
            continue;
        }
        (problem->labels.names_are_text || !io::shop_extras(*problem).empty()
             ? check_shop_round_trips
             : check_round_trips)(*problem);
        accepted = true;
    }
    return accepted;
}

} // namespace flexshop::fuzz
