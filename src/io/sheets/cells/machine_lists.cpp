#include "io/sheets/cells/machine_lists.hpp"

#include "io/sheets/headings/words.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

using ListItems = std::vector<std::string>;

bool is_bracketed(std::string_view text) {
    return text.size() >= 2 && ((text.front() == '[' && text.back() == ']') ||
                                (text.front() == '{' && text.back() == '}') ||
                                (text.front() == '(' && text.find(')') == text.size() - 1));
}

std::size_t list_separator_length(std::string_view text) {
    constexpr std::array<std::string_view, 10> separators{",",  ";",  "|",  "/",  "\n",
                                                          "、", "，", "；", "／", "或"};
    for (const std::string_view separator : separators) {
        if (text.starts_with(separator)) {
            return separator.size();
        }
    }
    const std::size_t end = text.starts_with(' ') ? text.find(' ', 1) : std::string_view::npos;
    // "Line O 2" is a name.
    return end != std::string_view::npos && text.substr(1, end - 1) != "O" &&
                   means(text.substr(1, end - 1), Meaning::either)
               ? end
               : 0;
}

/// Reads "a" or 'a', in which a backslash guards the next character.
std::string take_quoted_item(std::string_view& text) {
    std::string item;
    std::size_t index = 1;
    for (; index < text.size() && text[index] != text.front(); ++index) {
        index += text[index] == '\\' && index + 1 < text.size() ? 1 : 0;
        item += text[index];
    }
    text.remove_prefix(std::min(index + 1, text.size()));
    return std::string(trim(item));
}

ListItems split_at_any(std::string_view text, std::string_view marks) {
    ListItems items;
    while (!text.empty()) {
        const std::string_view item = text.substr(0, text.find_first_of(marks));
        if (!trim(item).empty()) {
            items.emplace_back(trim(item));
        }
        text.remove_prefix(std::min(item.size() + 1, text.size()));
    }
    return items;
}

/// "M" for "M12", and "Mill " for "Mill B". Nothing for a name that ends otherwise.
std::optional<std::string> series_of(std::string_view name) {
    const std::size_t end = name.find_last_not_of("0123456789") + 1;
    if (end < name.size()) {
        return typing_key(name.substr(0, end));
    }
    const bool lettered = name.size() == 1 || (name.size() > 2 && name[name.size() - 2] == ' ');
    return lettered ? std::optional(typing_key(name.substr(0, name.size() - 1)) + ' ')
                    : std::nullopt;
}

bool are_one_series(const ListItems& items) {
    const auto series = series_of(items.front());
    return series &&
           std::ranges::all_of(items, [&](const auto& item) { return series_of(item) == series; });
}

/// Weighs the items of a cell against the machines that surely exist.
class ListJudge {
public:
    void know(const ListItems& machines) {
        for (const std::string& machine : machines) {
            known_.insert(typing_key(machine));
        }
    }

    [[nodiscard]] MachineList judge(const std::string& cell, bool lists_are_in_use) const {
        using Doubt = MachineList::Doubt;
        if (means(cell, Meaning::nothing)) {
            return {};
        }
        ListItems items = list_items(cell);
        if (is_bracketed(cell) && (cell.front() != '(' || items.size() > 1 || has_digit(cell))) {
            const bool bare = items.size() == 1 && cell.find_first_of("\"'") == std::string::npos;
            return {bare ? spaced_items(items.front()) : items};
        }
        // 2,0 is how some write 2.
        if (items.size() < 2 || (parse_whole(cell) && !is_known(items.back()))) {
            return judge_name(cell);
        }
        if (const ListItems completed = with_series(items); count_known(completed) > 0) {
            items = completed;
        }
        const std::size_t known = count_known(items);
        if (known == items.size() || are_one_series(items)) {
            return {items};
        }
        if (known > 0 || lists_are_in_use || cell.find(" or ") != std::string::npos ||
            std::ranges::all_of(items, [](const std::string& item) {
                return is_digit(item.back()) && !is_digit(item.front());
            })) {
            return {items, Doubt::may_be_name};
        }
        return {{cell}, Doubt::may_be_list};
    }

private:
    [[nodiscard]] bool is_known(const std::string& name) const {
        return known_.contains(typing_key(name));
    }

    [[nodiscard]] std::size_t count_known(const ListItems& items) const {
        return std::ranges::count_if(items,
                                     [&](const std::string& item) { return is_known(item); });
    }

    [[nodiscard]] bool are_machines(const ListItems& items) const {
        return items.size() > 1 && (count_known(items) == items.size() || are_one_series(items));
    }

    /// "Lathe 1, Lathe 2" for "Lathe 1, 2".
    static ListItems with_series(ListItems items) {
        const std::string& first = items.front();
        const std::string series = first.substr(0, first.find_last_not_of("0123456789") + 1);
        for (std::string& item : items) {
            if (series != first && std::ranges::all_of(item, is_digit)) {
                item.insert(0, series);
            }
        }
        return items;
    }

    /// "M1 M2" has two, and "Welder 1" one.
    [[nodiscard]] ListItems spaced_items(const std::string& text) const {
        const ListItems items = split_at_any(text, " \t");
        const auto numbered = std::ranges::count_if(items, has_digit);
        return are_machines(items) && (numbered == 0 || numbered == std::ssize(items))
                   ? items
                   : ListItems{text};
    }

    [[nodiscard]] MachineList judge_name(const std::string& cell) const {
        ListItems joined = split_at_any(cell, "+&");
        if (const ListItems words = split_at_any(cell, " ");
            words.size() == 3 && means(words[1], Meaning::both)) {
            joined = {words[0], words[2]};
        } else if (const std::size_t at = cell.find(" and "); at != std::string::npos) {
            joined = {cell.substr(0, at), cell.substr(at + 5)};
        }
        if (are_machines(joined) && (has_digit(cell) || count_known(joined) > 0)) {
            return {{cell}, MachineList::Doubt::all_at_once};
        }
        const ListItems ends = split_at_any(cell, "-~");
        const bool is_range = ends.size() == 2 && are_machines(ends) && count_known(ends) > 0;
        return {spaced_items(cell), is_range || means(cell, Meaning::undecided)
                                        ? MachineList::Doubt::may_be_list
                                        : MachineList::Doubt::none};
    }

    std::set<std::string> known_;
};

} // namespace

ListItems list_items(std::string_view text) {
    const bool bracketed = is_bracketed(text);
    text = bracketed ? text.substr(1, text.size() - 2) : text;
    ListItems items;
    for (text = trim(text); !text.empty(); text = trim(text)) {
        std::string item;
        if (bracketed && (text.front() == '"' || text.front() == '\'')) {
            item = take_quoted_item(text);
        } else {
            // What is in round brackets stays together.
            std::size_t length = 0;
            for (int depth = 0; length < text.size() &&
                                (depth > 0 || list_separator_length(text.substr(length)) == 0);
                 ++length) {
                depth += text[length] == '(' ? 1 : text[length] == ')' && depth > 0 ? -1 : 0;
            }
            item = trim(text.substr(0, length));
            text.remove_prefix(length + list_separator_length(text.substr(length)));
            text.remove_prefix(text.starts_with(" or ") ? 3 : 0); // "A, B, or C"
        }
        if (!item.empty()) {
            items.push_back(std::move(item));
        }
    }
    return items;
}

std::string quoted_item(std::string_view name) {
    std::string quoted = "\"";
    for (const char character : name) {
        quoted += character == '"' || character == '\\' ? "\\" : "";
        quoted += character;
    }
    return quoted + '"';
}

std::unordered_map<std::string, MachineList>
read_machine_lists(const std::set<std::string>& cells) {
    // First what each cell shows by itself; then the rest, in the light of that.
    ListJudge judge;
    bool lists_are_in_use = false;
    for (const std::string& cell : cells) {
        if (const MachineList list = ListJudge().judge(cell, false);
            list.doubt == MachineList::Doubt::none) {
            judge.know(list.machines);
            lists_are_in_use = lists_are_in_use || list.machines.size() > 1;
        }
    }
    std::unordered_map<std::string, MachineList> lists;
    for (const std::string& cell : cells) {
        lists.emplace(cell, judge.judge(cell, lists_are_in_use));
    }
    return lists;
}

std::vector<std::string> unmistakable_cells(std::vector<std::string> machines) {
    ListJudge judge;
    judge.know(machines);
    for (std::string& machine : machines) {
        const MachineList list = judge.judge(machine, false);
        if (list.machines != ListItems{machine} || list.doubt == MachineList::Doubt::all_at_once ||
            means(machine, Meaning::ditto)) {
            machine = '[' + quoted_item(machine) + ']';
        }
    }
    return machines;
}

} // namespace flexshop::io
