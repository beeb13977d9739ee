#include "io/formats.hpp"
#include "io/lists.hpp"
#include "io/picking.hpp"
#include "io/sheets/cells/durations.hpp"
#include "io/sheets/layouts/layouts.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"
#include "io/xlsx/workbook_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop::io {
namespace {

using Sheets = std::vector<const Grid*>;

/// Whether some row has several cells, as notes seldom have.
bool is_tabular(const Grid& sheet) {
    for (int row = 0; row < sheet.row_count(); ++row) {
        if (sheet.filled_cells(row) > 1) {
            return true;
        }
    }
    return false;
}

/// Judging by its last row.
bool holds_mostly_times(const Grid& sheet) {
    const int last = sheet.row_count() - 1;
    return 2 * std::ranges::count_if(sheet.texts(last), is_duration) >= sheet.filled_cells(last);
}

/// Role::duration for "Processing times", and Role::machine for "Routes" and "Machine order".
Role role_of_sheet(const Grid& sheet) {
    const std::string& name = sheet.source.sheet;
    const Role role = parse_heading(name).role;
    const std::vector<std::string> words = folded_tokens(name);
    const auto has_role = [&](Role wanted) {
        return std::ranges::any_of(
            words, [&](const auto& word) { return parse_heading(word).role == wanted; });
    };
    if (!names_or_counts(role) && role != Role::other) {
        return role;
    }
    if (has_role(Role::duration) && constraint_in(name) == Role::none) {
        return Role::duration;
    }
    const auto is_route = [](const std::string& word) { return means(word, Meaning::route); };
    const bool has_machines =
        role == Role::machine || role == Role::step || has_role(Role::machine);
    return has_machines || std::ranges::any_of(words, is_route) ? Role::machine
                                                                : constraint_in(name);
}

bool is_heading_in(const Grid& sheet, const ColumnChoice& choice) {
    return !choices_in(sheet, {choice}).empty();
}

bool holds_table_with(const Grid& sheet, const ColumnChoices& choices) {
    try {
        const GridHeader header = find_grid_header(sheet, HeaderSearch::for_instance(choices));
        return has_layout({sheet, header.row, choices});
    } catch (const InputError&) {
        return false; // It lacks a column that the user chose.
    }
}

std::vector<std::string> names_of(const Sheets& sheets) {
    return mapped(sheets, [](const Grid* sheet) { return sheet->source.sheet; });
}

/// Finds the sheets that hold the routing, and what the others are for.
class SheetSelector {
public:
    SheetSelector(const std::vector<Grid>& sheets, const ReadOptions& options)
        : sheets_(mapped(sheets, [](const Grid& sheet) { return &sheet; })), options_(options),
          choices_(parse_column_choices(options.columns)) {
        set_named_sheets_aside();
    }

    Problem read() {
        Problem problem = read_chosen();
        for (const Grid* sheet : sheets_) {
            if (std::ranges::count(findings_.reading.sheets, sheet->source.sheet) == 0 &&
                !named_kinds_.contains(sheet)) {
                leave_out(*sheet);
            }
        }
        findings_.report(options_);
        return problem;
    }

private:
    /// Those that their names, or the user, show to hold no routing.
    void set_named_sheets_aside() {
        const std::map<Role, std::optional<SheetKind>> kinds{{Role::setup, SheetKind::setups},
                                                             {Role::shifts, SheetKind::shifts},
                                                             {Role::downtime, SheetKind::downtime},
                                                             {Role::ignore, std::nullopt}};
        std::erase_if(choices_, [&](const ColumnChoice& choice) {
            const Grid* sheet = sheet_named(choice.title);
            if (sheet == nullptr || !kinds.contains(choice.role) ||
                std::ranges::any_of(sheets_, [&](const Grid* one) {
                    return is_heading_in(*one, choice) && holds_table_with(*one, {choice});
                })) {
                return false;
            }
            named_kinds_.emplace(sheet, kinds.at(choice.role));
            if (choice.role == Role::ignore) {
                findings_.leave_out("sheet " + excerpt(sheet->source.sheet));
            }
            return true;
        });
        for (const Grid* sheet : sheets_) {
            const auto kind = kind_by_name(*sheet);
            if (kind && !is_named(sheet->source.sheet, options_.pick) &&
                named_kinds_.size() + 1 < sheets_.size() && !holds_table(*sheet)) {
                named_kinds_.emplace(sheet, kind);
            }
        }
    }

    [[nodiscard]] const Grid* sheet_named(std::string_view name) const {
        const auto found = std::ranges::find_if(
            sheets_, [&](const Grid* one) { return is_named(one->source.sheet, name); });
        return found == sheets_.end() ? nullptr : *found;
    }

    [[nodiscard]] SideSheets sheets_beside(const Sheets& routing) const {
        SideSheets beside;
        for (const Grid* sheet : sheets_) {
            if (std::ranges::count(routing, sheet) > 0) {
                continue;
            }
            const ColumnChoices own = choices_in(*sheet, choices_);
            const auto kind = named_kinds_.contains(sheet) ? named_kinds_.at(sheet)
                              : holds_table(*sheet)        ? std::nullopt
                                                           : kind_by_headings(*sheet, own);
            if (kind) {
                beside.push_back({sheet, *kind, own});
            }
        }
        return beside;
    }

    /// Without the choices that can be meant for another sheet, and fit only such a one.
    [[nodiscard]] ColumnChoices choices_for(const Grid& sheet) const {
        return filtered(choices_, [&](const ColumnChoice& choice) {
            const auto is_in = [&](const Grid* one) { return is_heading_in(*one, choice); };
            const bool may_be_beside = is_constraint(choice.role) || choice.role == Role::shifts ||
                                       choice.role == Role::ignore;
            return !may_be_beside || is_in(&sheet) || std::ranges::none_of(sheets_, is_in);
        });
    }

    Problem read_chosen() {
        const Grid* times = take_sheet_choice(Role::duration);
        const Grid* machines = take_sheet_choice(Role::machine);
        const Sheets tables = sheets_with_tables();
        const std::string& pick = options_.pick;
        if (times != nullptr || machines != nullptr || (tables.empty() && pick.empty())) {
            times = times != nullptr ? times : only_sheet_of(Role::duration, machines);
            machines = machines != nullptr ? machines : only_sheet_of(Role::machine, times);
            times = times != nullptr ? times : only_sheet_of(Role::duration, machines);
            if (const Sheets two = sheets_where(is_tabular);
                times == nullptr && machines == nullptr && two.size() == 2 &&
                holds_mostly_times(*two[0]) != holds_mostly_times(*two[1])) {
                times = holds_mostly_times(*two[0]) ? two[0] : two[1];
                machines = only_sheet_of(Role::machine, times);
            }
            if (times != nullptr && machines != nullptr) {
                return read_pair(*times, *machines);
            }
        }
        if (pick.empty() && tables.empty()) {
            return read_without_layout();
        }
        if (!pick.empty() && sheet_named(pick) == nullptr && tables.size() == 1 &&
            table_of(*tables.front()).best(Role::instance) != nullptr) {
            return read_sheet(*tables.front(), pick);
        }
        is_picked_ = !pick.empty();
        const Sheets& among = is_picked_ ? sheets_ : tables;
        return read_sheet(
            *among[pick_among(names_of(among), pick, sheets_.front()->source, "sheet")], "");
    }

    /// The sheet with most known headings is read, or tells best what is wrong.
    Problem read_without_layout() {
        const Sheets tabular = sheets_where(is_tabular);
        const Grid* best = tabular.empty() ? sheets_.front() : tabular.front();
        for (const Grid* sheet : tabular) {
            best = header_of(*sheet).roles > header_of(*best).roles ? sheet : best;
        }
        try {
            return read_sheet(*best, "");
        } catch (const PickError&) {
            throw;
        } catch (const InputError& error) {
            if (tabular.size() < 2) {
                throw;
            }
            throw InputError(fmt::format("{}. The sheets are {}; --pick NAME chooses one, and "
                                         "--column duration=SHEET --column machine=SHEET a sheet "
                                         "of times with a sheet of machines",
                                         error.what(), excerpts(names_of(tabular))));
        }
    }

    Problem read_pair(const Grid& times, const Grid& machines) {
        try {
            return read_sheet_pair(times, machines, options_, choices_for(times), findings_,
                                   sheets_beside({&times, &machines}));
        } catch (const InputError& error) {
            throw InputError(fmt::format("{} (read as the times in {} with the machines in {}; "
                                         "--pick NAME reads one sheet alone)",
                                         error.what(), excerpt(times.source.sheet),
                                         excerpt(machines.source.sheet)));
        }
    }

    Problem read_sheet(const Grid& sheet, const std::string& pick) {
        Table table = table_of(sheet);
        return read_table(table, options_, pick, findings_, sheets_beside({&sheet}));
    }

    [[nodiscard]] GridHeader header_of(const Grid& sheet) const {
        return find_grid_header(sheet, HeaderSearch::for_instance(choices_));
    }

    [[nodiscard]] Table table_of(const Grid& sheet) const {
        return {sheet, header_of(sheet).row, choices_for(sheet)};
    }

    [[nodiscard]] bool holds_table(const Grid& sheet) const {
        return holds_table_with(sheet, choices_for(sheet));
    }

    [[nodiscard]] Sheets sheets_with_tables() const {
        return sheets_where([&](const Grid& sheet) { return holds_table(sheet); });
    }

    /// Hidden ones count only where no other does.
    template <typename Test> [[nodiscard]] Sheets sheets_where(const Test& test) const {
        Sheets found = filtered(
            sheets_, [&](const Grid* one) { return !named_kinds_.contains(one) && test(*one); });
        if (!std::ranges::all_of(found, &Grid::hidden)) {
            std::erase_if(found, [](const Grid* one) { return one->hidden; });
        }
        return found;
    }

    /// By its name, or as the only table beside its `partner`.
    [[nodiscard]] const Grid* only_sheet_of(Role role, const Grid* partner) const {
        const auto is_free = [&](const Grid& sheet) {
            return &sheet != partner && is_tabular(sheet);
        };
        Sheets found = sheets_where(
            [&](const Grid& sheet) { return is_free(sheet) && role_of_sheet(sheet) == role; });
        if (found.empty() && partner != nullptr) {
            found = sheets_where([&](const Grid& sheet) {
                return is_free(sheet) && sheet.row_count() + 2 >= partner->row_count() &&
                       role_of_sheet(sheet) == Role::none;
            });
        }
        return found.size() == 1 ? found.front() : nullptr;
    }

    /// --column may name a sheet, unless it is also a heading.
    const Grid* take_sheet_choice(Role role) {
        for (auto choice = choices_.begin(); choice != choices_.end(); ++choice) {
            const Sheets named = sheets_where([&](const Grid& sheet) {
                return choice->role == role && choice->names(sheet.source.sheet);
            });
            if (!named.empty() && sheets_with_tables().empty()) {
                choices_.erase(choice);
                return named.front();
            }
        }
        return nullptr;
    }

    /// A sheet may hold a constraint as a column may.
    void leave_out(const Grid& sheet) {
        const std::string name = excerpt(sheet.source.sheet);
        findings_.leave_out("sheet " + name);
        if ((is_picked_ && holds_table(sheet)) || !is_tabular(sheet) || sheet.row_count() < 2) {
            return;
        }
        const std::string headings =
            excerpts(filtered(sheet.texts(header_of(sheet).row), is_filled), 6);
        if (const Role role = role_of_sheet(sheet); !traits_of(role).unsupported.empty()) {
            sheet.source.fail(
                sheet.line(0),
                fmt::format("this sheet seems to hold a constraint, but lacks the columns \"job\" "
                            "and \"{}\"; --column ignore={} solves without it. The headings are {}",
                            to_string(role), name, headings));
        }
        findings_.warn(fmt::format("{}: ignoring the sheet {}, with the headings {}",
                                   sheet.source.file_name(), name, headings));
    }

    Sheets sheets_;
    const ReadOptions& options_;
    ColumnChoices choices_;
    Findings findings_;
    /// Without a kind, the user has set the sheet aside.
    std::map<const Grid*, std::optional<SheetKind>> named_kinds_;
    bool is_picked_ = false;
};

} // namespace

Problem read_workbook_instance(std::string_view bytes, const std::string& path,
                               const ReadOptions& options) {
    return SheetSelector(read_workbook(bytes, path), options).read();
}

} // namespace flexshop::io
