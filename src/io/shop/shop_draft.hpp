#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/json/json_tree.hpp"
#include "model/draft.hpp"

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace flexshop::io {

/// The draft of a shop file, whose origins are lines. Its keys may come in any order. Every method
/// throws InputError with the file and the line.
class ShopDraft final : Draft {
public:
    explicit ShopDraft(const Source& source) : source_(source) {}

    void add_machine(const Json& entry);
    void add_job(const Json& entry);
    /// Takes the shifts and periods that hold for every machine, once all are added.
    void add_common_calendar(const Json& root);

    /// `clock` brings the start date and the unit. The problem has no name yet.
    [[nodiscard]] Problem finish(const Labels& clock, Objective chosen, const Warn& tell);

private:
    struct Reference {
        int operation = 0;
        int own_job = 0;
        /// Empty for the own job.
        std::string job_key;
        std::string operation_key;
        int line = 0;
    };
    struct Declaration {
        int line = 0;
        bool has_shifts = false;
    };
    struct Job {
        int line = 0;
        std::unordered_map<std::string, int> operations;
    };
    struct Family {
        int line = 0;
        bool of_operation = false;
        bool in_setups = false;
    };

    int family_at(std::string_view name, int line);
    [[nodiscard]] Value length(const Json& value);
    [[nodiscard]] Value moment(const Json& value, BareDate bare, bool may_be_negative = false);
    [[nodiscard]] Value value_of(const Field& field, const Json& value);
    void add_fields(const Json& entry, Field::Owner owner, int index);
    /// Returns the shifts, if the entry has a list of them.
    std::optional<std::vector<Shift>> add_calendar(const Json& entry, const std::vector<int>& of);
    void add_setups(const Json& table, int owner);
    void add_operation(const Json& entry, int job);
    void require_options() const;
    void resolve(const Reference& reference);
    void warn_of_stray_families(const Warn& tell) const;
    /// "line 5" after `before`, or else `otherwise` if the source has no lines.
    [[nodiscard]] std::string mention(std::string_view before, int line,
                                      std::string_view otherwise = "") const;

    [[nodiscard]] std::string at(Origin origin, std::string_view message) const override;
    void warn(const std::string& message) const override { warnings_.push_back(message); }
    [[nodiscard]] std::string unknown_machine(int operation, const Choice& choice) const override;
    [[nodiscard]] std::string cyclic(const Problem& problem, std::vector<int> cycle) const override;

    const Source& source_;
    /// By machine.
    std::unordered_map<int, Declaration> declarations_;
    std::unordered_map<std::string, int> job_keys_;
    std::vector<Job> listed_jobs_;
    std::vector<Family> families_;
    std::vector<Reference> references_;
    bool has_shifts_ = false;
    mutable std::vector<std::string> warnings_;
};

/// Runs `action`, and puts the file and `line` in front of the cause of an InputError.
template <typename Action> auto at_line(const Source& source, int line, const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        source.fail(line, error.what());
    }
}

/// What `parse` makes of the value's text, likewise.
template <typename Parse> auto parsed(const Json& value, const Parse& parse) {
    const std::string& text = value.string();
    return at_line(*value.source, value.line, [&] { return parse(text); });
}

/// Throws InputError unless `object` has only `known` keys and those of `fields`, each once and
/// spelled exactly so.
void require_known_keys(const Json& object, std::string_view what,
                        std::initializer_list<std::string_view> known,
                        std::span<const Field> fields = {});

} // namespace flexshop::io
