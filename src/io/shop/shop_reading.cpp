#include "io/shop/shop_draft.hpp"
#include "io/shop/shop_file.hpp"

#include <fmt/format.h>

namespace flexshop::io {
namespace {

void require_shop_format(const Json& root) {
    const Json* format = root.find("format");
    if (format == nullptr || format->text != shop_format) {
        root.source->fail(format == nullptr ? root.line : format->line,
                          fmt::format(R"(a shop file needs "format": "{}")", shop_format));
    }
    const Json& version = root.at("format_version");
    if (version.whole(1, INT32_MAX) > shop_format_version) {
        root.source->fail(version.line,
                          fmt::format("this shop file has format_version {}, and this release "
                                      "reads up to {}; use a newer flexshop",
                                      version.text, shop_format_version));
    }
    require_known_keys(root, "a shop",
                       {"format", "format_version", "objective", "start", "time_unit", "shifts",
                        "unavailable", "machines", "jobs", "$schema"});
}

Objective read_shop_objective(const Json& root) {
    const Json* name = root.find("objective");
    const auto objective =
        name == nullptr ? Objective::makespan : parse_objective(lower_case(trim(name->string())));
    if (!objective) {
        root.source->fail(
            name->line, fmt::format("unknown objective {}; choose makespan, tardiness or flow-time",
                                    excerpt(name->text)));
    }
    return *objective;
}

Labels read_shop_clock(const Json& root, const ReadOptions& options) {
    const Source& source = *root.source;
    Labels labels;
    if (const Json* unit = root.find("time_unit")) {
        labels.time_unit = parsed(*unit, parse_time_unit);
    } else if (!options.time_unit.empty()) {
        labels.time_unit = parse_time_unit(options.time_unit);
    }
    const Json* start = root.find("start");
    if (start != nullptr) {
        labels.start = parsed(*start, [](const auto& text) { return parse_date(text); });
    }
    if (!options.start.empty()) {
        labels.start = parse_date(options.start);
    }
    if (labels.start && labels.time_unit.empty()) {
        source.fail(start == nullptr ? root.line : start->line,
                    R"(a start date needs a "time_unit": seconds, minutes, hours or days)");
    }
    return labels;
}

} // namespace

Problem read_shop(const Source& source, const ReadOptions& options,
                  const std::function<Json(const JsonRowHandlers&)>& parse) {
    ShopDraft draft(source);
    // A later format may have other keys, and may state its version after them.
    std::optional<std::string> fault;
    const auto attempt = [&](void (ShopDraft::*add)(const Json&), const Json& element) {
        try {
            if (!fault) {
                (draft.*add)(element);
            }
        } catch (const InputError& error) {
            fault = error.what();
        }
    };
    const Json root =
        parse({{"machines", [&](const Json& each) { attempt(&ShopDraft::add_machine, each); }},
               {"jobs", [&](const Json& each) { attempt(&ShopDraft::add_job, each); }}});
    require_shop_format(root);
    if (fault) {
        throw InputError(*fault);
    }
    root.at("machines").require_list();
    root.at("jobs").require_list();
    draft.add_common_calendar(root);
    const Objective objective = read_shop_objective(root);
    return draft.finish(read_shop_clock(root, options), options.objective.value_or(objective),
                        options.warn);
}

Problem read_shop_file(const Source& source, const ReadOptions& options) {
    return read_shop(source, options,
                     [&](const JsonRowHandlers& handlers) { return parse_json(source, handlers); });
}

} // namespace flexshop::io
