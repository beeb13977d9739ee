#include "flexshop/search/partial_decoder.hpp"

namespace flexshop {

PartialDecoder::PartialDecoder(const Instance& instance)
    : instance_(instance), order_(none()), turn_(none() + 1), option_(none() + 1),
      machine_(none() + 1), before_(none() + 1), after_(none() + 1), duration_(none() + 1),
      end_(none() + 1), tail_(none() + 1), first_on_(instance.machine_count()),
      load_(instance.machine_count()) {
    for (int operation = 0; operation < none(); ++operation) {
        const int job = instance.job_of(operation);
        before_[operation].in_job =
            operation == instance.first_operation(job) ? none() : operation - 1;
        after_[operation].in_job =
            operation == instance.last_operation(job) ? none() : operation + 1;
    }
    for (int job = 0; job < instance.job_count(); ++job) {
        finals_.push_back(instance.last_operation(job));
    }
    edit_.ends.resize(none());
}

void PartialDecoder::load(const Solution& solution) {
    const int count = none();
    std::fill(first_on_.begin(), first_on_.end(), count);
    std::fill(load_.begin(), load_.end(), 0);
    workload_ = 0;
    // Going backwards, each operation is the first on its machine so far.
    std::vector<int> latest = finals_;
    for (int index = count - 1; index >= 0; --index) {
        const int operation = latest[solution.sequence[index]]--;
        const Option& chosen = instance_.options(operation)[solution.assignment[operation]];
        order_[index] = operation;
        turn_[operation] = index;
        option_[operation] = solution.assignment[operation];
        machine_[operation] = chosen.machine;
        duration_[operation] = chosen.duration;
        load_[chosen.machine] += chosen.duration;
        workload_ += chosen.duration;
        const int next = first_on_[chosen.machine];
        after_[operation].on_machine = next;
        before_[next].on_machine = operation;
        before_[operation].on_machine = count;
        first_on_[chosen.machine] = operation;
    }
    edit_.first_turn = 0;
    tails_from_ = count;
    reschedule();
}

void PartialDecoder::store(Individual& individual) const {
    individual.solution.sequence.resize(order_.size());
    std::transform(order_.begin(), order_.end(), individual.solution.sequence.begin(),
                   [&](int operation) { return instance_.job_of(operation); });
    individual.solution.assignment.assign(option_.begin(), option_.end() - 1);
    individual.makespan = makespan_;
    individual.workload = workload_;
}

int PartialDecoder::last_on_machine(int index, int before_turn) const {
    const int first = first_on_[index];
    if (first == none() || turn_[first] >= before_turn) {
        return none();
    }
    int earlier = before_turn - 1;
    while (machine_[order_[earlier]] != index) {
        --earlier;
    }
    return order_[earlier];
}

void PartialDecoder::join(int index, int previous, int next) {
    (previous == none() ? first_on_[index] : after_[previous].on_machine) = next;
    before_[next].on_machine = previous;
}

void PartialDecoder::put(const Place& place) {
    const int operation = place.operation;
    join(machine_[operation], before_[operation].on_machine, after_[operation].on_machine);
    load_[machine_[operation]] -= duration_[operation];
    workload_ -= duration_[operation];

    const int direction = place.turn < turn_[operation] ? -1 : 1;
    for (int index = turn_[operation]; index != place.turn; index += direction) {
        order_[index] = order_[index + direction];
        turn_[order_[index]] = index;
    }
    order_[place.turn] = operation;
    turn_[operation] = place.turn;

    const Option& chosen = instance_.options(operation)[place.option];
    option_[operation] = place.option;
    machine_[operation] = chosen.machine;
    duration_[operation] = chosen.duration;
    load_[chosen.machine] += chosen.duration;
    workload_ += chosen.duration;
    const int previous = last_on_machine(chosen.machine, place.turn);
    join(chosen.machine, operation, next_on(chosen.machine, previous));
    join(chosen.machine, previous, operation);
}

void PartialDecoder::move(int operation, int option, int to_turn) {
    if (!edit_.open) {
        edit_.open = true;
        edit_.places.clear();
        edit_.first_turn = to_turn;
        edit_.tails_from = tails_from_;
        edit_.sorted_until = sorted_until_;
    }
    const int from_turn = turn_[operation];
    edit_.places.push_back({operation, option_[operation], from_turn});
    edit_.first_turn = std::min({edit_.first_turn, from_turn, to_turn});
    tails_from_ = std::max({tails_from_, from_turn + 1, to_turn + 1});
    put({operation, option, to_turn});
}

void PartialDecoder::reschedule() {
    const int count = none();
    for (int index = edit_.first_turn; index < count; ++index) {
        const int operation = order_[index];
        const auto [in_job, on_machine] = before_[operation];
        edit_.ends[index] = end_[operation];
        end_[operation] = std::max(end_[in_job], end_[on_machine]) + duration_[operation];
    }
    Time latest = 0;
    for (const int operation : finals_) {
        latest = std::max(latest, end_[operation]);
    }
    edit_.makespan = makespan_;
    edit_.open = false;
    makespan_ = latest;
    sorted_until_ = std::min(sorted_until_, edit_.first_turn);
}

void PartialDecoder::undo() {
    const int count = none();
    for (int index = edit_.first_turn; index < count; ++index) {
        end_[order_[index]] = edit_.ends[index];
    }
    for (; !edit_.places.empty(); edit_.places.pop_back()) {
        put(edit_.places.back());
    }
    makespan_ = edit_.makespan;
    tails_from_ = edit_.tails_from;
    sorted_until_ = edit_.sorted_until;
}

/// Stable, so that operations of no duration stay in a feasible order.
void PartialDecoder::order_by_start() {
    const int count = none();
    // An edit displaces few operations, and not far, so insertion is quickest. Where that does
    // not hold, a sort with a bound on its time takes over.
    std::int64_t shifts_left = std::int64_t{32} * count;
    for (int index = std::max(sorted_until_, 1); index < count && shifts_left > 0; ++index) {
        const int operation = order_[index];
        const Time begins = start(operation);
        int place = index;
        for (; place > 0 && start(order_[place - 1]) > begins; --place) {
            order_[place] = order_[place - 1];
            turn_[order_[place]] = place;
        }
        order_[place] = operation;
        turn_[operation] = place;
        shifts_left -= index - place;
    }
    if (shifts_left <= 0) {
        std::stable_sort(order_.begin(), order_.end(),
                         [&](int a, int b) { return start(a) < start(b); });
        for (int index = 0; index < count; ++index) {
            turn_[order_[index]] = index;
        }
    }
    sorted_until_ = count;
    tails_from_ = count;
}

void PartialDecoder::critical_path(Random& random, std::vector<int>& path) const {
    path.clear();
    for (const int operation : finals_) {
        if (end_[operation] == makespan_) {
            path.push_back(operation);
        }
    }
    int operation = random.pick(path);
    path.assign(1, operation);
    while (start(operation) > 0) {
        const auto [in_job, on_machine] = before_[operation];
        if (end_[in_job] == end_[on_machine]) {
            operation = random.below(2) == 0 ? in_job : on_machine;
        } else {
            operation = end_[in_job] > end_[on_machine] ? in_job : on_machine;
        }
        path.push_back(operation);
    }
}

void PartialDecoder::update_tails() {
    for (int index = tails_from_ - 1; index >= 0; --index) {
        const int operation = order_[index];
        const auto [in_job, on_machine] = after_[operation];
        tail_[operation] = std::max(tail_[in_job], tail_[on_machine]) + duration_[operation];
    }
    tails_from_ = 0;
    edit_.tails_from = none();
}

} // namespace flexshop
