#include "app/saving.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/report/gantt.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <utility>

namespace flexshop::app {
namespace {

double thread_processor_seconds() {
    timespec used{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return static_cast<double>(used.tv_sec) + static_cast<double>(used.tv_nsec) / 1e9;
}

} // namespace

void save_result(const std::string& path, const Problem& problem, const Result& result) {
    check_result_path(path);
    write_result(path, problem, result);
}

void save_chart(const std::string& path, const Problem& problem, const Result& result) {
    check_gantt_path(path);
    write_gantt(path, problem, result);
}

ResultSaver::ResultSaver(const Problem& problem, Destinations destinations,
                         const std::string& input, std::optional<double> time_limit)
    : problem_(problem), destinations_(std::move(destinations)), time_limit_(time_limit) {
    const auto& [result, gantt] = destinations_;
    for (const Text& path : {result, gantt}) {
        if (path) {
            check_not_input(*path, input);
        }
    }
    if (result) {
        check_result_path(*result);
    }
    if (gantt) {
        check_gantt_path(*gantt);
    }
    if (result) {
        writer_.emplace(*result, problem);
    }
}

void ResultSaver::update(const Progress& progress, const Warn& warn) {
    if (checkpoint_.valid() &&
        checkpoint_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            policy_.finish(checkpoint_.get());
        } catch (const std::runtime_error& error) {
            policy_.fail();
            if (!std::exchange(warned_, true)) {
                warn(error.what());
            }
        }
    }
    if (!writer_ || checkpoint_.valid() || !policy_.is_due(progress.seconds, progress.makespan)) {
        return;
    }
    policy_.start(progress.seconds, progress.makespan);
    const double before = thread_processor_seconds();
    Result snapshot = progress.snapshot();
    snapshot.settings.limits.seconds = time_limit_;
    const double snapshot_cost = thread_processor_seconds() - before;
    checkpoint_ = std::async(std::launch::async,
                             [writer = *writer_, snapshot_cost, result = std::move(snapshot)] {
                                 writer.write_checkpoint(result);
                                 return snapshot_cost + thread_processor_seconds();
                             });
}

void ResultSaver::finish(const Result& result, const std::function<void()>& announce) const {
    try {
        if (writer_) {
            writer_->end_checkpoints();
            writer_->write(result);
        }
    } catch (const std::runtime_error& error) {
        announce();
        const auto rescue =
            std::filesystem::temp_directory_path() / fmt::format("flexshop-{}.json", getpid());
        try {
            write_result(rescue, problem_, result);
        } catch (const std::runtime_error&) {
            throw std::runtime_error(error.what());
        }
        throw std::runtime_error(
            fmt::format("{}; the result is in {} instead", error.what(), rescue.string()));
    }
    announce();
    if (destinations_.gantt) {
        write_gantt(*destinations_.gantt, problem_, result);
    }
}

std::string ResultSaver::fingerprint() const {
    return writer_ ? writer_->fingerprint() : flexshop::fingerprint(problem_);
}

} // namespace flexshop::app
