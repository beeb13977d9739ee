#pragma once

#include "algorithms/island.hpp"
#include "flexshop/parallel/messages.hpp"

#include <limits>
#include <map>

namespace flexshop {

/// An island that trades migrants with others, and keeps rank 0 informed of the best.
class LinkedIsland final : public Island {
public:
    LinkedIsland(Mailbox& mailbox, const Instance& instance, Settings settings, RunOptions options);

    [[nodiscard]] int rank() const override { return mailbox_.ranks().rank(); }
    [[nodiscard]] int size() const override { return mailbox_.ranks().size(); }
    [[nodiscard]] std::vector<Numbers> all_gather(const Numbers& numbers) override;

    /// After the search: brings every island's outcome to rank 0, and empties the mailbox.
    void finish();

private:
    void exchange_news() override;
    bool meet(Algorithm& algorithm) override;
    [[nodiscard]] const Individual* champion() const override;
    [[nodiscard]] std::vector<RankReport> reports() const override;
    [[nodiscard]] StopReason stop_reason() const override;

    void handle(Message message);
    void keep_if_best(const Message& message, bool is_final);
    void claim_improvement();
    void spread_stop();
    void send_to_others(int tag, const std::string& bytes);
    void wait_while_listening(const std::function<bool()>& done);

    bool meet_in_lock_step(Algorithm& algorithm);
    [[nodiscard]] std::vector<int> destinations_now();
    void emigrate(const Algorithm& algorithm, const std::vector<int>& destinations);
    void immigrate(Algorithm& algorithm);

    Mailbox& mailbox_;
    Random random_;
    /// The newest unread migrants of each sender: a slow island holds no more than this.
    std::map<int, std::string> inbox_;
    /// Why the whole run is ending, once this island knows.
    StopReason run_stop_ = StopReason::running;
    Time claimed_ = std::numeric_limits<Time>::max();
    double next_claim_seconds_ = 0;
    bool released_ = false;

    /// Rank 0's knowledge of the others.
    std::vector<RankReport> reports_;
    std::optional<Individual> best_abroad_;
    /// The rank whose final best that is; size() while it is only an interim one.
    int best_abroad_rank_ = 0;
    int finished_ranks_ = 0;
    StopReason stop_abroad_ = StopReason::running;
};

} // namespace flexshop
