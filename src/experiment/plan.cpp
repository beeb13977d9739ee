#include "flexshop/experiment/plan.hpp"

#include "experiment/text.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/search/random.hpp"
#include "io/sheets/headings/table_header.hpp"
#include "model/error_place.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <set>

namespace flexshop {
namespace {

/// The values that a plan gives for one setting; several are crossed.
struct Choice {
    std::vector<std::string> values;
    std::string origin;
};

using Choices = std::map<std::string, Choice>;

struct NamedChoices {
    std::string name;
    std::string origin;
    Choices choices;
};

/// Keys may be spelled like the flags, and in any case.
std::string plain_key(std::string_view key) {
    std::string plain = io::lower_case(key);
    std::replace(plain.begin(), plain.end(), '-', '_');
    return plain;
}

/// Appends a variant for each combination of the values in `source`.
void cross_choices(const NamedChoices& source, std::vector<Variant>& variants) {
    std::vector<Variant> crossed{{.name = source.name, .origin = source.origin}};
    for (const auto& entry : source.choices) {
        const std::string& key = entry.first;
        const Choice& choice = entry.second;
        if (variants.size() + crossed.size() * choice.values.size() > limits::max_variants) {
            throw InputError(fmt::format("{}: the plan has more than {} variants", choice.origin,
                                         limits::max_variants));
        }
        const std::string label = key.starts_with("set.") ? key.substr(4) : key;
        std::vector<Variant> extended;
        for (const Variant& partial : crossed) {
            for (const std::string& value : choice.values) {
                Variant& variant = extended.emplace_back(partial);
                at_place(choice.origin, [&] { apply_setting(variant, key, value); });
                if (choice.values.size() > 1) {
                    variant.name += fmt::format(" {}={}", label, value);
                }
            }
        }
        crossed = std::move(extended);
    }
    variants.insert(variants.end(), crossed.begin(), crossed.end());
}

class PlanReader {
public:
    explicit PlanReader(std::string path) : path_(std::move(path)) {}

    Plan read(const toml::table& document, const std::vector<std::string>& algorithms) {
        for_each_entry(document, [&](const std::string& key, const toml::node& node) {
            read_top_entry(key, node);
        });
        for (NamedChoices& source : chosen_sources(algorithms)) {
            source.choices.insert(shared_.begin(), shared_.end());
            cross_choices(source, plan_.variants);
        }
        return plan_;
    }

private:
    std::string origin(const toml::node& node) const {
        return fmt::format("{}:{}", path_, node.source().begin.line);
    }

    [[noreturn]] void refuse(const toml::node& node, const std::string& cause) const {
        throw InputError(fmt::format("{}: {}", origin(node), cause));
    }

    template <class Visit> void for_each_entry(const toml::table& table, Visit visit) const {
        std::set<std::string> seen;
        for (const auto& [spelling, node] : table) {
            const std::string key = plain_key(spelling.str());
            if (!seen.insert(key).second) {
                refuse(node, key + " is given twice");
            }
            visit(key, node);
        }
    }

    std::string one_value(const std::string& key, const toml::node& node) const {
        if (const auto* text = node.as_string()) {
            return text->get();
        }
        if (const auto* whole = node.as_integer()) {
            return std::to_string(whole->get());
        }
        if (const auto* real = node.as_floating_point()) {
            return fmt::format("{}", real->get());
        }
        if (const auto* truth = node.as_boolean()) {
            return truth->get() ? "true" : "false";
        }
        refuse(node, key + " takes a single text or number here");
    }

    Choice value_list(const std::string& key, const toml::node& node) const {
        Choice choice{.origin = origin(node)};
        if (const auto* array = node.as_array()) {
            for (const toml::node& element : *array) {
                choice.values.push_back(one_value(key, element));
            }
        } else {
            choice.values.push_back(one_value(key, node));
        }
        if (choice.values.empty()) {
            refuse(node, key + " is an empty list");
        }
        return choice;
    }

    template <class Number>
    Number whole_number(const std::string& key, const toml::node& node, Number minimum,
                        Number maximum) const {
        const std::string text = one_value(key, node);
        const auto number = number_within(text, minimum, maximum);
        if (!number) {
            refuse(node, fmt::format("{} must be a whole number from {} to {}, not '{}'", key,
                                     minimum, maximum, text));
        }
        return *number;
    }

    /// `tabu.patience = 5` is a table within a table to TOML, and one name to us.
    void read_parameters(const std::string& key, const toml::node& node, Choices& choices) const {
        if (const auto* table = node.as_table()) {
            for (const auto& [name, inner] : *table) {
                read_parameters(fmt::format("{}.{}", key, name.str()), inner, choices);
            }
        } else if (!choices.emplace(key, value_list(key, node)).second) {
            refuse(node, key + " is given twice");
        }
    }

    void read_setting(const std::string& key, const toml::node& node, Choices& choices,
                      std::string_view other_keys) const {
        if (key == "set" && !node.is_table()) {
            refuse(node, "set must be a table, such as set = { population = 40 }");
        }
        if (key != "set" && !is_variant_setting(key)) {
            refuse(node, fmt::format("unknown key '{}'; valid here are: {}, {}", key, other_keys,
                                     variant_setting_names()));
        }
        read_parameters(key, node, choices);
    }

    void read_variant(const toml::table& table) {
        NamedChoices variant{.origin = origin(table)};
        for_each_entry(table, [&](const std::string& key, const toml::node& node) {
            if (key == "name") {
                variant.name = one_value(key, node);
            } else {
                read_setting(key, node, variant.choices, "name");
            }
        });
        const auto algorithm = variant.choices.find("algorithm");
        if (algorithm == variant.choices.end()) {
            refuse(table, "this variant names no algorithm");
        }
        if (variant.name.empty()) {
            variant.name = fmt::format("{}", fmt::join(algorithm->second.values, "/"));
        }
        named_.push_back(std::move(variant));
    }

    /// As the flag has them, or as a table of roles.
    void read_columns(const std::string& key, const toml::node& node) {
        std::vector<std::string>& columns = plan_.read_options.columns;
        const auto add = [&](const std::string& prefix, const toml::node& values) {
            for (const std::string& value : value_list(key, values).values) {
                columns.push_back(prefix + value);
            }
        };
        if (const auto* roles = node.as_table()) {
            for_each_entry(*roles, [&](const std::string& role, const toml::node& titles) {
                add(role + "=", titles);
            });
        } else {
            add("", node);
        }
        at_place(origin(node), [&] { return io::parse_column_choices(columns); });
    }

    void read_shop_option(const std::string& key, const toml::node& node) {
        const std::string text = one_value(key, node);
        ReadOptions& options = plan_.read_options;
        at_place(origin(node), [&] {
            if (key == "start") {
                options.start = format_date(parse_date(text));
            } else if (key == "time_unit") {
                options.time_unit = parse_time_unit(text);
            } else if (options.objective = parse_objective(text); !options.objective) {
                throw InputError(fmt::format(
                    "objective must be makespan, tardiness or flow-time, not '{}'", text));
            }
        });
    }

    void read_top_entry(const std::string& key, const toml::node& node) {
        static const std::map<std::string, std::string ReadOptions::*> text_options{
            {"format", &ReadOptions::format},
            {"encoding", &ReadOptions::encoding},
            {"pick", &ReadOptions::pick},
            {"cannot", &ReadOptions::cannot}};
        if (key == "title") {
            plan_.title = one_value(key, node);
        } else if (key == "instances") {
            const auto folder = std::filesystem::path(path_).parent_path();
            for (const std::string& instance : value_list(key, node).values) {
                plan_.instances.push_back((folder / instance).string());
            }
        } else if (key == "algorithms" || key == "algorithm") {
            if (!algorithms_.values.empty()) {
                refuse(node, "give either algorithm or algorithms, not both");
            }
            algorithms_ = value_list(key, node);
        } else if (key == "runs") {
            plan_.runs = whole_number(key, node, 1, limits::max_runs);
        } else if (key == "seed") {
            plan_.seed = whole_number<std::uint64_t>(key, node, 0,
                                                     std::numeric_limits<std::uint64_t>::max());
        } else if (const auto option = text_options.find(key); option != text_options.end()) {
            plan_.read_options.*option->second = one_value(key, node);
        } else if (key == "objective" || key == "start" || key == "time_unit") {
            read_shop_option(key, node);
        } else if (key == "column" || key == "columns") {
            read_columns(key, node);
        } else if (key == "variant") {
            if (!node.is_array_of_tables()) {
                refuse(node, "each variant starts with [[variant]], in double brackets");
            }
            for (const toml::node& element : *node.as_array()) {
                read_variant(*element.as_table());
            }
        } else {
            read_setting(key, node, shared_,
                         "title, instances, algorithms, runs, seed, format, encoding, pick, "
                         "column, cannot, objective, start, time_unit, variant");
        }
    }

    std::vector<NamedChoices> chosen_sources(const std::vector<std::string>& asked_for) const {
        std::vector<NamedChoices> sources;
        const auto add_algorithm = [&](const std::string& name, const std::string& where) {
            sources.push_back({name, where, {{"algorithm", {{name}, where}}}});
        };
        for (const std::string& name : asked_for) {
            const std::size_t before = sources.size();
            std::copy_if(named_.begin(), named_.end(), std::back_inserter(sources),
                         [&](const NamedChoices& variant) { return variant.name == name; });
            if (sources.size() == before) {
                add_algorithm(name, "");
            }
        }
        if (asked_for.empty()) {
            for (const std::string& name : algorithms_.values) {
                add_algorithm(name, algorithms_.origin);
            }
            sources.insert(sources.end(), named_.begin(), named_.end());
        }
        if (sources.empty()) {
            add_algorithm(Settings{}.algorithm, path_);
        }
        return sources;
    }

    std::string path_;
    Plan plan_;
    Choice algorithms_;
    Choices shared_;
    std::vector<NamedChoices> named_;
};

} // namespace

Plan parse_plan(std::string_view bytes, const std::string& path,
                const std::vector<std::string>& algorithms) {
    const std::string text = bytes.empty() ? "" : decode_text(bytes, path);
    try {
        return PlanReader(path).read(toml::parse(text, path), algorithms);
    } catch (const toml::parse_error& error) {
        throw InputError(fmt::format("{}:{}: not a valid TOML plan: {}", path,
                                     error.source().begin.line, error.description()));
    }
}

std::uint64_t run_seed(std::uint64_t base_seed, std::string_view fingerprint,
                       std::string_view algorithm, int run) {
    const std::uint64_t of_instance = Random::derive(base_seed, io::stable_hash(fingerprint));
    return (Random::derive(of_instance, io::stable_hash(algorithm)) >> 32U) + run;
}

} // namespace flexshop
