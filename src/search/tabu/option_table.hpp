#pragma once

#include "flexshop/model/instance.hpp"

#include <span>
#include <vector>

namespace flexshop {

/// An instance's options, arranged for the inner loop of a search: shortest first, and found by
/// machine in constant time where a full table is affordable.
class OptionTable {
public:
    struct Entry {
        Time duration;
        int machine;
        /// The index into Instance::options.
        int option;
    };

    explicit OptionTable(const Instance& instance);

    /// An operation's entries are those from begin(operation) up to begin(operation + 1).
    [[nodiscard]] int begin(int operation) const { return begin_[operation]; }
    [[nodiscard]] const Entry& operator[](int entry) const { return entries_[entry]; }
    [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }

    [[nodiscard]] int entry_of(int operation, int option) const {
        return by_option_[begin_[operation] + option];
    }
    /// The entry that runs `operation` on `machine`, or -1.
    [[nodiscard]] int find(int operation, int machine) const {
        if (!by_machine_.empty()) {
            return by_machine_[machine * instance_.operation_count() + operation];
        }
        const int option = instance_.find_option(operation, machine);
        return option < 0 ? -1 : entry_of(operation, option);
    }

private:
    const Instance& instance_;
    std::vector<int> begin_{0};
    std::vector<Entry> entries_;
    std::vector<int> by_option_;
    std::vector<int> by_machine_;
};

} // namespace flexshop
