#include "io/sheets/constraints/sheet_reading.hpp"

#include "io/sheets/cells/machine_lists.hpp"
#include "io/sheets/routing/routed_shop.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

bool is_caption_word(std::string_view word) {
    return find_heading_word(word) != nullptr || parse_heading(word).role != Role::none ||
           std::ranges::any_of(
               std::array{Meaning::from, Meaning::to, Meaning::every, Meaning::caption},
               [&](Meaning meaning) { return means(word, meaning); });
}

} // namespace

std::vector<Cell> filled_cells_of(const Grid& sheet, int row) {
    std::vector<Cell> cells;
    for (int column = 0; column < sheet.width(row); ++column) {
        if (!sheet.text(row, column).empty()) {
            cells.push_back({&sheet, row, column});
        }
    }
    return cells;
}

bool is_row_of_units(const Grid& sheet, int row) {
    return row < sheet.row_count() && std::ranges::all_of(sheet.texts(row), [](const auto& text) {
               const auto words = folded_tokens(text);
               return text.empty() ||
                      (words.size() == 1 && time_unit_of(words[0]) != TimeUnit::none);
           });
}

Table side_table(const SideSheet& sheet, int header_row) {
    const std::vector<std::string> titles = sheet.grid->texts(header_row);
    ColumnChoices choices = sheet.choices;
    std::erase_if(choices, [&](const ColumnChoice& choice) {
        return std::ranges::none_of(titles, [&](const auto& title) { return choice.names(title); });
    });
    Table table(*sheet.grid, header_row, choices);
    for (Column& column : table.columns) {
        Heading& heading = column.heading;
        if (heading.meaning == Meaning::remark || heading.role == Role::shifts ||
            means(column.title, Meaning::name)) {
            heading.role = Role::ignore;
        }
    }
    if (!table.rows.empty() && is_row_of_units(table.grid, table.rows.front())) {
        for (Column& column : table.columns) {
            column.heading.measure = parse_measure(table.cell(table.rows.front(), &column).text())
                                         .or_else(column.heading.measure);
        }
        table.rows.erase(table.rows.begin());
    }
    std::erase_if(table.rows, [&](int row) {
        return table.grid.filled_cells(row) == 2 &&
               means(table.grid.text(row, 0), Meaning::total) && table.grid.text(row, 1).empty();
    });
    return table;
}

const Column* take_column(const Table& table, Role role, Findings& findings,
                          const std::function<bool(std::string_view)>& fits) {
    const Column* found = nullptr;
    for (const Column& column : table.columns) {
        const bool takes = column.chosen ? column.heading.role == role : fits(column.title);
        if (takes && !findings.uses(column) && (found == nullptr || column.chosen)) {
            found = &column;
        }
    }
    findings.use(found, role);
    return found;
}

void refuse_unless_notes(const Grid& sheet, std::string_view expected, Findings& findings) {
    for (int row = 0; row < sheet.row_count(); ++row) {
        if (std::ranges::any_of(sheet.texts(row), has_digit)) {
            sheet.source.fail(sheet.line(0),
                              fmt::format("expected {}; --column ignore={} solves without this "
                                          "sheet",
                                          expected, excerpt(sheet.source.sheet)));
        }
    }
    findings.leave_out("sheet " + excerpt(sheet.source.sheet));
}

MachineChoice all_machines(const SheetShop& shop) {
    MachineChoice all{true, indices_up_to(shop.problem.instance.machine_count())};
    std::erase_if(all.machines, [&](int machine) {
        return machine_label(shop.problem, machine).starts_with(no_machine_prefix);
    });
    return all;
}

MachineChoice MachineColumn::read(Cell cell) {
    if (cell.empty()) {
        if (last_named_.grid != nullptr) {
            cell.fail(fmt::format("is this row for {} of {}, or for all machines? Write the "
                                  "machine, or \"all\"",
                                  excerpt(last_named_.text()), last_named_.place()));
        }
        return otherwise_;
    }
    const std::string text = cell.name("machine");
    const auto is_known = [&](const std::string& name) {
        return shop_.names.machine(name) >= 0 || shop_.idle_machines.contains(typing_key(name));
    };
    if (!is_known(text) && means(text, Meaning::every)) {
        last_named_ = {};
        return all_machines(shop_);
    }
    last_named_ = cell;
    MachineChoice choice;
    for (const std::string& name : is_known(text) ? std::vector{text} : list_items(text)) {
        if (!is_known(name)) {
            cell.fail(
                fmt::format("there is no machine {}; the routing has {}. List one that has no "
                            "work in a sheet \"Machines\"",
                            excerpt(name), excerpts(machine_labels(shop_.problem))));
        }
        if (const int machine = shop_.names.machine(name); machine >= 0) {
            choice.machines.push_back(machine);
        }
    }
    return choice;
}

Caption read_caption(std::string_view text, const SheetShop& shop) {
    constexpr std::size_t most_words_in_a_name = 8;
    const std::string plain = folded(text);
    const std::vector<std::string_view> words = tokens_of(plain);
    const auto spelled = [](auto first, auto last) {
        return fmt::to_string(fmt::join(first, last, " "));
    };
    std::map<std::string, int> machines;
    for (int machine = 0; machine < shop.problem.instance.machine_count(); ++machine) {
        const auto own = folded_tokens(machine_label(shop.problem, machine));
        machines.emplace(spelled(own.begin(), own.end()), machine);
    }
    Caption caption;
    for (auto first = words.begin(); first != words.end();) {
        auto last = first + std::min<std::ptrdiff_t>(most_words_in_a_name, words.end() - first);
        while (last != first && !machines.contains(spelled(first, last))) {
            --last;
        }
        if (last != first) {
            caption.machines.push_back(machines[spelled(first, last)]);
            first = last;
            continue;
        }
        const bool is_enclosed = plain.find("(" + std::string(*first) + ")") != std::string::npos;
        if (caption.unit == TimeUnit::none && (first->size() > 1 || is_enclosed)) {
            caption.unit = time_unit_of(*first);
        }
        caption.has_unknown_word = caption.has_unknown_word || !is_caption_word(*first);
        ++first;
    }
    return caption;
}

MachineChoice machines_of_sheet(const Grid& sheet, const SheetShop& shop) {
    const std::vector<int> named = read_caption(sheet.source.sheet, shop).machines;
    return named.empty() ? all_machines(shop) : MachineChoice{false, named};
}

} // namespace flexshop::io
