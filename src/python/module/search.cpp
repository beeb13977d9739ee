#include "cli/solve_task.hpp"
#include "flexshop/io/replan_file.hpp"
#include "flexshop/model/verify.hpp"
#include "python/module/bindings.hpp"

#include <limits>

namespace flexshop::python {
namespace {

/// Where a search begins: the problem with any frozen past, and a schedule for it.
struct Origin {
    SharedProblem shop;
    std::optional<Schedule> initial;
};

Origin origin_from(const SharedProblem& shop, const NamedBytes& file,
                   const std::optional<std::string>& freeze_before, nb::list warnings) {
    const std::string_view content = view_of(file.first);
    const std::string path = string_of(file.second);
    const Warner warn = append_to(warnings);
    return unlocked([&]() -> Origin {
        auto problem = std::make_shared<Problem>(*shop.problem);
        if (!freeze_before) {
            Schedule initial = parse_initial_schedule(content, path, *problem, warn);
            return {{std::move(problem)}, std::move(initial)};
        }
        const Time before = cli::for_flag(
            "--freeze-before", [&] { return parse_moment(*freeze_before, problem->labels); });
        Replanning replanning =
            replan_from_result(std::move(*problem), content, path, before, warn);
        *problem = std::move(replanning.problem);
        return {{std::move(problem)}, std::move(replanning.initial)};
    });
}

/// A search's only contact with Python. No exception passes through the search: it ends in order,
/// and the exception is thrown afterwards.
class PythonWatch {
public:
    using Conclude = std::function<Outcome(Result)>;

    PythonWatch(const Problem& problem, Conclude conclude, nb::handle should_stop,
                nb::handle on_improvement)
        : problem_(problem), conclude_(std::move(conclude)), should_stop_(should_stop),
          on_improvement_(on_improvement), reports_(!on_improvement.is_none()) {}

    [[nodiscard]] bool interrupted() {
        if (!stopped_ && Clock::now() >= next_poll_) {
            call_python([] {});
        }
        return stopped_;
    }

    void report(const Progress& progress) {
        if (!reports_ || progress.makespan >= reported_) {
            return;
        }
        reported_ = progress.makespan;
        call_python([&] {
            // Python may keep the function for longer than the search keeps `progress`.
            const auto owner = std::make_shared<std::function<Outcome()>>(
                [&] { return conclude_(progress.snapshot()); });
            const auto snapshot = [weak = std::weak_ptr(owner)]() -> std::optional<Outcome> {
                const auto take = weak.lock();
                return take ? std::optional((*take)()) : std::nullopt;
            };
            on_improvement_(progress.seconds, format_value(progress.makespan, problem_),
                            format_value(progress.lower_bound, problem_),
                            nb::cpp_function(snapshot));
        });
    }

    void rethrow_failure() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    /// Taking the lock from a busy Python thread costs 5 ms.
    static constexpr std::chrono::milliseconds poll_interval{50};

    /// Runs `call` and the pending signal handlers, and asks whether to stop.
    void call_python(const std::function<void()>& call) {
        const nb::gil_scoped_acquire lock;
        try {
            call();
            if (PyErr_CheckSignals() != 0) {
                throw nb::python_error();
            }
            stopped_ = stopped_ || nb::cast<bool>(should_stop_());
        } catch (const nb::python_error& error) {
            stopped_ = true;
            reports_ = false;
            if (!error.matches(PyExc_KeyboardInterrupt)) {
                failure_ = std::current_exception();
            }
        }
        next_poll_ = Clock::now() + poll_interval;
    }

    const Problem& problem_;
    Conclude conclude_;
    nb::handle should_stop_;
    nb::handle on_improvement_;
    bool reports_;
    Time reported_ = std::numeric_limits<Time>::max();
    Clock::time_point next_poll_;
    bool stopped_ = false;
    std::exception_ptr failure_;
};

Outcome run_search(const Origin& origin, Flags flags, double seconds_used, nb::handle should_stop,
                   nb::handle on_improvement, nb::list warnings) {
    const auto used = std::chrono::duration<double>(seconds_used);
    const cli::Arguments arguments(
        std::move(flags), Clock::now() - std::chrono::duration_cast<Clock::duration>(used));
    const Problem& problem = *origin.shop.problem;
    const Settings asked = cli::settings_from(arguments);
    const Settings settings = cli::settings_for_problem(asked, arguments, problem);
    cli::warn_of_idle_objective(problem, append_to(warnings));

    const auto conclude = [&](Result result) {
        if (const auto violation =
                problem.instance.is_plain() ? std::nullopt : find_violation(problem, result)) {
            throw std::logic_error("the schedule that was found is not valid: " + *violation);
        }
        result.settings.limits.seconds = asked.limits.seconds;
        return Outcome{origin.shop.problem, std::move(result)};
    };
    PythonWatch watch(problem, conclude, should_stop, on_improvement);
    RunOptions options = cli::run_options_from(arguments);
    options.initial = origin.initial;
    options.interrupted = [&] { return watch.interrupted(); };
    options.on_progress = [&](const Progress& progress) { watch.report(progress); };

    Outcome outcome =
        unlocked([&] { return conclude(solve(problem.instance, settings, options)); });
    const Result& result = outcome.result;
    // The search ends at once on a schedule that meets the target or the bound.
    watch.report({result.seconds, result.value(), result.lower_bound, [&] { return result; }});
    watch.rethrow_failure();
    return outcome;
}

} // namespace

void bind_search(nb::module_& core) {
    nb::class_<Origin>(core, "Origin")
        .def(nb::init<SharedProblem>())
        .def_static("from_result", origin_from, nb::arg("problem"), nb::arg("result"),
                    nb::arg("freeze_before").none(), nb::arg("warnings"))
        .def("problem", [](const Origin& origin) { return origin.shop; })
        .def("solve", run_search, nb::arg("flags"), nb::arg("seconds_used"), nb::arg("should_stop"),
             nb::arg("on_improvement").none(), nb::arg("warnings"));
}

} // namespace flexshop::python
