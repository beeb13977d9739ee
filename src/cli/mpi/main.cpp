#include "cli/command.hpp"

int main(int argument_count, char** words) {
    return flexshop::cli::run_program(argument_count, words);
}
