#include "app/solve.hpp"
#include "python/module/bindings.hpp"

#include <limits>
#include <utility>

namespace flexshop::python {
namespace {

void make_solve_request(app::SolveRequest* memory, const nb::kwargs& fields) {
    app::SolveRequest request;
    assign(request.time_limit, fields["time_limit"]);
    assign(request.generations, fields["generations"]);
    assign(request.target, fields["target"]);
    assign(request.seed, fields["seed"]);
    assign(request.threads, fields["threads"]);
    assign(request.algorithm, fields["algorithm"]);
    assign(request.refiner, fields["refiner"]);
    assign(request.topology, fields["topology"]);
    assign(request.migration_interval, fields["migration_interval"]);
    assign(request.migrants, fields["migrants"]);
    assign(request.replacement, fields["replacement"]);
    assign(request.prove, fields["prove"]);
    request.proof = path_of(nb::cast<std::optional<nb::bytes>>(fields["proof"]));
    request.shop.file.path = string_of(nb::cast<nb::bytes>(fields["shop_path"]));
    request.deterministic = nb::cast<bool>(fields["deterministic"]);
    for (const nb::handle item : fields["parameters"].attr("items")()) {
        const nb::str text("{}");
        request.parameters.emplace_back(utf8_of(text.format(item[0])),
                                        utf8_of(text.format(item[1])));
    }
    new (memory) app::SolveRequest(std::move(request));
}

app::Search prepare(app::SolveRequest request, const Shop& shop, const EarlierPlan& earlier) {
    request.shop.loaded = shop.problem;
    request.earlier = plan_of(earlier);
    return with_warnings([&](const app::Warn& warn) { return app::Search(request, warn); });
}

/// A search's only contact with Python. No exception passes through the search: it ends in order,
/// and the exception is thrown afterwards.
struct PythonWatch {
    const app::Search& search;
    nb::handle should_stop;
    nb::handle on_improvement;
    bool reports = !on_improvement.is_none();
    /// The value and the bound.
    std::pair<Time, Time> reported{std::numeric_limits<Time>::max(), 0};
    Clock::time_point next_poll;
    bool stopped = false;
    std::exception_ptr failure;

    [[nodiscard]] bool interrupted() {
        if (!stopped && Clock::now() >= next_poll) {
            call_python([] {});
        }
        return stopped;
    }

    void report(const Progress& progress) {
        if (!reports ||
            (progress.makespan >= reported.first && progress.lower_bound <= reported.second)) {
            return;
        }
        reported = {progress.makespan, progress.lower_bound};
        call_python([&] {
            // Python may keep the function for longer than the search keeps `progress`.
            const auto owner = std::make_shared<std::function<app::Outcome()>>(
                [&] { return search.conclude(progress.snapshot()); });
            const auto snapshot = [weak = std::weak_ptr(owner)]() -> std::optional<app::Outcome> {
                const auto take = weak.lock();
                return take ? std::optional((*take)()) : std::nullopt;
            };
            on_improvement(progress.seconds, format_value(progress.makespan, *search.problem),
                           format_value(progress.lower_bound, *search.problem),
                           nb::cpp_function(snapshot));
        });
    }

    /// Runs `call` and the pending signal handlers, and asks whether to stop.
    void call_python(const std::function<void()>& call) {
        // Taking the lock from a busy Python thread costs 5 ms.
        constexpr std::chrono::milliseconds poll_interval{50};
        const nb::gil_scoped_acquire lock;
        try {
            call();
            if (PyErr_CheckSignals() != 0) {
                throw nb::python_error();
            }
            stopped = stopped || nb::cast<bool>(should_stop());
        } catch (const nb::python_error& error) {
            stopped = true;
            reports = false;
            if (!error.matches(PyExc_KeyboardInterrupt)) {
                failure = std::current_exception();
            }
        }
        next_poll = Clock::now() + poll_interval;
    }
};

app::Outcome run_search(const app::Search& search, nb::handle should_stop,
                        nb::handle on_improvement) {
    PythonWatch watch{search, should_stop, on_improvement};
    RunOptions options = search.options;
    options.interrupted = [&] { return watch.interrupted(); };
    options.on_progress = [&](const Progress& progress) { watch.report(progress); };

    app::Outcome outcome;
    const auto run = [&] {
        outcome = search.conclude(solve(search.problem->instance, search.settings, options));
    };
    if (search.proof) {
        write_unlocked([&](const app::Warn& warn) {
            run();
            search.warn_of_uncertified_bound(outcome.result, warn);
        });
    } else {
        unlocked(run);
    }
    const Result& result = outcome.result;
    // The search ends at once on a schedule that meets the target or the bound.
    watch.report({result.seconds, result.value(), result.lower_bound, [&] { return result; }});
    if (watch.failure) {
        std::rethrow_exception(watch.failure);
    }
    return outcome;
}

} // namespace

void bind_search(nb::module_& core) {
    nb::class_<app::SolveRequest>(core, "SolveRequest").def("__init__", make_solve_request);
    nb::class_<app::Search>(core, "Search").def("run", run_search, nb::arg(), nb::arg().none());
    core.def("prepare", prepare);
}

} // namespace flexshop::python
