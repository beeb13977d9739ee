#include "io/tables/table_header.hpp"

#include "io/tables/csv_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bitset>

namespace flexshop::io {
namespace {

constexpr int max_title_lines = 1000;
constexpr std::size_t max_header_length = 65'536;

/// By Field: its own name first, then others, best first.
constexpr std::array<std::array<std::string_view, 4>, 6> field_names{{
    {"job", "workorder", "order"},
    {"operation", "op", "task", "step"},
    {"machine", "workcenter", "workcentre", "resource"},
    {"duration", "processingtime", "processtime", "time"},
    {"start", "begin"},
    {"end", "finish", "completion"},
}};

constexpr std::array<std::string_view, 7> name_endings{"",   "name",   "id",   "no",
                                                       "nr", "number", "index"};
constexpr std::array<std::string_view, 12> time_endings{
    "", "time", "s", "sec", "seconds", "min", "mins", "minutes", "h", "hrs", "hours", "days"};

/// A unit may follow in brackets.
std::string heading_keyword(std::string_view heading) {
    return keyword_of(heading.substr(0, std::min(heading.find('('), heading.find('['))));
}

/// Lower is better: "job" beats "Job ID", which beats "Order".
std::optional<int> heading_misfit(std::string_view keyword, Field field) {
    const auto& names = field_names[static_cast<std::size_t>(field)];
    for (int index = 0; index < std::ssize(names) && !names[index].empty(); ++index) {
        if (!keyword.starts_with(names[index])) {
            continue;
        }
        const std::string_view ending = keyword.substr(names[index].size());
        const auto among = [&](const auto& endings) {
            return std::find(endings.begin(), endings.end(), ending) != endings.end();
        };
        if (field < Field::duration ? among(name_endings) : among(time_endings)) {
            // Names may repeat where numbers do not.
            return 3 * index + (ending.empty() ? 0 : ending == "name" ? 2 : 1);
        }
    }
    return std::nullopt;
}

int count_fields(const std::vector<std::string>& headings, const std::vector<Field>& fields) {
    std::bitset<field_names.size()> named;
    for (const std::string& heading : headings) {
        const std::string keyword = heading_keyword(heading);
        for (const Field field : fields) {
            if (keyword.size() > 1 && heading_misfit(keyword, field)) {
                named.set(static_cast<std::size_t>(field));
            }
        }
    }
    return static_cast<int>(named.count());
}

std::string_view take_text_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

} // namespace

std::string_view to_string(Field field) {
    return field_names[static_cast<std::size_t>(field)][0];
}

std::optional<TableHeader> find_table_header(const Source& source,
                                             const std::vector<Field>& fields) {
    std::optional<TableHeader> best;
    // Twice the fields that are named, and one more unless the line looks like a comment.
    int best_score = 3;
    const int full_score = 2 * static_cast<int>(fields.size()) + 1;
    CsvRecord record;
    std::string_view rest = source.text;
    for (int line = 1; line <= max_title_lines && !rest.empty() && best_score < full_score;
         ++line) {
        const std::string_view text = take_text_line(rest);
        if (text.size() > max_header_length ||
            std::none_of(text.begin(), text.end(), [](char c) { return c >= 'A'; })) {
            continue;
        }
        const bool commented = starts_comment(trim(text));
        for (const char separator : {',', ';', '\t', '|', ' '}) {
            if (separator != ' ' && text.find(separator) == std::string_view::npos) {
                continue;
            }
            read_csv_record(text, separator, record);
            const int named = record.fault.empty() ? count_fields(record.cells, fields) : 0;
            // With spaces between its cells, a header is hard to tell from a sentence, and a name
            // with a space could push a row's cells into a further column unnoticed.
            if (separator == ' ' && (commented || std::ssize(record.cells) > named || named < 3)) {
                continue;
            }
            if (const int score = 2 * named + (commented ? 0 : 1);
                named > 1 && score > best_score) {
                best_score = score;
                best = {separator, line, record.cells, rest};
            }
        }
    }
    return best;
}

bool has_table_header(const Source& source) {
    const std::vector fields{Field::job, Field::operation, Field::machine, Field::duration};
    const auto header = find_table_header(source, fields);
    if (!header || count_fields(header->names, fields) < 3) {
        return false;
    }
    // A file of plain numbers may explain them in a line that reads like a header.
    std::string_view rest = trim(header->body);
    CsvRecord below;
    read_csv_record(take_text_line(rest), header->separator, below);
    return !starts_comment(header->names.front()) || below.cells.size() == header->names.size();
}

int find_column(const Source& source, const TableHeader& header, Field field) {
    std::vector<std::pair<int, int>> fitting;
    for (int column = 0; column < std::ssize(header.names); ++column) {
        if (const auto misfit = heading_misfit(heading_keyword(header.names[column]), field)) {
            fitting.emplace_back(*misfit, column);
        }
    }
    std::sort(fitting.begin(), fitting.end());
    if (fitting.size() > 1 && fitting[0].first == fitting[1].first) {
        source.fail(header.line,
                    fmt::format("the {} could be in column {} or {}; rename one of them",
                                to_string(field), excerpt(header.names[fitting[0].second]),
                                excerpt(header.names[fitting[1].second])));
    }
    return fitting.empty() ? -1 : fitting.front().second;
}

} // namespace flexshop::io
