#include "flexshop/checker/checker.hpp"

#include "checker/facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <stdexcept>
#include <unordered_map>

namespace flexshop::checker {
namespace {

constexpr Time highest_price = 10'000;

struct Rejection : std::runtime_error {
    using std::runtime_error::runtime_error;
};

void require(bool holds, const char* otherwise) {
    if (!holds) {
        throw Rejection(otherwise);
    }
}

/// What is left to read of one line.
class Line {
public:
    explicit Line(std::string_view text) : rest_(text) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    /// Skips `text` if it comes next.
    [[nodiscard]] bool take(std::string_view text) {
        const bool found = rest_.starts_with(text);
        rest_.remove_prefix(found ? text.size() : 0);
        return found;
    }
    [[nodiscard]] Time number(Time lowest, Time highest) {
        Time value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        require(error == std::errc() && value >= lowest && value <= highest,
                "a number is missing, or out of its range");
        rest_.remove_prefix(end - rest_.data());
        return value;
    }
    [[nodiscard]] Time time() { return number(-limits::max_horizon, limits::max_horizon); }
    [[nodiscard]] int index_below(std::int64_t count) {
        return static_cast<int>(number(0, count - 1));
    }

private:
    std::string_view rest_;
};

class Checker {
public:
    explicit Checker(const Instance& instance) : instance_(instance), facts_(instance) {}

    void check_step(Line line) {
        if (line.take("lemma")) {
            check_lemma(line);
        } else if (line.take("deadline ")) {
            set_deadline(line.time());
        } else if (line.take("prices ")) {
            Prices& prices = prices_[line.index_below(facts_.machine_count())] = {};
            while (line.take(" ")) {
                const int machine = line.index_below(facts_.machine_count());
                require(line.take("="), "a machine has no price");
                prices.emplace_back(machine, line.number(0, highest_price));
            }
        } else {
            require(line.take("forget"), "this is no step of a proof");
            while (line.take(" ")) {
                lemmas_.erase(line.number(1, lemma_count_));
            }
        }
        require(line.rest().empty(), "the line goes on after its step");
    }

    void check_bound(Time bound) const {
        require(deadline_ && facts_.contradictory(), "the steps do not refute the deadline");
        require(bound == *deadline_ + 1, "the bound is not the one that follows from the deadline");
    }

private:
    Claim read_claim(Line& line) const {
        Claim claim;
        constexpr std::string_view letters = "selmb";
        const auto kind = line.rest().empty() ? letters.size() : letters.find(line.rest().front());
        require(kind < letters.size() && line.take(letters.substr(kind, 1)), "a claim is missing");
        claim.kind = static_cast<Claim::Kind>(kind);
        claim.operation = line.index_below(instance_.operation_count());
        const bool is_time = claim.kind < Claim::Kind::option;
        claim.affirmed = line.take(is_time ? ">" : "=");
        require(claim.affirmed || line.take(is_time ? "<" : "!"), "a claim has no relation");
        if (is_time) {
            claim.value = line.time() - (claim.affirmed ? 0 : 1);
        } else if (claim.kind == Claim::Kind::option) {
            claim.value = line.index_below(std::ssize(instance_.options(claim.operation)));
        } else {
            claim.value = line.index_below(instance_.operation_count());
            require(claim.value != claim.operation, "an order names one operation twice");
        }
        return claim;
    }

    void set_deadline(Time deadline) {
        require(!deadline_ || deadline <= *deadline_, "the deadline rises");
        deadline_ = deadline;
        for (int job = 0; job < instance_.job_count(); ++job) {
            facts_.assume({Claim::Kind::end, instance_.last_operation(job), deadline, false});
        }
        facts_.conclude(true);
        facts_.keep();
    }

    void check_lemma(Line& line) {
        require(deadline_.has_value(), "a lemma comes before the deadline");
        std::vector<Claim> claims;
        while (!line.take(" :")) {
            require(line.take(" "), "a lemma has no colon");
            claims.push_back(read_claim(line));
        }
        const bool was_refuted = facts_.contradictory();
        for (const Claim& claim : claims) {
            facts_.assume(claim.negated());
        }
        for (facts_.conclude(true); line.take(" "); facts_.conclude(true)) {
            follow_hint(line);
        }
        require(facts_.contradictory(), "the lemma does not follow from its hints");
        ++lemma_count_;
        if (was_refuted || claims.empty()) {
            return;
        }
        facts_.retract(0);
        if (claims.size() == 1) {
            facts_.assume(claims[0]);
            facts_.conclude(true);
            facts_.keep();
        } else {
            lemmas_[lemma_count_] = std::move(claims);
        }
    }

    /// A hint that does not apply adds nothing.
    void follow_hint(Line& line) {
        if (line.take("o")) {
            const int machine = line.index_below(facts_.machine_count());
            assume_if_needed(line, [&] { return facts_.overloads(machine); });
        } else if (line.take("p")) {
            const auto prices = prices_.find(line.index_below(facts_.machine_count()));
            require(prices != prices_.end(), "a hint names prices that were not given");
            assume_if_needed(line, [&] { return facts_.exceeds(prices->second); });
        } else {
            const auto lemma = lemmas_.find(line.number(1, lemma_count_));
            if (facts_.contradictory()) {
                return;
            }
            require(lemma != lemmas_.end(), "a hint names a lemma that is forgotten");
            const std::vector<Claim>& claims = lemma->second;
            const auto is_open = [&](const Claim& claim) { return !facts_.excludes(claim); };
            const auto open = std::ranges::find_if(claims, is_open);
            if (open == claims.end() || std::none_of(open + 1, claims.end(), is_open)) {
                facts_.assume(open == claims.end() ? claims[0] : *open);
            }
        }
    }

    /// Assumes the hint's claim if `is_impossible` holds under its negation. Without a claim, that
    /// is a contradiction.
    template <class Test> void assume_if_needed(Line& line, Test is_impossible) {
        const Claim claim =
            line.take(",") ? read_claim(line) : Claim{Claim::Kind::start, 0, -1, false};
        if (facts_.contradictory()) {
            return;
        }
        const std::size_t mark = facts_.mark();
        facts_.assume(claim.negated());
        facts_.conclude(false);
        const bool is_needed = facts_.contradictory() || is_impossible();
        facts_.retract(mark);
        if (is_needed) {
            facts_.assume(claim);
        }
    }

    const Instance& instance_;
    Facts facts_;
    std::optional<Time> deadline_;
    std::map<int, Prices> prices_;
    /// Those of two claims or more, by number.
    std::unordered_map<Time, std::vector<Claim>> lemmas_;
    Time lemma_count_ = 0;
};

/// FNV-1a.
void add_to_checksum(std::uint64_t& checksum, std::string_view bytes) {
    for (const char byte : bytes) {
        checksum = (checksum ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
    }
}

/// Returns the bound, and counts in `lines`.
Time check_lines(const Instance& instance, std::string_view fingerprint, std::istream& certificate,
                 std::int64_t& lines) {
    require(instance.is_plain(), "certificates are for the makespan of plain shops only");
    std::string text;
    const auto next_line = [&] {
        ++lines;
        require(std::getline(certificate, text) && !certificate.eof(),
                "the certificate is cut short");
        if (text.ends_with('\r')) {
            text.pop_back();
        }
        return Line(text);
    };
    Line line = next_line();
    require(line.take("flexshop-proof "), "this is no certificate of flexshop");
    require(line.take("1 "), "the certificate has a format that this release does not know");
    require(line.rest() == fingerprint, "the certificate is for another shop");

    Checker checker(instance);
    std::uint64_t checksum = 0xcbf29ce484222325U;
    for (;;) {
        add_to_checksum(checksum, text);
        add_to_checksum(checksum, "\n");
        line = next_line();
        if (line.take("end ")) {
            break;
        }
        checker.check_step(line);
    }
    const Time bound = line.time();
    require(line.take(" "), "the checksum is missing");
    add_to_checksum(checksum, std::string_view(text).substr(0, text.size() - line.rest().size()));
    require(line.rest() == fmt::format("{:016x}", checksum),
            "the certificate has been altered: its checksum is wrong");
    checker.check_bound(bound);
    require(certificate.peek() == std::istream::traits_type::eof(),
            "the certificate goes on after its end");
    return bound;
}

} // namespace
} // namespace flexshop::checker

namespace flexshop {

ProofVerdict check_proof(const Instance& instance, std::string_view fingerprint,
                         std::istream& certificate) {
    ProofVerdict verdict;
    try {
        verdict.bound = checker::check_lines(instance, fingerprint, certificate, verdict.lines);
    } catch (const checker::Rejection& rejection) {
        verdict.fault = rejection.what();
    }
    return verdict;
}

} // namespace flexshop
