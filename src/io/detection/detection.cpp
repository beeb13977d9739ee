#include "io/detection/detection.hpp"

#include "io/detection/collection.hpp"
#include "io/detection/picking.hpp"
#include "io/formats.hpp"
#include "io/json/json_outline.hpp"
#include "io/sheets/headings/table_header.hpp"
#include "io/shop/shop_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop::io {
namespace {

using ReadNumbers = Problem (*)(const Source&, const Warn&);

/// How many sections are tried before a file counts as one damaged instance.
constexpr std::size_t most_sections_tried = 10;

ReadNumbers number_format(const std::string& name) {
    static const std::map<std::string, ReadNumbers> formats{
        {"fjs", read_fjs_with_repeats},
        {"orlib", [](const Source& text, const Warn&) { return read_any_pairs(text); }},
        {"uneven",
         [](const Source& text, const Warn&) { return read_uneven_jobs(text, Doubts::ignore); }},
        {"naderi", [](const Source& text, const Warn&) { return read_naderi_matrix(text); }},
        {"taillard",
         [](const Source& text, const Warn&) { return read_taillard(text, Routes::any); }},
        {"graph", [](const Source& text, const Warn&) { return read_precedence_list(text); }}};
    const auto found = formats.find(name);
    if (found == formats.end()) {
        throw InputError(fmt::format("unknown format {}; choose fjs, orlib, uneven, taillard, "
                                     "naderi, graph, json, shop, csv or xlsx",
                                     excerpt(name)));
    }
    return found->second;
}

Problem read_section(const Section& section, const Source& source, ReadNumbers read,
                     const Warn& warn) {
    const std::string text = section.padded_text();
    return read({text, source.path, source.ending}, warn);
}

bool has_two_sound_sections(const std::vector<Section>& sections, const Source& source,
                            ReadNumbers read) {
    int sound = 0;
    for (std::size_t index = 0; index < std::min(sections.size(), most_sections_tried); ++index) {
        try {
            static_cast<void>(read_section(sections[index], source, read, {}));
            if (++sound == 2) {
                return true;
            }
        } catch (const InputError&) {
            continue;
        }
    }
    return false;
}

/// The whole file, or the instance in it that was picked.
Problem read_picked_numbers(const Source& source, ReadNumbers read, const ReadOptions& options) {
    std::vector<Section> sections;
    try {
        if (options.pick.empty()) {
            return read(source, options.warn);
        }
        sections = find_sections(source);
    } catch (const InputError&) {
        sections = find_sections(source);
        if (sections.size() < 2 || !has_two_sound_sections(sections, source, read)) {
            throw;
        }
    }
    std::vector<std::string> names;
    names.reserve(sections.size());
    for (const Section& section : sections) {
        names.push_back(section.name);
    }
    const std::size_t picked = pick_among(names, options.pick, source, "instance");
    return sections.size() == 1 ? read(source, options.warn)
                                : read_section(sections[picked], source, read, options.warn);
}

/// A shop file that lacks its "format" is best explained by that reader.
bool has_operations_with_options(const Source& source) {
    return source.text.find("\"operations\"") != std::string_view::npos &&
           source.text.find("\"options\"") != std::string_view::npos;
}

/// By the lists that the outermost value has.
Problem read_any_json(const Source& source, const ReadOptions& options) {
    const auto lists = outer_list_keys(source.text);
    const bool may_be_shop = !lists.contains("") && !lists.contains("schedule") &&
                             !lists.contains("precedences") && !lists.contains("data");
    const bool has_shop_lists = lists.contains("jobs") && lists.contains("machines");
    if ((may_be_shop || has_shop_lists) &&
        source.text.find(json_string(shop_format)) != std::string_view::npos) {
        static_cast<void>(pick_among({}, options.pick, source, "instance"));
        return read_shop_file(source, options);
    }
    if (lists.contains("") || is_json_lines(source.text)) {
        return read_json_records(source, options);
    }
    try {
        static_cast<void>(pick_among({}, options.pick, source, "instance"));
        if (!lists.contains("operations") && lists.contains("data")) {
            return read_jsplib(source, options.warn);
        }
        if (!lists.contains("operations") && lists.contains("duration_matrix")) {
            return read_json_matrices(source, options.warn);
        }
        return read_fjsplib(source, options.warn);
    } catch (const InputError&) {
        if (may_be_shop && has_shop_lists && has_operations_with_options(source)) {
            return read_shop_file(source, options);
        }
        if (auto problem =
                lists.contains("precedences") ? std::nullopt : read_other_json(source, options)) {
            return std::move(*problem);
        }
        throw;
    }
}

/// Programs export such pages under the name .xls too.
void refuse_markup(const Source& source) {
    const std::string start = lower_case(trim(source.text).substr(0, 10));
    for (const std::string_view tag : {"<?xml", "<html", "<!doctype", "<table"}) {
        if (start.starts_with(tag)) {
            source.fail(1, "this is XML or HTML; if it holds a table, open it in Excel or "
                           "LibreOffice and save it as .xlsx or CSV");
        }
    }
}

Problem read_detected(const Source& source, const ReadOptions& options) {
    const std::string& extension = source.ending;
    if (looks_like_json(source.text)) {
        return read_any_json(source, options);
    }
    refuse_markup(source);
    const auto signs = [&] { return table_signs(source, parse_column_choices(options.columns)); };
    if (extension != ".fjs" && signs() == TableSigns::headings) {
        return read_csv_table(source, options);
    }
    try {
        if (!options.pick.empty() && extension != ".fjs" && signs() == TableSigns::shape) {
            return read_csv_table(source, options);
        }
        return read_picked_numbers(source, read_any_numbers, options);
    } catch (const PickError&) {
        throw;
    } catch (const InputError&) {
        // The format that the content or the name promises knows best what is wrong.
        if (signs() != TableSigns::none) {
            return read_csv_table(source, options);
        }
        if (extension == ".json") {
            return read_fjsplib(source, options.warn);
        }
        if ((extension == ".csv" || extension == ".tsv") && !starts_with_shop_size(source)) {
            return read_csv_table(source, options);
        }
        throw;
    }
}

} // namespace

Problem read_any_format(const Source& source, const ReadOptions& options) {
    const std::string format = lower_case(options.format);
    if (format.empty() || format == "auto") {
        return read_detected(source, options);
    }
    if (format == "json") {
        return read_any_json(source, options);
    }
    if (format == "shop") {
        return read_shop_file(source, options);
    }
    if (format == "csv") {
        return read_csv_table(source, options);
    }
    if (format == "xlsx") {
        source.fail(1, "this is text, not a workbook; leave --format out");
    }
    return read_picked_numbers(source, number_format(format), options);
}

} // namespace flexshop::io
