#include "prover/proof_log.hpp"

#include <fmt/format.h>

#include <numeric>

namespace flexshop::prover {

ProofLog::ProofLog(const Instance& instance, const Model& model,
                   std::unique_ptr<ProofWriter> writer)
    : model_(model), writer_(std::move(writer)), machine_numbers_(instance.machine_count()) {
    for (const Task& task : model.variables.tasks) {
        machine_numbers_[task.machine] = 1;
    }
    std::exclusive_scan(machine_numbers_.begin(), machine_numbers_.end(), machine_numbers_.begin(),
                        0);
    note_deadline();
}

void ProofLog::note_deadline() {
    fmt::format_to(fmt::appender(text_), "deadline {}", model_.deadline());
    end_line();
}

void ProofLog::note_facts() {
    for (int index = 0; index < model_.trail.size(); ++index) {
        if (const Event& event = model_.trail[index]; needs_hint(event.reason)) {
            begin_lemma({&event.literal, 1});
            write_hint(never, event.reason);
            end_line();
        }
    }
}

std::int64_t ProofLog::note_lemma(const Analysis& analysis) {
    const Trail& trail = model_.trail;
    begin_lemma(analysis.clause());
    for (const auto& [event, bound] : analysis.inferences()) {
        write_hint({trail[event].literal.side, bound}, trail[event].reason);
    }
    write_hint(trail.weakest_conflict(), trail.conflict().reason);
    end_line();
    return lemmas_;
}

void ProofLog::note_forgotten(std::int64_t lemma) {
    if (lemma > 0) {
        fmt::format_to(fmt::appender(text_), "forget {}", lemma);
        end_line();
    }
}

void ProofLog::conclude() {
    if (model_.trail.level() == 0) {
        note_facts();
    }
    begin_lemma({});
    write_hint(model_.trail.weakest_conflict(), model_.trail.conflict().reason);
    end_line();
    writer_->append({text_.data(), text_.size()});
    writer_->conclude(model_.deadline() + 1);
}

bool ProofLog::needs_hint(const Reason& reason) const {
    return reason.kind == Reason::Kind::clause
               ? model_.clauses[reason.first.side].lemma > 0
               : reason.kind == Reason::Kind::stored && reason.second.bound != Reason::plain_rule;
}

void ProofLog::begin_lemma(std::span<const Literal> literals) {
    const Loads& loads = model_.loads;
    if (std::exchange(pricings_, loads.pricings()) != loads.pricings()) {
        for (int group = 0; const auto& [machines, operations] : loads.groups()) {
            fmt::format_to(fmt::appender(text_), "prices {}", group++);
            for (const int machine : machines) {
                fmt::format_to(fmt::appender(text_), " {}={}", machine_numbers_[machine],
                               loads.price(machine));
            }
            end_line();
        }
    }
    ++lemmas_;
    text_.append(std::string_view("lemma"));
    for (const Literal literal : literals) {
        text_.push_back(' ');
        write_claim(literal);
    }
    text_.append(std::string_view(" :"));
}

void ProofLog::write_claim(Literal literal) {
    const Variables& variables = model_.variables;
    const auto [kind, subject] = variables.meaning(literal.side);
    const bool is_lower = literal.side % 2 == 0;
    const auto write = [&](char letter, int operation, char relation, int value) {
        text_.push_back(letter);
        const fmt::format_int left(operation);
        text_.append(left.data(), left.data() + left.size());
        text_.push_back(relation);
        const fmt::format_int right(value);
        text_.append(right.data(), right.data() + right.size());
    };
    if (kind == Meaning::Kind::option) {
        const int operation = variables.tasks[subject].operation;
        write('m', operation, is_lower ? '=' : '!', subject - variables.first_task[operation]);
    } else if (kind == Meaning::Kind::order) {
        const Pairs::Pair& pair = model_.pairs[subject];
        const int which = pair.which_is_first_in(literal);
        write('b', variables.tasks[pair.tasks[which]].operation, is_lower ? '=' : '!',
              variables.tasks[pair.tasks[1 - which]].operation);
    } else {
        const char letter = kind == Meaning::Kind::start ? 's'
                            : kind == Meaning::Kind::end ? 'e'
                                                         : 'l';
        write(letter, subject, is_lower ? '>' : '<',
              is_lower ? literal.bound - 1 : 1 - literal.bound);
    }
}

void ProofLog::write_hint(Literal literal, const Reason& reason) {
    if (!needs_hint(reason)) {
        return;
    }
    if (reason.kind == Reason::Kind::clause) {
        fmt::format_to(fmt::appender(text_), " {}", model_.clauses[reason.first.side].lemma);
        return;
    }
    const int rule = reason.second.bound;
    fmt::format_to(fmt::appender(text_), " {}{}", rule >= 0 ? 'o' : 'p',
                   rule >= 0 ? machine_numbers_[rule] : Reason::load_rule - rule);
    if (literal.side != never.side) {
        text_.push_back(',');
        write_claim(literal);
    }
}

void ProofLog::end_line() {
    constexpr std::size_t buffered_bytes = 1U << 16U;
    text_.push_back('\n');
    if (text_.size() >= buffered_bytes) {
        writer_->append({text_.data(), text_.size()});
        text_.clear();
    }
}

} // namespace flexshop::prover
