#include "flexshop/io/files.hpp"
#include "io/text/strings.hpp"
#include "report/tables_parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace flexshop {
namespace {

using TextEscape = std::string (*)(std::string_view);

/// A line end or other control character would break a row in every format but CSV.
std::string on_one_line(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(line, io::is_control, ' ');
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
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

struct TextGrid {
    /// The headings and rows, escaped, and padded so that the columns line up.
    std::vector<std::vector<std::string>> lines;
    /// By column, 'l' or 'r'.
    std::string alignment;
};

/// Readers are spared the columns that are empty throughout.
TextGrid text_grid(const Table& table, TextEscape escape, std::string_view bold_begin = "",
                   std::string_view bold_end = "") {
    TextGrid grid;
    grid.lines.resize(1 + table.rows.size());
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const auto is_empty = [&](const auto& row) { return row[column].text.empty(); };
        if (!table.rows.empty() && std::ranges::all_of(table.rows, is_empty)) {
            continue;
        }
        const bool numeric = table.columns[column].numeric;
        grid.alignment += numeric ? 'r' : 'l';
        grid.lines[0].push_back(escape(table.columns[column].heading));
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            const Table::Cell& cell = table.rows[row][column];
            const std::string text = escape(cell.text);
            grid.lines[row + 1].push_back(
                cell.emphasised ? fmt::format("{}{}{}", bold_begin, text, bold_end) : text);
        }
        std::size_t width = 3;
        for (const auto& line : grid.lines) {
            width = std::max(width, printed_width(line.back()));
        }
        for (auto& line : grid.lines) {
            std::string& text = line.back();
            text.insert(numeric ? 0 : text.size(), width - printed_width(text), ' ');
        }
    }
    return grid;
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
        std::ranges::transform(row, fields.begin(), [](const Table::Cell& cell) {
            return cell.number ? fmt::format("{:.15g}", *cell.number) : csv_field(cell.text);
        });
        text += fmt::format("{}\n", fmt::join(fields, ","));
    }
    return text;
}

std::string to_text(const Table& table) {
    std::string text = on_one_line(table.title) + "\n";
    for (const auto& cells : text_grid(table, on_one_line).lines) {
        text += fmt::format("{}\n", fmt::join(cells, "  "));
    }
    return text;
}

std::string to_markdown(const Table& table) {
    auto [lines, alignment] = text_grid(table, markdown_text, "**", "**");
    std::vector<std::string> rule;
    for (std::size_t column = 0; column < alignment.size(); ++column) {
        rule.push_back(std::string(printed_width(lines[0][column]) - 1, '-') +
                       (alignment[column] == 'r' ? ':' : '-'));
    }
    lines.insert(lines.begin() + 1, rule);
    std::string text = fmt::format("## {}\n\n", markdown_text(table.title));
    for (const auto& cells : lines) {
        text += fmt::format("| {} |\n", fmt::join(cells, " | "));
    }
    for (const std::string& note : table.notes) {
        text += fmt::format("\n{}\n", markdown_text(note));
    }
    return text;
}

std::string to_latex(const Table& table) {
    const auto [lines, alignment] = text_grid(table, latex_text, "\\textbf{", "}");
    const auto line = [](const auto& cells) {
        return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    };
    std::string text = fmt::format(
        "% Needs \\usepackage{{booktabs,longtable}}\n\\begin{{longtable}}{{{0}}}\n"
        "\\caption{{{1}}}\\label{{tab:{2}}} \\\\\n\\toprule\n{3}\\midrule\n\\endfirsthead\n"
        "\\toprule\n{3}\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n",
        alignment, latex_text(table.title), table.name, line(lines[0]));
    for (std::size_t row = 1; row < lines.size(); ++row) {
        text += line(lines[row]);
    }
    text += "\\end{longtable}\n";
    for (const std::string& note : table.notes) {
        text += fmt::format("{{\\footnotesize\\noindent {}\\par}}\n", latex_text(note));
    }
    return text;
}

} // namespace flexshop
