#include "cli/command.hpp"
#include "cli/job_step.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/version.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <iostream>

namespace flexshop::cli {
namespace {

constexpr const char* main_examples = R"(Examples:
  flexshop solve shop.fjs --output result.json --gantt chart.html
  mpirun -n 8 flexshop solve shop.csv --time-limit 60
  flexshop verify shop.fjs result.json
  mpirun -n 8 flexshop experiment --instances suite/ --algorithms memetic,glnsa --out study

'flexshop COMMAND --help' describes a command.
With FLEXSHOP_SINGLE_PROCESS=1, a command ignores mpirun and srun, and works alone.
Exit status: 0 done, 1 failure, 2 bad input or usage, 75 an experiment that can be resumed.)";

void declare(CLI::App& parser, const Argument& argument) {
    const Field& field = argument.field;
    if (field.kind == Field::Kind::flag) {
        parser.add_flag_callback(
            argument.name, [&field] { field.take({}); }, argument.help);
        return;
    }
    const auto take = [&field](const CLI::results_t& words) {
        std::ranges::for_each(words, field.take);
        return true;
    };
    CLI::Option* option = parser.add_option(argument.name, take, argument.help);
    option->type_name(argument.value_name)->required(field.kind == Field::Kind::required);
    if (field.kind == Field::Kind::list) {
        option->expected(1, -1)->allow_extra_args();
    } else if (field.kind == Field::Kind::repeated) {
        option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
}

int parse_and_run(int argument_count, const char* const* words) {
    // In the order of the help.
    const std::vector<Command> commands{solve_command(),   verify_command(),     info_command(),
                                        convert_command(), experiment_command(), report_command(),
                                        generate_command()};
    enter_job_step({words + std::min(argument_count, 1), words + argument_count});
    CLI::App parser("flexshop finds short schedules for flexible job shops.", "flexshop");
    parser.set_version_flag("--version", "flexshop " + std::string(version()));
    parser.require_subcommand(0, 1);
    parser.get_formatter()->column_width(34);

    for (const Command& command : commands) {
        CLI::App* own = parser.add_subcommand(command.name, command.summary);
        own->footer(command.footer);
        for (const Arguments& group : command.arguments) {
            std::ranges::for_each(group,
                                  [&](const Argument& argument) { declare(*own, argument); });
        }
    }
    parser.footer(main_examples);

    try {
        parser.parse(argument_count, words);
    } catch (const CLI::Success& request) {
        return run_serial([&] { return parser.exit(request); });
    } catch (const CLI::ParseError& error) {
        return refuse_input(std::string(error.what()) + " (see --help)");
    }
    for (const Command& command : commands) {
        if (parser.got_subcommand(command.name)) {
            const int status = (command.parallel ? run_parallel : run_serial)(command.run);
            if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
                throw std::runtime_error("cannot write to standard output");
            }
            return status;
        }
    }
    return refuse_input("a command is needed\n\n" + parser.help());
}

} // namespace

int run_program(int argument_count, const char* const* words) {
    try {
        return parse_and_run(argument_count, words);
    } catch (const InputError& error) {
        return refuse_input(error.what());
    } catch (const std::bad_alloc&) {
        std::cerr << "flexshop: out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << "flexshop: " << error.what() << '\n';
    }
    return 1;
}

} // namespace flexshop::cli
