#include "app/experiment.hpp"
#include "cli/command.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/report/tables.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace flexshop::cli {

void print_experiment_warning(const std::string& warning) {
    fmt::print(stderr, "flexshop: warning: {}\n", warning);
}

void present_study(const std::string& folder, const Study& study) {
    constexpr std::size_t most_rows_printed = 300;
    app::save_pages(folder, study, print_experiment_warning);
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
    const auto request = std::make_shared<app::ReportRequest>();
    const Arguments own{{"PATH", "DIR|RESULT",
                         "An experiment folder, finished or not, or a result file", &request->path},
                        {"--gantt", "FILE",
                         "A result's chart, as .svg or .html (default: RESULT.html)",
                         &request->gantt}};
    const auto run = [request] {
        const auto written = app::report(*request);
        if (const auto* chart = std::get_if<std::string>(&written)) {
            fmt::print(is_standard_output(*chart) ? stderr : stdout, "{}\n", *chart);
        } else {
            present_study(request->path, std::get<Study>(written));
        }
        return 0;
    };
    return {"report",
            "Write an experiment's tables and pages, or draw a saved result",
            {own},
            R"(Examples:
  flexshop report study
  flexshop report result.json --gantt chart.svg)",
            run};
}

} // namespace flexshop::cli
