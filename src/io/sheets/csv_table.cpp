#include "io/formats.hpp"
#include "io/sheets/layouts/layouts.hpp"
#include "io/sheets/text_grid.hpp"

namespace flexshop::io {

Problem read_csv_table(const Source& source, const ReadOptions& options) {
    Findings findings;
    const HeaderSearch search = HeaderSearch::for_instance(parse_column_choices(options.columns));
    const Grid grid =
        read_text_grid(source, search, [&](const std::string& message) { findings.warn(message); });
    return read_only_table(grid, options, std::move(findings));
}

} // namespace flexshop::io
