#include "report/page.hpp"

#include "flexshop/model/version.hpp"
#include "report/assets.hpp"
#include "report/markup.hpp"

#include <fmt/format.h>

namespace flexshop {

std::string format_page(const Page& page) {
    std::string data;
    io::JsonWriter json(data, io::JsonEscapes::script);
    page.write_data(json.open_object({.compact = true}));
    json.close();
    const std::string_view linked = page.linked_assets;
    return fmt::format(
        R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
{}
</head>
<body class="{}">
<noscript>This page needs JavaScript.</noscript>
<main></main>
<footer>Drawn by flexshop {}</footer>
<script type="application/json" id="data">{}</script>
{}
</body>
</html>
)",
        markup::escape(page.title),
        linked.empty() ? fmt::format("<style>\n{}</style>", assets::style)
                       : fmt::format(R"(<link rel="stylesheet" href="{}.css">)", linked),
        page.kind, markup::escape(version()), data,
        linked.empty() ? fmt::format("<script>\n{}</script>", page.script)
                       : fmt::format(R"(<script src="{}.js" charset="utf-8"></script>)", linked));
}

void write_facts(io::JsonWriter& json, const std::vector<Fact>& facts) {
    json.list(facts, [&](const Fact& fact) { json.tuple(fact.name, fact.value); });
}

} // namespace flexshop
