#include "report/page.hpp"

#include "flexshop/model/version.hpp"
#include "report/assets.hpp"

#include <fmt/format.h>

#include <cmath>

namespace flexshop::page {

std::string assemble(const Parts& parts) {
    return fmt::format(R"(<!doctype html>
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
                       markup::escape(parts.title), parts.style, parts.kind,
                       markup::escape(version()), parts.json, parts.script);
}

std::string inline_style() {
    return fmt::format("<style>\n{}</style>", assets::style);
}

std::string inline_script(std::string_view script) {
    return fmt::format("<script>\n{}</script>", script);
}

std::string number(std::optional<double> value, int digits) {
    return value && std::isfinite(*value) ? fmt::format("{:.{}g}", *value, digits) : "null";
}

std::string object(std::initializer_list<std::pair<std::string_view, std::string>> members) {
    std::string json = list(members, [](const auto& member) {
        return fmt::format("\"{}\":{}", member.first, member.second);
    });
    json.front() = '{';
    json.back() = '}';
    return json;
}

std::string tuple(std::initializer_list<std::string> items) {
    return list(items, [](const std::string& item) { return item; });
}

std::string fact(std::string_view name, std::string_view value) {
    return tuple({markup::json_string(name), markup::json_string(value)});
}

} // namespace flexshop::page
