#include "io/detection/detection.hpp"

#include "io/formats.hpp"
#include "io/json/json_outline.hpp"
#include "io/json/json_tree.hpp"
#include "io/json/json_writer.hpp"
#include "io/picking.hpp"
#include "io/sheets/headings/table_header.hpp"
#include "io/shop/shop_file.hpp"

namespace flexshop::io {
namespace {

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
        source.text.find(json_string(shop_format, JsonEscapes::numeric)) !=
            std::string_view::npos) {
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
            return read_matrices_in(parse_json(source, {}), options.warn, {});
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
        if (signs() != TableSigns::none ||
            ((extension == ".csv" || extension == ".tsv") && !starts_with_shop_size(source))) {
            return read_csv_table(source, options);
        }
        if (extension == ".json") {
            return read_fjsplib(source, options.warn);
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
