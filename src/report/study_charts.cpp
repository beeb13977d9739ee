#include "report/study_charts.hpp"

#include "experiment/text.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"
#include "report/assets.hpp"
#include "report/page.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

namespace flexshop {
namespace {

/// A report is redrawn often, and most charts then stay as they are: this spares their flush.
void write_if_changed(const std::filesystem::path& path, std::string_view content) {
    std::error_code missing;
    if (std::filesystem::file_size(path, missing) != content.size() ||
        read_file(path.string()) != content) {
        write_file_atomically(path.string(), content);
    }
}

/// Fit for any URL and file system. All items get one, with runs or not, so that a chart keeps its
/// name as the experiment goes on.
template <typename Named> std::vector<std::string> chart_names(const std::vector<Named>& items) {
    constexpr std::size_t longest = 60;
    std::vector<std::string> names;
    std::set<std::string> taken;
    for (const Named& item : items) {
        std::string name = hyphenated(item.name.substr(0, longest));
        name = name.empty() ? "x" : name;
        names.push_back(taken.insert(name).second ? name
                                                  : fmt::format("{}.{}", name, names.size() + 1));
    }
    return names;
}

/// Throws InputError for a file that is missing, damaged or holds no feasible schedule.
std::string linked_chart(const std::string& result_file, const std::string& title) {
    SavedResult saved = read_saved_result(result_file);
    if (const auto violation =
            find_violation(saved.problem, saved.result.schedule, saved.result.makespan)) {
        throw InputError(fmt::format("{}: {}", result_file, *violation));
    }
    saved.problem.name = title;
    Page page = schedule_page(saved.problem, saved.result);
    page.linked_assets = "chart";
    return format_page(page);
}

} // namespace

StudyCharts write_study_charts(const std::string& folder, const Study& study) {
    const std::filesystem::path root(folder);
    const std::vector<std::string> instances = chart_names(study.instances);
    const std::vector<std::string> variants = chart_names(study.variants);
    StudyCharts charts;
    for (const StudyCell& cell : study.cells) {
        if (cell.best_schedule.empty()) {
            continue;
        }
        std::string chart;
        try {
            chart = linked_chart((root / cell.best_schedule).string(),
                                 fmt::format("{} by {}", study.instances[cell.instance].name,
                                             study.variants[cell.variant].name));
        } catch (const InputError& error) {
            charts.faults.emplace_back(error.what());
            continue;
        }
        if (charts.links.empty()) {
            std::filesystem::create_directories(root / "charts");
            write_if_changed(root / "charts" / "chart.css", assets::style);
            write_if_changed(root / "charts" / "chart.js", assets::gantt_script);
        }
        const std::string link =
            fmt::format("charts/{}_{}.html", instances[cell.instance], variants[cell.variant]);
        write_if_changed(root / link, chart);
        charts.links[cell.best_schedule] = link;
    }
    return charts;
}

} // namespace flexshop
