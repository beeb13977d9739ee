#pragma once

#include "fuzz/instance.hpp"
#include "fuzz/result.hpp"
#include "support/workbooks.hpp"

#include <array>

namespace flexshop::fuzz {

inline void check_plan_round_trip(const Problem& problem) {
    const Result result = test::greedy_result(problem);
    require(parse_result(io::format_result_csv(problem, result), "plan", problem).result.schedule ==
                result.schedule,
            "a plan in dates keeps its schedule");
}

/// A changed zip file only fails its checksum. So the input is what goes into one: two sheets,
/// the shared strings, the styles and a third sheet, with a form feed after each. A sheet is XML,
/// or else its name on a line and then rows of cells between commas.
inline bool check_workbook(std::string_view bytes) {
    std::array<std::string, 5> parts;
    for (std::string& part : parts) {
        part = bytes.substr(0, bytes.find('\f'));
        bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
    }
    const auto sheet = [](const std::string& text, const std::string& name) {
        const std::size_t end = text.find('\n');
        return text.starts_with('<') || end == std::string::npos
                   ? test::SheetXml{"name=\"" + name + '"', text}
                   : test::sheet_of(text.substr(0, end), text.substr(end + 1));
    };
    const std::string workbook = test::workbook_of(
        {sheet(parts[0], "Schedule"), sheet(parts[1], "Other"), sheet(parts[4], "Third")}, parts[2],
        parts[3]);
    std::optional<Problem> problem;
    try {
        problem = parse_problem(workbook, "input", {.warn = {}});
    } catch (const InputError& error) {
        require(std::string_view(error.what()).starts_with("input:"), "a fault names its file");
        return check_result(workbook);
    }
    if (!io::shop_extras(*problem).empty()) {
        check_shop_round_trips(*problem);
        check_plan_round_trip(*problem);
        return true;
    }
    check_round_trips(*problem);
    const Problem again = parse_problem(format_problem(*problem, "xlsx"), "copy", {.warn = {}});
    require(again.instance.option_count() == problem->instance.option_count() &&
                again.instance.operation_count() == problem->instance.operation_count(),
            "a workbook keeps the options");
    return true;
}

} // namespace flexshop::fuzz
