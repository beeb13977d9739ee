#include "io/sheets/constraints/sheet_reading.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// A family that an operation has keeps its name, be that "other" or "all".
int family_in(Cell cell, SheetShop& shop) {
    const std::string name = cell.name("family");
    return !shop.family_indices.contains(typing_key(name)) && means(name, Meaning::every)
               ? StatedSetup::any_family
               : shop.family(name, cell);
}

void add_setup(const MachineChoice& where, Cell from, Cell to, Cell time, TimeUnit unit,
               SheetShop& shop) {
    StatedSetup setup{where, family_in(from, shop), family_in(to, shop), {{}, time}};
    if (time.empty()) {
        return;
    }
    if (means(time.text(), Meaning::cannot) && setup.from != setup.to) {
        time.fail(fmt::format("{} seems to forbid this changeover, which is not supported; write a "
                              "long time, or 0 for none",
                              excerpt(time.text())));
    }
    if (!means(time.text(), Meaning::cannot) && !means(time.text(), Meaning::nothing)) {
        setup.time.value = shop.times.length(time, unit, Role::setup);
    }
    shop.setups.push_back(std::move(setup));
}

/// Whose setups a table holds, and in which unit, by its titles and then by the name of its sheet.
struct SetupScope {
    SetupScope(const std::vector<Cell>& titles, const Grid& sheet, bool names_machines,
               SheetShop& shop) {
        std::vector<std::string_view> texts;
        texts.reserve(titles.size() + 1);
        for (auto title = titles.rbegin(); title != titles.rend(); ++title) {
            texts.push_back(title->text());
        }
        texts.emplace_back(sheet.source.sheet);
        std::string_view doubtful;
        for (const std::string_view text : texts) {
            const Caption caption = read_caption(text, shop);
            where.machines = where.machines.empty() ? caption.machines : where.machines;
            unit = unit == TimeUnit::none ? caption.unit : unit;
            doubtful = caption.has_unknown_word && doubtful.empty() ? text : doubtful;
            names_machines = names_machines || speaks_of(text, Meaning::every);
            if (shop.idle_machines.contains(typing_key(text)) && where.machines.empty()) {
                return;
            }
        }
        if (!where.machines.empty()) {
            return;
        }
        where = all_machines(shop);
        if (!doubtful.empty() && !names_machines) {
            shop.findings.warn(sheet.source.at(
                titles.empty() ? sheet.line(0) : titles.back().line(),
                fmt::format("{} names no machine of the routing, so these setups are read as those "
                            "of all machines; write \"all machines\" above them to say so",
                            excerpt(doubtful))));
        }
    }

    MachineChoice where;
    TimeUnit unit = TimeUnit::none;
};

/// From, to, and a time or a column of times for each machine. False if there is no such list.
bool read_setup_list(const SideSheet& sheet, SheetShop& shop) {
    const int header = find_setup_list_header(*sheet.grid);
    if (header < 0) {
        return false;
    }
    const Table table = side_table(sheet, header);
    const auto end_column = [&](Meaning end) {
        return &*std::ranges::find_if(
            table.columns, [&](const Column& column) { return is_end_heading(column.title, end); });
    };
    const Column* from = end_column(Meaning::from);
    const Column* to = end_column(Meaning::to);
    std::vector<std::pair<const Column*, Caption>> times;
    for (const Column& column : table.columns) {
        const Role role = column.heading.role;
        const Caption caption = read_caption(column.title, shop);
        const bool is_time = role == Role::setup || role == Role::duration;
        if (&column != from && &column != to && role != Role::ignore &&
            (!caption.machines.empty() || (is_time && times.empty()))) {
            times.emplace_back(&column, caption);
        }
    }
    // A matrix with the families A and B has a column that means "to" in Spanish.
    if (times.empty()) {
        return false;
    }
    Findings& findings = shop.findings;
    const Column* machines = table.best(Role::machine);
    findings.use(machines, Role::machine);
    findings.use(from, Role::other);
    findings.use(to, Role::other);
    std::vector<Cell> titles;
    for (int row = 0; row < header; ++row) {
        std::ranges::copy(filled_cells_of(*sheet.grid, row), std::back_inserter(titles));
    }
    const SetupScope scope(titles, *sheet.grid,
                           machines != nullptr || !times.front().second.machines.empty(), shop);
    MachineColumn machine_column(shop, scope.where);
    for (const int row : table.rows) {
        const auto time_cell = [&](const auto& time) { return table.cell(row, time.first); };
        if (table.cell(row, to).empty() &&
            std::ranges::all_of(times, [&](const auto& time) { return time_cell(time).empty(); })) {
            continue;
        }
        const MachineChoice where = machine_column.read(table.cell(row, machines));
        for (const auto& time : times) {
            const auto& [column, caption] = time;
            const TimeUnit unit = column->heading.measure.unit;
            findings.use(column, Role::setup);
            if (times.size() == 1) {
                static_cast<void>(time_cell(time).value("time"));
            }
            add_setup(caption.machines.empty() ? where : MachineChoice{false, caption.machines},
                      table.cell(row, from), table.cell(row, to), time_cell(time),
                      unit == TimeUnit::none ? scope.unit : unit, shop);
        }
    }
    findings.close_side_sheet(table);
    return true;
}

/// Matrices, one below the other, each with the families in its first row and its first column.
class SetupMatrices {
public:
    SetupMatrices(const Grid& sheet, SheetShop& shop) : sheet_(sheet), shop_(shop) {}

    /// False if there is none.
    bool read() {
        std::vector<Cell> titles;
        bool found = false;
        for (int row = 0; row < sheet_.row_count();) {
            if (find_frame(row)) {
                row = read_matrix(row, std::exchange(titles, {}));
                found = true;
            } else {
                std::ranges::copy(filled_cells_of(sheet_, row++), std::back_inserter(titles));
            }
        }
        for (const Cell& cell : titles) {
            if (found && rough_duration(cell.text())) {
                cell.fail("this time belongs to no matrix; each needs a row of families above it");
            }
        }
        return found;
    }

private:
    static bool is_entry(std::string_view text) {
        return rough_duration(text) || means(text, Meaning::nothing) ||
               means(text, Meaning::cannot) || text.starts_with('=');
    }

    [[nodiscard]] bool is_body_row(int row) const {
        if (row >= sheet_.row_count() || sheet_.text(row, label_).empty()) {
            return false;
        }
        const auto same = [&](const Cell& family) {
            return sheet_.text(row, family.column) == family.text();
        };
        return !std::ranges::all_of(families_, same) &&
               std::ranges::any_of(families_, [&](const Cell& family) {
                   return typing_key(family.text()) == typing_key(sheet_.text(row, label_)) ||
                          is_entry(sheet_.text(row, family.column));
               });
    }

    /// Whether `row` is the header of a matrix.
    bool find_frame(int row) {
        if (row + 1 >= sheet_.row_count()) {
            return false;
        }
        body_ = row + (row + 2 < sheet_.row_count() && is_row_of_units(sheet_, row + 1) ? 2 : 1);
        label_ = filled_cells_of(sheet_, body_).front().column;
        const Heading first = parse_heading(sheet_.text(row, label_));
        machines_ = first.role == Role::machine && !first.is_numbered() &&
                            !is_entry(sheet_.text(body_, label_ + 1))
                        ? label_++
                        : -1;
        families_ = filled_cells_of(sheet_, row);
        std::erase_if(families_, [&](const Cell& cell) {
            return cell.column <= label_ || parse_heading(cell.text()).meaning == Meaning::remark ||
                   means(cell.text(), Meaning::total);
        });
        return !families_.empty() && is_body_row(body_);
    }

    /// Returns the row below it.
    int read_matrix(int header, std::vector<Cell> titles) {
        const Cell corner{&sheet_, header, label_};
        titles.push_back(corner);
        if (body_ > header + 1) {
            titles.push_back(filled_cells_of(sheet_, header + 1).back());
        }
        const SetupScope scope(titles, sheet_, machines_ >= 0, shop_);
        const auto words = folded_tokens(corner.text());
        const auto place_of = [&](Meaning end) {
            return std::ranges::find_if(words, [&](const auto& word) { return means(word, end); });
        };
        const bool says_direction = std::ranges::any_of(
            titles, [](const Cell& title) { return speaks_of(title.text(), Meaning::from); });
        const bool rows_are_targets = place_of(Meaning::from) != words.end() &&
                                      place_of(Meaning::to) < place_of(Meaning::from);

        const std::size_t first = shop_.setups.size();
        MachineColumn machine_column(shop_, scope.where);
        Cell machine;
        int row = body_;
        for (; is_body_row(row); ++row) {
            if (means(sheet_.text(row, label_), Meaning::total)) {
                continue;
            }
            if (machines_ >= 0 && !sheet_.text(row, machines_).empty()) {
                machine = {&sheet_, row, machines_};
            }
            const MachineChoice where = machine_column.read(machine);
            const Cell own{&sheet_, row, label_};
            for (const Cell& family : families_) {
                add_setup(where, rows_are_targets ? family : own, rows_are_targets ? own : family,
                          {&sheet_, row, family.column}, scope.unit, shop_);
            }
        }
        doubt_direction(first, says_direction, corner);
        return row;
    }

    /// Only a symmetric matrix is the same both ways.
    void doubt_direction(std::size_t first, bool says_direction, Cell corner) const {
        std::map<std::pair<int, int>, CellTime> times;
        for (std::size_t index = first; index < shop_.setups.size(); ++index) {
            const StatedSetup& setup = shop_.setups[index];
            times.emplace(std::pair(setup.from, setup.to), setup.time.value);
        }
        int mirrored = 0;
        int alone = 0;
        bool is_symmetric = true;
        for (const auto& [pair, time] : times) {
            const auto mirror = times.find({pair.second, pair.first});
            (mirror == times.end() ? alone : mirrored) += pair.first != pair.second ? 1 : 0;
            is_symmetric =
                is_symmetric && time == (mirror == times.end() ? CellTime{} : mirror->second);
        }
        if (!is_symmetric && !says_direction) {
            shop_.findings.doubt("direction", corner, [] {
                return R"(the rows are read as the family before, and the columns as the one )"
                       R"(after; write "From \ To" here to say so, or "To \ From")";
            });
        }
        if (alone > 1 && mirrored == 0) {
            shop_.findings.doubt("triangle", corner, [] {
                return "half of this matrix is blank, which is read as no setup; fill it in if "
                       "setups take as long both ways";
            });
        }
    }

    const Grid& sheet_;
    SheetShop& shop_;
    /// Of the matrix at hand: the columns of its rows' families and of their machines, or -1.
    int label_ = 0;
    int machines_ = -1;
    /// Its first row below the headings.
    int body_ = 0;
    std::vector<Cell> families_;
};

} // namespace

void read_setups_sheet(const SideSheet& sheet, SheetShop& shop) {
    const Grid& grid = *sheet.grid;
    // A table of times by machine or by job would read as a matrix of unknown families.
    const bool is_other_table =
        find_side_header(grid, [](const std::vector<std::string>& titles) {
            return titles.size() > 1 && parse_heading(titles.back()).role == Role::setup;
        }) >= 0;
    shop.times.open_group();
    if (!read_setup_list(sheet, shop)) {
        if (!is_other_table && SetupMatrices(grid, shop).read()) {
            shop.findings.reading.sheets.push_back(grid.source.sheet);
        } else {
            refuse_unless_notes(grid,
                                "setups in the columns From, To and Time, or a matrix with the "
                                "families in its first row and its first column",
                                shop.findings);
        }
    }
    shop.times.close_group();
}

} // namespace flexshop::io
