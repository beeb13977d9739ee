#include "io/formats.hpp"
#include "io/json/json_outline.hpp"
#include "io/json/json_tree.hpp"
#include "io/picking.hpp"
#include "io/sheets/cells/machine_lists.hpp"
#include "io/sheets/layouts/layouts.hpp"
#include "io/sheets/unused_keys.hpp"
#include "io/text/csv_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace flexshop::io {
namespace {

/// A list becomes "[a, b]", and an object "a: 1, b: 2", as people write them in cells.
std::string cell_text_of(const Json& value) {
    std::string text;
    for (const Json& child : value.children) {
        text += text.empty() ? "" : ", ";
        if (value.kind == Json::Kind::object) {
            text += child.written_key() + ": " + cell_text_of(child);
        } else {
            const bool is_name = child.kind == Json::Kind::string;
            text += is_name ? quoted_item(child.text) : cell_text_of(child);
        }
    }
    if (value.kind == Json::Kind::array && !text.empty()) {
        return '[' + text + ']';
    }
    return value.text == "NaN" ? "" : text + std::string(trim(value.text));
}

/// Gathers rows whose keys are only all known at the end.
class JsonRows {
public:
    explicit JsonRows(const Source& source) : body_(source, Grid::Origin::json) {}

    int column_of(const std::string& title) {
        const auto [found, is_new] = columns_.try_emplace(lower_case(title), columns_.size());
        if (is_new) {
            titles_.push_back(title);
        }
        return found->second;
    }

    /// By column; nullptr for an empty one.
    void add_cells(const std::vector<const Json*>& cells, int line) {
        cell_count_ += std::ssize(cells);
        if (titles_.size() > max_csv_columns ||
            cell_count_ > 8 * std::ssize(body_.source.text) + 1000) {
            body_.source.fail(line, "the rows have too many different keys");
        }
        body_.add_row(line);
        for (const Json* cell : cells) {
            const bool is_number = cell != nullptr && cell->kind == Json::Kind::number;
            body_.add_cell(cell == nullptr ? "" : cell_text_of(*cell),
                           is_number ? CellKind::number : CellKind::text);
        }
    }

    void add_object(const Json& row) {
        std::vector<const Json*> cells;
        for (const Json& member : row.members()) {
            const std::size_t column = column_of(member.written_key());
            cells.resize(std::max(cells.size(), column + 1));
            if (std::exchange(cells[column], &member) != nullptr &&
                parse_heading(member.key).role != Role::none) {
                row.source->fail(member.line,
                                 fmt::format("the key {} occurs twice", excerpt(member.key)));
            }
        }
        add_cells(cells, row.line);
    }

    [[nodiscard]] Problem read(int line, const ReadOptions& options) const {
        if (body_.row_count() == 0) {
            body_.source.fail(line, "the list holds no rows");
        }
        Grid grid(body_.source, Grid::Origin::json);
        grid.add_row(line, titles_);
        for (int row = 0; row < body_.row_count(); ++row) {
            grid.add_row(body_.line(row));
            for (int column = 0; column < body_.width(row); ++column) {
                grid.add_cell(body_.text(row, column), body_.kind(row, column));
            }
        }
        return read_only_table(grid, options);
    }

private:
    Grid body_;
    std::map<std::string, int> columns_;
    std::vector<std::string> titles_;
    std::int64_t cell_count_ = 0;
};

bool is_list_of(const Json& value, Json::Kind kind) {
    return value.kind == Json::Kind::array && !value.children.empty() &&
           value.children.front().kind == kind;
}

bool has_job_key(const Json& row) {
    return std::ranges::any_of(row.children, [](const Json& member) {
        const Role role = parse_heading(member.key).role;
        return role == Role::job || role == Role::part;
    });
}

/// Such rows keep the rules of JSPLib, which allows no gap in their numbers.
bool is_jsplib_row(const Json& row) {
    const std::array keys{"job", "operation", "machine", "duration"};
    return std::ranges::all_of(keys, [&](const char* key) {
        const Json* value = row.find(key);
        return value != nullptr && looks_numeric(value->text);
    });
}

/// {"columns": [...], "data": [[...], ...]}
void add_split_rows(const Json& titles, const Json& data, JsonRows& rows) {
    for (const Json& title : titles.elements()) {
        rows.column_of(title.string());
    }
    for (const Json& row : data.elements()) {
        if (row.elements().size() != titles.children.size()) {
            row.fail(fmt::format("expected {}", count_of(std::ssize(titles.children), "value")));
        }
        std::vector<const Json*> cells(row.children.size());
        for (std::size_t index = 0; index < cells.size(); ++index) {
            cells[rows.column_of(titles.children[index].text)] = &row.children[index];
        }
        rows.add_cells(cells, row.line);
    }
}

/// {"job": [...], ...} or {"job": {"0": ...}, ...}
bool add_rows_of_columns(const Json& root, JsonRows& rows) {
    const std::vector<Json>& columns = root.children;
    const auto is_like_first = [&](const Json& column) {
        const std::vector<Json>& first = columns.front().children;
        return !first.empty() && first.front().children.empty() &&
               std::equal(first.begin(), first.end(), column.children.begin(),
                          column.children.end(), [&](const Json& a, const Json& b) {
                              return column.kind == Json::Kind::array || a.key == b.key;
                          });
    };
    if (columns.size() < 3 || !std::ranges::all_of(columns, is_like_first)) {
        return false;
    }
    for (std::size_t row = 0; row < columns.front().children.size(); ++row) {
        std::vector<const Json*> cells(columns.size());
        for (const Json& column : columns) {
            cells[rows.column_of(column.written_key())] = &column.children[row];
        }
        rows.add_cells(cells, cells.front()->line);
    }
    return true;
}

/// The key of the only list of lists whose name has `role`; else empty.
std::string matrix_key(const Json& root, Role role) {
    const auto fits = [&](const Json& member) {
        const std::string name = member.key.substr(0, member.key.find("matrix"));
        return is_list_of(member, Json::Kind::array) &&
               (parse_heading(name).role == role ||
                (role == Role::machine && means(name, Meaning::route)));
    };
    return std::ranges::count_if(root.children, fits) == 1
               ? std::ranges::find_if(root.children, fits)->key
               : "";
}

MatrixKeys matrix_keys(const Json& object) {
    return {matrix_key(object, Role::duration), matrix_key(object, Role::machine)};
}

bool holds_matrices(const Json& value) {
    const MatrixKeys keys = matrix_keys(value);
    return value.kind == Json::Kind::object && !keys.durations.empty() && !keys.machines.empty();
}

/// Each goes by its key, or else by its "name" or its position.
Problem read_picked_matrices(const std::vector<Json>& instances, const Source& source,
                             const ReadOptions& options) {
    std::vector<std::string> names;
    for (const Json& instance : instances) {
        const Json* name = instance.find("name");
        names.push_back(!instance.key.empty() ? instance.written_key()
                        : name != nullptr     ? name->string()
                                              : std::to_string(names.size() + 1));
    }
    const Json& picked = instances[pick_among(names, options.pick, source, "instance")];
    return read_matrices_in(picked, options.warn, matrix_keys(picked));
}

} // namespace

Problem read_json_records(const Source& source, const ReadOptions& options) {
    std::string list;
    Source listed = source;
    if (is_json_lines(source.text)) {
        // Each row but the last gets a comma, and keeps its line.
        list = "[";
        for (std::string_view rest = source.text; !rest.empty();) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            const std::size_t next =
                std::min(rest.find_first_not_of(" \t\n", line.size()), rest.size());
            list.append(line).append(next < rest.size() && !line.empty() ? "," : "");
            list.append(rest.substr(line.size(), next - line.size()));
            rest.remove_prefix(next);
        }
        listed.text = list.append("]");
    }
    JsonRows rows(listed);
    std::vector<Json> instances;
    bool has_rows = false;
    const auto take = [&](const Json& element) {
        has_rows = has_rows || (instances.empty() && !holds_matrices(element));
        if (has_rows) {
            rows.add_object(element);
        } else if (holds_matrices(element)) {
            instances.push_back(element);
        } else {
            element.fail("expected a matrix of durations and one of machines, as above");
        }
    };
    const Json root = parse_json(listed, {{"", take}});
    return instances.empty() ? rows.read(root.line, options)
                             : read_picked_matrices(instances, listed, options);
}

std::optional<Problem> read_other_json(const Source& source, const ReadOptions& options) {
    const Json root = parse_json(source, {});
    if (holds_matrices(root) && options.pick.empty()) {
        return read_matrices_in(root, options.warn, matrix_keys(root));
    }
    if (!root.children.empty() && std::ranges::all_of(root.children, holds_matrices)) {
        return read_picked_matrices(root.children, source, options);
    }
    const auto is_rows = [](const Json& member) { return is_list_of(member, Json::Kind::object); };
    const auto list = std::ranges::find_if(root.children, is_rows);
    JsonRows rows(source);
    UnusedKeys unused(source);
    if (root.find("columns") != nullptr && root.find("data") != nullptr &&
        list == root.children.end()) {
        add_split_rows(root.at("columns"), root.at("data"), rows);
        unused.note_other_keys(root, {"columns", "index", "data"});
    } else if (std::ranges::count_if(root.children, is_rows) == 1) {
        const Json& first = list->children.front();
        if (list->key == "schedule" || (list->key == "data" && is_jsplib_row(first)) ||
            (!has_job_key(first) && options.columns.empty())) {
            return std::nullopt;
        }
        for (const Json& row : list->children) {
            rows.add_object(row);
        }
        unused.note_other_keys(root, {"name", "schema", list->key});
    } else if (!add_rows_of_columns(root, rows)) {
        return std::nullopt;
    }
    Problem problem = rows.read(root.line, options);
    unused.report(options.warn);
    return problem;
}

} // namespace flexshop::io
