#pragma once

#include "flexshop/model/problem.hpp"

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace flexshop {

/// Builds a shop with names and constraints, in any order. Times are whole ticks. The handles that
/// it gives out are cheap to copy, and valid as long as the builder.
class ShopBuilder {
public:
    /// The name of a machine, and the duration on it.
    using Options = std::vector<std::pair<std::string, Time>>;

    class Machine {
    public:
        Machine unavailable(Time begin, Time end);
        Machine setup(const std::string& from_family, const std::string& to_family, Time duration);
        Machine initial_family(const std::string& family);
        /// Needs start(). See make_shift.
        Machine shift(Shift shift);

    private:
        friend class ShopBuilder;
        Machine(ShopBuilder& shop, int index) : shop_(&shop), index_(index) {}
        ShopBuilder* shop_;
        int index_;
    };

    class Operation {
    public:
        Operation family(const std::string& family);
        Operation wait(Time wait);
        Operation pausable();
        /// In place of the one before in its job. They may be of any job, or none at all.
        Operation after(const std::vector<Operation>& predecessors);

    private:
        friend class ShopBuilder;
        Operation(ShopBuilder& shop, int index) : shop_(&shop), index_(index) {}
        ShopBuilder* shop_;
        int index_;
    };

    class Job {
    public:
        Job release(Time release);
        Job due(Time due);
        Job weight(std::int64_t weight);
        /// Adds one to the end of the job.
        Operation operation(const std::string& name, const Options& options);

    private:
        friend class ShopBuilder;
        Job(ShopBuilder& shop, int index) : shop_(&shop), index_(index) {}
        ShopBuilder* shop_;
        int index_;
    };

    ShopBuilder();
    ~ShopBuilder();
    ShopBuilder(const ShopBuilder&) = delete;
    ShopBuilder& operator=(const ShopBuilder&) = delete;

    /// The machine or the job of this name, which is added if it is new.
    Machine machine(const std::string& name);
    Job job(const std::string& name);
    ShopBuilder& objective(Objective objective);
    /// The date of time 0 and what a tick is, as parse_date and parse_time_unit read them.
    ShopBuilder& start(const std::string& date, const std::string& time_unit);

    /// Jobs and machines keep the order in which they were added, but a machine that no operation
    /// can use is left out. Throws InputError, naming the cause, for an unknown machine, a name
    /// that a job has twice, a cycle, and values that are invalid or beyond `limits`.
    [[nodiscard]] Problem build(std::string name) const;

private:
    struct Content;
    std::unique_ptr<Content> content_;
};

} // namespace flexshop
