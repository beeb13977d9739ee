#include "flexshop/model/shifts.hpp"
#include "io/sheets/cells/machine_lists.hpp"
#include "io/sheets/constraints/sheet_reading.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

void replace_each(std::string& text, std::string_view part, std::string_view by) {
    for (std::size_t at = text.find(part); at != std::string::npos;
         at = text.find(part, at + by.size())) {
        text.replace(at, part.size(), by);
    }
}

/// From 0 for Monday, or -1.
int weekday_named(std::string_view word) {
    for (int day = 0; day < 7; ++day) {
        if (means(word, static_cast<Meaning>(static_cast<int>(Meaning::monday) + day))) {
            return day;
        }
    }
    return -1;
}

/// In any language of the table of words.
std::vector<int> weekdays_in(Cell cell) {
    std::string text = folded(cell.value("days"));
    for (const auto& [part, by] :
         {std::pair("-feira", ""), std::pair("至", "-"), std::pair("到", "-"), std::pair("~", "-"),
          std::pair("、", ",")}) {
        replace_each(text, part, by);
    }
    std::string english;
    std::size_t done = 0;
    for (const std::string_view word : tokens_of(text)) {
        const int day = weekday_named(word);
        const bool is_range = word != "per" && means(word, Meaning::to);
        if (day >= 0 || is_range) {
            const std::size_t at = word.data() - text.data();
            english.append(text, done, at - done).append(is_range ? "-" : weekday_name(day));
            done = at + word.size();
        }
    }
    english.append(text, done);
    try {
        return parse_weekdays(english);
    } catch (const InputError&) {
        cell.fail(fmt::format("{} names no days of the week; write Mon, Mon-Fri, Sat, Sun or daily",
                              excerpt(cell.text())));
    }
}

/// Also 6, 6h and 6h30.
WallTime time_of_day_in(Cell cell, std::string_view written) {
    std::string text = lower_case(trim(written));
    if (text.ends_with("uhr")) {
        text = trim(text.substr(0, text.size() - 3));
    }
    if (const std::size_t hour = text.find('h'); hour != std::string::npos) {
        text = text.substr(0, hour) + (hour + 1 < text.size() ? ":" + text.substr(hour + 1) : "");
    }
    if (const auto hour = parse_whole(trim(text)); hour && *hour >= 0 && *hour <= 24) {
        return *hour * 3600;
    }
    return at_cell(cell, [&] { return parse_time_of_day(text); });
}

/// The spans of "06:00-10:00, 10:30-14:00" on each of `days`.
void add_spans(Cell cell, const std::vector<int>& days, std::vector<Shift>& shifts) {
    if (cell.empty() || means(cell.text(), Meaning::nothing) ||
        means(cell.text(), Meaning::cannot) || keyword_of(cell.text()) == "closed" ||
        keyword_of(cell.text()) == "off") {
        return;
    }
    for (std::string span : list_items(folded(cell.value("hours")))) {
        replace_each(span, " to ", "-");
        const std::size_t dash = span.find('-');
        if (dash == std::string::npos || cell.kind() == CellKind::date) {
            cell.fail(fmt::format("expected working hours such as 06:00-14:00, not {}",
                                  excerpt(cell.text())));
        }
        for (const int day : days) {
            const WallTime end = time_of_day_in(cell, span.substr(dash + 1));
            shifts.push_back(make_shift(day, time_of_day_in(cell, span.substr(0, dash)), end));
        }
    }
}

bool is_begin_heading(std::string_view title) {
    return is_end_heading(title, Meaning::from) || speaks_of(title, Role::start);
}

bool is_close_heading(std::string_view title) {
    return is_end_heading(title, Meaning::to) || speaks_of(title, Role::end);
}

bool is_days_heading(std::string_view title) {
    return means(title, Meaning::days) || means(title, Meaning::weekday);
}

bool is_date_heading(std::string_view title) {
    return means(title, Meaning::date) || means(title, Meaning::days);
}

bool is_length_heading(std::string_view title) {
    return parse_heading(title).role == Role::duration || parse_heading(title).role == Role::shifts;
}

const Column* take_machine_column(const Table& table, Findings& findings) {
    const Column* machines = table.best(Role::machine);
    findings.use(machines, Role::machine);
    return machines;
}

/// The columns in which a table has one end of its periods: a date, a time of day, or both.
struct PeriodEnd {
    [[nodiscard]] Stated<CellTime> read(const Table& table, int row, BareDate bare,
                                        TimeReader& clock) const {
        const Cell first = table.cell(row, moment);
        const Cell time = table.cell(row, time_of_day);
        if (time.empty()) {
            return {clock.moment(first, parse_measure(moment->title).unit, Role::downtime, bare),
                    first};
        }
        const WallTime day = date_in(first, BareDate::start_of_day);
        clock.require_start(first, "the date " + excerpt(first.text()));
        return {{{}, day - day % seconds_per_day + time_of_day_in(time, time.text())}, time};
    }

    const Column* moment = nullptr;
    const Column* time_of_day = nullptr;
};

} // namespace

void read_shifts_sheet(const SideSheet& sheet, SheetShop& shop) {
    Findings& findings = shop.findings;
    const int header = find_side_header(*sheet.grid, [](const std::vector<std::string>& titles) {
        return std::ranges::any_of(titles, is_days_heading) ||
               std::ranges::count_if(titles, [](auto& one) { return weekday_named(one) >= 0; }) > 1;
    });
    if (header < 0) {
        refuse_unless_notes(*sheet.grid,
                            "weekly shifts in the columns Days, From and To, or a column for each "
                            "day of the week",
                            findings);
        return;
    }
    const Table table = side_table(sheet, header);
    const Column* machines = take_machine_column(table, findings);
    const Column* days = take_column(table, Role::other, findings, is_days_heading);
    const Column* from = take_column(table, Role::start, findings, is_begin_heading);
    const Column* to = take_column(table, Role::end, findings, is_close_heading);
    const bool has_ends = from != nullptr && to != nullptr;
    const Column* hours =
        has_ends ? nullptr : take_column(table, Role::duration, findings, is_length_heading);
    std::vector<std::pair<const Column*, int>> day_columns;
    for (const Column& column : table.columns) {
        if (const int day = weekday_named(column.title); day >= 0 && days == nullptr) {
            day_columns.emplace_back(&column, day);
            findings.use(&column, Role::other);
        }
    }
    if (days != nullptr && !has_ends && hours == nullptr) {
        table.refuse("shifts need the columns From and To, or one with hours such as 06:00-14:00");
    }
    MachineColumn machine_column(shop, machines_of_sheet(*sheet.grid, shop));
    for (const int row : table.rows) {
        const auto cell = [&](const Column* column) { return table.cell(row, column); };
        const bool is_always = means(cell(days).text(), Meaning::always);
        if (table.grid.filled_cells(row) < 2 && !is_always && cell(from).empty() &&
            cell(to).empty() && shop.names.machine(cell(machines).text()) < 0) {
            continue;
        }
        StatedShifts stated{machine_column.read(cell(machines)),
                            {},
                            cell(days != nullptr ? days : day_columns.front().first)};
        std::vector<int> on =
            days == nullptr || is_always ? std::vector<int>{} : weekdays_in(cell(days));
        for (const auto& [column, day] : day_columns) {
            if (has_ends &&
                (means(cell(column).text(), Meaning::can) || cell(column).text() == "1")) {
                on.push_back(day);
            } else if (cell(column).text() != "0") {
                add_spans(cell(column), {day}, stated.shifts);
            }
        }
        add_spans(cell(hours), on, stated.shifts);
        const bool is_closed = cell(to).text() == cell(from).text() &&
                               (cell(from).empty() || means(cell(from).text(), Meaning::nothing));
        for (const int day : is_closed ? std::vector<int>{} : on) {
            const WallTime end = time_of_day_in(cell(to), cell(to).value("end"));
            const WallTime begin = time_of_day_in(cell(from), cell(from).value("start"));
            stated.shifts.push_back(make_shift(day, begin, end));
        }
        if (stated.shifts.empty() && !is_always) {
            findings.doubt("no hours", stated.cell,
                           [] { return "this row has no working hours, and is left out"; });
            continue;
        }
        shop.times.require_start(stated.cell, "a weekly shift");
        shop.shifts.push_back(std::move(stated));
    }
    findings.close_side_sheet(table);
}

void read_downtime_sheet(const SideSheet& sheet, SheetShop& shop) {
    Findings& findings = shop.findings;
    const int header = find_side_header(*sheet.grid, [](const std::vector<std::string>& titles) {
        return std::ranges::any_of(titles, [&](const std::string& title) {
            return is_date_heading(title) ||
                   (is_begin_heading(title) &&
                    std::ssize(titles) > std::ranges::count(titles, "") + 1);
        });
    });
    if (header < 0) {
        refuse_unless_notes(*sheet.grid,
                            "downtime in the columns Machine, From and To, or a column Date",
                            findings);
        return;
    }
    const Table table = side_table(sheet, header);
    const Column* machines = take_machine_column(table, findings);
    PeriodEnd begin{take_column(table, Role::start, findings, is_date_heading)};
    PeriodEnd end = begin;
    for (auto [own, role, fits] : {std::tuple(&begin, Role::start, &is_begin_heading),
                                   std::tuple(&end, Role::end, &is_close_heading)}) {
        own->moment =
            own->moment != nullptr ? own->moment : take_column(table, role, findings, fits);
        own->time_of_day = take_column(table, role, findings, fits);
    }
    const bool has_own_end = end.moment != begin.moment || end.time_of_day != nullptr;
    const Column* length = has_own_end && end.moment != nullptr
                               ? nullptr
                               : take_column(table, Role::duration, findings, is_length_heading);
    if (begin.moment == nullptr || (end.moment == nullptr && length == nullptr)) {
        table.refuse("downtime needs the columns From and To, From and Duration, or Date");
    }
    MachineColumn machine_column(shop, machines_of_sheet(*sheet.grid, shop));
    shop.times.open_group();
    for (const int row : table.rows) {
        if (table.grid.filled_cells(row) < 2 && !has_digit(table.cell(row, begin.moment).text()) &&
            shop.names.machine(table.cell(row, machines).text()) < 0) {
            continue;
        }
        StatedDowntime period{machine_column.read(table.cell(row, machines)),
                              begin.read(table, row, BareDate::start_of_day, shop.times)};
        if (const Cell cell = table.cell(row, length); length != nullptr) {
            period.end = {shop.times.length(cell, length->heading.measure.unit, Role::downtime),
                          cell};
            period.form = StatedDowntime::End::length;
        } else {
            period.end = end.read(table, row, BareDate::end_of_day, shop.times);
        }
        // With one date for both, 22:00 to 06:00 passes midnight.
        if (auto& last = period.end.value.date;
            end.moment == begin.moment && last && last < period.begin.value.date) {
            *last += seconds_per_day;
        }
        if (!has_own_end && length == nullptr && !period.begin.value.date) {
            period.begin.cell.fail("expected the date of a day without work");
        }
        // A day that shows 00:00 is still that whole day.
        if (auto& last = period.end.value.date;
            !has_own_end && last && last == period.begin.value.date) {
            *last += seconds_per_day - *last % seconds_per_day;
        }
        shop.downtime.push_back(std::move(period));
    }
    shop.times.close_group();
    findings.close_side_sheet(table);
}

} // namespace flexshop::io
