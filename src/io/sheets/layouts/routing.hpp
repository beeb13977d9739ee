#pragma once

#include "io/sheets/layouts/durations.hpp"
#include "io/sheets/layouts/routed_shop.hpp"
#include "io/sheets/layouts/step_order.hpp"

namespace flexshop::io {

/// Gathers the options that a layout finds, and checks them as a whole. Throws InputError.
class Routing {
public:
    /// For an option that takes time, but no machine.
    static constexpr int no_machine = -1;

    Routing(const Table& table, RowKeys& keys, Findings& findings)
        : durations(findings), table_(table), keys_(keys), findings_(findings) {}

    /// The options added next are this operation's. Ids are those of the keys' names.
    void mention(int job, int operation, int step, Cell cell);
    /// `machine` is an id among `machines`, and `cell` holds the time.
    void add_option(int machine, Amount run, Amount setup, Cell cell);

    [[nodiscard]] RoutedShop finish();

    NamePool machines;
    DurationReader durations;

private:
    struct Offer {
        int machine = 0;
        Amount run;
        Amount setup;
        Cell cell;
    };

    [[nodiscard]] std::vector<std::vector<const Mention*>> mentions_by_job() const;
    [[nodiscard]] std::vector<const Offer*> checked_offers(const OrderedOperation& operation);
    void doubt_similar_names(const std::vector<std::pair<std::string_view, Cell>>& names,
                             Role role);
    [[nodiscard]] std::vector<OperationSource>
    sources_of(const std::vector<std::vector<OrderedOperation>>& jobs) const;
    void doubt_similar_machines();
    void doubt_sorting_by_machine();

    const Table& table_;
    RowKeys& keys_;
    Findings& findings_;
    std::vector<Mention> mentions_;
    std::vector<Offer> offers_;
};

} // namespace flexshop::io
