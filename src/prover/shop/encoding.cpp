#include "prover/shop/model.hpp"

#include <algorithm>
#include <utility>

namespace flexshop::prover {
namespace {

/// Longer than any horizon.
int in_range(Time time) {
    return static_cast<int>(std::min<Time>(time, largest_value + 1));
}

} // namespace

Model::Model(const Shop& shop, Time deadline, const Neighbourhood* neighbourhood)
    : pairs(trail, variables, precedences, shop.setups), shop_(shop), deadline_(deadline),
      horizon_(static_cast<int>(std::max<Time>(0, shop.horizon(deadline)))),
      downtime_(trail, variables, shop, horizon_), order_(shop.order) {
    const Instance& instance = shop.instance;
    variables.meanings.emplace_back();
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const bool is_kept = neighbourhood != nullptr && neighbourhood->is_free[operation] == 0;
        add_operation(operation, is_kept ? neighbourhood->solution.assignment[operation] : -1);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const auto& [earlier, wait] : shop.timing.predecessors(operation)) {
            precedences.add(variables.end(earlier), in_range(wait), variables.start(operation));
        }
    }
    if (instance.objective() != Objective::makespan) {
        add_job_sum();
    }
    if (neighbourhood != nullptr) {
        add_kept_orders(*neighbourhood);
    }
    pairs_at_once_ = shop.has_few_pairs;
    machines_.build(instance.machine_count(), pairs_at_once_);
    sweep(false);
    lower_deadline(deadline);
    work_ += 200 * std::ssize(variables.tasks);
}

int Model::add_variable(Meaning meaning, int lowest, int highest) {
    variables.meanings.push_back(meaning);
    const int side = trail.add_variable(lowest, highest);
    clauses.grow();
    precedences.grow();
    return side;
}

void Model::add_operation(int operation, int kept_option) {
    const auto options = shop_.instance.options(operation);
    const Point start{add_variable({Meaning::Kind::start, operation}, 0, horizon_)};
    const Placement* frozen = shop_.timing.frozen(operation);
    const auto open = kept_option < 0 ? options : options.subspan(kept_option, 1);
    const auto [shortest, longest] = std::ranges::minmax(open, {}, &Option::duration);
    const bool stretches =
        shop_.timing.is_pausable(operation) && std::ranges::any_of(open, [&](const Option& option) {
            return !shop_.instance.machine_terms(option.machine).unavailable.empty();
        });
    const bool has_one_length =
        frozen != nullptr || (shortest.duration == longest.duration && !stretches);
    const Point end =
        has_one_length ? Point{start.side, in_range(frozen != nullptr ? frozen->end - frozen->start
                                                                      : shortest.duration)}
                       : Point{add_variable({Meaning::Kind::end, operation}, 0, horizon_)};
    require(start.at_least(
        in_range(frozen != nullptr ? frozen->start : shop_.timing.earliest(operation))));

    std::vector<Literal> any_option;
    for (const Option& option : options) {
        const auto index = static_cast<int>(variables.tasks.size());
        Task task{operation, option.machine, in_range(option.duration), never, start, end};
        if (frozen == nullptr && open.size() > 1) {
            task.present = {add_variable({Meaning::Kind::option, index}, 0, 1), 1};
        } else if (frozen == nullptr && &option == open.data()) {
            task.present = always;
            unplaced_.push_back(index);
        }
        const auto& [free, family] = shop_.openings[task.machine];
        int hint = 0;
        const Time ready = shop_.timing.calendar(task.machine)
                               .after_work(free, shop_.setups.least_gap(family, task), hint);
        if (ready > 0) {
            add_clause({~task.present, start.at_least(in_range(ready))});
        }
        any_option.push_back(task.present);
        variables.tasks.push_back(task);
    }
    variables.first_task.push_back(static_cast<int>(variables.tasks.size()));
    if (frozen != nullptr) {
        require(start.at_most(in_range(frozen->start)));
        return;
    }
    add_clause(std::move(any_option));
    if (!has_one_length) {
        add_durations(operation,
                      add_variable({Meaning::Kind::duration, operation},
                                   in_range(shortest.duration), in_range(longest.duration)));
    }
}

void Model::add_durations(int operation, int duration) {
    precedences.add_sum(variables.start(operation).side, duration,
                        opposite(variables.end(operation).side));
    std::vector<Task> tasks(variables.tasks_of(operation).begin(),
                            variables.tasks_of(operation).end());
    std::ranges::stable_sort(tasks, {}, &Task::duration);
    // Its first literal changes, and the others say that a shorter option is taken.
    std::vector<Literal> shorter{never};
    for (const Task& task : tasks) {
        const Literal as_long{duration, task.duration};
        add_clause({~task.present, as_long});
        add_clause({~task.present, Point{duration}.at_most(task.duration)});
        constexpr std::size_t longest_clause = 64;
        if (std::exchange(shorter[0], as_long) != as_long && shorter.size() <= longest_clause) {
            add_clause(shorter);
        }
        shorter.push_back(task.present);
    }
}

void Model::add_kept_orders(const Neighbourhood& neighbourhood) {
    is_free_ = neighbourhood.is_free;
    order_ = operation_order(shop_.instance, neighbourhood.solution);
    std::vector<const Task*> last(shop_.instance.machine_count());
    for (const int operation : order_) {
        const Task& task =
            variables.tasks_of(operation)[neighbourhood.solution.assignment[operation]];
        if (task.present == always && is_free_[operation] == 0) {
            if (const Task* earlier = std::exchange(last[task.machine], &task)) {
                precedences.add(earlier->end, shop_.setups.least_gap(*earlier, task), task.start);
            }
        }
    }
}

void Model::add_job_sum() {
    const Instance& instance = shop_.instance;
    for (int job = 0; job < instance.job_count(); ++job) {
        const JobTerms& terms = instance.job_terms(job);
        const auto date = instance.objective() == Objective::flow_time ? terms.release : terms.due;
        if (!date || terms.weight == 0) {
            continue;
        }
        const int end = add_variable({}, 0, horizon_);
        job_sum_.add({end, *date, terms.weight});
        for (int operation = instance.first_operation(job);
             operation <= instance.last_operation(job); ++operation) {
            if (std::ranges::none_of(shop_.timing.successors(operation),
                                     [&](const Timing::Arc& arc) {
                                         return instance.job_of(arc.operation) == job;
                                     })) {
                precedences.add(variables.end(operation), 0, Point{end});
            }
        }
    }
}

void Model::add_clause(std::vector<Literal> literals, int glue) {
    clauses.grow();
    if (std::ranges::any_of(literals, [&](Literal each) { return trail.holds(each); })) {
        return;
    }
    std::erase_if(literals, [&](Literal each) { return trail.fails(each); });
    if (literals.size() < 2) {
        require(literals.empty() ? never : literals[0]);
    } else {
        clauses.add(literals, glue, 0);
    }
}

void Model::lower_deadline(Time deadline) {
    deadline_ = deadline;
    is_empty_ = is_empty_ || deadline < 0;
    job_sum_.limit_to(deadline);
    const int horizon = in_range(std::max<Time>(0, shop_.horizon(deadline)));
    for (const int operation : order_) {
        require(variables.end(operation).at_most(horizon));
    }
    sweep(true);
}

/// In this order a bound moves once. In the order of events, it would once for each operation
/// ahead.
void Model::sweep(bool backwards) {
    for (std::size_t turn = 0; turn < order_.size() && !is_empty_; ++turn) {
        const int operation = order_[backwards ? order_.size() - 1 - turn : turn];
        const Point first = backwards ? -variables.end(operation) : variables.start(operation);
        const Point second = backwards ? -variables.start(operation) : variables.end(operation);
        is_empty_ = !precedences.propagate(first.side) ||
                    (second.side != first.side && !precedences.propagate(second.side));
    }
}

} // namespace flexshop::prover
