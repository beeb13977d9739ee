#include "cli/program.hpp"

#include "cli/commands.hpp"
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

using GivenValues = std::map<std::string, std::vector<std::string>>;

void declare(CLI::App& parser, const Argument& argument, GivenValues& given) {
    const std::string key = argument.name.substr(argument.name.rfind(',') + 1);
    const auto keep = [&given, key](const CLI::results_t& values) {
        given[key] = values;
        return true;
    };
    if (argument.kind == Argument::Kind::flag) {
        parser.add_flag_callback(
            argument.name, [keep] { keep({}); }, argument.help);
        return;
    }
    CLI::Option* option = parser.add_option(argument.name, keep, argument.help);
    option->type_name(argument.value_name)->required(argument.required);
    if (argument.kind == Argument::Kind::list) {
        option->expected(1, -1)->allow_extra_args();
    } else if (argument.kind == Argument::Kind::repeated) {
        option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
}

int run_command(const Command& command, const Arguments& arguments) {
    try {
        const auto work = [&] { return command.run(arguments); };
        const int status = command.parallel ? run_parallel(work) : run_serial(work);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const InputError& error) {
        return refuse_input(error.what());
    } catch (const std::bad_alloc&) {
        std::cerr << "flexshop: out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << "flexshop: " << error.what() << '\n';
    }
    return 1;
}

int parse_and_run(int argument_count, char** words) {
    const auto start = Clock::now();
    enter_job_step({words + std::min(argument_count, 1), words + argument_count});
    CLI::App parser("flexshop finds short schedules for flexible job shops.", "flexshop");
    parser.set_version_flag("--version", "flexshop " + std::string(version()));
    parser.require_subcommand(0, 1);
    parser.get_formatter()->column_width(34);

    const std::vector<Command> commands = all_commands();
    GivenValues given;
    for (const Command& command : commands) {
        CLI::App* own = parser.add_subcommand(command.name, command.summary);
        own->footer(command.footer);
        for (const Argument& argument : command.arguments) {
            declare(*own, argument, given);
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
            return run_command(command, Arguments(given, start));
        }
    }
    return refuse_input("a command is needed\n\n" + parser.help());
}

} // namespace

int run_program(int argument_count, char** words) {
    try {
        return parse_and_run(argument_count, words);
    } catch (const std::exception& error) {
        std::cerr << "flexshop: " << error.what() << '\n';
        return 1;
    }
}

} // namespace flexshop::cli
