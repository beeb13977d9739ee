#include "cli/command.hpp"
#include "flexshop/io/files.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

namespace flexshop::cli {
namespace {

int run_convert(app::ConvertRequest request) {
    request.output = request.output == "-" ? "/dev/stdout" : request.output;
    const app::SharedProblem problem = app::convert(request, print_warning);
    if (!is_stream(request.output)) {
        fmt::print("wrote {}: {}, {}\n", request.output,
                   io::count_of(problem->instance.job_count(), "job"),
                   io::count_of(problem->instance.operation_count(), "operation"));
    }
    return 0;
}

} // namespace

Command convert_command() {
    const auto request = std::make_shared<app::ConvertRequest>();
    const Arguments own{instance_argument(request->shop),
                        {"OUTPUT", "FILE",
                         "A name that ends in .fjs, .json, .csv or .xlsx, or - for standard output",
                         &request->output},
                        {"--to", "FORMAT",
                         "fjs, json, shop, fjsplib, csv or xlsx, whatever the ending of OUTPUT",
                         &request->format}};
    return {"convert",
            "Write an instance as classic .fjs, JSON, a CSV table or a workbook",
            {own, input_arguments(request->shop.reading)},
            "JSON is the shop file if the instance has more than plain jobs, and else FJSPLib's.\n"
            "A format without a place for one of the constraints is refused.\n\n"
            "Examples:\n"
            "  flexshop convert examples/workshop.fjs workshop.csv\n"
            "  flexshop convert examples/bicycles.csv template.xlsx\n"
            "  flexshop convert examples/bicycles.csv - --to json",
            [request] { return run_convert(*request); }};
}

} // namespace flexshop::cli
