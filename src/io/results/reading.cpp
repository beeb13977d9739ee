#include "flexshop/model/error.hpp"
#include "io/json/json_tree.hpp"
#include "io/lists.hpp"
#include "io/results/result_formats.hpp"
#include "io/shop/shop_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace flexshop::io {
namespace {

/// Another solver may use the keys that only describe a run in its own way.
template <typename Read> void read_if_possible(const Read& read) {
    try {
        read();
    } catch (const InputError&) {
        return;
    }
}

/// Everything but the schedule and the makespan is optional, and unknown keys are passed over.
class ResultFields {
public:
    explicit ResultFields(int decimals) : decimals_(decimals) {}

    void read_claims(const Json& root, ClaimedResult& claimed) const {
        if (const Json* bound = root.find("lower_bound")) {
            const std::optional<Time> ticks = bound_in_ticks(*bound);
            claimed.result.lower_bound = ticks.value_or(0);
            claimed.has_lower_bound = ticks.has_value();
        }
        if (const Json* source = root.find("bound_by")) {
            claimed.result.bound_by =
                parse_bound_source(source->text).value_or(BoundSource::static_bound);
        }
        const Json* status = root.find("status");
        claimed.claims_optimal = status != nullptr && lower_case(status->text) == "optimal";
    }

    /// How the run went. Leaves the claims as they are.
    void read_run(const Json& root, Result& result) const {
        read_if_possible([&] {
            result.stopped_by =
                parse_stop_reason(text(root, "stopped_by")).value_or(result.stopped_by);
        });
        read_if_possible([&] { result.seconds = seconds(root); });
        read_if_possible([&] { result.settings = settings(root); });
        read_if_possible([&] { result.improvements = improvements(root); });
        read_if_possible([&] {
            result.bounds = mapped(list(root, "bounds"), [&](const Json& rise) {
                return BoundRise{seconds(rise), time(rise.at("lower_bound"))};
            });
        });
        read_if_possible([&] { result.certified_bound = time(root.at("certified_bound")); });
        read_if_possible([&] {
            result.ranks = mapped(list(root, "rank_reports"),
                                  [&](const Json& report) { return rank_report(report); });
        });
        read_if_possible([&] {
            for (const Json& rank : list(root, "silent_ranks")) {
                result.silent_ranks.push_back(static_cast<int>(std::clamp(rank.real(), 0.0, 1e9)));
            }
        });
    }

private:
    /// Another solver's bound may lie between two ticks; the tick below is a bound too. What is
    /// no finite number claims nothing.
    [[nodiscard]] std::optional<Time> bound_in_ticks(const Json& bound) const {
        const auto exact = parse_decimal(trim(bound.text));
        auto ticks = exact ? to_ticks(truncated(*exact, decimals_), decimals_) : std::nullopt;
        if (ticks) {
            return ticks;
        }
        read_if_possible([&] {
            const double scaled = std::floor(bound.real() * std::pow(10.0, decimals_));
            ticks = static_cast<Time>(std::clamp(scaled, 0.0, 1e17));
        });
        return ticks;
    }

    static std::string text(const Json& object, std::string_view key) {
        const Json* value = object.find(key);
        return value == nullptr ? "" : value->string();
    }
    template <typename Integer> static Integer count(const Json& object, std::string_view key) {
        const Json* value = object.find(key);
        return value == nullptr
                   ? 0
                   : static_cast<Integer>(value->whole(0, std::numeric_limits<Integer>::max()));
    }
    static double seconds(const Json& object) {
        const Json* value = object.find("seconds");
        return value == nullptr ? 0 : value->real();
    }
    static const std::vector<Json>& list(const Json& object, std::string_view key) {
        static const std::vector<Json> none;
        const Json* value = object.find(key);
        return value == nullptr ? none : value->elements();
    }
    [[nodiscard]] Time time(const Json& value) const {
        return result_ticks(value.decimal(), decimals_, *value.source, value.line);
    }

    [[nodiscard]] Time value_of(const Json& step) const {
        const Json* value = step.find("value");
        return time(value == nullptr ? step.at("makespan") : *value);
    }

    [[nodiscard]] Settings settings(const Json& root) const {
        Settings read;
        read.algorithm = text(root, "algorithm");
        // A release that does not say had no prover.
        read.prove = parse_proving(text(root, "prove")).value_or(Proving::off);
        if (const Json* seed = root.find("seed")) {
            const char* end = seed->string().data() + seed->text.size();
            const auto parsed = std::from_chars(seed->text.data(), end, read.seed);
            if (parsed.ec != std::errc{} || parsed.ptr != end) {
                read.seed = count<std::int64_t>(root, "seed");
            }
        }
        read.refiners = mapped(list(root, "refiners"), &Json::string);
        if (const Json* parameters = root.find("parameters")) {
            for (const Json& parameter : parameters->members()) {
                if (parameter.kind == Json::Kind::number) {
                    read.parameters[parameter.key] = parameter.real();
                }
            }
        }
        if (const Json* stop = root.find("limits")) {
            if (stop->find("seconds") != nullptr) {
                read.limits.seconds = seconds(*stop);
            }
            if (stop->find("generations") != nullptr) {
                read.limits.generations = count<std::int64_t>(*stop, "generations");
            }
            if (const Json* target = stop->find("target")) {
                // A huge target is as good as any other that every schedule meets.
                const bool huge = std::abs(target->real()) * std::pow(10.0, decimals_) >= 1e17;
                read.limits.target = huge ? limits::max_horizon : time(*target);
            }
        }
        if (const Json* migration = root.find("migration")) {
            const Json* deterministic = migration->find("deterministic");
            read.migration = {text(*migration, "topology"), count<int>(*migration, "interval"),
                              count<int>(*migration, "migrants"), text(*migration, "replacement"),
                              deterministic != nullptr && deterministic->boolean()};
        }
        return read;
    }

    [[nodiscard]] std::vector<Improvement> improvements(const Json& object) const {
        return mapped(list(object, "improvements"), [&](const Json& entry) {
            return Improvement{seconds(entry), value_of(entry)};
        });
    }

    [[nodiscard]] RankReport rank_report(const Json& report) const {
        RankReport read{text(report, "refiner"),
                        count<std::int64_t>(report, "generations"),
                        count<std::int64_t>(report, "iterations"),
                        count<std::int64_t>(report, "evaluations"),
                        count<std::int64_t>(report, "migrants_sent"),
                        count<std::int64_t>(report, "migrants_received"),
                        count<std::int64_t>(report, "migrants_accepted"),
                        improvements(report)};
        read.strategy = text(report, "strategy");
        if (const Json* prover = report.find("prover")) {
            read.prover_seconds = seconds(*prover);
            read.conflicts = count<std::int64_t>(*prover, "conflicts");
            read.clauses_sent = count<std::int64_t>(*prover, "clauses_sent");
            read.clauses_received = count<std::int64_t>(*prover, "clauses_received");
        }
        for (const Json& entry : list(report, "arrivals")) {
            read.arrivals.push_back(
                {seconds(entry), count<int>(entry, "from_rank"), value_of(entry)});
        }
        return read;
    }

    int decimals_;
};

void read_instance_identity(const Json& root, ResultDocument& document) {
    if (const Json* instance = root.find("instance")) {
        const bool detailed = instance->kind == Json::Kind::object;
        if (const Json* name = detailed ? instance->find("name") : instance) {
            document.instance_name = name->string();
        }
        if (const Json* print = detailed ? instance->find("fingerprint") : nullptr) {
            document.claimed.fingerprint = print->string();
        }
    }
}

/// Of every time outside the schedule.
int most_places_in(const Json& value) {
    int places = 0;
    if (value.key == "makespan" || value.key == "lower_bound" || value.key == "target" ||
        value.key == "value" || value.key == "certified_bound") {
        places = parse_decimal(trim(value.text)).value_or(Decimal{}).places;
    }
    for (const Json& child : value.children) {
        places = std::max(places, most_places_in(child));
    }
    return places;
}

void read_objective_and_dates(const Json& root, ResultDocument& document) {
    read_if_possible([&] {
        if (const Json* name = root.find("objective")) {
            document.objective = parse_objective(name->text);
        } else if (root.find("rank_reports") != nullptr) {
            // The first release knew no other.
            document.objective = Objective::makespan;
        }
    });
    read_if_possible([&] { document.value = trim(root.at("value").string()); });
    read_if_possible([&] { document.time_unit = parse_time_unit(root.at("time_unit").string()); });
    read_if_possible([&] {
        if (!document.time_unit.empty()) {
            document.start = parse_date(root.at("start_date").string());
        }
    });
    read_if_possible([&] { document.freeze_before = root.at("freeze_before").decimal(); });
}

} // namespace

int most_places(const ScheduleRows& schedule) {
    int places = 0;
    for (const ScheduleRow& row : schedule.rows) {
        places = std::max({places, row.start.places, row.end.places});
    }
    return places;
}

Decimal truncated(Decimal number, int decimals) {
    for (; number.places > decimals; --number.places) {
        number.digits /= 10;
    }
    return number;
}

Time result_ticks(Decimal time, int decimals, const Source& source, int line) {
    const auto ticks = to_ticks(time, decimals);
    if (!ticks) {
        source.fail(line, fmt::format("the time {} {}", format_time(time.digits, time.places),
                                      time.places > decimals
                                          ? "has more decimals than any duration of the instance"
                                          : "is too large"));
    }
    return *ticks;
}

ResultDocument read_result_json(const Source& source, std::optional<int> decimals) {
    ResultDocument document;
    // A later format may have other rows, and may state its version after them.
    std::optional<std::string> row_fault;
    const auto add_row = [&](const Json& row) {
        if (row_fault) {
            return;
        }
        try {
            const auto label = [&](std::string_view key) {
                return document.schedule.labels.key_of(row.at(key).string());
            };
            document.schedule.rows.push_back({label("job"), label("operation"), label("machine"),
                                              row.line, row.at("start").decimal(),
                                              row.at("end").decimal()});
            if (document.schedule.rows.size() > limits::max_operations) {
                source.fail(row.line,
                            fmt::format("more than {} operations", limits::max_operations));
            }
        } catch (const InputError& error) {
            row_fault = error.what();
        }
    };
    ShopDraft shop(source);
    bool has_shop = false;
    const auto add_to_shop = [&](void (ShopDraft::*add)(const Json&)) {
        return [&, add](const Json& element) {
            has_shop = !decimals;
            if (has_shop) {
                (shop.*add)(element);
            }
        };
    };
    const Json root = parse_json(source,
                                 {{"schedule", add_row},
                                  {"shop_machines", add_to_shop(&ShopDraft::add_machine)},
                                  {"shop_jobs", add_to_shop(&ShopDraft::add_job)}},
                                 [&](std::string_view text, int& line) {
                                     return read_plain_json_rows(text, line, document.schedule);
                                 });
    if (const Json* format = root.find("format_version");
        format != nullptr && parse_whole(trim(format->text)) > result_format_version) {
        source.fail(format->line, fmt::format("this result has format_version {}, and this release "
                                              "reads up to {}; use a newer flexshop",
                                              format->text, result_format_version));
    }
    if (row_fault) {
        throw InputError(*row_fault);
    }
    if (root.find("schedule") == nullptr &&
        (root.find("precedences") != nullptr || root.find("data") != nullptr)) {
        source.fail(root.line, "this is an instance, not a result");
    }
    root.at("schedule").require_list();

    const Decimal makespan = root.at("makespan").decimal();
    document.makespan = makespan;
    read_objective_and_dates(root, document);
    // Only flexshop's own further times are sure to be in steps of the instance, and a sum has the
    // decimals of the weights too.
    const bool is_makespan = document.objective == Objective::makespan;
    const bool is_own = root.find("rank_reports") != nullptr;
    document.decimals = decimals.value_or(std::max(
        {is_own && is_makespan ? most_places_in(root) : makespan.places,
         document.freeze_before.value_or(Decimal{}).places, most_places(document.schedule)}));
    document.value_decimals = is_makespan || document.value.empty()
                                  ? document.decimals
                                  : std::max(document.decimals, most_places_in(root));
    if (has_shop) {
        document.shop = shop.finish({.time_unit = document.time_unit, .start = document.start},
                                    Objective::makespan, {});
    }
    const ResultFields fields(document.value_decimals);
    fields.read_claims(root, document.claimed);
    fields.read_run(root, document.claimed.result);
    read_if_possible([&] { read_instance_identity(root, document); });
    return document;
}

} // namespace flexshop::io
