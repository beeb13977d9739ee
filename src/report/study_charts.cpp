#include "report/study_charts.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/result_file.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/verify.hpp"
#include "report/assets.hpp"
#include "report/gantt_page.hpp"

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

/// Lower-case letters, digits and hyphens, which mean the same in any URL and file system.
std::string url_safe_name(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string name;
    for (const char letter : text.substr(0, longest)) {
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
            name += letter;
        } else if (letter >= 'A' && letter <= 'Z') {
            name += static_cast<char>(letter - 'A' + 'a');
        } else if (!name.empty() && name.back() != '-') {
            name += '-';
        }
    }
    return name.empty() ? "x" : name;
}

/// By instance and variant. Names are dealt to all pairs, with runs or not, so that a chart keeps
/// its name as the experiment goes on.
class ChartNames {
public:
    explicit ChartNames(const Study& study)
        : instances_(distinct_names(study.instances)), variants_(distinct_names(study.variants)) {}

    [[nodiscard]] std::string of(const StudyCell& cell) const {
        return fmt::format("{}_{}.html", instances_[cell.instance], variants_[cell.variant]);
    }

private:
    template <typename Named>
    static std::vector<std::string> distinct_names(const std::vector<Named>& items) {
        std::vector<std::string> names;
        std::set<std::string> taken;
        for (const Named& item : items) {
            std::string name = url_safe_name(item.name);
            if (!taken.insert(name).second) {
                name += fmt::format(".{}", names.size() + 1);
            }
            names.push_back(name);
        }
        return names;
    }

    std::vector<std::string> instances_;
    std::vector<std::string> variants_;
};

/// Throws InputError for a file that is missing, damaged or holds no feasible schedule.
std::string linked_chart(const std::string& result_file, const std::string& title) {
    SavedResult saved = read_saved_result(result_file);
    if (const auto violation =
            find_violation(saved.problem, saved.result.schedule, saved.result.makespan)) {
        throw InputError(fmt::format("{}: {}", result_file, *violation));
    }
    saved.problem.name = title;
    page::Parts parts = gantt_page_parts(saved.problem, saved.result);
    parts.style = R"(<link rel="stylesheet" href="chart.css">)";
    parts.script = R"(<script src="chart.js" charset="utf-8"></script>)";
    return page::assemble(parts);
}

} // namespace

StudyCharts write_study_charts(const std::string& folder, const Study& study) {
    const std::filesystem::path root(folder);
    const ChartNames names(study);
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
        const std::string link = "charts/" + names.of(cell);
        write_if_changed(root / link, chart);
        charts.links[cell.best_schedule] = link;
    }
    return charts;
}

} // namespace flexshop
