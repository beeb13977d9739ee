#include "search/refiners.hpp"

#include "search/registry.hpp"
#include "search/shape.hpp"
#include "search/tabu/plain_tabu.hpp"

namespace flexshop {

namespace {

std::unique_ptr<Refiner> make_tabu(const Instance& instance, const Parameters& parameters,
                                   Monitor& monitor) {
    const int patience = parameters.integer("tabu.patience");
    return instance.is_plain()
               ? std::make_unique<PlainTabu>(instance, monitor, patience, is_large(instance))
               : make_constrained_tabu(instance, patience, monitor);
}

RefinerInfo tabu_refiner() {
    return {"tabu",
            "tabu search on the disjunctive graph",
            {{"tabu.patience", ParameterSpec::Kind::integer, 2000, 1, 1e9,
              "moves without improvement before it stops"}},
            make_tabu,
            true};
}

class NoRefiner final : public Refiner {
public:
    void refine(Individual& /*individual*/, std::int64_t /*generation*/,
                Random& /*random*/) override {}
};

RefinerInfo no_refiner() {
    return {
        "none",
        "no local search",
        {},
        [](const Instance&, const Parameters&, Monitor&) { return std::make_unique<NoRefiner>(); },
        true};
}

} // namespace

const std::vector<RefinerInfo>& all_refiners() {
    static const std::vector<RefinerInfo> refiners{
        tabu_refiner(), nopt1_refiner(), rrhc_refiner(), annealing_refiner(), no_refiner(),
    };
    return refiners;
}

const RefinerInfo& find_refiner(const std::string& name) {
    return find_named(all_refiners(), name, "refiner");
}

} // namespace flexshop
