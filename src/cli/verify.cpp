#include "cli/commands.hpp"
#include "cli/replanning.hpp"
#include "flexshop/io/result_check.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::cli {
namespace {

int report_invalid(std::string_view violation) {
    fmt::print("invalid: {}\n", violation);
    return 1;
}

void report_valid(const Verdict& verdict, const Result& result, const Problem& given) {
    const Problem& judged = verdict.problem;
    const Time before = judged.instance.constraints().freeze.before;
    fmt::print("valid: {} {}, lower bound {}{}{}{}\n", to_string(result.objective),
               format_value(result.value(), judged), format_value(verdict.lower_bound, judged),
               result.value() == verdict.lower_bound ? ", optimal" : "",
               before > 0 ? ", given what began before " + format_moment(before, judged.labels)
                          : "",
               result.objective == Objective::makespan
                   ? ""
                   : "; makespan " + format_time(result.makespan, judged.labels.decimals));
    if (result.objective != given.instance.objective()) {
        fmt::print("the instance's objective is {}, of which this schedule has {}\n",
                   to_string(given.instance.objective()),
                   format_value(objective_value(given.instance, result.schedule), given));
    }
    if (const auto& known = verdict.known) {
        fmt::print(
            "{}: best known {}, gap {:.2f}%\n", known->name, known->upper,
            gap_percent(static_cast<double>(result.makespan), static_cast<double>(known->upper)));
    }
}

int run_verify(const Arguments& arguments) {
    const std::string instance_path = arguments.text("INSTANCE").value();
    const std::string result_path = arguments.text("RESULT").value();
    if (instance_path == "-" && result_path == "-") {
        throw InputError("only one of INSTANCE and RESULT can come from standard input");
    }
    if (arguments.has("--initial") && !arguments.has("--freeze-before")) {
        throw InputError("--initial needs --freeze-before TIME, up to which the plans must agree");
    }
    Problem problem = read_problem(instance_path, read_options(arguments));
    static_cast<void>(apply_freeze(arguments, problem));
    ClaimedResult claimed;
    try {
        claimed = read_claimed_result(result_path, problem);
    } catch (const ScheduleMismatch& mismatch) {
        return report_invalid(mismatch.what());
    }
    std::for_each(claimed.warnings.begin(), claimed.warnings.end(), print_warning);
    const Verdict verdict = check_result(problem, claimed);
    if (verdict.has_other_fingerprint) {
        print_warning(
            fmt::format("{} was made for an instance with another fingerprint", result_path));
    }
    if (verdict.fault) {
        return report_invalid(*verdict.fault);
    }
    report_valid(verdict, claimed.result, problem);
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
          Argument::Kind::value, true},
         {"--initial", "RESULT", "An earlier plan, whose past the result must keep"},
         {"--freeze-before", "TIME", "The time or date at which that past ends"}},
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
