#include "io/sheets/constraints/references.hpp"

#include "flexshop/model/error.hpp"
#include "io/sheets/cells/machine_lists.hpp"
#include "io/sheets/headings/words.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

namespace flexshop::io {
namespace {

/// Longer text is a list, and is not tried as one name.
constexpr std::size_t longest_reference_bytes = 400;

/// Cuts at commas and their like, but not within quotes or brackets.
std::vector<std::string_view> reference_items(std::string_view text) {
    constexpr std::array<std::string_view, 10> separators{",",  ";",  "|",   "\n",  "、",
                                                          "，", "；", " + ", " & ", " and "};
    std::vector<std::string_view> items;
    std::size_t begin = 0;
    int depth = 0;
    bool quoted = false;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const auto* separator = std::ranges::find_if(
            separators, [&](std::string_view one) { return text.substr(index).starts_with(one); });
        if (quoted && text[index] == '\\') {
            ++index;
        } else if (text[index] == '"') {
            quoted = !quoted;
        } else if (!quoted && (text[index] == '[' || text[index] == ']')) {
            depth += text[index] == '[' ? 1 : -1;
        } else if (!quoted && depth == 0 && separator != separators.end()) {
            items.push_back(trim(text.substr(begin, index - begin)));
            begin = index + separator->size();
            index = begin - 1;
        }
    }
    items.push_back(trim(text.substr(begin)));
    std::erase(items, "");
    return items;
}

bool is_enclosed(std::string_view text, char open, char close) {
    return text.size() > 1 && text.front() == open && text.back() == close;
}

std::string unquoted_reference(std::string_view item) {
    if (!is_enclosed(item, '"', '"') && !is_enclosed(item, '\'', '\'')) {
        return std::string(item);
    }
    const std::vector<std::string> inner = list_items(fmt::format("[{}]", item));
    return inner.size() == 1 ? inner.front() : std::string(item);
}

class ReferenceReader {
public:
    ReferenceReader(int own_job, const ShopNames& names) : own_job_(own_job), names_(names) {}

    References read(std::string_view text) {
        if (is_enclosed(text, '[', ']')) {
            found_.is_complete = true;
            text = text.substr(1, text.size() - 2);
        } else if (text.find(',') == std::string_view::npos || !looks_like_numbers(text)) {
            if (add_name(text)) {
                return found_;
            }
        }
        for (const std::string_view item : reference_items(text)) {
            add_item(item);
        }
        return found_;
    }

private:
    /// 1,2 is a list, though it is also a spelling of the step 1.2.
    static bool looks_like_numbers(std::string_view text) {
        return text.find_first_not_of("0123456789, ") == std::string_view::npos;
    }

    void add_item(std::string_view item) {
        if (is_enclosed(item, '[', ']')) {
            const auto pair = reference_items(item.substr(1, item.size() - 2));
            const int operation = pair.size() != 2
                                      ? -1
                                      : names_.operation(names_.job(unquoted_reference(pair[0])),
                                                         unquoted_reference(pair[1]));
            if (operation < 0) {
                refuse(item);
            }
            found_.operations.push_back(operation);
        } else if (const std::string name = unquoted_reference(item);
                   name != item && names_.operation(own_job_, name) >= 0) {
            found_.operations.push_back(names_.operation(own_job_, name));
        } else if (!add_name(name) && !add_spaced_names(name)) {
            refuse(name);
        }
    }

    /// Such as "10 20".
    bool add_spaced_names(std::string_view text) {
        for (text = trim(text); !text.empty();) {
            const std::string_view name = text.substr(0, text.find(' '));
            if (!add_name(name)) {
                return false;
            }
            text = trim(text.substr(name.size()));
        }
        return true;
    }

    bool add_name(std::string_view name) {
        if (name.size() > longest_reference_bytes) {
            return false;
        }
        const std::vector<int> jobs = names_.jobs_of_order(name);
        // The spaces in "1 2" must not make it the operation 12.
        const bool has_numbers = looks_like_numbers(name) && name.find(' ') != std::string::npos;
        if (has_numbers) {
            return false;
        }
        if (const int own = names_.operation(own_job_, name); own >= 0) {
            found_.operations.push_back(own);
            if (!jobs.empty() && jobs != std::vector{own_job_}) {
                found_.doubtful_name = name;
            }
            return true;
        }
        if (!jobs.empty()) {
            found_.jobs.insert(found_.jobs.end(), jobs.begin(), jobs.end());
            return true;
        }
        std::set<int> readings{-1, names_.only_operation(name)};
        for (std::size_t at = 1; at + 1 < name.size(); ++at) {
            if (std::string_view("/:.>-_ ").find(name[at]) != std::string_view::npos) {
                readings.insert(names_.operation(names_.job(trim(name.substr(0, at))),
                                                 trim(name.substr(at + 1))));
            }
        }
        readings.erase(-1);
        if (readings.size() > 1) {
            throw InputError(fmt::format(R"(the predecessor {} fits several operations; write )"
                                         R"([["job", "operation"]])",
                                         excerpt(name)));
        }
        found_.operations.insert(found_.operations.end(), readings.begin(), readings.end());
        return !readings.empty();
    }

    [[noreturn]] static void refuse(std::string_view name) {
        throw InputError(fmt::format("the predecessor {} is unknown; name an operation of the same "
                                     "job, another job, or job/operation",
                                     excerpt(name)));
    }

    int own_job_;
    const ShopNames& names_;
    References found_;
};

} // namespace

References read_references(std::string_view text, int own_job, const ShopNames& names) {
    return ReferenceReader(own_job, names).read(text);
}

std::string predecessors_text(const Problem& problem, int operation, const ShopNames& names) {
    const Instance& instance = problem.instance;
    const int job = instance.job_of(operation);
    const std::vector<int> earlier = instance.predecessors(operation);
    std::vector<std::string> plain;
    std::vector<std::string> exact;
    bool names_own = instance.index_in_job(operation) == 0;
    for (const int other : earlier) {
        const std::string name = operation_label(problem, other);
        const std::string of_job = job_label(problem, instance.job_of(other));
        const bool is_own = instance.job_of(other) == job;
        names_own = names_own || is_own;
        plain.push_back(is_own ? name : fmt::format("{}/{}", of_job, name));
        exact.push_back(is_own ? quoted_item(name)
                               : fmt::format("[{}, {}]", quoted_item(of_job), quoted_item(name)));
    }
    std::string text = fmt::format("{}", fmt::join(plain, "; "));
    std::string safe = fmt::format("[{}]", fmt::join(exact, ", "));
    try {
        const References read = read_references(text, job, names);
        const bool is_clear = names_own && read.operations == earlier && read.jobs.empty() &&
                              read.doubtful_name.empty() && !means(text, Meaning::nothing);
        return is_clear ? text : safe;
    } catch (const InputError&) {
        return safe;
    }
}

} // namespace flexshop::io
