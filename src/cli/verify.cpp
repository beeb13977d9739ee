#include "cli/command.hpp"
#include "flexshop/model/dates.hpp"

#include <fmt/format.h>

namespace flexshop::cli {
namespace {

int run_verify(const app::VerifyRequest& request) {
    const app::Verification found = app::verify(request, print_warning);
    if (found.fault) {
        fmt::print("invalid: {}\n", *found.fault);
        return 1;
    }
    const Problem& shop = *found.shop;
    const Problem& judged = *found.outcome.problem;
    const Result& result = found.outcome.result;
    const char* optimal = found.has_unchecked_bound ? ", optimal as claimed" : ", optimal";
    const Time before = judged.instance.constraints().freeze.before;
    fmt::print("valid: {} {}, lower bound {}{}{}{}\n", to_string(result.objective),
               format_value(result.value(), judged), format_value(result.lower_bound, judged),
               result.optimal() ? optimal : "",
               before > 0 ? ", given what began before " + format_moment(before, judged.labels)
                          : "",
               result.objective == Objective::makespan
                   ? ""
                   : "; makespan " + format_time(result.makespan, judged.labels.decimals));
    if (request.proof && found.certified_bound) {
        fmt::print("certificate confirmed: {} proves a lower bound of {}\n", *request.proof,
                   format_value(*found.certified_bound, judged));
    }
    if (found.has_unchecked_bound) {
        fmt::print(
            "the lower bound came from search and was not rechecked; the static bound is {}\n",
            format_value(found.static_bound, judged));
    }
    if (result.objective != shop.instance.objective()) {
        fmt::print("the instance's objective is {}, of which this schedule has {}\n",
                   to_string(shop.instance.objective()),
                   format_value(objective_value(shop.instance, result.schedule), shop));
    }
    if (const auto& known = found.known) {
        fmt::print(
            "{}: best known {}, gap {:.2f}%\n", known->name, known->upper,
            gap_percent(static_cast<double>(result.makespan), static_cast<double>(known->upper)));
    }
    return 0;
}

} // namespace

Command verify_command() {
    const auto request = std::make_shared<app::VerifyRequest>();
    app::EarlierPlan& earlier = request->earlier;
    const Arguments own{
        instance_argument(request->shop),
        {"RESULT", "FILE", "A result as JSON, CSV or .xlsx, from flexshop or any other solver",
         &request->result.path},
        {"--proof", "FILE", "A certificate from solve, by which to recheck the lower bound",
         &request->proof},
        {"--initial", "RESULT", "An earlier plan, whose past the result must keep",
         &earlier.initial},
        {"--freeze-before", "TIME", "The time or date at which that past ends",
         &earlier.freeze_before}};
    return {"verify",
            "Check a result's schedule and claims against its instance",
            {own, input_arguments(request->shop.reading)},
            "Exit status: 0 valid, 1 invalid, 2 a file cannot be read.\n\n"
            "Example:\n"
            "  flexshop verify examples/workshop.fjs result.json",
            [request] { return run_verify(*request); }};
}

} // namespace flexshop::cli
