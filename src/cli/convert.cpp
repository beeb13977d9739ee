#include "cli/convert.hpp"

#include "cli/commands.hpp"
#include "flexshop/io/files.hpp"
#include "io/formats.hpp"
#include "io/shop/shop_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flexshop::cli {
namespace {

int run_convert(const Arguments& arguments) {
    const std::string input = arguments.text("INSTANCE").value();
    std::string output = arguments.text("OUTPUT").value();
    if (output == "-") {
        output = "/dev/stdout";
    }
    check_not_input(output, input);
    check_writable(output);
    const std::string format = arguments.has("--to")
                                   ? io::lower_case(arguments.text("--to").value())
                                   : output_format(output);

    const Problem problem = read_problem(input, read_options(arguments));
    write_file_atomically(output, format_problem(problem, format));
    warn_of_losses(problem, format, print_warning);
    if (!is_stream(output)) {
        fmt::print("wrote {}: {}, {}\n", output, io::count_of(problem.instance.job_count(), "job"),
                   io::count_of(problem.instance.operation_count(), "operation"));
    }
    return 0;
}

} // namespace

void warn_of_losses(const Problem& problem, std::string_view format,
                    const std::function<void(const std::string&)>& warn) {
    const Labels& labels = problem.labels;
    if (format == "fjs" && (!labels.job_names.empty() || !labels.operation_names.empty() ||
                            !labels.machine_names.empty() ||
                            io::writable_machine_numbers(problem) != labels.machine_numbers)) {
        warn("the fjs format has no names, so they were replaced by numbers from 1; "
             "json, csv and xlsx keep them");
    }
    if (const auto extras = io::shop_extras(problem);
        (format == "fjs" || format == "fjsplib") && !extras.empty()) {
        warn(fmt::format("the {} format has no place for {}, on which the makespan does "
                         "not depend; json keeps all",
                         format, fmt::join(extras, ", ")));
    }
}

Command convert_command() {
    Command command{
        "convert",
        "Write an instance as classic .fjs, JSON, a CSV table or a workbook",
        {{"INSTANCE", "FILE", "The instance file, or - for standard input", Argument::Kind::value,
          true},
         {"OUTPUT", "FILE",
          "A name that ends in .fjs, .json, .csv or .xlsx, or - for standard output",
          Argument::Kind::value, true},
         {"--to", "FORMAT",
          "fjs, json, shop, fjsplib, csv or xlsx, whatever the ending of OUTPUT"}},
        "JSON is the shop file if the instance has more than plain jobs, and else FJSPLib's.\n"
        "A format without a place for one of the constraints is refused.\n\n"
        "Examples:\n"
        "  flexshop convert examples/workshop.fjs workshop.csv\n"
        "  flexshop convert examples/bicycles.csv template.xlsx\n"
        "  flexshop convert examples/bicycles.csv - --to json",
        run_convert};
    for (Argument& argument : input_arguments()) {
        command.arguments.push_back(std::move(argument));
    }
    return command;
}

} // namespace flexshop::cli
