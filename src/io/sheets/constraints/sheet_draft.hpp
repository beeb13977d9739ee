#pragma once

#include "io/sheets/constraints/sheet_shop.hpp"
#include "model/draft.hpp"

namespace flexshop::io {

/// The draft of what the sheets state, whose origins are cells. All here throws InputError.
class SheetDraft final : public Draft {
public:
    /// The durations of `stated` must be in their final unit.
    explicit SheetDraft(SheetShop& stated);

    /// By operation: a cell that lists predecessors for it.
    std::map<int, Cell> predecessor_cells;

private:
    [[nodiscard]] Origin origin_of(Cell cell);
    [[nodiscard]] Value time_in(const CellTime& stated, Cell cell);
    void add_fields(const std::function<bool(const Field&)>& is_wanted);
    void add_shifts();

    [[nodiscard]] std::string at(Origin origin, std::string_view message) const override;
    void warn(const std::string& message) const override { shop_.findings.warn(message); }
    [[nodiscard]] std::string spelling(Value number) const override;
    [[nodiscard]] std::string large_weight(Value number, int job) const override;
    [[nodiscard]] std::string cyclic(const Problem& problem, std::vector<int> cycle) const override;

    SheetShop& shop_;
    /// By origin.
    std::vector<Cell> cells_{Cell{}};
};

/// Gives operations their predecessors, and refuses unknown names.
void add_predecessors(const SheetShop& shop, SheetDraft& draft);

/// Gives machines their setups, for which `times` has the durations. The jobs become the families
/// of `shop` if it has no others.
void add_changeovers(SheetShop& shop, const std::vector<Draft::Value>& times, Draft& draft);

} // namespace flexshop::io
