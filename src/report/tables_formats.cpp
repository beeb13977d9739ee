#include "flexshop/io/files.hpp"
#include "io/text/strings.hpp"
#include "report/tables_parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace flexshop {
namespace {

using TextGrid = std::vector<std::vector<std::string>>;
using TextEscape = std::string (*)(std::string_view);

/// A line end or other control character would break a row in every format but CSV.
std::string on_one_line(std::string_view text) {
    std::string line(text);
    std::replace_if(line.begin(), line.end(), io::is_control, ' ');
    return line;
}

std::string latex_text(std::string_view text) {
    // A row must not begin with [ or *, which the \\ before it would take for its argument.
    static const std::map<char, std::string_view> spellings{{'\\', "\\textbackslash{}"},
                                                            {'~', "\\textasciitilde{}"},
                                                            {'^', "\\textasciicircum{}"},
                                                            {'<', "\\textless{}"},
                                                            {'>', "\\textgreater{}"},
                                                            {'|', "\\textbar{}"},
                                                            {'"', "\\texttt{\\char34}"},
                                                            {'`', "\\textasciigrave{}"},
                                                            {'[', "{[}"},
                                                            {']', "{]}"},
                                                            {'*', "{*}"}};
    std::string escaped;
    for (const char letter : on_one_line(text)) {
        if (const auto found = spellings.find(letter); found != spellings.end()) {
            escaped += found->second;
            continue;
        }
        if (std::string_view("&%$#_{}").find(letter) != std::string_view::npos) {
            escaped += '\\';
        } else if ((letter == '-' || letter == '\'') && escaped.ends_with(letter)) {
            escaped += "{}";
        }
        escaped += letter;
    }
    return escaped;
}

std::size_t printed_width(std::string_view text) {
    return std::count_if(text.begin(), text.end(),
                         [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

/// The headings and rows, escaped, and padded so that the columns line up.
TextGrid aligned_cells(const Table& table, TextEscape escape, const std::string& bold_begin,
                       const std::string& bold_end) {
    TextGrid grid(1);
    for (const Table::Column& column : table.columns) {
        grid[0].push_back(escape(column.heading));
    }
    for (const auto& row : table.rows) {
        auto& texts = grid.emplace_back();
        for (const Table::Cell& cell : row) {
            texts.push_back(cell.emphasised
                                ? fmt::format("{}{}{}", bold_begin, escape(cell.text), bold_end)
                                : escape(cell.text));
        }
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        std::size_t width = 3;
        for (const auto& texts : grid) {
            width = std::max(width, printed_width(texts[column]));
        }
        for (auto& texts : grid) {
            std::string& text = texts[column];
            text.insert(table.columns[column].numeric ? 0 : text.size(),
                        width - printed_width(text), ' ');
        }
    }
    return grid;
}

/// Readers are spared the columns that are empty throughout.
Table without_empty_columns(Table table) {
    for (auto column = std::ssize(table.columns) - 1; column >= 0 && !table.rows.empty();
         --column) {
        if (std::all_of(table.rows.begin(), table.rows.end(),
                        [&](const auto& row) { return row[column].text.empty(); })) {
            table.columns.erase(table.columns.begin() + column);
            for (auto& row : table.rows) {
                row.erase(row.begin() + column);
            }
        }
    }
    return table;
}

} // namespace

std::string markdown_text(std::string_view text) {
    std::string escaped;
    for (const char letter : on_one_line(text)) {
        if (letter == '<' || letter == '&') {
            escaped += letter == '<' ? "&lt;" : "&amp;";
            continue;
        }
        if (std::string_view("\\`*_[]|>#~$").find(letter) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += letter;
    }
    return escaped;
}

std::string to_csv(const Table& table) {
    std::vector<std::string> fields;
    for (const Table::Column& column : table.columns) {
        fields.push_back(csv_field(column.key));
    }
    std::string text = fmt::format("{}\n", fmt::join(fields, ","));
    for (const auto& row : table.rows) {
        std::transform(row.begin(), row.end(), fields.begin(), [](const Table::Cell& cell) {
            return cell.number ? fmt::format("{:.15g}", *cell.number) : csv_field(cell.text);
        });
        text += fmt::format("{}\n", fmt::join(fields, ","));
    }
    return text;
}

std::string to_text(const Table& table) {
    std::string text = on_one_line(table.title) + "\n";
    for (const auto& cells : aligned_cells(without_empty_columns(table), on_one_line, "", "")) {
        text += fmt::format("{}\n", fmt::join(cells, "  "));
    }
    return text;
}

std::string to_markdown(const Table& table) {
    const Table shown = without_empty_columns(table);
    TextGrid grid = aligned_cells(shown, markdown_text, "**", "**");
    std::vector<std::string> rule;
    for (std::size_t column = 0; column < shown.columns.size(); ++column) {
        rule.push_back(std::string(printed_width(grid[0][column]) - 1, '-') +
                       (shown.columns[column].numeric ? ':' : '-'));
    }
    grid.insert(grid.begin() + 1, rule);
    std::string text = fmt::format("## {}\n\n", markdown_text(table.title));
    for (const auto& cells : grid) {
        text += fmt::format("| {} |\n", fmt::join(cells, " | "));
    }
    for (const std::string& note : table.notes) {
        text += fmt::format("\n{}\n", markdown_text(note));
    }
    return text;
}

std::string to_latex(const Table& table) {
    const Table shown = without_empty_columns(table);
    const TextGrid grid = aligned_cells(shown, latex_text, "\\textbf{", "}");
    const auto line = [](const auto& cells) {
        return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    };
    std::string alignment;
    for (const Table::Column& column : shown.columns) {
        alignment += column.numeric ? 'r' : 'l';
    }
    std::string text = fmt::format(
        "% Needs \\usepackage{{booktabs,longtable}}\n\\begin{{longtable}}{{{0}}}\n"
        "\\caption{{{1}}}\\label{{tab:{2}}} \\\\\n\\toprule\n{3}\\midrule\n\\endfirsthead\n"
        "\\toprule\n{3}\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n",
        alignment, latex_text(table.title), table.name, line(grid[0]));
    for (std::size_t row = 1; row < grid.size(); ++row) {
        text += line(grid[row]);
    }
    text += "\\end{longtable}\n";
    for (const std::string& note : table.notes) {
        text += fmt::format("{{\\footnotesize\\noindent {}\\par}}\n", latex_text(note));
    }
    return text;
}

} // namespace flexshop
