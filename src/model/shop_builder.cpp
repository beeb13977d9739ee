#include "flexshop/model/shop_builder.hpp"

#include "flexshop/model/error.hpp"
#include "model/draft.hpp"

#include <fmt/format.h>

#include <set>

namespace flexshop {

struct ShopBuilder::Content : Draft {
    void set_key(Field::Owner owner, std::string_view key, int index, Time value) {
        set(field_named(owner, key), index, {value});
    }

    std::map<std::string, int> jobs;
    std::set<std::pair<int, std::string>> operation_names;
    /// The first fault that only build() reports.
    std::string fault;
};

ShopBuilder::ShopBuilder() : content_(std::make_unique<Content>()) {}

ShopBuilder::~ShopBuilder() = default;

ShopBuilder::Machine ShopBuilder::Machine::unavailable(Time begin, Time end) {
    shop_->content_->downtime.push_back({{index_}, {begin}, {end}});
    return *this;
}

ShopBuilder::Machine ShopBuilder::Machine::setup(const std::string& from_family,
                                                 const std::string& to_family, Time duration) {
    Draft& draft = *shop_->content_;
    draft.machines[index_].setups.push_back(
        {draft.family(from_family, from_family), draft.family(to_family, to_family), {duration}});
    return *this;
}

ShopBuilder::Machine ShopBuilder::Machine::initial_family(const std::string& family) {
    Content& content = *shop_->content_;
    content.set_key(Field::Owner::machine, "initial_family", index_,
                    content.family(family, family));
    return *this;
}

ShopBuilder::Machine ShopBuilder::Machine::shift(Shift shift) {
    shop_->content_->machines[index_].shifts.push_back(shift);
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::family(const std::string& family) {
    Content& content = *shop_->content_;
    content.set_key(Field::Owner::operation, "family", index_, content.family(family, family));
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::wait(Time wait) {
    shop_->content_->set_key(Field::Owner::operation, "wait", index_, wait);
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::pausable() {
    shop_->content_->set_key(Field::Owner::operation, "pausable", index_, 1);
    return *this;
}

ShopBuilder::Operation ShopBuilder::Operation::after(const std::vector<Operation>& predecessors) {
    std::vector<int> indices;
    for (const Operation& predecessor : predecessors) {
        if (predecessor.shop_ != shop_) {
            throw InputError("a predecessor belongs to another shop");
        }
        indices.push_back(predecessor.index_);
    }
    shop_->content_->predecessors[index_] = std::move(indices);
    return *this;
}

ShopBuilder::Job ShopBuilder::Job::release(Time release) {
    shop_->content_->set_key(Field::Owner::job, "release", index_, release);
    return *this;
}

ShopBuilder::Job ShopBuilder::Job::due(Time due) {
    shop_->content_->set_key(Field::Owner::job, "due", index_, due);
    return *this;
}

ShopBuilder::Job ShopBuilder::Job::weight(std::int64_t weight) {
    shop_->content_->set_key(Field::Owner::job, "weight", index_, weight);
    return *this;
}

ShopBuilder::Operation ShopBuilder::Job::operation(const std::string& name,
                                                   const Options& options) {
    Content& content = *shop_->content_;
    if (!content.operation_names.emplace(index_, name).second && content.fault.empty()) {
        content.fault = fmt::format(R"(job "{}" has two operations "{}")",
                                    content.labels.job_names[index_], name);
    }
    Draft::Operation operation;
    for (const auto& [machine, duration] : options) {
        operation.options.push_back({content.machine(machine, machine), {duration}});
    }
    return {*shop_, content.add_operation(index_, name, std::move(operation))};
}

ShopBuilder::Machine ShopBuilder::machine(const std::string& name) {
    const int index = content_->machine(name, name);
    content_->declare(index);
    return {*this, index};
}

ShopBuilder::Job ShopBuilder::job(const std::string& name) {
    const auto [found, is_new] = content_->jobs.try_emplace(name);
    if (is_new) {
        found->second = content_->add_job(name);
    }
    return {*this, found->second};
}

ShopBuilder& ShopBuilder::objective(Objective objective) {
    content_->objective = objective;
    return *this;
}

ShopBuilder& ShopBuilder::start(const std::string& date, const std::string& time_unit) {
    content_->labels.time_unit = parse_time_unit(time_unit);
    content_->labels.start = parse_date(date);
    return *this;
}

Problem ShopBuilder::build(std::string name) const {
    if (!content_->fault.empty()) {
        throw InputError(content_->fault);
    }
    Problem problem = content_->finish();
    problem.name = std::move(name);
    return problem;
}

} // namespace flexshop
