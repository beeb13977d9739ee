#include "cli/commands.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/version.hpp"
#include "flexshop/parallel/job.hpp"

#include <CLI/CLI.hpp>

#include <iostream>

namespace flexshop::cli {
namespace {

constexpr const char* main_examples = R"(Examples:
  flexshop solve shop.fjs --output result.json --gantt chart.html
  mpirun -n 8 flexshop solve shop.csv --time-limit 60
  flexshop verify shop.fjs result.json
  mpirun -n 8 flexshop experiment --instances suite/ --algorithms memetic,glnsa --out study

'flexshop COMMAND --help' describes a command.
Exit status: 0 done, 1 failure, 2 bad input or usage, 75 an experiment that can be resumed.)";

using GivenValues = std::map<std::string, std::vector<std::string>>;

/// Rank 0 alone prints what every rank finds.
void print_error(const std::string& message) {
    if (launcher_rank() == 0) {
        std::cerr << "flexshop: " << message << '\n';
    }
}

/// A launcher kills all ranks when one fails, perhaps before rank 0 has said why. So where all
/// find the same fault before MPI starts, rank 0 alone gives the status.
int status_of_rank_zero(int status) {
    return launcher_rank() == 0 ? status : 0;
}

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
    if (!command.parallel && launcher_rank() != 0) {
        return 0;
    }
    try {
        const int status = command.run(arguments);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const InputError& error) {
        print_error(error.what());
        return status_of_rank_zero(2);
    } catch (const std::bad_alloc&) {
        std::cerr << "flexshop: out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << "flexshop: " << error.what() << '\n';
    }
    return 1;
}

int run_program(int argument_count, char** words) {
    const auto start = Clock::now();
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
        return launcher_rank() == 0 ? parser.exit(request) : 0;
    } catch (const CLI::ParseError& error) {
        print_error(std::string(error.what()) + " (see --help)");
        return status_of_rank_zero(2);
    }
    for (const Command& command : commands) {
        if (parser.got_subcommand(command.name)) {
            return run_command(command, Arguments(given, start));
        }
    }
    print_error("a command is needed\n\n" + parser.help());
    return status_of_rank_zero(2);
}

} // namespace
} // namespace flexshop::cli

int main(int argument_count, char** words) {
    try {
        return flexshop::cli::run_program(argument_count, words);
    } catch (const std::exception& error) {
        std::cerr << "flexshop: " << error.what() << '\n';
        return 1;
    }
}
