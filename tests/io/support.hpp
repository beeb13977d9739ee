#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/model/error.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

namespace flexshop::test {

/// The message of the `Error` that `action` throws.
template <typename Error = InputError, typename Action> std::string fault_of(const Action& action) {
    try {
        static_cast<void>(action());
    } catch (const Error& error) {
        return error.what();
    }
    return "no fault";
}

inline testing::AssertionResult mentions(const std::string& message, const std::string& part) {
    return testing::AssertionResult(message.find(part) != std::string::npos)
           << "the message is: " << message << "\nit should hold: " << part;
}

/// Such as "1/1: 1=3 2=4; 1/2: 2=2.5;": each operation's machines and durations, by their labels.
inline std::string outline(const Problem& problem) {
    std::string text;
    for (int operation = 0; operation < problem.instance.operation_count(); ++operation) {
        text += (text.empty() ? "" : " ") + job_label(problem, problem.instance.job_of(operation)) +
                "/" + operation_label(problem, operation) + ":";
        for (const Option& option : problem.instance.options(operation)) {
            text += " " + machine_label(problem, option.machine) + "=" +
                    format_time(option.duration, problem.labels.decimals);
        }
        text += ";";
    }
    return text;
}

/// The outline of the problem in `text`, or the message that refuses it.
inline std::string outcome(const std::string& text, const std::string& path = "f",
                           const std::string& format = "") {
    try {
        return outline(parse_problem(text, path, {.format = format, .warn = {}}));
    } catch (const InputError& error) {
        return error.what();
    }
}

/// The outline of the problem in `bytes` and then each warning on a line, or else the refusal.
inline std::string reading(const std::string& bytes, ReadOptions options = {}) {
    std::string warnings;
    options.warn = [&](const std::string& line) { warnings += "\n" + line; };
    try {
        const std::string read = outline(parse_problem(bytes, "f", options));
        return read + warnings;
    } catch (const InputError& error) {
        return error.what();
    }
}

/// For each text, how its reading starts and something that it holds.
struct ReadingCase {
    std::string text;
    std::string start;
    std::string part;
};

/// Without a `part`, the start is all: there is no warning.
inline void expect_readings(const std::vector<ReadingCase>& cases, const std::string& header = "") {
    for (const auto& [text, start, part] : cases) {
        const std::string read = reading(header + text);
        EXPECT_EQ(part.empty() ? read : read.substr(0, start.size()), start) << text << "\n"
                                                                             << read;
        EXPECT_TRUE(mentions(read, part)) << text;
    }
}

/// The warnings for `text`, each on a line.
inline std::string warning_lines(const std::string& text, const std::string& path = "f") {
    std::string lines;
    static_cast<void>(parse_problem(
        text, path, {.warn = [&](const std::string& line) { lines += line + "\n"; }}));
    return lines;
}

/// An empty folder that goes away with all its content.
class ScratchFolder {
public:
    ScratchFolder() : path_(std::filesystem::temp_directory_path() / "flexshop-XXXXXX") {
        EXPECT_NE(::mkdtemp(path_.data()), nullptr);
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() { std::filesystem::remove_all(path_); }

    std::string operator/(const std::string& name) const { return path_ + "/" + name; }
    [[nodiscard]] std::ptrdiff_t entries() const {
        return std::distance(std::filesystem::directory_iterator(path_), {});
    }

private:
    std::string path_;
};

} // namespace flexshop::test
