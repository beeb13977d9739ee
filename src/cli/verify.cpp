#include "flexshop/model/verify.hpp"

#include "cli/commands.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/lower_bound.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::cli {
namespace {

/// What is wrong with what a feasible result says of its own quality. A result cannot prove its
/// bound, so a claim to be optimal stands only if `proven` confirms it.
std::optional<std::string> find_false_claim(const ClaimedResult& claimed, Time proven,
                                            int decimals) {
    const Result& result = claimed.result;
    const std::string makespan = format_time(result.makespan, decimals);
    const std::string bound = format_time(result.lower_bound, decimals);
    if (result.lower_bound > result.makespan) {
        return fmt::format("the result claims a lower bound of {}, above its own makespan of {}",
                           bound, makespan);
    }
    if (claimed.claims_optimal && claimed.has_lower_bound && !result.optimal()) {
        return fmt::format("the result claims to be optimal, but its makespan of {} is above its "
                           "own lower bound of {}",
                           makespan, bound);
    }
    if ((claimed.claims_optimal || result.optimal()) && result.makespan > proven) {
        return fmt::format("the result claims that a makespan of {} is optimal, but the best "
                           "proven lower bound is {}",
                           makespan, format_time(proven, decimals));
    }
    return std::nullopt;
}

int report_invalid(std::string_view violation) {
    fmt::print("invalid: {}\n", violation);
    return 1;
}

int run_verify(const Arguments& arguments) {
    const std::string instance_path = arguments.text("INSTANCE").value();
    const std::string result_path = arguments.text("RESULT").value();
    if (instance_path == "-" && result_path == "-") {
        throw InputError("only one of INSTANCE and RESULT can come from standard input");
    }
    const Problem problem = read_problem(instance_path, read_options(arguments));
    ClaimedResult claimed;
    try {
        claimed = read_claimed_result(result_path, problem);
    } catch (const ScheduleMismatch& mismatch) {
        return report_invalid(mismatch.what());
    }
    std::for_each(claimed.warnings.begin(), claimed.warnings.end(), print_warning);
    const Result& result = claimed.result;
    const std::string print = fingerprint(problem);
    if (!claimed.fingerprint.empty() && claimed.fingerprint != print) {
        print_warning(
            fmt::format("{} was made for an instance with another fingerprint", result_path));
    }
    if (const auto violation = find_violation(problem, result.schedule, result.makespan)) {
        return report_invalid(*violation);
    }

    const int decimals = problem.labels.decimals;
    // Published instances have whole durations, so their bounds are in ticks.
    const auto known = find_known(print);
    const Time computed = lower_bound(problem.instance);
    const Time proven = std::max(computed, known ? known->lower.value_or(0) : 0);
    if (const auto claim = find_false_claim(claimed, proven, decimals)) {
        return report_invalid(*claim);
    }
    if (known && result.lower_bound > known->upper) {
        return report_invalid(fmt::format("the result claims a lower bound of {}, but a makespan "
                                          "of {} is known",
                                          result.lower_bound, known->upper));
    }

    fmt::print("valid: makespan {}, lower bound {}{}\n", format_time(result.makespan, decimals),
               format_time(computed, decimals), result.makespan == computed ? ", optimal" : "");
    if (known) {
        fmt::print(
            "{}: best known {}, gap {:.2f}%\n", known->name, known->upper,
            gap_percent(static_cast<double>(result.makespan), static_cast<double>(known->upper)));
    }
    return 0;
}

} // namespace

Command verify_command() {
    Command command{
        "verify",
        "Check a result's schedule and claims against its instance",
        {{"INSTANCE", "FILE", "The instance file, or - for standard input", Argument::Kind::value,
          true},
         {"RESULT", "FILE", "A result as JSON, CSV or .xlsx, from flexshop or any other solver",
          Argument::Kind::value, true}},
        "Exit status: 0 valid, 1 invalid, 2 a file cannot be read.\n\n"
        "Example:\n"
        "  flexshop verify examples/workshop.fjs result.json",
        run_verify};
    for (Argument& argument : input_arguments()) {
        command.arguments.push_back(std::move(argument));
    }
    return command;
}

} // namespace flexshop::cli
