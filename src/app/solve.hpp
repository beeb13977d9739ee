#pragma once

#include "app/result.hpp"
#include "app/saving.hpp"

namespace flexshop::app {

/// What `solve` and `experiment` share.
struct SearchRequest {
    /// One name, or several with commas between them.
    Text refiner;
    /// By name. Each needs a value.
    std::vector<std::pair<std::string, Number<double>>> parameters;
    Number<double> time_limit, target;
    Number<std::uint64_t> seed;
    Number<int> generations, migration_interval, migrants;
    Text topology, replacement, prove;
    bool deterministic = false;
};

/// The names between the commas of `list`.
[[nodiscard]] std::vector<std::string> split_names(const std::string& list);
/// `settings` with what `request` states, but for the target, which needs a shop's units.
[[nodiscard]] Settings requested_settings(const SearchRequest& request, Settings settings);

struct SolveRequest : SearchRequest {
    ShopSource shop;
    EarlierPlan earlier;
    Text algorithm;
    Number<int> threads;
    Destinations destinations;
    /// Where the certificate goes.
    Text proof;
    /// When the time limit began to run.
    Clock::time_point start = Clock::now();
};

[[nodiscard]] int thread_count(const SolveRequest& request);

/// A request that has been read and checked: the arguments of `solve`, on threads or on ranks.
struct Search {
    Search(const SolveRequest& request, const Warn& warn);

    /// For every result that reaches the user.
    [[nodiscard]] Outcome conclude(Result result) const;

    /// If a certificate was asked for and the finished run's bound has none.
    void warn_of_uncertified_bound(const Result& result, const Warn& warn) const;

    Settings settings;
    /// The user's. The search itself may have less.
    std::optional<double> time_limit;
    SharedProblem problem;
    /// The front end adds its callbacks.
    RunOptions options;
    std::optional<ResultSaver> saver;
    Text proof;
};

} // namespace flexshop::app
