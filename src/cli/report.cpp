#include "cli/report.hpp"

#include "cli/commands.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"
#include "flexshop/report/gantt.hpp"
#include "flexshop/report/study_page.hpp"
#include "flexshop/report/tables.hpp"
#include "io/unpacking.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace flexshop::cli {
namespace {

void draw_saved_result(const std::string& path, const std::optional<std::string>& chosen_chart) {
    if (path == "-" && !chosen_chart) {
        throw InputError("a result on standard input needs --gantt FILE");
    }
    const SavedResult saved = read_saved_result(path);
    const Result& result = saved.result;
    if (const auto violation = find_violation(saved.problem, result.schedule, result.makespan)) {
        throw InputError(fmt::format("{}: not a valid schedule: {}", path, *violation));
    }
    const std::string chart = chosen_chart.value_or(
        std::filesystem::path(io::without_packing_ending(path)).replace_extension(".html"));
    check_not_input(chart, path);
    check_gantt_path(chart);
    write_gantt(chart, saved.problem, result);
    fmt::print(is_standard_output(chart) ? stderr : stdout, "{}\n", chart);
}

int run_report(const Arguments& arguments) {
    const std::string path = *arguments.text("PATH");
    std::error_code unreadable;
    if (!std::filesystem::is_directory(path, unreadable)) {
        draw_saved_result(path, arguments.text("--gantt"));
        return 0;
    }
    if (arguments.has("--gantt")) {
        throw InputError(fmt::format("--gantt draws one result, such as a file in {}/best", path));
    }
    const Study study = load_study(path);
    write_study_tables(path, study);
    present_study(path, study);
    return 0;
}

} // namespace

void present_study(const std::string& folder, const Study& study) {
    constexpr std::size_t most_rows_printed = 300;
    if (study.damaged_lines > 0) {
        fmt::print(stderr, "flexshop: warning: {}: {} damaged journal line(s) are left out\n",
                   folder, study.damaged_lines);
    }
    write_study_pages(folder, study);
    for (const Table& table : study_tables(study)) {
        if (table.name != "published" && table.rows.size() <= most_rows_printed) {
            fmt::print("{}\n", to_text(table));
        }
    }
    fmt::print("{} of {} runs are done. Report: {}\n", study.runs.size(), study.planned_runs,
               (std::filesystem::path(folder) / "report.html").string());
    std::fflush(stdout);
}

Command report_command() {
    return {"report",
            "Write an experiment's tables and pages, or draw a saved result",
            {{"PATH", "DIR|RESULT", "An experiment folder, finished or not, or a result file",
              Argument::Kind::value, true},
             {"--gantt", "FILE", "A result's chart, as .svg or .html (default: RESULT.html)"}},
            R"(Examples:
  flexshop report study
  flexshop report result.json --gantt chart.svg)",
            run_report};
}

} // namespace flexshop::cli
