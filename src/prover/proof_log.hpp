#pragma once

#include "flexshop/model/proof_writer.hpp"
#include "prover/learning/analysis.hpp"
#include "prover/shop/model.hpp"

#include <fmt/format.h>

#include <memory>

namespace flexshop::prover {

/// Words what a solver of a plain shop infers as the steps of docs/proof-format.md. What the
/// checker's basic rules give is left out.
class ProofLog {
public:
    ProofLog(const Instance& instance, const Model& model, std::unique_ptr<ProofWriter> writer);

    void note_deadline();
    /// Before the events of level 0 are settled.
    void note_facts();
    /// Before the backjump. Returns the lemma's number.
    std::int64_t note_lemma(const Analysis& analysis);
    void note_forgotten(std::int64_t lemma);
    /// For a conflict that needs no decision.
    void conclude();

private:
    [[nodiscard]] bool needs_hint(const Reason& reason) const;
    void begin_lemma(std::span<const Literal> literals);
    void write_claim(Literal literal);
    void write_hint(Literal literal, const Reason& reason);
    void end_line();

    const Model& model_;
    std::unique_ptr<ProofWriter> writer_;
    /// By machine: its number among those that any operation can use.
    std::vector<int> machine_numbers_;
    fmt::memory_buffer text_;
    std::int64_t lemmas_ = 0;
    int pricings_ = 0;
};

} // namespace flexshop::prover
