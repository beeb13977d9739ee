#include "flexshop/io/files.hpp"
#include "report/tables_parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

namespace flexshop {
namespace {

/// Goes piece by piece: a Table is many times the size of its text.
std::string runs_csv_rows(const Study& study) {
    constexpr std::size_t runs_at_a_time = 1000;
    std::string rows;
    for (std::span runs(study.runs); !runs.empty();) {
        const auto piece = runs.first(std::min(runs_at_a_time, runs.size()));
        const std::string text = to_csv(runs_table(study, piece));
        rows.append(text, text.find('\n') + 1);
        runs = runs.subspan(piece.size());
    }
    return rows;
}

Table facts_table(const std::string& title, const std::string& name, const std::string& value,
                  const std::vector<Fact>& facts) {
    Table table{.title = title, .columns = {{"name", name}, {"value", value}}};
    for (const Fact& fact : facts) {
        table.rows.push_back({text_cell(fact.name), text_cell(fact.value)});
    }
    return table;
}

std::string markdown_report(const Study& study, const std::vector<Table>& tables) {
    std::string text = fmt::format("# {}\n\n{} of {} runs are done.\n", markdown_text(study.title),
                                   study.runs.size(), study.planned_runs);
    std::vector<Fact> variants;
    for (const StudyVariant& variant : study.variants) {
        variants.push_back({variant.name, variant.description});
    }
    for (const Table& table : tables) {
        text += fmt::format("\n{}", to_markdown(table));
    }
    for (const Table& table : {facts_table("Settings", "Setting", "Value", study.settings),
                               facts_table("Algorithms", "Algorithm", "Flags of solve", variants),
                               facts_table("Environment", "Item", "Value", study.environment)}) {
        text += fmt::format("\n{}", to_markdown(table));
    }
    return text;
}

} // namespace

void write_runs_csv(const std::string& folder, const Study& study) {
    write_file_atomically(folder + "/runs.csv",
                          to_csv(runs_table(study, {})) + runs_csv_rows(study));
}

void append_runs_csv(const std::string& folder, const Study& study) {
    const std::string path = folder + "/runs.csv";
    std::ofstream file(path, std::ios::app | std::ios::binary);
    if (!(file << runs_csv_rows(study) << std::flush)) {
        const std::string cause = std::generic_category().message(errno);
        throw std::runtime_error(path + ": cannot write: " + cause);
    }
}

void write_study_tables(const std::string& folder, const Study& study) {
    const std::vector<Table> tables = study_tables(study);
    write_runs_csv(folder, study);
    Table summary = summary_table(study, /*with_objectives=*/true);
    add_bound_columns(summary, study);
    write_file_atomically(folder + "/summary.csv", to_csv(summary));
    write_file_atomically(folder + "/report.md", markdown_report(study, tables));
    std::filesystem::create_directory(folder + "/tables");
    for (const std::string_view name : {"overview", "summary", "published", "ranks", "friedman",
                                        "wilcoxon", "proofs", "bounds"}) {
        const std::string stem = fmt::format("{}/tables/{}", folder, name);
        if (const auto table = std::ranges::find(tables, name, &Table::name);
            table != tables.end()) {
            write_file_atomically(stem + ".csv", to_csv(*table));
            write_file_atomically(stem + ".tex", to_latex(*table));
        } else {
            // A comparison lapses when an algorithm without runs joins the folder.
            std::filesystem::remove(stem + ".csv");
            std::filesystem::remove(stem + ".tex");
        }
    }
}

} // namespace flexshop
