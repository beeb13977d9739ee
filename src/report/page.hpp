#pragma once

#include "flexshop/experiment/study.hpp"
#include "flexshop/model/problem.hpp"
#include "io/json/json_writer.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

/// A page is data in JSON and a script that builds the document from it.
namespace flexshop {

struct Page {
    /// Plain text.
    std::string title;
    /// The class of the body, for the style sheet.
    std::string_view kind;
    std::string_view script;
    /// Writes the members of the data.
    std::function<void(io::JsonWriter&)> write_data;
    /// If not empty, the style sheet and the script are not in the page, but in the files of this
    /// name with .css and .js.
    std::string_view linked_assets;
};

[[nodiscard]] std::string format_page(const Page& page);

/// It refers to both arguments.
[[nodiscard]] Page schedule_page(const Problem& problem, const Result& result);

/// Each as [name, value].
void write_facts(io::JsonWriter& json, const std::vector<Fact>& facts);

} // namespace flexshop
