#include "io/instances/formats.hpp"
#include "io/instances/named_row_builder.hpp"
#include "io/instances/unused_fields.hpp"
#include "io/text/json_tree.hpp"
#include "io/text/names.hpp"

namespace flexshop::io {

Problem read_json_records(const Source& source, const Warn& warn) {
    UnusedFields unused(source, "key");
    NamedRowBuilder rows(source);
    bool empty = true;
    const auto add_row = [&](const Json& row) {
        const auto name = [&](std::string_view key) {
            std::string text = clean_name(trim(row.at(key).string()));
            if (text.empty() || !is_printable(text) || text == "NaN" || text == "Infinity") {
                row.at(key).fail("a name is missing or holds a control character");
            }
            return text;
        };
        const std::string job = name("job");
        const std::string operation = name("operation");
        const std::string machine = name("machine");
        rows.add(job, operation, machine, row.at("duration").decimal(), row.line);
        unused.note_other_keys(row, {"job", "operation", "option", "machine", "duration"});
        empty = false;
    };
    const Json root = parse_json(source, {{"", add_row}});
    if (empty) {
        source.fail(root.line, "the list holds no rows");
    }
    Problem problem = rows.finish(/*refuse_near_duplicates=*/true);
    unused.report(warn);
    return problem;
}

} // namespace flexshop::io
