#include "io/sheets/constraints/sheet_reading.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

enum class SettingKey : std::uint8_t { unknown, start, unit, objective };

SettingKey setting_named(std::string_view text) {
    if (speaks_of(text, Meaning::objective)) {
        return SettingKey::objective;
    }
    if (speaks_of(text, Role::unit) || keyword_of(text) == "units" ||
        keyword_of(text) == "timesarein") {
        return SettingKey::unit;
    }
    // "Shift start" is no start of the plan.
    return speaks_of(text, Role::start) && !speaks_of(text, Role::shifts) ? SettingKey::start
                                                                          : SettingKey::unknown;
}

std::optional<Objective> objective_named(std::string_view text) {
    if (speaks_of(text, Meaning::tardiness)) {
        return keyword_of(text).starts_with("max") ? std::nullopt
                                                   : std::optional(Objective::tardiness);
    }
    if (means(text, Meaning::flow_time) || keyword_of(text).ends_with("flowtime")) {
        return Objective::flow_time;
    }
    return speaks_of(text, Meaning::makespan) ? std::optional(Objective::makespan) : std::nullopt;
}

bool is_value_of_a_setting(Cell cell) {
    return holds_date(cell) || objective_named(cell.text()) ||
           time_unit_of(folded(cell.text())) != TimeUnit::none;
}

class SettingsReader {
public:
    SettingsReader(ShopSettings& settings, Findings& findings)
        : settings_(settings), findings_(findings) {}

    void read(Cell key, Cell value) {
        const SettingKey setting = setting_named(key.text());
        if (value.empty()) {
            return;
        }
        if (setting == SettingKey::unknown) {
            pass_over(key, value);
            return;
        }
        const std::string_view text = value.value("setting");
        // The start may have its date in one row and its time of day in another.
        const bool is_time_of_day = setting == SettingKey::start && !holds_date(value) &&
                                    settings_.start && *settings_.start % seconds_per_day == 0;
        const auto [first, is_new] = seen_.try_emplace(setting, key);
        if (!is_new && !is_time_of_day) {
            key.fail(
                fmt::format("{} is set in {} already", excerpt(key.text()), first->second.place()));
        }
        if (is_time_of_day) {
            settings_.start = settings_.start.value_or(0) +
                              at_cell(value, [&] { return parse_time_of_day(text); });
        } else if (setting == SettingKey::start) {
            settings_.start = date_in(value, BareDate::start_of_day);
        } else if (setting == SettingKey::unit) {
            settings_.unit = time_unit_of(folded(text.substr(0, text.find_last_not_of('.') + 1)));
            if (settings_.unit == TimeUnit::none) {
                value.fail(fmt::format("{} is no unit; choose seconds, minutes, hours or days",
                                       excerpt(text)));
            }
        } else if (const auto objective = objective_named(text)) {
            settings_.objective = *objective;
        } else {
            value.fail(fmt::format("unknown objective {}; choose makespan, tardiness or flow-time",
                                   excerpt(text)));
        }
    }

private:
    /// A misspelt setting must not be lost.
    void pass_over(Cell key, Cell value) {
        const std::string cause =
            fmt::format(R"(unknown setting {}; there are "Start", "Unit" and "Objective")",
                        excerpt(key.text()));
        if (is_value_of_a_setting(value)) {
            key.fail(cause);
        }
        const bool is_header = std::ranges::any_of(
            std::array{"value", "values", "wert", "valor", "valeur", "值"},
            [&](std::string_view word) {
                return folded(value.text()) == word || folded(key.text()) == word;
            });
        if (!is_header) {
            findings_.doubt("setting", key, [&] { return "ignoring the " + cause; });
        }
    }

    ShopSettings& settings_;
    Findings& findings_;
    std::map<SettingKey, Cell> seen_;
};

} // namespace

void read_settings_sheet(const Grid& sheet, ShopSettings& settings, Findings& findings) {
    SettingsReader reader(settings, findings);
    for (int row = 0; row < sheet.row_count(); ++row) {
        const std::vector<Cell> cells = filled_cells_of(sheet, row);
        if (cells.size() < 2) {
            continue;
        }
        // The settings may also be headings above one row of values.
        if (row + 1 < sheet.row_count() && setting_named(cells[0].text()) != SettingKey::unknown &&
            setting_named(cells[1].text()) != SettingKey::unknown) {
            ++row;
            for (const Cell& key : cells) {
                reader.read(key, {&sheet, row, key.column});
            }
        } else if (setting_named(cells[0].text()) == SettingKey::unknown &&
                   setting_named(cells[1].text()) != SettingKey::unknown && cells.size() == 2 &&
                   is_value_of_a_setting(cells[0])) {
            reader.read(cells[1], cells[0]);
        } else {
            reader.read(cells[0], cells[1]);
        }
    }
    findings.reading.sheets.push_back(sheet.source.sheet);
}

} // namespace flexshop::io
