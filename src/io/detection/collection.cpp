#include "io/detection/collection.hpp"

#include "io/text/decimal.hpp"
#include "io/text/number_reader.hpp"
#include "io/text/strings.hpp"

#include <algorithm>
#include <set>

namespace flexshop::io {
namespace {

constexpr int most_header_numbers = 6;

/// "la01" for "instance la01", "# Instance: la01" and "la01".
std::string name_in_titles(const std::vector<std::string_view>& titles) {
    std::string_view name;
    for (std::string_view title : titles) {
        title = trim(title.substr(std::min(title.find_first_not_of("#%/+-=*[ \t"), title.size())));
        title = title.substr(0, title.find_last_not_of("#+-=*]:,; \t") + 1);
        for (const std::string_view word : {"instance", "problem", "name"}) {
            if (lower_case(title).starts_with(word) &&
                title.substr(word.size(), 1).find_first_of(" \t:=") == 0) {
                title = trim(title.substr(title.find_first_not_of(" \t:=", word.size())));
                name = title.find(' ') == std::string_view::npos || name.empty() ? title : name;
                title = {};
            }
        }
        name = name.empty() && title.size() <= 40 ? title : name;
    }
    return std::string(name);
}

/// Whether a line has only numbers, and the first of them.
struct NumberLine {
    NumberLine(std::string_view line, const std::string& path) {
        const Source source{line, path};
        NumberReader reader(source);
        first = parse_whole(reader.next_word()).value_or(0);
        // Only a header's length matters.
        while (!reader.at_end() && count <= most_header_numbers && looks_numeric(reader.word())) {
            ++count;
        }
    }

    std::int64_t first = 0;
    int count = 0;
};

} // namespace

std::vector<Section> find_sections(const Source& source) {
    std::vector<Section> sections;
    std::vector<std::string_view> titles;
    std::int64_t jobs = 0;
    std::int64_t body_lines = 0;
    int previous_count = 0;
    bool starts_block = false;
    std::string_view rest = source.text;
    for (int line = 1; !rest.empty(); ++line) {
        const std::string_view text = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(text.size() + 1, rest.size()));
        const NumberLine numbers(text, source.path);
        if (numbers.count == 0) {
            const std::string word = keyword_of(text);
            if (word == "times" || word == "machines") {
                starts_block = true;
            } else if (!trim(text).empty()) {
                titles.push_back(text);
            }
            continue;
        }
        const bool is_due = titles.empty()
                                ? numbers.count <= 3 && numbers.count != previous_count &&
                                      (body_lines == jobs || body_lines == 2 * jobs)
                                : numbers.count <= most_header_numbers && body_lines >= jobs;
        if (sections.empty() || (is_due && !starts_block && numbers.count > 1)) {
            sections.push_back({name_in_titles(titles), text, line});
            jobs = std::clamp<std::int64_t>(numbers.first, 1, limits::max_operations);
            body_lines = 0;
        } else {
            ++body_lines;
        }
        sections.back().text = {sections.back().text.data(), rest.data()};
        titles.clear();
        starts_block = false;
        previous_count = numbers.count;
    }
    if (body_lines < jobs && sections.size() > 1 && sections.back().name.empty()) {
        return {};
    }
    std::set<std::string> names{""};
    const bool named = std::all_of(sections.begin(), sections.end(), [&](const Section& section) {
        return names.insert(section.name).second;
    });
    for (std::size_t index = 0; index < sections.size() && !named; ++index) {
        sections[index].name = std::to_string(index + 1);
    }
    return sections;
}

} // namespace flexshop::io
