#include "io/sheets/cells/option_cells.hpp"

#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// "Unit" may also be that of the quantity.
const Column* column_of_time_units(const Table& table) {
    for (const Column* column : table.unnumbered(Role::unit)) {
        if (column->chosen || table.any_cell(*column, [](std::string_view text) {
                return parse_measure(text).unit != TimeUnit::none;
            })) {
            return column;
        }
    }
    return nullptr;
}

/// What pandas writes for an empty cell.
bool is_missing_value(std::string_view text) {
    return text.empty() || (text.size() == 3 && lower_case(text) == "nan");
}

/// Also of "[3 4]".
std::vector<std::string> duration_items(std::string_view text) {
    std::string listed(text);
    if (text.starts_with('[') && text.find_first_not_of("[]0123456789. ") == std::string::npos) {
        std::ranges::replace(listed, ' ', ',');
    }
    return list_items(listed);
}

} // namespace

std::vector<std::pair<std::string, std::string>> timed_machines(std::string_view text) {
    std::vector<std::pair<std::string, std::string>> options;
    const bool is_one_pair = text.starts_with('(') && text.find(')') + 1 == text.size();
    for (const std::string& item :
         is_one_pair ? std::vector{std::string(text)} : list_items(text)) {
        std::vector<std::string> pair;
        if (item.starts_with('(')) {
            pair = list_items(item);
        } else if (const std::size_t at = item.find_first_of(item.ends_with(')') ? "(" : ":=");
                   at != std::string::npos) {
            const std::string time =
                item.substr(at + 1, item.size() - at - (item[at] == '(' ? 2 : 1));
            pair = {std::string(trim(item.substr(0, at))), std::string(trim(time))};
        }
        if (pair.size() != 2 || pair[0].empty() || !rough_duration(pair[1])) {
            return {};
        }
        options.emplace_back(pair[0], pair[1]);
    }
    return options;
}

OptionCells::OptionCells(const Table& table, RowKeys& keys, std::string_view cannot,
                         Findings& findings)
    : table_(table), cannot_(trim(cannot).empty() ? "" : typing_key(cannot)),
      findings_(findings), routing_{table, keys, findings}, quantities_(table.best(Role::quantity)),
      units_(column_of_time_units(table)) {
    findings.use(units_, Role::unit);
    const Columns times = table.unnumbered(Role::duration);
    has_unused_piece_time_ = times.size() > 1 && times[1]->heading.measure.basis == Basis::piece;
}

void OptionCells::survey_machines(const Table& table, const Columns& columns) {
    std::set<std::string> cells;
    for (const int row : table.rows) {
        for (const Column* column : columns) {
            if (const Cell cell = table.cell(row, column); !cell.empty()) {
                cells.insert(cell.name("machine"));
                if (cell.kind() == CellKind::date) {
                    cell.fail("the machine is a date; a spreadsheet makes one of 1/2 or 1-2, so "
                              "type [1, 2]");
                }
            }
        }
    }
    lists_ = read_machine_lists(cells);
}

const MachineList& OptionCells::machines_in(Cell cell) const {
    return lists_.at(cell.name("machine"));
}

bool OptionCells::says_cannot(std::string_view text) const {
    return is_gap(text) || (!cannot_.empty() && typing_key(text) == cannot_);
}

void OptionCells::start_operation(const RowKey& key, Cell place, Cell name) {
    key_ = &key;
    const int operation =
        name.empty() ? key.operation : routing_.keys.names.add(name.name("operation"));
    const int next = static_cast<int>(routing_.options.size());
    routing_.mentions.push_back({key.job, operation, key.step, place, next, next});
}

void OptionCells::doubt_list(Cell cell, const MachineList& list) {
    using Doubt = MachineList::Doubt;
    const auto shown = [&] { return excerpt(cell.text()); };
    if (list.doubt == Doubt::all_at_once) {
        cell.fail(fmt::format("{} seems to need several machines at once, which is not supported; "
                              "write [a, b] for a choice of machines, or [\"name\"] for one",
                              shown()));
    } else if (means(cell.text(), Meaning::ditto)) {
        cell.fail(fmt::format("write out the machine instead of {}", shown()));
    } else if (list.doubt == Doubt::may_be_list) {
        findings_.doubt("one machine", cell, [&] {
            return fmt::format("{} is read as the name of one machine; write a choice of machines "
                               "as [a, b]",
                               shown());
        });
    } else if (list.doubt == Doubt::may_be_name) {
        findings_.doubt("list", cell, [&] {
            return fmt::format("{0} is read as a choice of the machines {1}; write [{0}] if it is "
                               "the name of one",
                               shown(), excerpts(list.machines));
        });
    }
}

void OptionCells::add_listed(Cell machines, Cell duration, const Columns& setups) {
    if (duration.grid == nullptr) {
        const auto options = timed_machines(machines.name("machine"));
        if (options.empty()) {
            machines.fail(
                fmt::format("expected a machine with its time, such as \"M1 (3)\", not {}",
                            excerpt(machines.text())));
        }
        for (const auto& [machine, text] : options) {
            add(routing_.machines.add(machine), text, machines, setups);
        }
        return;
    }
    const MachineList& list = machines_in(machines);
    doubt_list(machines, list);
    const std::string_view text = duration.text();
    if (is_missing_value(text)) {
        findings_.doubt("no duration", duration, [&] {
            return fmt::format("machine {} has no duration here, so it is no option; write - to "
                               "say so",
                               excerpt(machines.text()));
        });
        return;
    }
    if (list.machines.empty()) {
        add(StatedOption::no_machine, text, duration, setups);
        return;
    }
    // Each machine of a list may have its own duration.
    std::vector<std::string> times;
    if (list.machines.size() > 1 || text.starts_with('[')) {
        times = duration_items(text);
        if (looks_numeric(text) && times.size() == list.machines.size() &&
            machines.text().find(',') != std::string_view::npos) {
            findings_.doubt("list or decimal", duration, [&] {
                return fmt::format("{0} is read as one decimal number; write [{1}] if each machine "
                                   "has its own duration",
                                   excerpt(text), text);
            });
        }
    }
    const bool has_own_times = times.size() == list.machines.size() && !rough_duration(text);
    for (std::size_t index = 0; index < list.machines.size(); ++index) {
        add(routing_.machines.add(list.machines[index]), has_own_times ? times[index] : text,
            duration, setups);
    }
}

void OptionCells::add_named(const std::string& machine, Cell duration, const Columns& setups) {
    if (!is_missing_value(duration.text())) {
        add(routing_.machines.add(machine), duration.text(), duration, setups);
    }
}

void OptionCells::add(int machine, std::string_view text, Cell duration, const Columns& setups) {
    static_cast<void>(duration.value("duration"));
    if (says_cannot(text)) {
        return;
    }
    if (machine == StatedOption::no_machine) {
        findings_.doubt("no machine", duration, [] {
            return "this step has no machine, so it only takes time, and never waits for another";
        });
    }
    const Amount run = amount_in(duration, text, Role::duration);
    Amount setup;
    for (const Column* column : setups) {
        findings_.use(column, Role::setup);
        Cell cell = table_.cell(key_->row, column);
        if (const Cell above = table_.cell(key_->operation_row, column);
            cell.empty() && !above.empty()) {
            findings_.doubt("setup above", cell, [&] {
                return fmt::format("this row has no setup, so it gets its operation's from {}; "
                                   "write 0 for none",
                                   above.place());
            });
            cell = above;
        }
        if (!is_missing_value(cell.text()) && !means(cell.text(), Meaning::nothing)) {
            setup = sum_of(setup, amount_in(cell, cell.value("setup"), Role::setup));
            added_setups_ = true;
        }
    }
    if (routing_.options.size() == limits::max_options) {
        duration.fail(fmt::format("more than {} machine options", limits::max_options));
    }
    // A row's alternatives may name its first choice again.
    Mention& mention = routing_.mentions.back();
    const StatedOption* first = mention.first_option < mention.last_option
                                    ? &routing_.options[mention.first_option]
                                    : nullptr;
    if (first == nullptr || first->machine != machine || first->cell.column != duration.column ||
        first->run.value != run.value) {
        routing_.options.push_back({machine, run, setup, duration});
        ++mention.last_option;
    }
}

Amount OptionCells::amount_in(Cell cell, std::string_view text, Role role) {
    const Column& column = table_.columns[cell.column];
    Measure measure = column.heading.measure;
    if (const Cell unit = table_.cell(key_->row, units_);
        !unit.empty() && (role == Role::duration || measure.unit == TimeUnit::none)) {
        Measure of_row = parse_measure(unit.text());
        if (of_row.unit == TimeUnit::none || of_row.is_rate) {
            unit.fail(fmt::format("{} is no unit of time", excerpt(unit.text())));
        }
        of_row.basis = role == Role::setup ? Basis::unstated : of_row.basis;
        measure = of_row.or_else(measure);
    }
    Amount amount = routing_.durations.read(cell, text, role, measure);

    if (quantities_ == nullptr) {
        if (measure.basis == Basis::piece) {
            findings_.warn_once("no quantity", cell, [&] {
                return fmt::format("{} is a time per piece, but no column has quantities, so each "
                                   "job is one piece; --column quantity=HEADING names one",
                                   excerpt(column.title));
            });
        }
        amount.value /= measure.pieces;
        return amount;
    }
    const bool by_piece =
        measure.basis == Basis::piece ||
        (role == Role::duration && (measure.basis == Basis::cycle || quantities_->chosen));
    if (by_piece) {
        amount.value = amount.value * quantity() / measure.pieces;
    }
    const bool is_open = role == Role::duration && !quantities_->chosen &&
                         !has_unused_piece_time_ &&
                         (measure.basis == Basis::cycle || measure.basis == Basis::unstated);
    const std::string_view pieces = table_.cell(key_->quantity_row, quantities_).text();
    if (is_open && !pieces.empty() && parse_whole(pieces) != 1) {
        findings_.warn_once("quantity", cell, [&] {
            return fmt::format("{} is read as the time for {}, and is {}multiplied by {}; if it is "
                               "for {}, say {}",
                               excerpt(column.title), by_piece ? "one piece" : "the whole job",
                               by_piece ? "" : "not ", excerpt(quantities_->title),
                               by_piece ? "the whole job" : "one piece",
                               column_flag(by_piece ? Role::ignore : Role::quantity, *quantities_));
        });
    }
    return amount;
}

double OptionCells::quantity() {
    findings_.use(quantities_, Role::quantity);
    multiplied_ = true;
    const Cell cell = table_.cell(key_->quantity_row, quantities_);
    std::string_view text = cell.value("quantity");
    const std::size_t word = std::min(text.find_first_not_of("0123456789.,"), text.size());
    if (!has_digit(text.substr(word)) && parse_measure(text.substr(word)).basis == Basis::piece) {
        text = text.substr(0, word); // "10 pcs"
    }
    const double value = routing_.durations.numbers.real(cell, text, "quantity");
    if (value <= 0) {
        cell.fail(fmt::format(
            "the quantity {} is not positive; delete a job that is not to be made", excerpt(text)));
    }
    return value;
}

RoutedShop OptionCells::finish(bool has_job_rows) {
    RoutedShop shop = build_shop(routing_);
    shop.has_job_rows = has_job_rows;
    std::string& formula = findings_.reading.durations;
    if (added_setups_ || multiplied_) {
        formula = fmt::format("{}duration{}", added_setups_ ? "setup + " : "",
                              multiplied_ ? " x quantity" : "");
    }
    if (const std::string& unit = shop.problem.labels.time_unit; !unit.empty()) {
        formula += (formula.empty() ? "in " : ", in ") + unit;
    }
    return shop;
}

} // namespace flexshop::io
