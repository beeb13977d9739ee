#pragma once

#include <cstddef>
#include <vector>

namespace flexshop::prover {

/// Variables, with the most active one on top.
class ActivityHeap {
public:
    /// It is not in the heap until it is inserted.
    void add_variable(double activity) {
        activity_.push_back(activity);
        place_.push_back(absent);
    }
    [[nodiscard]] int variable_count() const { return static_cast<int>(place_.size()); }
    [[nodiscard]] bool empty() const { return heap_.empty(); }
    [[nodiscard]] int top() const { return heap_.front(); }
    [[nodiscard]] double activity(int variable) const { return activity_[variable]; }

    void insert(int variable) {
        if (place_[variable] == absent) {
            heap_.push_back(variable);
            rise(static_cast<int>(heap_.size()) - 1);
        }
    }
    void pop() {
        place_[heap_.front()] = absent;
        const int last = heap_.back();
        heap_.pop_back();
        if (!heap_.empty()) {
            heap_.front() = last;
            sink(0);
        }
    }
    /// It must not fall while the variable is in the heap.
    void set(int variable, double activity) {
        activity_[variable] = activity;
        if (place_[variable] != absent) {
            rise(place_[variable]);
        }
    }
    void scale(double factor) {
        for (double& each : activity_) {
            each *= factor;
        }
    }

private:
    static constexpr int absent = -1;

    void put(int variable, int place) {
        heap_[place] = variable;
        place_[variable] = place;
    }
    void rise(int place) {
        const int variable = heap_[place];
        for (; place > 0 && activity_[heap_[(place - 1) / 2]] < activity_[variable];
             place = (place - 1) / 2) {
            put(heap_[(place - 1) / 2], place);
        }
        put(variable, place);
    }
    void sink(int place) {
        const int variable = heap_[place];
        const auto size = static_cast<int>(heap_.size());
        for (int child = 2 * place + 1; child < size; place = child, child = 2 * place + 1) {
            child +=
                child + 1 < size && activity_[heap_[child + 1]] > activity_[heap_[child]] ? 1 : 0;
            if (activity_[heap_[child]] <= activity_[variable]) {
                break;
            }
            put(heap_[child], place);
        }
        put(variable, place);
    }

    /// By variable.
    std::vector<double> activity_;
    std::vector<int> place_;
    std::vector<int> heap_;
};

} // namespace flexshop::prover
