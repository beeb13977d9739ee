#include "flexshop/model/error.hpp"
#include "io/detection/detection.hpp"
#include "io/lists.hpp"
#include "io/picking.hpp"
#include "io/text/decimal.hpp"
#include "io/text/number_reader.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <algorithm>
#include <set>

namespace flexshop::io {
namespace {

constexpr int most_header_numbers = 6;
/// How many sections are tried before a file counts as one damaged instance.
constexpr std::size_t most_sections_tried = 10;

/// One of the instances that follow each other in a file of numbers.
struct Section {
    /// From the text above it, or else its position.
    std::string name;
    std::string_view text;
    int first_line = 1;
};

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

/// Cuts the text wherever a header follows as many lines as the one before promised. The sections
/// are not checked beyond that.
std::vector<Section> find_sections(const Source& source) {
    std::vector<Section> sections;
    std::vector<std::string_view> titles;
    std::int64_t jobs = 0;
    std::int64_t body_lines = 0;
    int previous_count = 0;
    bool starts_block = false;
    std::string_view rest = source.text;
    for (int line = 1; !rest.empty(); ++line) {
        const std::string_view text = take_until(rest, '\n');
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
    const bool named = std::ranges::all_of(
        sections, [&](const Section& section) { return names.insert(section.name).second; });
    for (std::size_t index = 0; index < sections.size() && !named; ++index) {
        sections[index].name = std::to_string(index + 1);
    }
    return sections;
}

Problem read_section(const Section& section, const Source& source, ReadNumbers read,
                     const Warn& warn) {
    // With blank lines in front, so that messages count as the file does.
    const std::string text = std::string(section.first_line - 1, '\n').append(section.text);
    return read({text, source.path, source.ending}, warn);
}

bool has_two_sound_sections(const Source& source, ReadNumbers read) {
    const std::vector<Section> sections = find_sections(source);
    const std::size_t tried =
        sections.size() < 2 ? 0 : std::min(sections.size(), most_sections_tried);
    int sound = 0;
    for (std::size_t index = 0; index < tried && sound < 2; ++index) {
        try {
            static_cast<void>(read_section(sections[index], source, read, {}));
            ++sound;
        } catch (const InputError&) {
            continue;
        }
    }
    return sound == 2;
}

} // namespace

Problem read_picked_numbers(const Source& source, ReadNumbers read, const ReadOptions& options) {
    try {
        if (options.pick.empty()) {
            return read(source, options.warn);
        }
    } catch (const InputError&) {
        if (!has_two_sound_sections(source, read)) {
            throw;
        }
    }
    const std::vector<Section> sections = find_sections(source);
    const std::size_t picked =
        pick_among(mapped(sections, &Section::name), options.pick, source, "instance");
    return sections.size() == 1 ? read(source, options.warn)
                                : read_section(sections[picked], source, read, options.warn);
}

} // namespace flexshop::io
